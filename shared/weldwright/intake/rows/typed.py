"""From a list's cells to its declared columns: read, checked, and shared between each connection's load cases."""

from dataclasses import dataclass, replace

import numpy as np

from weldwright.dimensions import Dimension
from weldwright.engine.registry import COLUMNS, TYPES, columns_read_by
from weldwright.intake.grid import Cells, Indices, Mask, any_of
from weldwright.intake.headers.layout import Layout
from weldwright.intake.headers.meaning import Header
from weldwright.intake.rows.carried import merge, split_cells
from weldwright.intake.rows.findings import Findings, about
from weldwright.intake.rows.implied import read_trade_words, take_load_as_shear
from weldwright.intake.rows.load_cases import Connections, check_repeats, place_forces, share
from weldwright.intake.values.columns import NUMERIC, ColumnReader, Values, holds_something
from weldwright.intake.values.notation import Notation
from weldwright.intake.values.unit_names import job_unit, wrong_dimension
from weldwright.schema.columns import Column
from weldwright.wording import listing

#: The names of the columns that each type reads.
READ_BY = {name: frozenset(column.name for column in columns_read_by(name)) for name in TYPES}


@dataclass(frozen=True)
class Typed:
    #: In the list's order, after id and type.
    columns: dict[str, Values]
    connections: Connections
    findings: Findings
    #: The rows that only repeat an earlier one.
    copies: Indices

    def reads(self, *names: str) -> Mask:
        """The rows whose type reads any of these columns."""
        kinds = (kind for kind, read in READ_BY.items() if not read.isdisjoint(names))
        return any_of(map(self.columns["type"].equals, kinds), len(self.findings.rows))

    def known(self, *names: str) -> Mask:
        """The rows with a value in any of these columns."""
        return any_of((self.columns[name].known for name in names if name in self.columns), len(self.findings.rows))

    def equals(self, name: str, label: str) -> Mask:
        return self.columns[name].equals(label) if name in self.columns else self.known()


def read_columns(layout: Layout, units: str) -> Typed:
    findings = Findings(layout.body.rows, layout.body.sheet)
    declared: dict[str, tuple[Header, Cells]] = {}
    carried: dict[str, tuple[Header, Cells]] = {}
    for header, whole in zip(layout.headers, layout.body.columns, strict=True):
        if header.column and not header.fault:
            declared[header.column.name], *others = split_cells(header, whole)
            carried |= {other.column.name: (other, cells) for other, cells in others if other.column}
    notation = Notation(
        [cells for name, (_, cells) in declared.items() if COLUMNS[name].kind in NUMERIC],
        [cells for name, (_, cells) in declared.items() if COLUMNS[name].is_size],
        layout.body.separator == ";",
    )

    def read(name: str, wanted: Mask | None = None) -> Values:
        return _read(
            COLUMNS[name], *declared[name], wanted, units, notation, findings.on(COLUMNS[name], declared[name][1])
        )

    ids = read("id")
    _require(ids, "Every row needs its connection's mark, later load cases too.", findings)
    connections = Connections.of(ids)
    header = declared["type"][0]
    type_cells, details = read_trade_words(declared, connections, findings)
    declared["type"] = header, type_cells
    if details:
        carried["detail"] = replace(header, column=COLUMNS["detail"]), details
    types = read("type")
    restated = np.zeros(len(ids.data), np.bool_)
    share(types, connections, findings)
    _require(types, f"Give the connection's type: {listing(list(TYPES), 'or')}.", findings)
    rows_of = {name: types.equals(name) for name in TYPES}

    findings.of_old_type |= any_of((rows for name, rows in rows_of.items() if not TYPES[name].is_recent), len(restated))
    _report_faults(layout, findings)

    def unread_by(name: str) -> dict[str, Mask]:
        unread = {kind: rows & declared[name][1].filled for kind, rows in rows_of.items() if name not in READ_BY[kind]}
        return {kind: rows for kind, rows in unread.items() if rows.any()}

    columns = {"id": ids, "type": types}
    for name, (header, cells) in declared.items():
        if name in columns:
            continue
        unread = {} if COLUMNS[name].is_load else unread_by(name)
        _report_unread(header, cells, unread, findings)
        columns[name] = read(name, ~np.any(list(unread.values()), axis=0) if unread else None)
        # A cell that was spared is as good as blank.
        columns[name].bad &= findings.failed
        if name in ("length", "lines"):
            restated |= columns[name].known
        if name != "case" and name not in carried and not COLUMNS[name].is_load:
            share(columns[name], connections, findings.on(COLUMNS[name], cells))
    for name, (header, cells) in carried.items():
        values = _read(COLUMNS[name], header, cells, None, units, notation, findings)
        columns[name] = merge(columns.get(name), values, findings)
        share(columns[name], connections, findings.on(COLUMNS[name], cells))
    take_load_as_shear(columns, findings)
    for name in filter(lambda name: COLUMNS[name].is_load, declared):
        _refuse_unread_loads(columns[name], unread_by(name), findings)
    place_forces(columns, restated, connections, findings)
    return Typed(columns, connections, findings, check_repeats(columns, connections, findings))


