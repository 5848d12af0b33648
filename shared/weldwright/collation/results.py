"""The tables with a row for each load case and for each limit state."""

from collections.abc import Mapping

import numpy as np
import pyarrow as pa

from weldwright.arrow import Array
from weldwright.collation.arrays import floats, labels, numbers, places, rounded, rounded_ratio
from weldwright.collation.cells import RATIOS
from weldwright.connections.welds import KINDS
from weldwright.dimensions import Dimension
from weldwright.ratios import LIMIT
from weldwright.schema.tables import USER
from weldwright.units import unit

STATUSES = ("pass", "fail", "error")
PASS, FAIL, ERROR = range(len(STATUSES))

RESULT_COLUMNS = (
    *("row", "id", "case", "type", "status", "ratio", "governing", "size", "required_size", "weld_ratio", "method"),
    *("c", "ic_x", "ic_y", "u", "unchecked", "notes", "error", "cure", "elastic_size", "required_length"),
    *("weld_type", "load_ratio", "sized_by", "checked_elsewhere", "to_clear", "standard_detail"),
)
CHECK_COLUMNS = ("row", "id", "case", "check", "demand", "strength", "unit", "ratio", "clause")
#: Of every column of ours that has a length or a mass, in whichever table.
DIMENSIONS = {
    **dict.fromkeys(("size", "required_size", "smallest_size", "elastic_size", "to_size"), Dimension.LENGTH),
    **dict.fromkeys(("ic_x", "ic_y", "required_length", "weld_length"), Dimension.LENGTH),
    **dict.fromkeys(("groove_depth", "backing_length", "ut_length", "to_length"), Dimension.LENGTH),
    "weld_mass": Dimension.MASS,
}

_OWN_SUFFIX = " (input)"


def results_table(rows: pa.Table) -> pa.Table:
    """From the checked rows, in list order."""
    failed = places(rows["status"], STATUSES) == FAIL
    ours = {name: _printable(rows, name) for name in RESULT_COLUMNS}
    ours["weld_type"] = weld_types(rows)
    ratio = floats(rows["ratio"])
    ours["ratio"] = numbers(rounded_ratio(ratio, failed & (ratio > 1)))
    return with_own_columns(ours, own_columns(rows))


def weld_types(rows: pa.Table) -> Array:
    """Release 0.1.0 stored none, and checked only fillets."""
    codes = places(rows["weld_type"], KINDS)
    return labels(np.where((codes < 0) & (places(rows["status"], STATUSES) != ERROR), 0, codes), KINDS)


def checks_table(checks: pa.Table) -> pa.Table:
    """The columns of checks.csv, from a chunk's checks."""
    return pa.table({name: _printable(checks, name) for name in CHECK_COLUMNS})


def column_units(units: str, currency: str) -> dict[str, str]:
    return {name: unit(dimension, units).label for name, dimension in DIMENSIONS.items()} | {"cost": currency}


def own_columns(rows: pa.Table) -> dict[str, Array]:
    """The user's columns, by header."""
    return {name.removeprefix(USER): rows[name] for name in rows.column_names if name.startswith(USER)}


def with_own_columns(ours: Mapping[str, Array], own: Mapping[str, Array]) -> pa.Table:
    """Our columns, then the user's. One that has the header of one of ours takes a suffix."""
    columns = dict(ours)
    for header, values in own.items():
        name = header
        while name in columns or (name != header and name in own):
            name += _OWN_SUFFIX
        columns[name] = values
    return pa.table(columns)


def _printable(table: pa.Table, name: str) -> Array:
    column = table[name]
    if not pa.types.is_floating(column.type) or column.null_count == len(column):
        return column
    values = floats(column)
    return numbers(rounded_ratio(values, values > LIMIT) if name in RATIOS else rounded(values))
