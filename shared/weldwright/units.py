"""The two unit systems. Inside, everything is in kips, inches, pounds and degrees: the base units."""

import math
from typing import NamedTuple

from weldwright.dimensions import Dimension

MM_PER_INCH = 25.4
KN_PER_KIP = 4.4482216152605
KG_PER_POUND = 0.45359237
MPA_PER_KSI = KN_PER_KIP * 1000 / MM_PER_INCH**2
#: How many of each unit make an inch, and a pound.
LENGTHS = {"in": 1.0, "ft": 1 / 12, "mm": MM_PER_INCH, "cm": MM_PER_INCH / 10, "m": MM_PER_INCH / 1000}
MASSES = {"lb": 1.0, "kg": KG_PER_POUND}


class Unit(NamedTuple):
    label: str
    #: How many of this unit make one base unit.
    per_base: float


_UNITS = {
    Dimension.NONE: (Unit("", 1.0), Unit("", 1.0)),
    Dimension.LENGTH: (Unit("in", 1.0), Unit("mm", MM_PER_INCH)),
    Dimension.AREA: (Unit("in²", 1.0), Unit("mm²", MM_PER_INCH**2)),
    Dimension.LINE_INERTIA: (Unit("in³", 1.0), Unit("mm³", MM_PER_INCH**3)),
    Dimension.FORCE: (Unit("kip", 1.0), Unit("kN", KN_PER_KIP)),
    Dimension.MOMENT: (Unit("kip-in", 1.0), Unit("kN-m", KN_PER_KIP * MM_PER_INCH / 1000)),
    Dimension.STRESS: (Unit("ksi", 1.0), Unit("MPa", MPA_PER_KSI)),
    Dimension.LINE_FORCE: (Unit("kip/in", 1.0), Unit("kN/mm", KN_PER_KIP / MM_PER_INCH)),
    Dimension.ANGLE: (Unit("deg", 1.0), Unit("deg", 1.0)),
    Dimension.MASS: (Unit("lb", 1.0), Unit("kg", KG_PER_POUND)),
}


class LongUnit(NamedTuple):
    label: str
    #: How many of the job's unit of length make one.
    lengths: int


#: What estimators count weld in.
LONG_UNITS = {"us": LongUnit("ft", 12), "si": LongUnit("m", 1000)}


def unit(dimension: Dimension, units: str) -> Unit:
    """The unit in which a job in `units` ("us" or "si") reads bare numbers and writes results."""
    return _UNITS[dimension][units == "si"]


def format_number(value: float, digits: int = 4) -> str:
    """A number for people: at least `digits` significant figures, and no trailing zeros."""
    if not math.isfinite(value):
        return "n/a" if math.isnan(value) else "∞" if value > 0 else "-∞"
    if abs(value) < 1e-9:
        return "0"
    if abs(value) >= 1e12:
        return f"{value:.{digits}g}"
    text = f"{value:,.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def format_quantity(value: float, dimension: Dimension, units: str) -> str:
    """A value in base units, written in the job's units: "12.5 kip"."""
    label, per_base = unit(dimension, units)
    return f"{format_number(value * per_base)} {label}".rstrip()


def format_size(inches: float, units: str) -> str:
    """A leg or a thickness as the trade writes it: "5/16 in", "1 1/4 in", "0.465 in", "8 mm"."""
    if units == "si" or not 0 < inches < math.inf or abs(inches * 32 - round(inches * 32)) > 1e-6:
        return format_quantity(inches, Dimension.LENGTH, units)
    whole, part = divmod(round(inches * 32), 32)
    common = math.gcd(part, 32)
    return f"{whole} " * bool(whole) + f"{part // common}/{32 // common} " * bool(part) + "in"
