"""What we write on a list ourselves, and so know again: a template sheet's type, and the verdicts of sized.xlsx."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from weldwright.arrow import from_numpy, from_strings, string_scalar
from weldwright.engine.registry import TYPES
from weldwright.intake.grid import Cells, Grid
from weldwright.intake.headers.layout import Layout, is_total, likeness
from weldwright.intake.headers.meaning import read_header

#: The title over each of the template's sheets. It stays with a sheet that is copied, renamed or saved as CSV.
TITLE = "Weldwright connections of type {}"
#: In the column of notes of each sheet's example.
WORKED_ROW = "Worked row"
VERDICTS = tuple(f"Weldwright {name}" for name in ("status", "ratio", "governing", "unchecked", "message"))
_TITLE = re.compile(TITLE.format(f"({'|'.join(TYPES)})") + r"\b")


def titled_type(rows: Iterable[Iterable[str]]) -> str | None:
    """The type that a title among these rows names."""
    return next((found[1] for texts in rows for text in texts if (found := _TITLE.match(text))), None)


def worked_rows(layout: Layout) -> list[str]:
    """A notice of the template's example, which is easily left behind on a sheet that the job has no use for."""
    marks = {kind.example["id"] for kind in TYPES.values()}
    (first,) = layout.body.at(np.arange(1))
    if titled_type([layout.margins]) and WORKED_ROW in first and not marks.isdisjoint(first):
        return [f"Row {layout.body.rows[0]} is the template's worked row, and counts. Delete it if it is not yours."]
    return []


def verdict_columns(grid: Grid) -> dict[str, int]:
    """The position of each of `VERDICTS` that a list already has."""
    return {text: place for texts in grid.head.values() for place, text in enumerate(texts) if text in VERDICTS}


def as_meant(grid: Grid) -> Grid:
    """Without the verdicts of an earlier run, and with the title's type wherever a connection has none."""
    head, columns = grid.head, list(grid.columns)
    if verdicts := verdict_columns(grid):
        for place in verdicts.values():
            columns[place] = Cells(from_strings([""] * len(grid.rows)))
        grid = replace(grid, columns=columns)
    if not (kind := titled_type(head.values())):
        return grid
    top = next((place for place, texts in head.items() if likeness(texts)[0]), None)
    if top is None:
        return grid
    places = {column.name: place for place, text in enumerate(head[top]) if (column := read_header(text).column)}
    ids, types = columns[places["id"]], columns[places["type"]]
    marks, codes = ids.distinct()
    is_open = np.array([not is_total(mark) for mark in marks])[codes] & ~np.isin(codes, codes[types.filled])
    # A mark by itself may be a heading.
    blank = is_open & ids.filled & (grid.filled > 1) & (np.arange(len(codes)) > top)
    columns[places["type"]] = Cells(pc.if_else(from_numpy(blank), string_scalar(kind), types.raw), types.stored)
    return replace(grid, columns=columns)
