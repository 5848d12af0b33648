"""Each key of the rates: what it means, its unit, and the values that a shop could mean."""

from collections.abc import Container, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from weldwright.takeoff.rates import Rates
from weldwright.units import KG_PER_POUND, LENGTHS, MM_PER_INCH, format_size

_M3_PER_FT3 = (12 * LENGTHS["m"]) ** 3
_PER_LENGTH = 1 / (12 * LENGTHS["m"])
# Some currencies run to tens of thousands on the dollar.
_MAX_PRICE = 1e8


class Scale(NamedTuple):
    unit: str
    low: float
    high: float


class Key(NamedTuple):
    meaning: str
    us: Scale
    #: None where it is the same in both systems.
    si: Scale | None = None
    si_per_us: float = 1.0

    def scale(self, metric: bool) -> Scale:
        return self.si if metric and self.si else self.us

    def shown(self, value: float, metric: bool) -> float:
        """A value in US units, as a file in either system would give it."""
        return float(f"{value * (self.si_per_us if metric else 1):.6g}")


def _price(meaning: str, us: str, si: str, si_per_us: float) -> Key:
    return Key(meaning, Scale(f"per {us}", 0, _MAX_PRICE), Scale(f"per {si}", 0, _MAX_PRICE), si_per_us)


def _gap(meaning: str) -> Key:
    return Key(meaning, Scale("inches", 0, 1), Scale("mm", 0, 25), MM_PER_INCH)


def _minutes(meaning: str) -> Key:
    return Key(meaning, Scale("minutes per ft", 0, 120), Scale("minutes per m", 0, 400), _PER_LENGTH)


_HOURLY = Scale("per paid hour", 0, _MAX_PRICE)
SHOP = {
    "labor_rate": Key("the price of labor, with overhead", _HOURLY),
    "field_labor_rate": Key("the price of labor in the field, if it is not labor_rate", _HOURLY),
    "overweld": Key("the share by which legs run over size, such as 0.1 for 10%", Scale("", 0, 1)),
    "setup_minutes": Key("the time to set up each weld line", Scale("minutes", 0, 240)),
}
PROCESS = {
    "deposition": Key(
        "the weld metal laid", Scale("lb per hour of arc", 0.5, 100), Scale("kg per hour of arc", 0.2, 45), KG_PER_POUND
    ),
    "operating_factor": Key("arc time over paid time, such as 0.45 for 45%", Scale("", 0.02, 1)),
    "efficiency": Key("weld metal over electrode bought, such as 0.87 for 87%", Scale("", 0.3, 1)),
    "electrode_price": _price("the price of electrode, with any flux", "lb", "kg", 1 / KG_PER_POUND),
    "gas_flow": Key(
        "the flow of shielding gas",
        Scale("ft³ per hour", 0, 150),
        Scale("liters per minute", 0, 70),
        _M3_PER_FT3 * 1000 / 60,
    ),
    "gas_price": _price("the price of gas", "ft³", "m³", 1 / _M3_PER_FT3),
    "max_travel": Key(
        "the arc's top speed",
        Scale("inches per minute", 1, 100_000),
        Scale("mm per minute", 25, 2_500_000),
        MM_PER_INCH,
    ),
}
POSITION = Key("the factor on hours", Scale("", 0.5, 10))
PASSES = Key("the passes in a fillet of this size", Scale("", 1, 200))
GROOVE = {
    "cap_height": _gap("the cap on each face that is welded"),
    "area_per_pass": Key("the area of a pass", Scale("in²", 0.01, 1), Scale("mm²", 6, 650), MM_PER_INCH**2),
    "backing_price": _price("the price of backing bar", "ft", "m", _PER_LENGTH),
    "backing_minutes": _minutes("the time to fit backing"),
    "gouging_minutes": _minutes("the time to back-gouge and clean"),
}
JOINT = {
    "root_opening": _gap("the root opening"),
    "groove_angle": Key("the groove's whole angle", Scale("degrees", 10, 90)),
    "root_face": _gap("the root face"),
}


class Rate(NamedTuple):
    """One figure of the rates, in one system of units."""

    #: Dotted, as in `Rates.given`, but for a fillet's size, which is as people write it: "passes.3/8 in".
    name: str
    value: float | None
    unit: str
    meaning: str
    #: Whether it is the shop's own.
    is_given: bool


def listed(rates: Rates, units: str, only: Container[str] | None = None) -> Iterator[Rate]:
    """Every figure, or `only` those of some names, in the order of the rates file."""
    metric = units == "si"
    for name, key, value, known_as in _figures(rates):
        if only is None or name in only:
            shown = None if value is None else key.shown(value, metric)
            yield Rate(name, shown, key.scale(metric).unit, key.meaning, (known_as or name) in rates.given)


def _figures(rates: Rates) -> Iterator[tuple[str, Key, float | None, str]]:
    """Each one's name, key and value, and its name in `Rates.given` where that differs."""

    def table(prefix: str, keys: Mapping[str, Key], values: object) -> Iterator[tuple[str, Key, float | None, str]]:
        return ((prefix + name, key, getattr(values, name), "") for name, key in keys.items())

    yield from table("", SHOP, rates)
    for name, process in rates.process.items():
        yield from table(f"process.{name}.", PROCESS, process)
    for name, factor in rates.position.items():
        yield f"position.{name}", POSITION, factor, ""
    for leg, count in rates.passes.items():
        yield passes_name(leg), PASSES, count, f"passes.{leg}"
    yield from table("groove.", GROOVE, rates.groove)
    for name, joint in rates.joint.items():
        yield from table(f"joint.{name}.", JOINT, joint)


@lru_cache
def passes_name(leg: float) -> str:
    return f"passes.{format_size(leg, 'us' if (leg * 32).is_integer() else 'si')}"
