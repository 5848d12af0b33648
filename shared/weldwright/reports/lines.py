"""Building the lines of a text file a column at a time, with no loop over rows."""

from collections.abc import Callable, Iterator

import numpy as np
import pyarrow as pa

from weldwright.arrow import Array, from_numpy, text_bytes, whole
from weldwright.collation.cells import finite
from weldwright.mechanics.arrays import Floats

_BATCH_CELLS = 500_000


def batches(table: pa.Table) -> Iterator[pa.Table]:
    """The table in parts small enough to hold as text, with no infinity."""
    rows = _BATCH_CELLS // table.num_columns + 1
    for start in range(0, table.num_rows, rows):
        yield finite(table.slice(start, rows))


def is_number(kind: pa.DataType) -> bool:
    return bool(pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind))


def as_text(column: Array, escape: Callable[[Array], Array]) -> Array:
    """Numbers at their shortest, and text through `escape`: once for each distinct label."""
    values = whole(column)
    if pa.types.is_dictionary(values.type) and len(values.dictionary) < len(values):
        return escape(values.dictionary).take(values.indices)
    texts = values.cast(pa.string())
    return texts if is_number(values.type) else escape(texts)


def fixed(values: Floats, decimals: int) -> Array:
    """Numbers that print with exactly so many decimals, a half rounding away from zero. NaN is blank."""
    known = np.abs(values) < 1e18
    nudged = np.where(known, values * (1 + 1e-14), 0)
    return from_numpy(nudged, known).cast(pa.decimal128(30, decimals), safe=False)


def line_bytes(lines: Array) -> memoryview:
    """The lines that `join` gave, end to end in UTF-8, without a copy."""
    return text_bytes(lines)[0].data
