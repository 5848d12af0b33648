"""The weld schedule: what a detailer needs of each connection."""

from collections.abc import Iterable

import numpy as np
import pyarrow as pa

from weldwright.arrow import Array
from weldwright.collation.arrays import counts, floats, integers, numbers, places, rounded, take
from weldwright.collation.results import ERROR, STATUSES
from weldwright.connections.welds import KINDS
from weldwright.dimensions import Dimension
from weldwright.engine.registry import COLUMNS, TYPES
from weldwright.mechanics.arrays import Floats
from weldwright.options import Options
from weldwright.schema.labels import Labels, Phrases
from weldwright.schema.rows import Rows
from weldwright.schema.tables import NAMES
from weldwright.units import format_size, unit

SCHEDULE_COLUMNS = (
    *("id", "weld_type", "size", "length", "sides", "electrode", "location", "weld", "layout", "total_length"),
    *("qty", "assembly", "standard_detail", "type", "status", "unchecked", "units"),
)
#: What any type's weld may have, besides a size and a length.
_SHAPED_BY = ("segment", "pitch", "groove_angle", "root_opening", "root_face", "backing")


def schedule_of(connections: pa.Table, rows: pa.Table, inputs: Iterable[pa.Table], options: Options) -> pa.Table:
    """A row for each connection, from the checked rows in list order and each chunk's typed table.

    One that is in error has no weld, even if some of its load cases were sized.
    """
    checked = places(connections["status"], STATUSES) != ERROR
    lead = np.unique(integers(rows["connection"]), return_index=True)[1]
    per_inch = unit(Dimension.LENGTH, options.units).per_base
    length, sides = np.full((2, len(lead)), np.nan)
    electrode, layout = Phrases(len(lead), ""), Phrases(len(lead), NAMES)
    for chunk in inputs:
        place, first = np.unique(integers(chunk["connection"]), return_index=True)
        cells = Rows.from_table(chunk, COLUMNS, options).take(first)
        length[place], sides[place] = cells.number("length") * per_inch, cells.number("sides")
        electrode.add(place, cells.labels("electrode"))
        layout.add(place, _layout(cells))

    def preferred(name: str, otherwise: Floats) -> Floats:
        values = floats(rows[name])[lead]
        return np.where(np.isnan(values), otherwise, values)

    length, sides = preferred("chosen_length", length), preferred("sides", sides)
    lines = floats(rows["weld_lines"])[lead]
    # With no length of its own, the weld is a shape's outline.
    several = np.flatnonzero((lines > sides) & ~np.isnan(length))
    layout.add(several, Labels.describe(lines[several], "{:g} welds in all".format))
    welds: dict[str, Array] = {
        "weld_type": connections["weld_type"],
        "size": connections["size"],
        "length": numbers(rounded(length)),
        "sides": counts(sides),
        "electrode": electrode.joined().to_arrow(),
        "weld": _callout(connections, options.units).to_arrow(),
        "layout": layout.joined().to_arrow(),
        "total_length": numbers(rounded(floats(rows["weld_length"])[lead])),
    }
    columns: dict[str, Array] = {name: connections[name] for name in SCHEDULE_COLUMNS if name not in welds}
    columns |= {name: take(values, np.arange(len(lead)), checked) for name, values in welds.items()}
    return pa.table(columns).select(SCHEDULE_COLUMNS)


def _sizes(values: Floats, units: str, form: str = "{}") -> Labels:
    """From inches, as the trade writes them; blank for NaN."""
    return Labels.describe(values, lambda value: "" if np.isnan(value) else form.format(format_size(value, units)))


def _callout(connections: pa.Table, units: str) -> Labels:
    """As in "5/16 in fillet". A bare 5/16 would become a date in a spreadsheet."""
    per_inch, each = unit(Dimension.LENGTH, units).per_base, np.arange(connections.num_rows)
    words = Phrases(len(each), " ")
    words.add(each, _sizes(floats(connections["size"]) / per_inch, units))
    words.add(each, Labels.from_arrow(connections["weld_type"]).rename(lambda kind: KINDS[kind].noun))
    words.add(each, Labels.from_arrow(connections["groove"]))
    is_partial = places(connections["weld_type"], ["pjp"]) == 0
    depth = np.where(is_partial, floats(connections["groove_depth"]) / per_inch, np.nan)
    # Table J2.1's depth for a throat depends on how it is welded.
    cut = np.flatnonzero(~np.isnan(depth))
    words.add(each, _sizes(depth, units, "(groove {} deep for"))
    words.add(cut, Labels.from_arrow(connections["process"]).take(cut).rename(lambda name: f"{name.upper()},"))
    words.add(cut, Labels.from_arrow(connections["position"]).take(cut).rename("{})".format))
    return words.joined()


def _layout(cells: Rows) -> Labels:
    """Where the weld runs, in the list's own words: "pattern c; width 5 in"."""
    phrases = Phrases(len(cells), NAMES)
    for kind in TYPES.values():
        for name in (*kind.layout, *_SHAPED_BY):
            # A default is worth saying only where it is one of several ways to weld, not a plain no.
            said = cells.has(name) | (COLUMNS[name].default not in (None, "no"))
            index = np.flatnonzero(cells.among("type", kind.name) & said)
            if len(index):
                phrases.add(index, cells.take(index).written(name).rename(f"{name} {{}}".format))
    return phrases.joined()
