"""A table of text cells: what every file format is turned into."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from weldwright.arrow import Array, from_numpy, from_strings, to_numpy

Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.int64]
Numbers: TypeAlias = NDArray[np.float64]

#: With the no-break, thin and zero-width spaces that come along when text is pasted, and DOS's end-of-file mark.
SPACES = " \t\r\n\v\f\x00\x1a\xa0\u2002\u2003\u2007\u2009\u200a\u200b\u200e\u200f\u202f\u2060\u3000\ufeff"
#: How far down a header is looked for, in rows that are not blank.
HEAD_ROWS = 100


@dataclass(frozen=True)
class Cells:
    """One column."""

    #: As typed; a blank is the empty string.
    raw: Array
    #: The cells that the file holds as numbers, whose point is a decimal point whatever the typist's habits.
    stored: Mask | None = None

    @classmethod
    def of(cls, texts: Sequence[str]) -> "Cells":
        return cls(from_strings(texts))

    @cached_property
    def text(self) -> Array:
        trimmed = pc.utf8_trim(self.raw, SPACES)
        return self.raw if trimmed.equals(self.raw) else trimmed

    @cached_property
    def filled(self) -> Mask:
        return to_numpy(pc.binary_length(self.text)) > 0

    def take(self, where: Indices) -> "Cells":
        stored = None if self.stored is None else self.stored[where]
        if len(where) and where[-1] - where[0] + 1 == len(where):
            # A run of rows needs no copy, and need not be trimmed again.
            run = Cells(self.raw.slice(where[0], len(where)), stored)
            vars(run).update(text=self.text.slice(where[0], len(where)), filled=self.filled[where[0] : where[-1] + 1])
            return run
        return Cells(self.raw.take(from_numpy(where)), stored)

    def at(self, where: Indices) -> list[str]:
        return list(self.text.take(from_numpy(where)).to_pylist())

    def matches(self, pattern: str) -> Mask:
        return to_numpy(pc.match_substring_regex(self.text, pattern))

    def codes(self) -> Indices:
        """Equal for equal texts, counting from 0 by first appearance."""
        return to_numpy(pc.dictionary_encode(self.text).indices).astype(np.int64)

    def distinct(self, where: Indices | None = None) -> tuple[list[str], Indices]:
        """The different texts among some cells, and which of them each cell has."""
        encoded = pc.dictionary_encode(self.text if where is None else self.text.take(from_numpy(where)))
        return list(encoded.dictionary.to_pylist()), to_numpy(encoded.indices).astype(np.int64)


@dataclass(frozen=True)
class Grid:
    columns: Sequence[Cells]
    #: Where to find each row in the file, counting from 1, with titles and blank rows.
    rows: Indices
    #: Of delimited text: its separator, and how many fields each row has.
    separator: str = ""
    fields: Indices | None = None
    #: The first row is the header and every other is a record, with no titles, units or totals to look for.
    is_plain: bool = False
    #: Its sheet, where the list may have several, for the messages.
    sheet: str = ""

    def take(self, where: Indices) -> "Grid":
        """Some rows, in rising order."""
        fields = None if self.fields is None else self.fields[where]
        return replace(
            self, columns=[cells.take(where) for cells in self.columns], rows=self.rows[where], fields=fields
        )

    @cached_property
    def filled(self) -> Indices:
        """How many cells of each row are not blank."""
        count = np.zeros(len(self.rows), np.int64)
        for cells in self.columns:
            count += cells.filled
        return count

    def at(self, where: Indices) -> list[tuple[str, ...]]:
        return list(zip(*(cells.at(where) for cells in self.columns), strict=True))

    @cached_property
    def head(self) -> dict[int, tuple[str, ...]]:
        """The first rows that are not blank, by position."""
        where = np.flatnonzero(self.filled)[:HEAD_ROWS]
        return dict(zip(where.tolist(), self.at(where), strict=True))


def any_of(masks: Iterable[Mask], count: int) -> Mask:
    found = np.zeros(count, np.bool_)
    for mask in masks:
        found |= mask
    return found


def column_letter(position: int) -> str:
    """0 is A, and 26 is AA."""
    rest, last = divmod(position, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)
