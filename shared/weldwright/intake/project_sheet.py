"""A workbook's sheet `Project`: a row for each key of the project file, with its value in the next cell.

A workbook may have a cover sheet of that name which was never meant for us. It gives its facts, and sets no option.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from weldwright.errors import InputError
from weldwright.intake.formats.workbook import is_workbook, read_every_sheet
from weldwright.intake.grid import Grid
from weldwright.intake.headers.layout import likeness
from weldwright.intake.limits import JOB_LIMITS, Limits
from weldwright.intake.project_file import FACTS, OPTIONS, beneath, read_setting
from weldwright.options import Options
from weldwright.project import Project
from weldwright.schema.columns import YES_NO
from weldwright.wording import listing, nearest, quote, words

SHEET = "Project"
HEADER = ("Setting", "Value")
_KEYS = {
    **{key: key for key in (*FACTS, *OPTIONS)},
    **{f"project_{key}": key for key in ("name", "number")},
    "project": "name",
    "sheet": "sheets",
}
#: No cover sheet has these by chance, however they are spelled.
_ONLY_OURS = ("min_size", "checked_elsewhere")


class Settled(NamedTuple):
    options: Options
    project: Project
    notices: tuple[str, ...] = ()


class _Line(NamedTuple):
    row: int
    label: str
    text: str

    @property
    def key(self) -> str | None:
        return _KEYS.get("_".join(words(re.sub(r"\(.*", "", self.label))))


def settle(source: object, options: Options, project: Project, limits: Limits = JOB_LIMITS) -> Settled:
    """The job's options and facts, with those of the list's own sheet wherever no other was stated."""
    lines = list(_lines(_grid(source, limits)))
    units = next((line.text.lower() for line in lines if line.key == "units"), "")
    units = units if units in ("us", "si") else options.units
    values: dict[str, Any] = {}
    faults, rows, is_ours = [], dict[str, int](), any((line.label, line.text) == HEADER for line in lines)
    for line in lines:
        if not line.key:
            near = nearest(line.label, OPTIONS, likeness=0.8)
            faults += [f"Row {line.row}: {quote(line.label)} is not a setting. Did you mean {key}?" for key in near]
        elif rows.setdefault(line.key, line.row) != line.row:
            faults.append(f"Rows {rows[line.key]} and {line.row} both give {line.key}. Keep one of them.")
        else:
            is_ours |= line.key in _ONLY_OURS
            try:
                values |= read_setting(line.key, _value(line), units)
                is_ours |= line.label in OPTIONS
            except InputError as fault:
                faults.append(f"Row {line.row}: {fault}".replace("true or false, without quotes", "yes or no"))
    if is_ours and faults:
        raise InputError(" ".join([f"The sheet {quote(SHEET)} cannot be used.", *faults]))
    taken = values if is_ours else {name: values[name] for name in FACTS if name in values}
    options, project = beneath(options, project, taken)
    return Settled(options, project, tuple(_notices(lines, values, options, is_ours)))


def _notices(lines: list[_Line], values: dict[str, Any], options: Options, is_ours: bool) -> Iterator[str]:
    def said(line: _Line) -> str:
        return f"{line.label} {quote(line.text)}"

    name = {"sheets": "sheet"}
    unused = [
        line
        for line in lines
        if line.key in OPTIONS and (option := name.get(line.key, line.key)) in values
        if values[option] != getattr(options, option)
    ]
    if not is_ours:
        unused += [line for line in lines if line.label in OPTIONS and line.label not in values]
    if unused:
        why = "The job was given another." if is_ours else f"To use it, head its columns {' and '.join(HEADER)}."
        yield f"The sheet {quote(SHEET)} has {listing(list(map(said, unused)))}, which was NOT used. {why}"
    if is_ours and (unknown := [quote(line.label) for line in lines if not line.key and line[1:] != HEADER]):
        yield f"On the sheet {quote(SHEET)}, these are no settings, and were not read: {listing(unknown)}."


def _grid(source: object, limits: Limits) -> Grid | None:
    if not isinstance(source, bytes) or not is_workbook(source):
        return None
    try:
        limits.check_bytes(len(source))
        return next((grid for _, grid in read_every_sheet(source, limits.for_workbook(), SHEET)), None)
    except InputError:
        # The list's reader says what is wrong with a workbook, and a sheet too large to read is no sheet of settings.
        return None


def _lines(grid: Grid | None) -> Iterator[_Line]:
    """Each row's first text, with the cell to its right if that is filled."""
    head = grid.head if grid else {}
    if grid and not any(likeness(texts)[0] for texts in head.values()):
        for place, texts in head.items():
            start = next(column for column, text in enumerate(texts) if text)
            if value := "".join(texts[start + 1 : start + 2]):
                yield _Line(int(grid.rows[place]), texts[start], value)


def _value(line: _Line) -> object:
    """As the project file would have it."""
    if line.key in ("sheets", "cases"):
        return [word.strip() for word in re.split("[,;\n]", line.text)]
    if line.key == "strict":
        answer = YES_NO.get(line.text.lower(), line.text.lower())
        return {"yes": True, "no": False}.get(answer, line.text)
    return line.text
