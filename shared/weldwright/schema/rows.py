"""Rows of a typed table, as the arrays that limit states are written on."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial, reduce
from operator import or_

import numpy as np
import pyarrow as pa

from weldwright import arrow
from weldwright.dimensions import Dimension
from weldwright.mechanics.arrays import Floats, Ints, Mask
from weldwright.mechanics.terms import Term, given
from weldwright.options import Options
from weldwright.schema.columns import Column, Kind
from weldwright.schema.labels import Labels
from weldwright.schema.tables import ANY_SIGN
from weldwright.units import format_quantity, format_size, unit

NUMERIC = (Kind.NUMBER, Kind.COUNT)


@dataclass(frozen=True)
class Rows:
    options: Options
    columns: Mapping[str, Column]
    #: Equal for the load cases of one connection.
    connection: Ints
    #: The signs of the row's loads are unknown.
    any_sign: Mask
    _numbers: Mapping[str, Floats]
    _labels: Mapping[str, Labels]

    @classmethod
    def from_table(cls, table: pa.Table, columns: Mapping[str, Column], options: Options) -> Rows:
        names = table.column_names
        present = [columns[name] for name in names if name in columns and table[name].null_count < len(table)]
        return cls(
            options,
            columns,
            np.unique(arrow.to_numpy(table["connection"]), return_inverse=True)[1],
            arrow.to_numpy(table[ANY_SIGN]).astype(bool) if ANY_SIGN in names else np.zeros(len(table), bool),
            {c.name: arrow.to_numpy(table[c.name], np.nan) for c in present if c.kind in NUMERIC},
            {c.name: Labels.from_arrow(table[c.name]) for c in present if c.kind not in (*NUMERIC, Kind.TEXT)},
        )

    def __len__(self) -> int:
        return len(self.connection)

    def take(self, index: Ints) -> Rows:
        return replace(
            self,
            connection=self.connection[index],
            any_sign=self.any_sign[index],
            _numbers={name: values[index] for name, values in self._numbers.items()},
            _labels={name: labels.take(index) for name, labels in self._labels.items()},
        )

    def copies(self, row: int, count: int) -> Rows:
        return self.take(np.full(count, row))

    def changed(self, **cells: Floats | Labels) -> Rows:
        """The same rows with other values in some columns."""
        numbers = {name: cell for name, cell in cells.items() if not isinstance(cell, Labels)}
        labels = {name: cell for name, cell in cells.items() if isinstance(cell, Labels)}
        return replace(self, _numbers={**self._numbers, **numbers}, _labels={**self._labels, **labels})

    def has(self, name: str) -> Mask:
        """Which rows have the cell filled in."""
        if name in self._numbers:
            return ~np.isnan(self._numbers[name])
        return ~self._labels[name].among("") if name in self._labels else np.zeros(len(self), bool)

    def number(self, name: str, blank: Floats | float = np.nan) -> Floats:
        """The column, with its default in the blanks, or else `blank`."""
        default = self.columns[name].default
        blank = default if isinstance(default, float) else blank
        if name not in self._numbers:
            return np.zeros(len(self)) + blank
        return np.where(np.isnan(self._numbers[name]), blank, self._numbers[name])

    def labels(self, name: str) -> Labels:
        """The column, with its default in the blanks."""
        default = str(self.columns[name].default or "")
        if (labels := self._labels.get(name)) is None:
            return Labels.repeat(default, len(self))
        return Labels(labels.codes, [text or default for text in labels.texts]) if default else labels

    def among(self, name: str, *choices: str) -> Mask:
        return self.labels(name).among(*choices)

    def term(self, name: str, symbol: str, label: str, blank: Floats | float = np.nan, source: str = "") -> Term:
        """`source` is the column to ask for where the value is missing, if not this one."""
        column = self.columns[name]
        values = self.number(name, blank)
        return given(symbol, values, column.dimension, label, is_size=column.is_size, source=source or name)

    def cell(self, name: str, row: int) -> str | float | None:
        """The cell as read, or None for a blank."""
        if name in self._numbers:
            value = float(self._numbers[name][row])
            return None if np.isnan(value) else value
        return self._labels[name][row] or None if name in self._labels else None

    def shown(self, name: str, row: int) -> str:
        """The cell, for a message."""
        value, column = self.cell(name, row), self.columns[name]
        if not isinstance(value, float):
            return value or "blank"
        units = self.options.units
        return format_size(value, units) if column.is_size else format_quantity(value, column.dimension, units)

    def written(self, name: str) -> Labels:
        """The column as people write it, in the job's units, with its default in the blanks."""
        column, units = self.columns[name], self.options.units
        if column.kind is Kind.LINES:
            label, per_base = unit(column.dimension, units)
            scaled = partial(re.sub, r"[^ ;]+", lambda number: f"{float(number[0]) * per_base:.6g}")
            return self.labels(name).rename(lambda lines: f"({scaled(lines)}) {label}")
        if column.kind not in NUMERIC:
            return self.labels(name)

        def text(value: float) -> str:
            is_length = column.dimension is Dimension.LENGTH
            return format_size(value, units) if is_length else format_quantity(value, column.dimension, units)

        return Labels.describe(self.number(name), lambda value: "" if np.isnan(value) else text(value))

    def largest_of_connection(self, values: Floats) -> Floats:
        """For each row, the largest of `values` among its connection's rows, passing over NaN."""
        largest = np.full(self.connection.max(initial=0) + 1, np.nan)
        np.fmax.at(largest, self.connection, values)
        return largest[self.connection]

    def any_nonzero(self, *names: str) -> Mask:
        return np.asarray(reduce(or_, (self.number(name, 0.0) != 0 for name in names)))

    def any_of_connection(self, mask: Mask) -> Mask:
        return np.bincount(self.connection, mask)[self.connection] > 0
