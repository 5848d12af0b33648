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
from weldwright.mechanics.arrays import Mask
from weldwright.takeoff.rates_used import defaults_among, rates_notes, rates_used
from weldwright.units import LONG_UNITS, unit
from weldwright.wording import counted, listing, quote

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
            *_notes(connections, testing, priced),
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


def _notes(connections: Connections, testing: dict[str, float], priced: Mask) -> list[str]:
    table, notes = connections.table, []
    status = places(table["status"], STATUSES)
    if testing["cjp_welds"]:
        label, per = LONG_UNITS[connections.units]
        notes.append(
            f"Of {counted(int(testing['cjp_welds']), 'CJP weld')} ({testing['cjp_length'] / per:,.1f} {label}), "
            f"{testing['ut_welds']:,} ({testing['ut_length'] / per:,.1f} {label}) are subject to ultrasonic testing: "
            "all in Risk Category III or IV, and 10% in II (AISC 360 N5.5b). Testing is not in the total."
        )
    if unsettled := int((priced & (status >= FAIL)).sum()):
        notes.append(
            f"The total includes {counted(unsettled, 'connection')} failing or in error, priced as now sized. "
            "A fix may change the price."
        )
    if (partly := priced & (status == ERROR)).any():
        notes.append(
            f"The rows in error of {_marks(table, partly)} add nothing to it. If one is a separate weld, and not a "
            "load case, the total is short: give it an id of its own."
        )
    if not priced.all():
        short = f"The total is short by {counted(int((~priced).sum()), 'connection')} that could not be priced"
        notes.append(f"{short}: {_marks(table, ~priced)}. The error or the notes of each, in results.csv, say why.")
    return notes


def _marks(table: pa.Table, among: Mask) -> str:
    rows = np.flatnonzero(among)
    marks = [quote(mark or "") for mark in take(table["id"], rows[:_SHOWN]).to_pylist()]
    return listing(marks, total=len(rows))
