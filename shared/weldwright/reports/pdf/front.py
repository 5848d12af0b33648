"""Sets the front of a volume: the cover, the criteria, the index and the weld schedule."""

from typing import Any

from weldwright import printing
from weldwright.connections.base import OUT_OF_SCOPE
from weldwright.options import Options
from weldwright.reports import wording
from weldwright.reports.files import PDF, volume_name
from weldwright.reports.job import JobFacts
from weldwright.reports.pdf.sheets import entry_cells
from weldwright.reports.pdf.typesetter import compile_pdf
from weldwright.reports.sheets.content import outcome
from weldwright.reports.sheets.volumes import Front, Listing

_METHODS = {
    "lrfd": "Load and resistance factor design (LRFD). The available strength is φRn.",
    "asd": "Allowable strength design (ASD). The available strength is Rn/Ω.",
}
_UNITS = {"us": "Kips, inches and ksi; moments in kip-in.", "si": "Kilonewtons, millimeters and MPa; moments in kN-m."}
_LITERATURE = (
    "Callele, “A Boundary Stress Model for Fillet-Welded Connection Plates”, Engineering Journal, AISC.",
    "Fortney and Thornton (2012), on shear lag factors for longitudinally welded tension members, Engineering "
    "Journal, AISC.",
    "Fortney, Muir and Thornton (2019), “Guidance on Shear Rupture, Ductility and Element Capacity in Welded "
    "Connections”, Engineering Journal, AISC.",
    "Iwankiw (1997), “Rational Basis for Increased Fillet Weld Strength”, Engineering Journal, AISC.",
    "Lue, Chang, Liao and Hsu (2017), “Enhanced analysis and design of eccentrically loaded weld connections”, "
    "Journal of the Chinese Institute of Engineers 40(8), 708-719.",
)


def front_pages(job: JobFacts, front: Front, listings: list[Listing]) -> bytes:
    """Each listing's place is its page among all the sheets of the volume, from 0."""
    return compile_pdf(
        "front.typ",
        job,
        volume=front.number,
        volumes=[(volume_name(PDF, number), *ends) for number, ends in enumerate(front.volumes, 1)],
        verdict={name: f"{count:,}" for name, count in _counts(front.verdict).items()},
        headline=wording.headline(front.verdict),
        notices=front.notices,
        criteria=_criteria(job.options),
        references=_references(job.options),
        assumptions=list({each.title: each.assumptions for each in listings if each.title}.items()),
        out_of_scope=OUT_OF_SCOPE,
        index=[entry_cells(entry) | {"place": each.place} for each in listings for entry in each.entries],
        schedule=[_scheduled(row, job.options.units) for row in front.schedule],
    )


def _counts(verdict: dict[str, int]) -> dict[str, int]:
    partly = verdict["pass_unchecked"]
    return {"pass": verdict["pass"] - partly, "open": partly, "fail": verdict["fail"], "error": verdict["error"]}


def _criteria(options: Options) -> list[tuple[str, str]]:
    shown = "every limit state" if options.working == "full" else "the weld and the limit state that governs"
    least = options.min_size and f"No fillet smaller than {printing.size(options.min_size, options.units)} is chosen."
    elsewhere = "; ".join(map(wording.meaning, options.checked_elsewhere))
    criteria = [
        ("Specification", f"ANSI/AISC {options.spec}."),
        ("Method", _METHODS[options.design]),
        ("Units", _UNITS[options.units]),
        ("Loads", "As given, and already combined for this method. Each load case is checked alone."),
        (
            "Materials",
            "Each sheet lists its steels and its electrode. A value that was not given is marked as a default.",
        ),
        (
            "Acceptance",
            "A limit state passes when the required strength is no more than the available strength. The load ratio "
            "is the largest ratio among those whose demand is a load. A detailing rule has no ratio, but can fail.",
        ),
        (
            "Unchecked items",
            "A limit state that applies and could not be checked is named at the head of its sheet, and the result "
            "there is “passes, with items unchecked”. It remains for the engineer.",
        ),
        (
            "Calculations",
            f"Each sheet lists every limit state of its governing load case, failures first, and works {shown}. "
            "Values are carried unrounded, and rounded only for printing.",
        ),
        ("Shop minimum", least or ""),
        ("Checked elsewhere", elsewhere and f"By the engineer, for every connection: {elsewhere}."),
    ]
    return [(name, text) for name, text in criteria if text]


def _references(options: Options) -> list[str]:
    year = f"20{options.spec[-2:]}"
    return [
        f"AISC ({year}), Specification for Structural Steel Buildings, ANSI/AISC {options.spec}. A reference with "
        "no other name is to this.",
        "AISC, Steel Construction Manual, cited as “Manual”. Its numbering changes between editions. Tables 8-3 to "
        "8-10 and Eq. 10-6 are numbered as in the 14th (2011), Eq. 9-1 to 9-3 as in the 15th (2017), and Eq. 9-45 and "
        "10-10 as in the 16th (2023).",
        "AISC Shapes Database, v16.0.",
        "AWS D1.1:2020, Structural Welding Code – Steel; and AWS A2.4, for the welding symbols.",
        *_LITERATURE,
    ]


def _scheduled(row: dict[str, Any], units: str) -> dict[str, Any]:
    def cell(name: str) -> str:
        return wording.clipped(row[name] and (f"{row[name]:,g}" if name in ("sides", "qty") else row[name]), 160)

    length = printing.listed_size(row["length"] or row["total_length"], units)
    is_total = bool(row["total_length"] and not row["length"])
    names = ("id", "weld", "electrode", "location", "layout", "qty", "standard_detail")
    return {name: cell(name) for name in names} | {
        "length": length + " total" * is_total,
        # A total already counts them.
        "sides": printing.BLANK if is_total else cell("sides"),
        "outcome": outcome(row["status"], 0, [row["unchecked"]] if row["unchecked"] else []),
    }
