"""What a standard detail costs: those that the list has, and those that it could have."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from weldwright.arrow import Array, from_numpy, from_strings
from weldwright.collation.arrays import SUM_DIGITS, counts, floats, no_rows, numbers, places, rounded, take
from weldwright.collation.cells import records
from weldwright.collation.connections import Connections
from weldwright.collation.results import ERROR, PASS, STATUSES
from weldwright.collation.rollups import total
from weldwright.mechanics.arrays import Floats, Ints, Mask
from weldwright.schema.labels import Labels

_SHOWN = 10
_NO_DETAILS = no_rows(
    **dict.fromkeys(("standard_detail", "id", "type", "weld_type"), pa.string()),
    **dict.fromkeys(("connections", "qty"), pa.int64()),
    **dict.fromkeys(("size", "to_size", "hours", "cost"), pa.float64()),
)


@dataclass(frozen=True)
class Groupings:
    """`in_use` and `suggested` have a row for each detail, the one with the most connections first.

    `size` is the least that any of them would have alone, `to_size` the largest that they have together, and `hours`
    and `cost` what sharing adds.
    """

    in_use: pa.Table
    suggested: pa.Table
    #: A row for each connection of the suggested details.
    members: pa.Table

    def summary(self) -> dict[str, Any]:
        return {
            name: {
                "details": table.num_rows,
                "connections": int(total(floats(table["connections"]))),
                "cost": total(floats(table["cost"])),
                "largest": records(table.slice(0, _SHOWN)),
            }
            for name, table in (("in_use", self.in_use), ("suggested", self.suggested))
        }


def groupings_of(connections: Connections) -> Groupings:
    """Suggested are passing connections of no detail that are made alike, with a weld that has a size to share."""
    table, status = connections.table, places(connections.table["status"], STATUSES)
    details = Labels.from_arrow(table["standard_detail"])
    named = ~details.among("")
    free = ~named & (status == PASS) & (floats(table["required_size"]) > 0)
    return Groupings(_in_use(connections, details, named & (status != ERROR)), *_suggested(connections, details, free))


def _in_use(connections: Connections, details: Labels, among: Mask) -> pa.Table:
    if not among.any():
        return _NO_DETAILS
    size, own = floats(connections.table["size"]), connections.alternatives["own_size"]
    rows, group = _groups(details.codes, among, 1)
    names, alone = take(connections.table["standard_detail"], rows), rounded(np.where(np.isnan(own), size, own))
    return _by_group(_members(connections, rows, names, alone, size), group)


def _suggested(connections: Connections, details: Labels, among: Mask) -> tuple[pa.Table, pa.Table]:
    """The details, and their members."""
    size, likeness = floats(connections.table["size"]), connections.alternatives["likeness"]
    rows, group = _groups(likeness, among & ~np.isnan(likeness + size), 2)
    if not len(rows):
        return _NO_DETAILS, _NO_DETAILS.drop_columns("connections")
    largest, shared = np.zeros(len(rows)), size.copy()
    np.maximum.at(largest, group, size[rows])
    shared[rows] = largest[group]
    names = from_strings(_new_names(group.max() + 1, set(details.texts))).take(from_numpy(group))
    members = _members(connections, rows, names, size, shared)
    return _by_group(members, group), members


def _groups(keys: Ints | Floats, among: Mask, fewest: int) -> tuple[Ints, Ints]:
    """The rows in groups of at least `fewest`, group by group, and each one's group: 0 is the largest."""
    rows = np.flatnonzero(among)
    _, first, group, count = np.unique(keys[rows], return_index=True, return_inverse=True, return_counts=True)
    kept = count[group] >= fewest
    rows, group = rows[kept], np.argsort(np.lexsort((first, -count)))[group[kept]]
    order = np.argsort(group, kind="stable")
    return rows[order], group[order]


def _new_names(count: int, taken: set[str]) -> list[str]:
    names = (f"SD{number}" for number in range(1, count + len(taken) + 1))
    return [name for name in names if name not in taken][:count]


def _members(connections: Connections, rows: Ints, names: Array, size: Floats, to_size: Floats) -> pa.Table:
    hours, cost = np.zeros((2, len(rows)))
    if (to_size[rows] != size[rows]).any():
        hours, cost = connections.saved(rows, to_size[rows], size[rows])
    columns: dict[str, Array] = {"standard_detail": names}
    columns |= {name: take(connections.table[name], rows) for name in ("id", "type", "weld_type", "qty")}
    changes = {"size": size[rows], "to_size": to_size[rows], "hours": hours, "cost": cost}
    return pa.table(columns | {name: numbers(values) for name, values in changes.items()})


def _by_group(members: pa.Table, group: Ints) -> pa.Table:
    """`id`, `type` and `weld_type` are those of the first connection."""
    first = np.flatnonzero(np.diff(group, prepend=-1))

    def folded(name: str, by: np.ufunc) -> Floats:
        values = floats(members[name])
        return by.reduceat(np.nan_to_num(values) if by is np.add else values, first)

    columns: dict[str, Array] = {name: take(members[name], first) for name in members.column_names[:4]}
    columns |= {"connections": from_numpy(np.bincount(group)), "qty": counts(folded("qty", np.add))}
    columns |= {"size": numbers(folded("size", np.fmin)), "to_size": numbers(folded("to_size", np.fmax))}
    return pa.table(columns | {name: numbers(rounded(folded(name, np.add), SUM_DIGITS)) for name in ("hours", "cost")})
