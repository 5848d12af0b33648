"""Rows with one id are the load cases of one connection: they share its geometry, and must not contradict it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from weldwright.intake.grid import Indices, Mask, Numbers, any_of
from weldwright.intake.rows.findings import Findings
from weldwright.intake.values.columns import Values
from weldwright.wording import quote

#: Columns that say one thing about where or which way a force acts, and the forces for which it matters.
PLACEMENTS = {
    ("ex", "load_x"): ("vy", "load"),
    ("ey", "load_y"): ("vx", "load"),
    ("ecc",): ("shear",),
    ("angle",): ("load",),
}
#: 5/16 in and 7.94 mm are one size typed twice; anything further apart is a contradiction.
_SAME = 5e-4


def differs(one: Numbers, other: Numbers) -> Mask:
    return np.abs(one - other) > _SAME * np.abs(other)


@dataclass(frozen=True)
class Connections:
    #: Each row's connection, counted from 0 by first appearance.
    number: Indices
    count: int

    @classmethod
    def of(cls, ids: Values) -> "Connections":
        """A row with no id is a connection of its own."""
        rows = len(ids.data)
        keys = np.where(ids.known & ~ids.bad, ids.data, np.arange(rows) + rows).astype(np.int64)
        first = _first_with_key(keys)
        is_first = first == np.arange(rows)
        return cls((np.cumsum(is_first) - 1)[first], int(is_first.sum()))

    @property
    def have_cases(self) -> bool:
        return self.count < len(self.number)

    def first(self, mask: Mask) -> Indices:
        """For each row, the first row of its connection where `mask` holds; -1 if there is none."""
        where = np.flatnonzero(mask)
        first = np.full(self.count, len(mask))
        np.minimum.at(first, self.number[where], where)
        return np.where(first < len(mask), first, -1)[self.number]

    def any(self, mask: Mask) -> Mask:
        return self.first(mask) >= 0


def _first_with_key(keys: Indices) -> Indices:
    _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
    return first[inverse]


def share(values: Values, connections: Connections, findings: Findings) -> None:
    """Gives every row of a connection the first value that any of them has."""
    if not connections.have_cases:
        return
    known, rows = values.known, findings.rows
    source = connections.first(known)
    shared = np.where(source >= 0, values.data[source], np.nan)
    unequal = differs(values.data, shared) if values.labels is None else known & (values.data != shared)
    clashes = np.flatnonzero(unequal)
    findings.error(
        clashes,
        values.header,
        [
            f"{quote(own)} contradicts {quote(first)} in row {row}, which has the same id. Make them agree, leave this "
            "cell blank, or give this row an id of its own."
            for own, first, row in zip(
                values.cells.at(clashes), values.cells.at(source[clashes]), rows[source[clashes]].tolist(), strict=True
            )
        ],
    )
    blank = ~known & ~values.bad
    origin = connections.first(~blank)
    orphans = blank & (origin >= 0) & values.bad[origin]
    report_orphans(np.flatnonzero(orphans), origin, values.header, findings)
    early = np.flatnonzero(blank & ~orphans & (source > np.arange(len(source))))
    findings.note(early, values.header, "The blank takes the value of a later row with the same id.")
    values.bad |= orphans
    values.data = np.where(values.bad | unequal, values.data, shared)


def report_orphans(where: Indices, origin: Indices, header: str, findings: Findings) -> None:
    rows, codes = np.unique(findings.rows[origin[where]], return_inverse=True)
    texts = [f"This load case takes its value from row {row}, where it is in error. Fix that row." for row in rows]
    findings.error(where, header, texts, codes)


def _any_nonzero(columns: Mapping[str, Values], names: Iterable[str], count: int) -> Mask:
    return any_of((columns[name].nonzero for name in names if name in columns), count)


def place_forces(columns: Mapping[str, Values], restated: Mask, connections: Connections, findings: Findings) -> None:
    """A later load case's force acts where, and points the way, that the earlier ones' did, if they all agree.

    `restated` marks the rows that give their geometry again, whose blanks may as well mean zero.
    """
    count = len(connections.number)
    for names, forces in PLACEMENTS.items():
        present = [columns[name] for name in names if name in columns]
        if not present or not connections.have_cases:
            continue
        matters = _any_nonzero(columns, forces, count)
        if names[0] == "ey":
            is_inclined = connections.any(_any_nonzero(columns, ["angle"], count))
            matters = _any_nonzero(columns, ["vx"], count) | (matters & is_inclined)
        _place(present, matters, restated, connections, findings)


def _place(present: list[Values], matters: Mask, restated: Mask, connections: Connections, findings: Findings) -> None:
    position = np.arange(len(matters))
    given = np.any([values.known | values.bad for values in present], axis=0)
    source = connections.first(given | matters)
    heirs = matters & ~given & (source < position)
    for values in present:
        name, header = values.column.name, values.header
        # A blank load_x is the centroid, not zero.
        data = np.nan_to_num(values.data, nan=-1e30 if name.startswith("load_") else 0.0)
        change = connections.first(given & (differs(data, data[source]) | values.bad) & (source < position))
        orphans = heirs & values.bad[source]
        report_orphans(np.flatnonzero(orphans), source, header, findings)
        unsure = heirs & ~orphans & (change >= 0) & (change < position)
        findings.error(
            np.flatnonzero(unsure),
            header,
            "The cell is blank, and the earlier load cases of this connection differ here. Type this case's value.",
        )
        findings.note(
            np.flatnonzero((source == position) & ~given & (change >= 0)),
            header,
            "The blank was left at its default, though a later load case of this connection gives a value.",
        )
        taking = heirs & ~unsure & values.known[source]
        telling = taking & (data[source] != 0)
        if name == "angle":
            # Unlike an eccentricity, an angle taken over by mistake usually raises the strength.
            findings.error(
                np.flatnonzero(telling & restated),
                header,
                "The blank could mean straight down, or the first load case's angle. Type 0, or that angle.",
            )
        findings.note(
            np.flatnonzero(telling & (~restated if name == "angle" else restated)),
            header,
            "The blank takes the value of this connection's first load case. Type 0 if there is none.",
        )
        values.data = np.where(taking, values.data[source], values.data)


def check_repeats(columns: Mapping[str, Values], connections: Connections, findings: Findings) -> Indices:
    """Two rows with the same id and case. Gives the rows that only repeat an earlier one."""
    if not connections.have_cases:
        return np.empty(0, np.int64)
    count, case = len(connections.number), columns.get("case")
    codes = np.nan_to_num(case.data, nan=-1).astype(np.int64) if case else np.full(count, -1)
    first = _first_with_key(connections.number * (count + 1) + codes + 1)
    repeats = (first < np.arange(count)) & ~any_of((values.bad for values in columns.values()), count)
    if not repeats.any():
        return np.empty(0, np.int64)
    changed = np.zeros(count, np.bool_)
    for values in columns.values():
        if values.column.is_load:
            data = np.nan_to_num(values.data)
            changed |= differs(data, data[first])
    header = columns["id"].header
    copies = np.flatnonzero(repeats & ~changed & ~findings.failed)
    findings.note(copies, header, "The row repeats an earlier one. The connection counts once.")
    findings.note(
        np.flatnonzero(repeats & changed & (codes < 0)),
        header,
        "An earlier row has this id and no case either. Both were checked, as load cases of one connection.",
    )
    if case:
        where = np.flatnonzero(repeats & changed & (codes >= 0))
        problems = [
            f"{quote(text)} is repeated: row {row} has the same id and case with different loads. Rename one case, or "
            "delete the row that is out of date."
            for text, row in zip(case.cells.at(where), findings.rows[first[where]].tolist(), strict=True)
        ]
        findings.error(where, case.header, problems)
    return copies
