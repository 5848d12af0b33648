"""The kinds of column that the outputs have, and the rounding that they share."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weldwright.arrow import Array, from_numpy, from_strings, to_numpy, whole
from weldwright.mechanics.arrays import Floats, Ints, Mask
from weldwright.ratios import least_failing
from weldwright.schema.labels import Labels

DIGITS = 6
#: Enough to keep every digit of a sum of rounded values, and too few to keep the noise of adding them.
SUM_DIGITS = 12
_NOISE = 1e-9
# Exact as floats, which a vectorized power need not be on every processor.
_POWERS = np.array([float(10**exponent) for exponent in range(23)])


def floats(values: Array) -> Floats:
    """NaN for a blank."""
    return to_numpy(values, np.nan).astype(np.float64, copy=False)


def integers(values: Array) -> Ints:
    """-1 for a blank."""
    return to_numpy(values if values.type == pa.int64() else values.cast(pa.int64()), -1)


def filled(values: Array) -> Mask:
    return to_numpy(pc.is_valid(values))


def places(values: Array, names: Iterable[str]) -> Ints:
    """Each value's place among `names`; -1 for a blank or any other."""
    found, place = Labels.from_arrow(values), {name: code for code, name in enumerate(names)}
    return np.array([*(place.get(text, -1) for text in found.texts[:-1]), -1]).take(found.codes)


def labels(codes: Ints, names: Iterable[str]) -> Array:
    """The reverse of `places`."""
    return pa.DictionaryArray.from_arrays(from_numpy(codes.astype(np.int32), codes >= 0), from_strings(list(names)))


def repeated(text: str, times: int) -> Array:
    return labels(np.zeros(times, np.intp), [text])


def numbers(values: Floats) -> Array:
    """A column that is blank for NaN."""
    return from_numpy(values, ~np.isnan(values))


def counts(values: Floats) -> Array:
    """A column of whole numbers that is blank for NaN."""
    known = np.isfinite(values)
    return from_numpy(np.where(known, values, 0).astype(np.int64), known)


def no_rows(**types: Any) -> pa.Table:
    return pa.table({name: pa.nulls(0, kind) for name, kind in types.items()})


def take(values: Array, rows: Ints, keep: Mask | None = None) -> Array:
    """The values at `rows`, blank where not `keep`."""
    if keep is None and len(rows) == len(values) and not np.count_nonzero(rows - np.arange(len(rows))):
        return whole(values)
    return whole(values).take(from_numpy(rows, keep))


def rounded(values: Floats, digits: int = DIGITS) -> Floats:
    """To `digits` significant figures, and never coarser than cents."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        size = np.abs(values)
        scale = _POWERS.take(np.minimum(np.fmax(digits - 1 - np.floor(np.log10(size)), 2), 22).astype(np.intp))
        return np.where(size < _NOISE, 0.0, np.rint(values * scale) / scale)


def rounded_ratio(values: Floats, over: Mask) -> Floats:
    """As `rounded`, but where a ratio is `over` its limit, it stays above 1."""
    result = rounded(values)
    return np.where(over, np.maximum(result, least_failing(DIGITS - 1)), result)


def difference(after: Floats, before: Floats) -> Floats:
    """Of rounded values, without the noise that subtracting leaves."""
    return np.round(after - before, 8) + 0.0
