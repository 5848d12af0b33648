"""Telling which connections are made alike, and so could share a standard detail."""

import zlib

import numpy as np

from weldwright.connections.base import ConnectionType
from weldwright.connections.check import Check
from weldwright.mechanics.arrays import Floats
from weldwright.schema.rows import NUMERIC, Rows

#: With a type's own `layout`, what a shop sees of a part and its weld. Loads and supports may differ.
_MADE_BY = (
    *("weld_type", "length", "thickness", "grade", "sides", "electrode", "location"),
    *("detail", "joint", "groove", "segment", "pitch"),
)
_MIX, _SHIFT = np.uint64(0x9E3779B97F4A7C15), np.uint64(29)


def likeness(kind: ConnectionType, rows: Rows, sides: Floats, checks: list[Check]) -> Floats:
    """A number that is equal for rows that are alike, in whichever chunk, and that allow the same largest size."""
    largest = np.full(len(rows), np.nan)
    for check in checks:
        if check.name == "max-size":
            largest = np.where(check.applies, check.strength.value, largest)
    traits = [sides, largest]
    for name in (*_MADE_BY, *kind.layout):
        if name != "sides":
            is_number = rows.columns[name].kind in NUMERIC
            traits.append(rows.number(name) if is_number else rows.labels(name).map(_digest))
    key = np.full(len(rows), _digest(kind.name), np.uint64)
    for values in np.rint(np.nan_to_num(traits, nan=-1e6) * 1000).astype(np.int64).view(np.uint64):
        key = (key ^ values) * _MIX
        key ^= key >> _SHIFT
    # As many bits as a float holds exactly.
    return (key >> np.uint64(11)).astype(np.float64)


def _digest(text: str) -> int:
    return zlib.crc32(text.encode())