def _read(
    column: Column,
    header: Header,
    cells: Cells,
    wanted: Mask | None,
    units: str,
    notation: Notation,
    findings: Findings,
) -> Values:
    unit = header.unit if header.unit and column.dimension is not Dimension.NONE else job_unit(column.dimension, units)
    reader = ColumnReader(column, header.text, cells, unit, units, notation, findings)
    if unit.dimension is column.dimension:
        return reader.read(wanted)
    values = reader.read(np.zeros(len(cells.raw), np.bool_))
    values.bad = holds_something(cells)
    where = np.flatnonzero(values.bad)
    problem = wrong_dimension(unit, column.dimension)
    if column.name == "fy" and unit.dimension is Dimension.FORCE:
        problem += " Fy is the yield stress; for a force along y, name the column 'vy'."
    findings.error(where, header.text, *about(cells, where, problem))
    return values


def _report_faults(layout: Layout, findings: Findings) -> None:
    for header, cells in zip(layout.headers, layout.body.columns, strict=True):
        if header.column and header.fault:
            where = np.flatnonzero(holds_something(cells) & ~cells.matches(r"^[0.]+$"))
            findings.on(header.column, cells).error(
                where, header.text, *about(cells, where, f"was not read for a fault in its header: {header.fault}")
            )


def _report_unread(header: Header, cells: Cells, unread: dict[str, Mask], findings: Findings) -> None:
    may_weaken = header.column is not None and header.column.may_weaken
    for kind, rows in unread.items():
        ignored, problem = (
            rows & holds_something(cells),
            f"{_a(kind).capitalize()} does not read this column, so its value was ignored.",
        )
        doubtful = ignored & may_weaken & ~cells.matches(r"^[0.]+$")
        findings.doubt(np.flatnonzero(doubtful), header.text, problem)
        findings.note(np.flatnonzero(ignored & ~doubtful), header.text, problem)


def _a(kind: str) -> str:
    return f"{'an' if kind[0] in 'aeiou' else 'a'} {kind}"


def _require(values: Values, cure: str, findings: Findings) -> None:
    findings.error(np.flatnonzero(~values.known & ~values.bad), values.header, f"The cell is blank. {cure}")


def _refuse_unread_loads(values: Values, unread: dict[str, Mask], findings: Findings) -> None:
    for kind, rows in unread.items():
        loads = [column for column in TYPES[kind].columns if column.is_load]
        alike = [column for column in loads if column.dimension is values.column.dimension]
        names = listing([column.name for column in alike or loads], "or")
        cure = f"Move it to {names} if it acts that way" if alike else f"Give its whole effect in {names}"
        where = np.flatnonzero(rows & values.nonzero)
        problem = f"would be ignored, since {_a(kind)} does not read this column. {cure}, or change the type."
        findings.error(where, values.header, *about(values.cells, where, problem))
        values.data[rows] = np.nan
