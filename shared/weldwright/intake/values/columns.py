"""Reading a whole column: plain numbers in Arrow, and anything else once for each distinct text."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weldwright.arrow import Array, from_numpy, from_strings, to_numpy
from weldwright.intake.grid import Cells, Indices, Mask, Numbers
from weldwright.intake.rows.findings import Findings
from weldwright.intake.values.lines import read_lines
from weldwright.intake.values.names import Unknown, find_choice, read_name
from weldwright.intake.values.notation import EITHER, Notation, Unreadable
from weldwright.intake.values.numbers import NumberReader, Reading, check_not_spreadsheet_error
from weldwright.intake.values.ranges import check_range
from weldwright.intake.values.unit_names import NamedUnit
from weldwright.schema.columns import Column, Kind
from weldwright.wording import quote

T = TypeVar("T")

_DASHES = "[-‐‑‒–—−]{1,3}"
#: What people type to say that a cell is blank on purpose.
_NOTHING = re.compile(rf"{_DASHES}|n/?a|n\.a\.?|null", re.IGNORECASE)
#: Words for what a blank means.
_SAME_AS_BLANK = {"size": "auto", "end": "both", "support": "none", "section": "none", "detail": "none"}
_PLATE = re.compile(r"(?i)^(pl|plate)(\.? )?(?=[\d.¼-¾⅐-⅞])|(?<=[^a-z]) ?(pl|plate|thk|thick)\.?$")
#: Words beside a number that only repeat what its column is.
_REDUNDANT = {
    "size": re.compile(r"(?i)^fillet (?=[\d.¼-¾⅐-⅞])|(?<=[^a-z]) ?(fillet( weld)?s?|leg)$"),
    "qty": re.compile(r"(?i)(?<=\d) ?(ea|each|pcs?|pieces|places|plcs)\.?$"),
    "thickness": _PLATE,
    "support_thickness": _PLATE,
}
NUMERIC = (Kind.NUMBER, Kind.COUNT)


@dataclass
class Values:
    """A declared column, read."""

    column: Column
    header: str
    cells: Cells
    #: Numbers in base units, or positions in `labels`; NaN where the cell is blank or bad.
    data: Numbers
    #: The cells that hold something which could not be used.
    bad: Mask
    labels: Array | None = None

    @property
    def known(self) -> Mask:
        return ~np.isnan(self.data)

    @property
    def nonzero(self) -> Mask:
        return np.abs(self.data) > 0

    def names(self) -> list[str]:
        return [] if self.labels is None else list(self.labels.to_pylist())

    def equals(self, name: str) -> Mask:
        names = self.names()
        return np.equal(self.data, names.index(name) if name in names else np.nan)

    def to_arrow(self) -> Array:
        known = self.known
        if self.labels is None:
            return from_numpy(self.data, known)
        codes = from_numpy(np.where(known, self.data, 0).astype(np.int32), known)
        if self.column.kind in (Kind.TEXT, Kind.LINES):
            return self.labels.take(codes)
        return pa.DictionaryArray.from_arrays(codes, self.labels)


def is_nothing(text: str) -> bool:
    return not text or _NOTHING.fullmatch(text) is not None


def holds_something(cells: Cells) -> Mask:
    return cells.filled & ~cells.matches(f"(?i)^({_NOTHING.pattern})$")


def read_plain_numbers(cells: Cells, where: Indices, notation: Notation) -> Numbers:
    """Those of the cells that are plain numbers beyond doubt; NaN for the others."""
    numbers = np.full(len(cells.raw), np.nan)
    text = cells.text if len(where) == len(numbers) else cells.text.take(from_numpy(where))
    try:
        # A failing cast is slow, so a few cells go first.
        if len(text) > 50:
            text.slice(0, 50).cast(pa.float64())
        numbers[where] = to_numpy(text.cast(pa.float64()))
    except pa.ArrowInvalid:
        mark = "[.,]" if notation.trusts_commas else r"\."
        plain = pc.match_substring_regex(text, rf"^-?[0-9]+({mark}[0-9]+)?([eE][-+]?[0-9]+)?$")
        numbers[where[to_numpy(plain)]] = to_numpy(
            pc.replace_substring(text.filter(plain), ",", ".").cast(pa.float64())
        )
    numbers[np.isinf(numbers)] = np.nan
    if not notation.trusts_points:
        doubtful = cells.matches(rf"^[-+]?{EITHER.replace(',]', ']')}$")
        numbers[doubtful if cells.stored is None else doubtful & ~cells.stored] = np.nan
    return numbers


@dataclass(frozen=True)
class ColumnReader:
    column: Column
    header: str
    cells: Cells
    #: That of a bare number.
    unit: NamedUnit
    units: str
    notation: Notation
    findings: Findings

    def read(self, wanted: Mask | None = None) -> Values:
        """Cells outside `wanted` come back blank."""
        count = len(self.cells.raw)
        values = Values(self.column, self.header, self.cells, np.full(count, np.nan), np.zeros(count, np.bool_))
        where = np.flatnonzero(self.cells.filled if wanted is None else self.cells.filled & wanted)
        if self.column.kind in NUMERIC:
            self._numbers(values, where)
        elif self.column.kind is Kind.TEXT:
            self._texts(values, where)
        elif self.column.kind is Kind.LINES:
            reader = NumberReader(self.unit, self.notation)
            self._labels(values, where, lambda text: read_lines(text, reader))
        else:
            self._labels(values, where, lambda text: read_name(text, self.column, self.units))
        return values

    def _numbers(self, values: Values, where: Indices) -> None:
        values.data = read_plain_numbers(self.cells, where, self.notation) / self.unit.per_base
        rest = where[np.isnan(values.data[where])]
        if len(rest):
            largest = self.column.plausible[1] if self.column.plausible else np.inf
            reader = NumberReader(self.unit, self.notation, self.column.is_size or largest < 1)

            def read(text: str) -> Reading:
                redundant = _REDUNDANT.get(self.column.name)
                spelt = find_choice(text, self.column) if self.column.synonyms else None
                return reader.read(spelt or (redundant.sub("", text) if redundant else text))

            readings, codes = self._each(values, rest, read)
            values.data[rest] = np.array([reading.value if reading else np.nan for reading in readings])[codes]
            noted = np.array([bool(reading and reading.note) for reading in readings])[codes]
            if noted.any():
                texts, which = self.cells.distinct(rest[noted])
                notes = [f"{quote(text)} {read(text).note}" for text in texts]
                self.findings.note(rest[noted], self.header, notes, which)
        refused = check_range(self.column, self.header, self.cells, values.data, self.unit, self.units, self.findings)
        values.data[refused], values.bad[refused] = np.nan, True

    def _texts(self, values: Values, where: Indices) -> None:
        encoded = pc.dictionary_encode(self.cells.text)
        values.labels, codes = encoded.dictionary, to_numpy(encoded.indices)
        values.data[where] = codes[where]
        odd = Cells(values.labels).matches(f"^({_DASHES}$|#|Err:)")[codes]
        if odd.any():
            rest = where[odd[where]]
            self._each(values, rest, check_not_spreadsheet_error)
            values.data[odd & self.cells.matches(f"^{_DASHES}$")] = np.nan
            # A broken id stays in the results as typed; its row is an error all the same.
            if self.column.name != "id":
                values.data[values.bad] = np.nan

    def _labels(self, values: Values, where: Indices, read: Callable[[str], str]) -> None:
        names, codes = self._each(values, where, read)
        places = {name: place for place, name in enumerate(dict.fromkeys(filter(None, names)))}
        values.labels = from_strings(list(places))
        values.data[where] = np.array([places[name] if name else np.nan for name in names], np.float64)[codes]

    def _each(self, values: Values, where: Indices, read: Callable[[str], T]) -> tuple[list[T | None], Indices]:
        """What each distinct text reads as, None for a blank or a bad one, and which text each cell has."""
        texts, codes = self.cells.distinct(where)
        results: list[T | None] = [None] * len(texts)
        problems = [""] * len(texts)
        for place, text in enumerate(texts):
            try:
                if not is_nothing(text) and text.lower() != _SAME_AS_BLANK.get(self.column.name):
                    results[place] = read(text)
            except Unreadable as problem:
                problems[place] = f"{quote(text)} {problem}"
            except Unknown as problem:
                problems[place] = str(problem)
        if any(problems):
            bad = np.array([bool(problem) for problem in problems])[codes]
            values.bad[where[bad]] = True
            self.findings.error(where[bad], self.header, problems, codes[bad])
        return results, codes
