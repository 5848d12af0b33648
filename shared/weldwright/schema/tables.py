"""The Arrow tables that pass between reading, checking and collating. Jobs store them, so they only ever gain columns.

The typed table is what the list reader gives, one row for each connection and load case, in the list's order:

- `order` (int64) counts the rows from 0. `connection` (int64) counts the connections from 0 by first appearance.
  `row` (int64) is the row's number in the user's spreadsheet; rows expanded from a force table share it.
- `id` and `type`, and any other declared column that the list has, stored as its `Kind` says. A blank is null; defaults
  are not filled in. Later load cases already carry the connection's geometry. Strings may be dictionary-encoded.
- `error`, `notes`, `unchecked` and `origin` (strings or null): why the row cannot be checked; what the reader has to
  say about it; loads that it could not pass on; where in a force table the loads came from.
- `any_sign` (boolean, may be absent): the loads came from a force table, which does not say which way a group faces.
- `sheet` (absent unless the list came from several): the sheet that `row` is on. The results give it as `worksheet`.
- The user's own columns, as strings, each named `USER` + its header.
- Schema metadata `HEADERS`: a JSON object giving each declared column's header as the user spelt it,
  under its `header_key`.

`ROWS` and `CHECKS` are what checking gives, in the job's units, unrounded, with null for a blank. The rows table goes
on with the user's own columns.
"""

import re
from typing import NamedTuple

import pyarrow as pa

USER = "user:"
ANY_SIGN = "any_sign"
SHEET, WORKSHEET = "sheet", "worksheet"
HEADERS = b"weldwright.headers"
#: Between sentences in `error`, `notes` and `cure`; and between the names in `unchecked`.
SENTENCES, NAMES = " ", "; "

LABEL = pa.dictionary(pa.int32(), pa.string())


def _schema(**types: pa.DataType) -> pa.Schema:
    return pa.schema(types)


ROWS = _schema(
    order=pa.int64(),
    connection=pa.int64(),
    row=pa.int64(),
    id=pa.string(),
    case=pa.string(),
    type=LABEL,
    status=LABEL,  # pass, fail or error
    ratio=pa.float64(),  # infinite where a strength is zero
    governing=LABEL,
    size=pa.float64(),  # given or chosen: one value for all the rows of a connection that were checked
    required_size=pa.float64(),
    weld_ratio=pa.float64(),
    method=LABEL,
    c=pa.float64(),
    ic_x=pa.float64(),
    ic_y=pa.float64(),
    u=pa.float64(),
    unchecked=LABEL,
    notes=LABEL,
    error=pa.string(),
    cure=LABEL,  # what would make a failing row pass
    required_length=pa.float64(),  # of a failing member: the mean weld length that would do
    # From here on, one value for all the rows of a connection that were checked.
    smallest_size=pa.float64(),  # the smallest standard size that passes, whether or not a size was given
    elastic_size=pa.float64(),  # the same by the elastic method
    weld_length=pa.float64(),  # of one connection, both sides, not times qty
    weld_lines=pa.float64(),  # how many lines make up that length
    qty=pa.float64(),
    assembly=LABEL,
    sequence=LABEL,
    location=LABEL,
    process=LABEL,
    position=LABEL,
    weld_type=LABEL,
    standard_detail=LABEL,
    sized_by=LABEL,  # the rule that set a chosen size
    # What the takeoff needs of a weld that is not a square fillet. Null takes the rates' joint.
    groove=LABEL,
    backing=LABEL,
    root_opening=pa.float64(),
    root_face=pa.float64(),
    groove_angle=pa.float64(),
    skew=pa.float64(),
    weld_depth=pa.float64(),  # the thickness that a CJP weld joins; how deep a plug is filled; a flare weld's radius
    web_length=pa.float64(),  # the part of weld_length that is on a thinner element, such as a W's web
    web_depth=pa.float64(),  # weld_depth there
    # Other ways to carry the loads, for the savings.
    fixed_size=pa.float64(),  # the size that the fillet needs however long it is
    stretch=pa.float64(),  # the most times longer that it could be and still gain strength in proportion
    pjp_size=pa.float64(),  # the throat of a PJP weld in its place
    pjp_length=pa.float64(),
    # These differ between load cases again.
    load_ratio=pa.float64(),
    checked_elsewhere=LABEL,
    to_clear=LABEL,  # for each name in `unchecked`, the columns that would clear it
    pulled=pa.float64(),  # 1 where there is tension across the weld, 0 where there is none, null with no load
    # For the schedule, and the same for all the rows of a connection.
    sides=pa.float64(),  # with its default filled in
    chosen_length=pa.float64(),  # where `length` was left to be chosen
    # For the groupings, likewise.
    own_size=pa.float64(),  # the size that it would have outside its standard detail
    likeness=pa.float64(),  # equal for connections that are made alike
)

CHECKS = _schema(
    order=pa.int64(),
    row=pa.int64(),
    id=pa.string(),
    case=pa.string(),
    check=LABEL,
    demand=pa.float64(),
    strength=pa.float64(),
    unit=LABEL,
    ratio=pa.float64(),
    clause=LABEL,
)


class Checked(NamedTuple):
    """The results of one chunk, each table sorted by `order`."""

    rows: pa.Table
    checks: pa.Table


def with_all_columns(rows: pa.Table) -> pa.Table:
    """Checked rows that an earlier release stored, with a blank in each column that they lack."""
    present = set(rows.column_names)
    for place, name in enumerate(ROWS.names):
        if name not in present:
            rows = rows.add_column(place, name, pa.nulls(rows.num_rows, ROWS.field(place).type))
    return rows


def header_key(column: str, sheet: str) -> str:
    return f"{sheet}!{column}" if sheet else column


def cell_error(row: int, header: str, problem: str, sheet: str = "") -> str:
    """The one form of a message about a cell. `problem` gives the value, the cause and the cure, in full sentences."""
    where = f" of sheet '{sheet}'" if sheet else ""
    return f"Row {row}, column '{header}'{where}: {problem}"


def split_errors(text: str | None) -> list[str]:
    """The messages in a row's `error`, to show each on a line of its own. Each starts by naming the row."""
    row = re.match(r"Row \d+", text or "")
    if not text or not row:
        return [text] if text else []
    return re.split(rf"(?<=[.?]) (?={row[0]}(?:, column '|: ))", text)
