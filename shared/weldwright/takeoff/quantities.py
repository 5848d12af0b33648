"""What welds take to make. Sizes and lengths are in inches, masses in pounds."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from weldwright.aisc import j2_grooves
from weldwright.mechanics.arrays import Floats, Ints, Mask
from weldwright.takeoff.preparation import Preparation
from weldwright.takeoff.rates import Rates
from weldwright.units import MM_PER_INCH

STEEL_DENSITY = 0.283  # lb/in³
#: Legs this close are one size to a welder: 8 mm and 5/16, 10 mm and 3/8.
SAME_SIZE = 0.5 / MM_PER_INCH


@dataclass(frozen=True)
class Welds:
    """All but the size of the welds to be priced, an element for each connection."""

    length: Floats
    lines: Floats
    #: Places in the rates' `process` and `position`.
    process: Ints
    position: Ints
    #: None where they are all square fillets.
    preparation: Preparation | None = None
    in_field: Mask | bool = False

    def take(self, index: Ints) -> "Welds":
        in_field = self.in_field if isinstance(self.in_field, bool) else self.in_field[index]
        prepared = self.preparation and self.preparation.take(index)
        return Welds(
            self.length[index], self.lines[index], self.process[index], self.position[index], prepared, in_field
        )


class Quantities(NamedTuple):
    passes: Floats
    mass: Floats
    hours: Floats
    cost: Floats


def passes_entry(size: Floats, rates: Rates) -> Ints:
    """The place in the table of passes that serves each size: the next entry up, or else the last."""
    legs = np.array(list(rates.passes))
    return np.minimum(np.searchsorted(legs + SAME_SIZE, size), len(legs) - 1)


def passes(size: Floats, rates: Rates) -> Floats:
    """Beyond the table's last entry, they grow with the weld's area."""
    legs, counts = np.array(list(rates.passes.items())).T
    beyond = np.ceil(counts[-1] * (size / legs[-1]) ** 2 - 1e-9)
    count: Floats = np.where(size <= legs[-1] + SAME_SIZE, counts[passes_entry(size, rates)], beyond)
    return count


def quantities(size: Floats, welds: Welds, rates: Rates) -> Quantities:
    """NaN wherever the size or the length is."""
    deposition, operating_factor, efficiency, electrode_price, gas_flow, gas_price, max_travel = np.array(
        [[*vars(process).values()] for process in rates.process.values()]
    ).T.take(welds.process, axis=1)
    position_factor = np.array(list(rates.position.values()))[welds.position]

    mass, travel, count = _metal(size, welds, rates)
    # A small fillet is limited by how fast the arc can travel, not by how fast it lays metal.
    arc_hours = np.maximum(mass / deposition, travel / max_travel / 60)
    hours = arc_hours / operating_factor * position_factor + welds.lines * rates.setup_minutes / 60
    bought = np.zeros(len(size))
    if (prepared := welds.preparation) and prepared.is_grooved.any():
        backed, gouged = (np.where(rows, welds.length / 12, 0) for rows in (prepared.has_backing, prepared.is_gouged))
        hours = hours + (backed * rates.groove.backing_minutes + gouged * rates.groove.gouging_minutes) / 60
        bought = backed * rates.groove.backing_price
    field_rate = rates.labor_rate if rates.field_labor_rate is None else rates.field_labor_rate
    labor = hours * np.where(welds.in_field, field_rate, rates.labor_rate)
    cost = labor + mass / efficiency * electrode_price + arc_hours * gas_flow * gas_price + bought
    return Quantities(count, mass, hours, cost)


def _metal(size: Floats, welds: Welds, rates: Rates) -> tuple[Floats, Floats, Floats]:
    """Its mass, how far the arc travels to lay it, and the passes of the largest weld."""
    prepared = welds.preparation or Preparation.of_fillets(len(size))
    each = welds.length / np.where(welds.lines > 0, welds.lines, np.nan)

    def laid(depth: Floats) -> tuple[Floats, Floats]:
        area = prepared.area(size, depth, each, rates)
        # A skewed fillet takes the passes of the square one with its area.
        by_table = passes(size / np.sqrt(np.cos(np.radians(prepared.skew))), rates)
        return area, np.where(prepared.is_fillet, by_table, np.ceil(area / rates.groove.area_per_pass - 1e-9))

    area, count = laid(prepared.depth)
    length = welds.length - prepared.web_length
    mass, travel = area * length * STEEL_DENSITY, count * length
    if prepared.web_length.any():
        web_area, web_count = (np.where(prepared.web_length > 0, value, 0) for value in laid(prepared.web_depth))
        mass, travel = mass + web_area * prepared.web_length * STEEL_DENSITY, travel + web_count * prepared.web_length
    # A quantity of 0 leaves a plug with no length to divide its metal by.
    none = (welds.length == 0) & ~prepared.is_fillet
    return np.where(none, 0, mass), np.where(none, 0, travel), count


def to_be_tested(welds: Welds, prepared: Preparation, qty: Floats, pulled: Floats) -> tuple[Floats, Floats]:
    """How many CJP welds, and what length, N5.5b may call to be tested ultrasonically; NaN for other kinds.

    Those are the ones 5/16 in thick or more with tension across them. A weld that was given no load, or no
    thickness, may be one.
    """
    web, rest = (~(depth * 1.001 < j2_grooves.TESTED_FROM) for depth in (prepared.web_depth, prepared.depth))
    webs = np.where(prepared.web_length > 0, qty, 0)
    count = rest * (welds.lines - webs) + web * webs
    length = rest * (welds.length - prepared.web_length) + web * prepared.web_length
    counts = np.where(prepared.kind.among("cjp"), pulled != 0, np.nan)
    return count * counts, length * counts
