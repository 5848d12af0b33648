"""Which of the rates moved a job's price, and whose they are."""

import numpy as np

from weldwright.mechanics.arrays import Floats, Mask
from weldwright.takeoff.preparation import Preparation
from weldwright.takeoff.quantities import Welds, passes_entry
from weldwright.takeoff.rate_keys import PROCESS, Rate, listed, passes_name
from weldwright.takeoff.rates import Rates

_LABOR = ("labor_rate", "field_labor_rate")


def rates_used(rates: Rates, welds: Welds, size: Floats, priced: Mask, units: str) -> list[Rate]:
    """Those that price these welds. A rate of ours that changes nothing, such as a factor of 1, is left out."""
    prepared = welds.preparation or Preparation.of_fillets(len(size))
    at_field_rate = priced & welds.in_field & (rates.field_labor_rate is not None)
    names = {name for name, rows in zip(_LABOR, (priced & ~at_field_rate, at_field_rate), strict=True) if rows.any()}
    names |= {"overweld", "setup_minutes"} & rates.given
    names |= {f"groove.{name}" for name in prepared.rates_in_use(priced)} | set(prepared.joints_in_use(priced))
    for code, (name, process) in enumerate(rates.process.items()):
        if code in welds.process[priced]:
            names |= {f"process.{name}.{key}" for key in PROCESS if process.gas_flow or not key.startswith("gas")}
    for code, (name, factor) in enumerate(rates.position.items()):
        if code in welds.position[priced] and (factor != 1 or f"position.{name}" in rates.given):
            names.add(f"position.{name}")
    legs = np.array(list(rates.passes))[np.unique(passes_entry(size[priced & prepared.is_fillet], rates))]
    names |= {passes_name(leg) for leg in legs.tolist() if rates.passes[leg] > 1}
    return list(listed(rates, units, names))


def defaults_among(used: list[Rate]) -> list[str]:
    """The names of those that are ours, with all the sizes as one "passes". A joint is no shop's rate."""
    names = (rate.name for rate in used if not rate.is_given and not rate.name.startswith("joint."))
    return list(dict.fromkeys("passes" if name.startswith("passes.") else name for name in names))


def rates_notes(rates: Rates, used: list[Rate], units: str, has_field_welds: bool) -> list[str]:
    defaults, notes = defaults_among(used), []
    if not any(rate.is_given for rate in used) and (used or not rates.given - {"units"}):
        return [
            "Hours and cost are at default rates, which are not for bidding. Give your shop's in a rates file or a "
            "Rates sheet."
        ]
    if defaults:
        notes.append(f"These are still default rates, which are not for bidding: {', '.join(defaults)}.")
    if has_field_welds and rates.field_labor_rate is None:
        notes.append("Field welds are priced at the shop's labor rate. Give field_labor_rate if theirs differs.")
    if units == "si" and "units" not in rates.given and any(key.startswith("process.") for key in rates.given):
        notes.append('The rates file names no units, so it was read in US units. If it is metric, add units = "si".')
    return notes
