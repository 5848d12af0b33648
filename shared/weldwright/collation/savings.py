"""What the design has saved, and where it could save more. Only connections that pass under a load count."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa

from weldwright.arrow import Array, from_numpy
from weldwright.collation.arrays import difference, floats, labels, no_rows, numbers, places, rounded
from weldwright.collation.cells import records
from weldwright.collation.connections import Connections
from weldwright.collation.results import PASS, STATUSES
from weldwright.collation.rollups import total
from weldwright.connections.welds import KINDS
from weldwright.dimensions import Dimension
from weldwright.mechanics.arrays import Floats, Ints, Mask
from weldwright.ratios import LIMIT
from weldwright.schema.labels import Labels
from weldwright.schema.tables import LABEL
from weldwright.takeoff.quantities import SAME_SIZE, Quantities
from weldwright.units import MM_PER_INCH, unit

_JUST_OVER = 2 / MM_PER_INCH + SAME_SIZE
_SHOWN = 10
#: A limit state that was not checked, the minimum size above all, may forbid the smaller weld.
_OF_CONNECTION = ["id", "type", "assembly", "qty", "required_size", "unchecked", "weld_type", "weld_length"]
_NONE = no_rows(
    id=pa.string(),
    **dict.fromkeys(("type", "assembly"), LABEL),
    qty=pa.int64(),
    **dict.fromkeys(("required_size", "size", "to_size", "hours", "cost"), pa.float64()),
    **dict.fromkeys(("unchecked", "weld_type"), LABEL),
    weld_length=pa.float64(),
    to_type=LABEL,
    to_length=pa.float64(),
)


@dataclass(frozen=True)
class Savings:
    """Each table has a row for a connection, the largest saving first: what going from `size` to `to_size` saves."""

    #: From the size that the elastic method needs to the smallest that passes.
    elastic: pa.Table
    #: From the size given to the smallest that passes.
    oversized: pa.Table
    #: From the smallest size that passes, just over the single-pass limit, to that limit. It takes a change of design.
    over_single_pass: pa.Table
    #: From a fillet of several passes to a longer one of a single pass, or to a PJP weld, whichever costs less.
    other_weld: pa.Table
    #: The largest standard size that takes one pass; None when the rates have none.
    single_pass_size: float | None

    @property
    def tables(self) -> dict[str, pa.Table]:
        return {name: getattr(self, name) for name in ("elastic", "oversized", "over_single_pass", "other_weld")}

    def summary(self) -> dict[str, Any]:
        return {"single_pass_size": self.single_pass_size} | {
            name: {
                "connections": table.num_rows,
                "hours": total(floats(table["hours"])),
                "cost": total(floats(table["cost"])),
                "largest": records(table.slice(0, _SHOWN)),
            }
            for name, table in self.tables.items()
        }


def savings_of(connections: Connections, least: float = 0.0) -> Savings:
    """`least` is the shop's minimum fillet, in inches."""
    table = connections.table
    size, smallest, elastic = (floats(table[name]) for name in ("size", "smallest_size", "elastic_size"))
    # A weld that was given no load passes at any size, which is no reason to make it smaller.
    loaded = floats(table["required_size"]) > 0
    eligible = (places(table["status"], STATUSES) == PASS) & loaded & (floats(table["qty"]) > 0)

    def saving(chosen: Mask, before: Floats, after: Floats) -> pa.Table:
        rows = np.flatnonzero(eligible & chosen)
        return _listed(table, rows, before[rows], after[rows], *connections.saved(rows, before[rows], after[rows]))

    limit = _single_pass_size(connections)
    several = (places(table["weld_type"], ["fillet"]) == 0) & (smallest > limit)
    per_inch = unit(Dimension.LENGTH, connections.units).per_base
    just_over = several & (smallest <= limit + _JUST_OVER * per_inch) & (least * per_inch <= limit * LIMIT)
    return Savings(
        elastic=saving(elastic != smallest, elastic, smallest),
        oversized=saving(size > smallest, size, smallest),
        over_single_pass=saving(just_over, smallest, np.full_like(size, limit)),
        other_weld=_other_weld(connections, np.flatnonzero(eligible & several), limit),
        single_pass_size=None if math.isnan(limit) else limit,
    )


def _listed(
    table: pa.Table, rows: Ints, size: Floats, to_size: Floats, hours: Floats, cost: Floats, **to: Array
) -> pa.Table:
    """These rows of the connections, but for those whose saving has no price. `to` has what else changes."""
    if not len(rows):
        return _NONE
    kept = table.select(_OF_CONNECTION).take(from_numpy(rows))
    columns: dict[str, Array] = dict(zip(kept.column_names, kept.columns, strict=True))
    columns |= {"size": numbers(size), "to_size": numbers(to_size), "hours": numbers(hours), "cost": numbers(cost)}
    columns |= {"to_type": kept["weld_type"], "to_length": kept["weld_length"]} | to
    priced = np.flatnonzero(~np.isnan(cost))
    listed = pa.table({name: columns[name] for name in _NONE.column_names})
    return listed.take(from_numpy(priced[np.argsort(-cost[priced], kind="stable")]))


def _other_weld(connections: Connections, rows: Ints, limit: float) -> pa.Table:
    """Those of these rows on which a longer fillet or a PJP weld costs less."""
    if not len(rows) or not (welds := connections.welds.take(rows)).preparation:
        return _NONE
    table, ways = connections.table, {name: values[rows] for name, values in connections.alternatives.items()}
    smallest, required, length, qty = (
        floats(table[name])[rows] for name in ("smallest_size", "required_size", "weld_length", "qty")
    )
    stretch = required / limit
    may_stretch = (stretch > 1) & (stretch <= ways["stretch"]) & (ways["fixed_size"] <= limit * (1 + 1e-9))
    stretch = np.where(may_stretch, stretch, np.nan)
    longer = connections.priced_at(np.full_like(smallest, limit), replace(welds, length=welds.length * stretch))

    pjp_length = ways["pjp_length"] * qty
    grooved = replace(welds.preparation, kind=Labels.repeat("pjp", len(rows)))
    inches = pjp_length / unit(Dimension.LENGTH, connections.units).per_base
    pjp = connections.priced_at(ways["pjp_size"], replace(welds, length=inches, preparation=grooved))

    is_pjp = ~np.isnan(pjp.cost) & ~(longer.cost <= pjp.cost)
    old = connections.priced_at(smallest, welds)
    new = Quantities(*(np.where(is_pjp, *pair) for pair in zip(pjp, longer, strict=True)))
    return _listed(
        table,
        rows,
        smallest,
        rounded(np.where(is_pjp, ways["pjp_size"], limit)),
        difference(old.hours, new.hours),
        np.where(new.cost < old.cost, difference(old.cost, new.cost), np.nan),
        to_type=labels(np.where(is_pjp, list(KINDS).index("pjp"), 0), KINDS),
        to_length=numbers(rounded(np.where(is_pjp, pjp_length, length * stretch))),
    )


def _single_pass_size(connections: Connections) -> float:
    legs = [leg + SAME_SIZE for leg, count in connections.rates.passes.items() if count == 1]
    if not legs:
        return math.nan
    return float(math.floor(max(legs) * MM_PER_INCH)) if connections.units == "si" else math.floor(max(legs) * 16) / 16
