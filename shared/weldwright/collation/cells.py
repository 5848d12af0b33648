"""What a value becomes in a file that a spreadsheet or a program will read."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weldwright.arrow import Array, text_bytes
from weldwright.collation.arrays import floats, numbers

#: Stands for the infinite ratio of a check with no strength. A blank, a null or a word would slip past `ratio > 1`.
NO_STRENGTH = 999_999.0
RATIOS = ("ratio", "weld_ratio", "load_ratio")

# Excel skips white space before a formula, and its East Asian editions take the full-width signs too.
_FORMULA = r"[\s\p{Z}]*[=+\-@＝＋－＠]|[\t\r]"
_HARMLESS = r"^\s*([+-]?(\d[\d,.]*|[.,]\d+)([eE][+-]?\d+)?%?|-+)\s*$"
_IS_PLAIN = np.array([bytes([byte]).isalnum() for byte in range(256)])


def finite(table: pa.Table) -> pa.Table:
    """The table with no infinity: a ratio stops at NO_STRENGTH, and any other infinite number is blank."""
    for index, (name, column) in enumerate(zip(table.column_names, table.columns, strict=True)):
        if not pa.types.is_floating(column.type) or column.null_count == len(column):
            continue
        values = floats(column)
        if np.count_nonzero(np.abs(values) <= NO_STRENGTH) + column.null_count < len(column):
            values = np.minimum(values, NO_STRENGTH) if name in RATIOS else values
            table = table.set_column(index, name, numbers(np.where(np.isinf(values), np.nan, values)))
    return table


def records(table: pa.Table) -> list[dict[str, Any]]:
    """The rows as JSON can carry them: no NaN and no infinity."""
    return finite(table).to_pylist() if table.num_rows else []


def guard(texts: Array) -> Array:
    """An apostrophe before any text that a spreadsheet would run as a formula. A signed number is left alone."""
    if _all_start_plainly(texts):
        return texts
    risky = pc.match_substring_regex(texts, f"^({_FORMULA})")
    if not pc.any(risky).as_py():
        return texts
    risky = pc.and_not(risky, pc.match_substring_regex(texts, _HARMLESS))
    return pc.if_else(risky, pc.utf8_replace_slice(texts, 0, 0, "'"), texts)


def _all_start_plainly(texts: Array) -> bool:
    """With a letter or a digit of ASCII. This is many times quicker than a pattern."""
    data, starts = text_bytes(texts)
    return bool(_IS_PLAIN.take(data.take(starts[:-1][starts[:-1] < starts[1:]])).all())


def unguard(texts: Array) -> Array:
    return pc.replace_substring_regex(texts, f"^'({_FORMULA})", r"\1")
