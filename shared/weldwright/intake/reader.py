"""The list reader's steps, in order."""

import json
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from weldwright.arrow import Array, from_numpy
from weldwright.errors import InputError
from weldwright.intake.forces import take_forces
from weldwright.intake.formats import Source, open_list
from weldwright.intake.grid import Grid, column_letter
from weldwright.intake.guards.mismatch import mismatch_notices
from weldwright.intake.guards.prices import price_notices
from weldwright.intake.guards.stated_units import check_stated_units
from weldwright.intake.guards.unknown_columns import check_unknown_columns
from weldwright.intake.headers.layout import Layout, find_layout
from weldwright.intake.joining import join_sheets
from weldwright.intake.limits import JOB_LIMITS, Limits
from weldwright.intake.own_marks import as_meant, worked_rows
from weldwright.intake.rows.typed import Typed, read_columns
from weldwright.intake.values.columns import is_nothing
from weldwright.options import Options
from weldwright.schema.tables import HEADERS, USER
from weldwright.wording import quote


class ConnectionList(NamedTuple):
    #: The typed table of `weldwright.schema.tables`.
    table: pa.Table
    #: About the file as a whole.
    notices: tuple[str, ...]


class Sheet(NamedTuple):
    """One table of the list, as it was read."""

    layout: Layout
    typed: Typed
    notices: list[str]


def read_list(
    source: Source, options: Options, *, forces: bytes | None = None, limits: Limits = JOB_LIMITS
) -> ConnectionList:
    """Read a file's bytes, a DataFrame or records. A bad row stays in the table; a bad file raises InputError."""
    grids, notices = open_list(source, options, limits)
    sheets = [read_sheet(grids.pop(name), options, limits) for name in list(grids)]
    limits.check_rows(sum(len(sheet.layout.body.rows) for sheet in sheets))
    # A force table that serves one sheet is not left unused because another names no frame.
    framed = [sheet for sheet in sheets if (frame := sheet.typed.columns.get("frame")) and frame.known.any()]
    tables = {}
    for sheet in sheets:
        layout, typed, told = sheet
        if any(sheet is other for other in framed or sheets[:1]):
            table, of_forces = take_forces(typed, partial(_table, layout, typed), source, forces, options, limits)
        else:
            table, of_forces = _table(layout, typed), []
        tables[layout.body.sheet] = table
        notices += [*told, *of_forces]
    table = tables[""] if "" in tables else join_sheets(tables)
    limits.check_rows(table.num_rows)
    return ConnectionList(table, tuple(dict.fromkeys(notices)))


def read_sheet(grid: Grid, options: Options, limits: Limits = JOB_LIMITS) -> Sheet:
    where = f"Sheet {quote(grid.sheet)}: " if grid.sheet else ""
    try:
        layout = find_layout(as_meant(grid), options.design, limits)
        del grid
        typed = read_columns(layout, options.units)
        notices = [*layout.notices, *check_stated_units(layout, typed.findings, options.units)]
    except InputError as refusal:
        raise InputError("\n".join(where + line for line in str(refusal).split("\n"))) from None
    notices += check_unknown_columns(layout, typed, options)
    notices += price_notices(layout, typed)
    notices += mismatch_notices(layout, typed, options)
    notices += worked_rows(layout)
    if detail := typed.columns.get("standard_detail"):
        says_none = [is_nothing(name) or name.lower() in ("no", "none") for name in detail.names()]
        detail.data[np.isin(detail.data, np.flatnonzero(says_none))] = np.nan
    return Sheet(layout, typed, [where + notice for notice in notices])


def _table(layout: Layout, typed: Typed) -> pa.Table:
    count = len(layout.body.rows)
    columns = {
        "order": from_numpy(np.arange(count)),
        "connection": from_numpy(typed.connections.number),
        "row": from_numpy(layout.body.rows),
        **{name: values.to_arrow() for name, values in typed.columns.items()},
        "error": typed.findings.errors(),
        "notes": typed.findings.notes(),
        "unchecked": typed.findings.unchecked(),
        "origin": pa.nulls(count, pa.string()),
        **dict(_user_columns(layout)),
    }
    headers = json.dumps({name: values.header for name, values in typed.columns.items()})
    return pa.Table.from_arrays(list(columns.values()), list(columns), metadata={HEADERS: headers})


def _user_columns(layout: Layout) -> Iterator[tuple[str, Array]]:
    taken: set[str] = set()
    for position, (header, cells) in enumerate(zip(layout.headers, layout.body.columns, strict=True)):
        if (header.column and not header.column.is_recent) or not (header.text or cells.filled.any()):
            continue
        name = header.text or f"Column {column_letter(position)}"
        while name in taken:
            name += f" ({column_letter(position)})"
        taken.add(name)
        yield USER + name, cells.raw.take(from_numpy(np.arange(len(cells.raw)), cells.filled))
