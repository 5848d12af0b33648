"""The verdict and the totals of a job, in a form that JSON can carry."""

from typing import Any

import numpy as np
import pyarrow as pa

from weldwright.arrow import from_numpy
from weldwright.collation.arrays import filled, floats, places, take
from weldwright.collation.cells import records
from weldwright.collation.connections import Connections
from weldwright.collation.results import ERROR, FAIL, PASS, STATUSES
from weldwright.collation.rollups import total, totals
from weldwright.collation.savings import Savings
from weldwright.dimensions import Dimension
from weldwright.takeoff.rates_used import defaults_among, rates_notes, rates_used
from weldwright.units import LONG_UNITS, unit
from weldwright.wording import counted

_SHOWN = 10


def summarize(results: pa.Table, connections: Connections, savings: Savings, strict: bool) -> dict[str, Any]:
    table = connections.table
    failing = np.flatnonzero(places(table["status"], STATUSES) == FAIL)
    worst = failing[np.argsort(-floats(table["ratio"])[failing], kind="stable")[:_SHOWN]]
    in_error = np.flatnonzero(places(results["status"], STATUSES) == ERROR)
    rows = _verdict(results)
    return {
        "units": connections.units,
        "accepted": rows["pass"] == rows["total"] and not (strict and rows["unchecked"]),
        "rows": rows,
        "connections": _verdict(table),
        "worst": records(table.select(["id", "case", "type", "ratio", "governing", "cure"]).take(from_numpy(worst))),
        "errors": take(results["error"], in_error).unique()[:_SHOWN].to_pylist(),
        "takeoff": _takeoff(connections),
        "savings": savings.summary(),
    }


def _verdict(table: pa.Table) -> dict[str, int]:
    status = places(table["status"], STATUSES)
    by_status = {name: int((status == code).sum()) for code, name in enumerate(STATUSES)}
    unchecked = filled(table["unchecked"])
    partly = {"unchecked": int(unchecked.sum()), "pass_unchecked": int((unchecked & (status == PASS)).sum())}
    return {"total": table.num_rows, **by_status, **partly}


def _takeoff(connections: Connections) -> dict[str, Any]:
    table, rates, welds = connections.table, connections.rates, connections.welds
    status, priced = places(table["status"], STATUSES), filled(table["cost"])
    inches = floats(table["size"]) / unit(Dimension.LENGTH, connections.units).per_base
    used = rates_used(rates, welds, inches, priced, connections.units)
    unpriced, testing = int((~priced).sum()), _testing(connections)
    return {
        "total": totals(table, status >= 0),
        **{name: totals(table, status == code) for code, name in enumerate(STATUSES)},
        "unpriced": unpriced,
        "testing": testing,
        "length_unit": unit(Dimension.LENGTH, connections.units).label,
        "mass_unit": unit(Dimension.MASS, connections.units).label,
        "currency": rates.currency,
        "rates": [
            {"name": rate.name, "value": rate.value, "unit": rate.unit, "ours": not rate.is_given} for rate in used
        ],
        "default_rates": defaults_among(used),
        "notes": [
            *rates_notes(rates, used, connections.units, bool((priced & welds.in_field).any())),
            *_notes(connections.units, testing, unpriced, int((priced & (status >= FAIL)).sum())),
        ],
    }


def _testing(connections: Connections) -> dict[str, float]:
    """The CJP welds, and those of them that may be called to be tested ultrasonically."""
    table = connections.table
    cjp = filled(table["ut_welds"])
    return {
        "cjp_welds": int(np.nansum(connections.welds.lines[cjp])),
        "cjp_length": total(floats(table["weld_length"])[cjp]),
        "ut_welds": int(total(floats(table["ut_welds"]))),
        "ut_length": total(floats(table["ut_length"])),
    }


def _notes(units: str, testing: dict[str, float], unpriced: int, unsettled: int) -> list[str]:
    notes = []
    if testing["cjp_welds"]:
        label, per = LONG_UNITS[units]
        notes.append(
            f"Of {counted(int(testing['cjp_welds']), 'CJP weld')} ({testing['cjp_length'] / per:,.1f} {label}), "
            f"{testing['ut_welds']:,} ({testing['ut_length'] / per:,.1f} {label}) are subject to ultrasonic testing: "
            "all in Risk Category III or IV, and 10% in II (AISC 360 N5.5b). Testing is not in the total."
        )
    if unsettled:
        notes.append(
            f"The total includes {counted(unsettled, 'connection')} failing or in error, priced as now sized. "
            "A cure may change the price."
        )
    if unpriced:
        notes.append(
            f"The total is short by {counted(unpriced, 'connection')} with no size, length or quantity to price."
        )
    return notes
