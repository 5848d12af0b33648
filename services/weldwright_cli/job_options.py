"""The arguments that describe a job, which `check` and `submit` share."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from weldwright.options import CHOICES, OPTIONAL_CHOICES, PDF_CHOICES, Options
from weldwright.project import Project
from weldwright.reports.files import KEYWORDS, files_for
from weldwright.reports.folder import refuse_overwriting
from weldwright_cli.loading import loading

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_CHOICES = CHOICES | PDF_CHOICES
#: The options that pass on as they are. One that is not given is left to the project.
FLAGS = (*OPTIONAL_CHOICES, *_CHOICES, "sheet", "strict", "min_size", "checked_elsewhere")
_CHOICE_HELP = {
    "design": "Design method. The loads are already combined to match.",
    "spec": "Edition of AISC 360.",
    "units": "Of bare numbers and all output: in, kip, ksi, kip-in; or mm, kN, MPa, kN-m.",
    "model_size": "What an IFC model's fillet sizes are. Default: as its beads are drawn.",
    "kiss_count": "A KISS labor line counts the welds of one piece (the default), or of all.",
    "paper": "Of calcs.pdf.",
    "working": "In calcs.pdf: of the weld and what governs; or of every limit state, with the comparison plots.",
}


@dataclass(frozen=True)
class JobArguments:
    file: Path
    out: Path
    options: Options
    project: Project
    forces: Path | None
    kiss: Path | None
    #: The text of each TOML file.
    rates: str | None
    profile: str | None
    #: The words given to --with, and the names of all the files to write.
    keywords: tuple[str, ...]
    files: tuple[str, ...]


def comma_words(values: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(word for value in values for word in map(str.strip, value.split(",")) if word)


def read_toml(path: Path | None) -> str | None:
    if path is None:
        return None
    from weldwright.intake.formats.paths import read_text

    return read_text(path)


def read_rates(path: Path | None) -> str | None:
    from weldwright import rates_source

    return rates_source.read_rates(path)


def job_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the arguments of a job, gathered into one `job`."""

    @functools.wraps(command)
    def gather(
        file: Path,
        out: Path,
        project: Path | None,
        forces: Path | None,
        cases: tuple[str, ...],
        rates: Path | None,
        profile: Path | None,
        keywords: tuple[str, ...],
        kiss: Path | None,
        model_map: Path | None,
        **others: Any,
    ) -> None:
        with loading():
            from weldwright.intake.project_file import stated_options

        flags = {name: others.pop(name) for name in FLAGS} | {
            "cases": comma_words(cases),
            "model_map": read_toml(model_map),
        }
        options, facts = stated_options(flags, read_toml(project))
        words = comma_words(keywords)
        files = tuple(files_for(words, profile is not None, kiss is not None))
        refuse_overwriting(filter(None, (file, forces, kiss, rates)), out, files, "Choose another folder with --out.")
        command(
            JobArguments(file, out, options, facts, forces, kiss, read_rates(rates), read_toml(profile), words, files),
            **others,
        )

    parameters = (
        click.argument("file", type=_FILE),
        click.option(
            "--out",
            type=click.Path(file_okay=False, path_type=Path),
            default="out",
            show_default=True,
            help="Folder for the results.",
        ),
        *(
            click.option(
                f"--{name}",
                type=click.Choice(values, case_sensitive=False),
                help=f"{_CHOICE_HELP[name]} Default: the project's, or {values[0]}.",
            )
            for name, values in _CHOICES.items()
        ),
        click.option("--project", type=_FILE, help="The project's facts and options, in TOML."),
        click.option(
            "--sheet", metavar="NAME", multiple=True, help="A sheet of the list; repeat for more. Default: find them."
        ),
        click.option("--min-size", metavar="SIZE", help="The shop's minimum fillet, as 1/4 or 6mm."),
        click.option(
            "--checked-elsewhere",
            metavar="A,B",
            multiple=True,
            help="Names from unchecked that you take on for every row.",
        ),
        click.option("--forces", type=_FILE, help="A SAP2000, ETABS, STAAD, SAF or plain force table."),
        click.option(
            "--cases", metavar="A,B", multiple=True, help="The force table's cases to use. Default: its combinations."
        ),
        click.option("--rates", type=_FILE, help="The shop's rates, in TOML or a workbook. Default: the list's own."),
        click.option("--profile", type=_FILE, help="An export profile, in TOML, that lays out export.csv."),
        click.option("--strict/--no-strict", default=None, help="Exit 1 also when anything is unchecked."),
        *(
            click.option(f"--{name.replace('_', '-')}", type=click.Choice(values, False), help=_CHOICE_HELP[name])
            for name, values in OPTIONAL_CHOICES.items()
        ),
        click.option("--model-map", type=_FILE, help="An IFC model's own names for properties and values, in TOML."),
        click.option("--kiss", type=_FILE, help="The fabricator's KISS file, to add shop welds to as labor.kss."),
        click.option("--with", "keywords", metavar="A,B", multiple=True, help=f"More files: {', '.join(KEYWORDS)}."),
    )
    return functools.reduce(lambda function, add: add(function), reversed(parameters), gather)
