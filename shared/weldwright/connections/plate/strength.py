"""The limit states of the plate itself: at its boundary, in buckling, and along a bracket's edge."""

from dataclasses import replace

import numpy as np

from weldwright.aisc import j2_welds, j4_elements, manual
from weldwright.aisc.b3_design import Strength
from weldwright.connections import stability
from weldwright.connections.check import Check, largest_ratio
from weldwright.connections.plate.inputs import Plate
from weldwright.connections.remarks import Remarks
from weldwright.dimensions import Dimension as D
from weldwright.mechanics.arrays import Floats, Mask
from weldwright.mechanics.search import bisect
from weldwright.mechanics.terms import Term, where
from weldwright.ratios import LIMIT

_CURE = "The plate must be {} thick."
_GUSSET_K = {"corner-gusset": 0.5, "chevron-gusset": 0.75}
#: A cure is looked for up to 2 ** _BITS standard steps of thickness.
_BITS = 8


def plate_checks(plate: Plate, remarks: Remarks) -> list[Check]:
    """Each with the one thickness at which they all pass."""
    rows, triangular = plate.rows, _is_triangular(plate)
    unknown = rows.among("detail", "shear-tab", "bracket") & plate.lacks_arm
    remarks.skip(unknown & ~triangular, "plate-flexure", "ecc")
    remarks.skip(unknown & triangular & (plate.p.value == 0), "bracket-edge", "ecc")
    why = "The Manual's check of a bracket's free edge has no axial load."
    remarks.skip(triangular & (plate.p.value != 0), "bracket-edge", why=why)
    remarks.notes.add(rows.has("projection") & ~triangular, "projection is used only for a bracket.")
    stable = manual.stabilizer_limit(plate.h, plate.t, abs(rows.term("ecc", "e", "Eccentricity")), plate.design)
    why = "At this shear the tab needs stabilizer plates (Manual Part 10)."
    remarks.skip(plate.is_tab & (plate.v.value > stable.value), "part", why=why)

    checks = _checks(plate, plate.t)
    index = np.flatnonzero(largest_ratio(checks, len(rows)) > LIMIT)
    if not len(index):
        return checks
    failing, step = Plate(rows.take(index)), j2_welds.STANDARDS[rows.options.units].step

    def passes(steps: Floats) -> Mask:
        return ~(largest_ratio(_checks(failing, Term("number", steps * step)), len(index)) > LIMIT)

    most, needs = np.full(len(index), 2.0**_BITS), np.full(len(rows), np.nan)
    steps = bisect(passes, most, np.zeros(len(index)), _BITS)
    needs[index] = np.where(steps < most, steps * step, np.nan)
    remarks.cures.add(index[steps == most], "No plate of this length is thick enough.")
    return [replace(check, needs=needs) for check in checks]


def _is_triangular(plate: Plate) -> Mask:
    return plate.rows.among("detail", "bracket") & plate.rows.has("projection")


def _checks(plate: Plate, t: Term) -> list[Check]:
    rows, design, (fy, fu) = plate.rows, plate.design, plate.steel
    gross, engaged = (t * plate.h).named("A_g", D.AREA, "Area of the boundary"), t * plate.engaged
    sheared, pulled, pushed = plate.v.value > 0, plate.p.value > 0, plate.p.value < 0
    v = where(plate.v.value == rows.number("shear"), plate.v, plate.v.named("V_r", D.FORCE, "Required shear strength"))
    thrust = abs(plate.p).named("P_r", D.FORCE, "Required compressive strength")

    def check(name: str, applies: Mask, demand: Term, strength: Strength, *called: str) -> Check:
        return Check.of(name, "Plate", applies, demand, strength, design, called, cure=_CURE)

    shear = check(
        "plate-shear-yield", sheared, v, j4_elements.shear_yielding(fy, gross), "V_c", "Available shear strength"
    )
    yielding, torn = j4_elements.tensile_yielding(fy, engaged), j4_elements.tensile_rupture(fu, engaged)
    tension = check("plate-tension-yield", pulled, plate.p, yielding, "P_c", "Available axial strength")
    # Rupture in tension comes first only in steels whose Fy is near their Fu.
    may_tear = pulled & ~np.isnan(tension.strength.value) & ~(torn.factored(design).value >= tension.strength.value)
    checks = [
        shear,
        check("plate-shear-rupture", sheared, v, j4_elements.shear_rupture(fu, gross)),
        tension,
        check("plate-tension-rupture", may_tear, plate.p, torn),
    ]
    axial = tension.strength
    if pushed.any():
        k = rows.labels("detail").map(lambda detail: _GUSSET_K.get(detail, stability.SWAYING))
        buckles = stability.buckling(rows, fy, engaged, t, np.nan_to_num(k, nan=stability.SWAYING))
        crushing = check(
            "plate-compression-yield",
            pushed,
            thrust,
            j4_elements.compressive_yielding(fy, engaged),
            "P_c",
            "Available axial strength",
        )
        buckling = check("plate-buckling", pushed, thrust, buckles, "P_cb", "Available strength in buckling")
        checks += [crushing, buckling]
        axial = where(pushed, stability.lower_if_made(buckling, crushing.strength), axial)

    moment = j4_elements.flexural_yielding(fy, t, plate.h).available(design, "M_c", "Available moment strength")
    triangular = _is_triangular(plate)
    if (bent := plate.has_moment & ~plate.is_gusset & ~triangular).any():
        bends = stability.flexure(rows, fy, t, plate.h, np.abs(rows.number("ecc")))
        checks.append(check("plate-flexure", bent, plate.m, bends, "M_c", "Available moment strength"))
        moment = stability.lower_if_made(checks[-1], moment)
        if pushed.any():
            checks.append(stability.beam_column("Plate", buckling, crushing, checks[-1], _CURE))
    if (edged := triangular & plate.loaded & (plate.p.value == 0) & ~plate.lacks_arm).any():
        b = rows.term("projection", "b_p", "Bracket's horizontal leg")
        edge = manual.bracket_edge(fy, t, plate.h, b, plate.v, plate.m, design)
        checks.append(stability.interaction("bracket-edge", "Plate", edged, edge, manual.BRACKET, _CURE))
    combined = manual.plastic_interaction(plate.m / moment, plate.p / axial, plate.v / shear.strength)
    return [
        *checks,
        stability.interaction("plate-interaction", "Plate", plate.loaded, combined, manual.INTERACTION, _CURE),
    ]
