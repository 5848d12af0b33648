"""A job's summary, as the command line prints it."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import click

from weldwright.ratios import format_ratio
from weldwright.units import LONG_UNITS
from weldwright.wording import money


def plain_text(text: object) -> str:
    """A list's text may hold control characters, which a terminal would obey."""
    return "".join(char if char.isprintable() else " " for char in str("" if text is None else text))


def print_table(rows: Sequence[Sequence[object]], right: Sequence[int], under: Sequence[Sequence[str]] = ()) -> None:
    """`under` has, for each row after the header, lines to print beneath it."""
    cells = [[plain_text(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for number, row in enumerate(cells):
        padded = (f"{cell:{'>' if at in right else '<'}{widths[at]}}" for at, cell in enumerate(row))
        click.secho("  ".join(padded).rstrip(), bold=number == 0)
        for line in under[number - 1] if number and under else ():
            click.echo(f"    {plain_text(line)}")
    click.echo()


def ratio_text(ratio: float | None) -> str:
    if ratio is None or ratio > 999:
        return "" if ratio is None else ">999"
    return format_ratio(ratio, 2)


def print_more(shown: int, total: int, where: str) -> None:
    if total > shown:
        click.echo(f"... and {total - shown:,} more in {where}.\n")


def _counts(counts: Mapping[str, int]) -> list[str]:
    """A job that release 0.1.0 finished did not count its passes with items unchecked apart."""
    partly = counts.get("pass_unchecked", min(counts["unchecked"], counts["pass"]))
    return [
        f"{count:,}" for count in (counts["total"], counts["pass"] - partly, partly, counts["fail"], counts["error"])
    ]


def print_verdict(summary: Mapping[str, Any], folder: Path) -> int:
    """Returns the exit code: 0 when the job is accepted, and otherwise 1."""
    counts = [
        [label, *_counts(summary[key])] for label, key in (("Connections", "connections"), ("Load cases", "rows"))
    ]
    print_table([["", "Total", "Pass", "Pass, items unchecked", "Fail", "Error"], *counts], right=range(1, 6))
    if worst := summary["worst"]:
        failures = [[row["id"], row["case"], ratio_text(row["ratio"]), row["governing"], row["cure"]] for row in worst]
        print_table([["Fails", "Case", "Ratio", "Governing", "Fix"], *failures], right=[2])
        print_more(len(worst), summary["connections"]["fail"], "connections.csv")
    if errors := summary["errors"]:
        from weldwright.schema.tables import split_errors

        print_table([["Errors"], *([line] for message in errors for line in split_errors(message))], right=[])
        print_more(len(errors), summary["rows"]["error"], "results.csv")
    if summary["rows"]["unchecked"]:
        click.echo("A pass does not cover what is unchecked. summary.html lists it, with the column that clears it.")
    takeoff = summary["takeoff"]
    total = takeoff["total"]
    unit, per = LONG_UNITS[summary["units"]]
    click.echo(
        f"Takeoff: {total['weld_length'] / per:,.1f} {unit} of weld, {total['weld_mass']:,.1f} {takeoff['mass_unit']}, "
        f"{total['hours']:,.1f} hours, {plain_text(money(total['cost'], takeoff['currency']))}."
    )
    for sentence in (*takeoff["notes"], *summary["notices"]):
        click.echo(plain_text(sentence))
    click.echo(f"Results are in {folder}; start with summary.html.")
    return int(not summary.get("accepted", summary["rows"]["pass"] == summary["rows"]["total"]))
