"""Text columns in which few distinct texts serve many rows, so that each text is built once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weldwright import arrow
from weldwright.mechanics.arrays import Floats, Ints, Mask
from weldwright.schema.tables import LABEL


@dataclass(frozen=True)
class Labels:
    """Row i reads `texts[codes[i]]`. A blank is ""."""

    codes: Ints
    texts: Sequence[str]

    @classmethod
    def repeat(cls, text: str, count: int) -> Labels:
        return cls(np.zeros(count, np.intp), (text,))

    @classmethod
    def select(cls, *cases: tuple[Mask, str], otherwise: str = "") -> Labels:
        """For each row, the text of the first case that holds."""
        codes = np.full(len(cases[0][0]), len(cases), np.intp)
        for code in reversed(range(len(cases))):
            codes[cases[code][0]] = code
        return cls(codes, (*(text for _, text in cases), otherwise))

    @classmethod
    def describe(cls, values: Floats, text: Callable[[float], str]) -> Labels:
        distinct, codes = np.unique(values, return_inverse=True)
        return cls(codes, [text(value) for value in distinct.tolist()])

    @classmethod
    def from_arrow(cls, column: arrow.Array) -> Labels:
        """The last of the texts stands for a null."""
        array = arrow.whole(column)
        if array.null_count == len(array):
            return cls.repeat("", len(array))
        array = array if pa.types.is_dictionary(array.type) else pc.dictionary_encode(array)
        texts = [text or "" for text in array.dictionary.to_pylist()]
        return cls(arrow.to_numpy(array.indices, len(texts)).astype(np.intp), (*texts, ""))

    def to_arrow(self) -> arrow.Array:
        if not any(self.texts):
            return pa.nulls(len(self.codes), LABEL)
        places: dict[str, int] = {}
        codes = np.array([places.setdefault(text, len(places)) if text else -1 for text in self.texts], np.int32)
        codes = codes.take(self.codes)
        indices = arrow.from_numpy(np.maximum(codes, 0), codes >= 0)
        return pa.DictionaryArray.from_arrays(indices, arrow.from_strings(list(places)), safe=False)

    def __getitem__(self, row: int) -> str:
        return self.texts[int(self.codes[row])]

    def take(self, index: Ints) -> Labels:
        return Labels(self.codes[index], self.texts)

    def among(self, *texts: str) -> Mask:
        return np.array([text in texts for text in self.texts]).take(self.codes)

    def map(self, value: Callable[[str], float]) -> Floats:
        """A number for each row's text, and NaN for a blank."""
        return np.array([value(text) if text else np.nan for text in self.texts], np.float64).take(self.codes)

    def rename(self, text: Callable[[str], str]) -> Labels:
        return Labels(self.codes, [text(old) if old else "" for old in self.texts])

    def fill(self, other: Labels) -> Labels:
        """These labels, with `other`'s in the blanks."""
        return Labels(np.where(self.among(""), other.codes + len(self.texts), self.codes), (*self.texts, *other.texts))


def combinations(columns: Sequence[Labels]) -> tuple[Ints, Ints]:
    """One row of each distinct combination of labels, and which of those each row has."""
    key, bound = np.zeros(len(columns[0].codes), np.intp), 1
    if len(key) == 1:
        return key, key
    for column in columns:
        if bound * len(column.texts) >= 2**62:
            key, bound = np.unique(key, return_inverse=True)[1], len(key)
        key, bound = key * len(column.texts) + column.codes, bound * len(column.texts)
    _, examples, codes = np.unique(key, return_index=True, return_inverse=True)
    return examples, codes


class Phrases:
    """Gathers phrases for rows, to be joined into one text a row."""

    def __init__(self, count: int, separator: str) -> None:
        self._count, self._separator = count, separator
        self._parts: list[Labels] = []

    def add(self, rows: Mask | Ints, phrase: str | Labels) -> None:
        """Labels give a phrase for each of `rows` in turn."""
        is_blank = isinstance(phrase, Labels) and not any(phrase.texts)
        if is_blank or not (np.count_nonzero(rows) if rows.dtype.kind == "b" else len(rows)):
            return
        codes = np.zeros(self._count, np.intp)
        codes[rows] = 1 if isinstance(phrase, str) else phrase.codes + 1
        self._parts.append(Labels(codes, ("", phrase) if isinstance(phrase, str) else ("", *phrase.texts)))

    def joined(self) -> Labels:
        if not self._parts:
            return Labels.repeat("", self._count)
        if len(self._parts) == 1:
            return self._parts[0]
        examples, codes = combinations(self._parts)
        columns = [[part.texts[code] for code in part.codes[examples].tolist()] for part in self._parts]
        return Labels(
            codes, [self._separator.join(dict.fromkeys(filter(None, row))) for row in zip(*columns, strict=True)]
        )
