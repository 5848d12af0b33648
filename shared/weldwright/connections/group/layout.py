"""From a group's columns to its welds."""

from collections.abc import Iterator

import numpy as np

from weldwright.connections.remarks import Remarks
from weldwright.mechanics.arrays import Ints, Mask
from weldwright.mechanics.groups import PATTERNS, Welds
from weldwright.schema.labels import Labels
from weldwright.schema.rows import Rows

#: Patterns with two lines a width apart.
PAIRS = ("two-vertical", "two-horizontal", "box")
_WITHOUT_WIDTH = ("line", "circle", "custom")


def patterns(rows: Rows) -> Labels:
    return rows.labels("pattern").fill(Labels.select((rows.has("lines"), "custom")))


def check_layout(rows: Rows, remarks: Remarks) -> None:
    pattern = patterns(rows)
    custom, named = pattern.among("custom"), pattern.among(*PATTERNS)
    remarks.reject(pattern.among(""), "pattern", f"A group needs a pattern: {', '.join(PATTERNS)} or custom.")
    remarks.reject(custom & ~rows.has("lines"), "lines", "A custom pattern needs lines: x1 y1 x2 y2; x1 y1 x2 y2; ...")
    remarks.reject(
        named & rows.has("lines"), "lines", "Only a custom pattern has lines. Clear them, or make it custom."
    )
    remarks.reject(named & ~(rows.number("length") > 0), "length", "It is {}. Give the pattern's length, above zero.")
    remarks.reject(rows.among("joint", "butt"), "joint", "A group is a lap or a tee. For a splice, use type seam.")
    narrow = pattern.among(*_WITHOUT_WIDTH)
    remarks.reject(named & ~narrow & ~rows.has("width"), "width", "It is blank. This pattern needs a width.")
    remarks.notes.add(narrow & (rows.number("width") > 0), "This pattern has no use for the width given.")


def batches(rows: Rows, wanted: Mask) -> Iterator[tuple[Ints, Welds]]:
    """The wanted rows' welds, in batches that have the same number of lines."""
    pattern, length, width = patterns(rows), rows.number("length"), rows.number("width", 0.0)
    for name in PATTERNS:
        if name in pattern.texts and len(index := np.flatnonzero(wanted & pattern.among(name))):
            yield index, Welds.pattern(name, length[index], width[index])
    custom = np.flatnonzero(wanted & pattern.among("custom"))
    if not len(custom):
        return
    lines = rows.labels("lines").take(custom)
    counts = lines.map(lambda text: text.count(";") + 1)
    for count in np.unique(counts):
        alike = counts == count
        used, codes = np.unique(lines.codes[alike], return_inverse=True)
        ends = np.array([lines.texts[code].replace(";", " ").split() for code in used.tolist()], np.float64)
        yield custom[alike], Welds.from_lines(ends.reshape(len(used), -1, 4)[codes])


def overlapping(welds: Welds) -> Mask:
    """Which groups have two lines that share some length."""
    x1, y1, x2, y2 = welds.ends
    (tx, ty), tolerance = welds.directions, 1e-6 * welds.length
    found = np.zeros(len(welds), bool)
    for line, length in enumerate(welds.line_lengths[:-1]):
        dx, dy = np.array([x1, x2])[:, line + 1 :] - x1[line], np.array([y1, y2])[:, line + 1 :] - y1[line]
        along, off = dx * tx[line] + dy * ty[line], dy * tx[line] - dx * ty[line]
        shared = np.minimum(along.max(axis=0), length) - np.maximum(along.min(axis=0), 0)
        found |= ((np.abs(off).max(axis=0) <= tolerance) & (shared > tolerance)).any(axis=0)
    return found
