"""The workbook's first sheet: the verdict, then the takeoff at a glance."""

from collections.abc import Sequence
from typing import Any

import pyarrow as pa

from weldwright.collation.cells import records
from weldwright.collation.results import STATUSES
from weldwright.reports import wording
from weldwright.reports.job import CheckedJob
from weldwright.reports.workbook.book import BY_STATUS, HEADER, INK, Book, Style
from weldwright.units import LONG_UNITS

SAVINGS = {
    "elastic": "Against the elastic method",
    "oversized": "Larger than needed",
    "over_single_pass": "Just over one pass",
    "other_weld": "A longer fillet, or a PJP",
}

_GROUPS = dict(zip(STATUSES, ("Passing", "Failing", "In error"), strict=True))
_WIDTHS = (28, 10, 13, 11, 15, 21, 12, 15)
_LINE_CHARACTERS = 130
_ROLL_UP_ROWS = 100
_COUNT: Style = {"num_format": "#,##0"}
_AMOUNT: Style = {"num_format": "#,##0.00"}
_RULE: Style = {"bottom": 1, "bottom_color": "#D9DEE5"}
_TOTAL: Style = {"bold": True, "top": 1}


class _Page:
    """Writes down the sheet, a line at a time."""

    def __init__(self, book: Book) -> None:
        self.book, self.sheet, self.row = book, book.workbook.add_worksheet("Summary"), 0
        self.sheet.hide_gridlines(2)
        self.sheet.fit_to_pages(1, 0)
        for column, width in enumerate(_WIDTHS):
            self.sheet.set_column(column, column, width)

    def text(self, text: str, style: Style | None = None) -> None:
        cell_format = self.book.format({"text_wrap": True, "valign": "top"}, style or {})
        size = (style or {}).get("font_size", 11)
        self.sheet.set_row(self.row, (len(text) // _LINE_CHARACTERS + 1) * size * 1.4)
        self.sheet.merge_range(self.row, 0, self.row, len(_WIDTHS) - 1, "", cell_format)
        self.sheet.write_string(self.row, 0, text, cell_format)
        self.row += 1

    def heading(self, text: str) -> None:
        self.row += 1
        self.text(text, {"bold": True, "font_size": 13, "font_color": INK})

    def header(self, names: Sequence[str], left: int = 1) -> None:
        self.line([(name, {"align": "left" if at < left else "right"}) for at, name in enumerate(names)], HEADER)

    def line(self, cells: Sequence[tuple[Any, Style]], style: Style) -> None:
        for column, (value, own) in enumerate(cells):
            cell_format = self.book.format(style, own)
            if value and isinstance(value, str):
                self.sheet.write_string(self.row, column, value, cell_format)
            else:
                self.sheet.write(self.row, column, value, cell_format)
        self.row += 1


def write_summary_sheet(book: Book, job: CheckedJob) -> None:
    page, summary, options = _Page(book), job.summary, job.options
    quiet: Style = {"font_color": "#5A6472"}
    page.text("Weld checks and takeoff", {"bold": True, "font_size": 18, "font_color": INK})
    page.text(" · ".join(filter(None, (job.project.title, job.name))), {"bold": True})
    page.text(
        f"AISC {options.spec}, {options.design.upper()}, {options.units.upper()} units. Weldwright {job.version}.",
        quiet,
    )
    page.text(f"SHA-256 of the list: {job.sha256}", quiet)
    if job.forces_sha256:
        page.text(f"SHA-256 of the force table: {job.forces_sha256}", quiet)
    page.text("These results are for a qualified engineer to review.", quiet)
    for notice in summary["notices"]:
        page.text(notice, BY_STATUS["error"])

    page.heading("Verdict")
    counted = ("total", *STATUSES, "pass_unchecked")
    page.header(["", "Total", "Pass", "Fail", "In error", "Pass, items unchecked"])
    for label, key in (("Connections", "connections"), ("Load cases", "rows")):
        counts = [
            (summary[key][name], _COUNT | BY_STATUS.get(name, {}) if summary[key][name] else _COUNT) for name in counted
        ]
        page.line([(label, {}), *counts], _RULE)

    _failures(page, summary)

    takeoff = summary["takeoff"]
    page.heading("Takeoff")
    _quantities(
        page, "", [{"": label, "status": status, **takeoff[status]} for status, label in _GROUPS.items()], takeoff
    )
    for note in takeoff["notes"]:
        page.text(note, {"italic": True})
    _savings(page, summary["savings"], takeoff["currency"])
    for key in ("size", "location", "sequence"):
        page.heading(f"By {key}")
        _roll_up(page, key, job.collation.roll_up(key), takeoff)
    _rates(page, takeoff["rates"])


def _rates(page: _Page, rates: list[dict[str, Any]]) -> None:
    """A name spreads over the empty cell beside it, as a unit does."""
    if rates:
        page.heading("Rates used")
        left: Style = {"align": "left", "indent": 1}
        names = [("Rate", {}), (None, {}), ("Value", {"align": "right"}), ("Unit", left), (None, {}), ("Whose", {})]
        page.line(names, HEADER)
        for rate in rates:
            whose = ("Default", {"bold": True}) if rate["ours"] else ("The shop's", {})
            page.line(
                [(rate["name"], {}), (None, {}), (rate["value"], {}), (rate["unit"], left), (None, {}), whose], _RULE
            )


def _failures(page: _Page, summary: dict[str, Any]) -> None:
    worst, failing = summary["worst"], summary["connections"]["fail"]
    if worst:
        page.heading("Failures" if len(worst) == failing else f"The worst {len(worst)} of {failing:,} failures")
    for each in worst:
        case = f" under {each['case']}" if each["case"] else ""
        page.text(f"{each['id']} fails {each['governing']}{case}. {each['cure'] or ''}", BY_STATUS["fail"])


def _roll_up(page: _Page, key: str, table: pa.Table, takeoff: dict[str, Any]) -> None:
    if table.num_rows > _ROLL_UP_ROWS:
        page.text(f"There are too many to list here. Filter the Takeoff sheet by {key}.", {"italic": True})
        return
    rows, units = records(table), page.book.units
    for row in rows:
        if key == "size" and row["weld_type"]:
            row[key] = wording.listed_weld(row[key], row["weld_type"], units)
        elif row[key] is None:
            row[key] = f"(no {key})"
    _quantities(page, key, rows, takeoff)


def _quantities(page: _Page, key: str, rows: list[dict[str, Any]], takeoff: dict[str, Any]) -> None:
    long_unit = LONG_UNITS[page.book.units]
    amounts = (f"Weld ({long_unit.label})", f"Weld metal ({takeoff['mass_unit']})", "Hours", _cost(takeoff["currency"]))
    page.header([key.capitalize(), "Status", "Connections", "Quantity", *amounts], left=2)

    def line(label: str, status: str, row: dict[str, Any], style: Style) -> None:
        length = None if row["weld_length"] is None else row["weld_length"] / long_unit.lengths
        values = (length, row["weld_mass"], row["hours"], row["cost"])
        counts = [(row[name], _COUNT) for name in ("connections", "qty")]
        page.line([(label, {}), (status, {}), *counts, *((value, _AMOUNT) for value in values)], style)

    for row in rows:
        line(row[key], row["status"], row, _RULE | (BY_STATUS.get(row["status"], {}) if row["connections"] else {}))
    line("Total", "", takeoff["total"], _TOTAL)


def _savings(page: _Page, savings: dict[str, Any], currency: str) -> None:
    page.heading("Savings")
    page.header(["", "Saving", "Connections", "Hours", _cost(currency)], left=2)
    for name, label in SAVINGS.items():
        saving = savings[name]
        cells = [(label, {}), ("made" if name == "elastic" else "possible", {}), (saving["connections"], _COUNT)]
        page.line([*cells, (saving["hours"], _AMOUNT), (saving["cost"], _AMOUNT)], _RULE)
    page.text(
        "The Savings sheet lists the connections. A weld just over one pass is the smallest that passes, so that "
        "saving takes a change of design, such as more length.",
        {"italic": True},
    )


def _cost(currency: str) -> str:
    return f"Cost ({currency})" if currency else "Cost"
