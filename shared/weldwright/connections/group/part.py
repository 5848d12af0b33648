"""A group's attached plate, on the section where it leaves the welds; and what is left to name of the support."""

import numpy as np

from weldwright.aisc import d3_shear_lag, j4_elements, manual
from weldwright.aisc.b3_design import Strength
from weldwright.connections import stability
from weldwright.connections.check import Check, worst_of
from weldwright.connections.group.inputs import Group
from weldwright.connections.group.solution import Extents, Solution
from weldwright.connections.remarks import Remarks
from weldwright.connections.supports import Support
from weldwright.dimensions import Dimension as D
from weldwright.mechanics.arrays import Floats, Mask
from weldwright.mechanics.terms import Term, given, magnitude, maximum, resultant, select, total, where

_CURE = "The part needs more thickness or depth."
#: Of the resultant, or of it times the welds' length: what rounding leaves of a force or moment that is not there.
_NOISE = 1e-6


class _Tee:
    """A group's loads, along and across the line that its welds mostly run in."""

    def __init__(self, solution: Solution) -> None:
        loads, welds = solution.loads, solution.welds
        upright = welds["ix"] >= welds["iy"]
        self.along, self.across = where(upright, loads.vy, loads.vx), where(upright, loads.vx, loads.vy)
        #: The moments out of the group's plane: about the axis across the welds, and about their own.
        self.strong, self.weak = where(upright, loads.mx, loads.my), where(upright, loads.my, loads.mx)
        noise = _NOISE * loads.resultant.value
        self.is_turned: Mask = (np.abs(self.across.value) > noise) | (np.abs(loads.m.value) > noise * welds["length"])


def name_support(group: Group, solution: Solution, remarks: Remarks) -> None:
    loads = solution.loads
    why = "The support is not checked for a group's load out of its plane. To check it, use type plate or end."
    remarks.skip(loads.out_of_plane | (~group.lapped & _Tee(solution).is_turned), "support", why=why)
    if group.rows.has("support").any():
        _fit_on_support(group.support, solution.extents, remarks)


def _fit_on_support(support: Support, extents: Extents, remarks: Remarks) -> None:
    """A group's axes do not say which way the support runs, so the pattern has to fit it only one way."""
    spans = extents.right - extents.left, extents.top - extents.bottom
    support.name_overhang(remarks.ok, np.minimum(*spans), support.widest_face(), remarks)
    support.say_if_deeper_than_web(remarks.ok, np.maximum(*spans), remarks)


def part_checks(group: Group, solution: Solution, remarks: Remarks) -> list[Check]:
    rows, loads = group.rows, solution.loads
    remarks.skip(loads.any & ~rows.has("part_depth"), "part", "part_depth")
    live = loads.any & rows.has("part_depth") & remarks.ok
    if not live.any():
        return []
    tee, extents, depth = _Tee(solution), solution.extents, rows.term("part_depth", "d_p", "Part's depth")
    # A tee's plate may lie in the group's plane, or stand out of it; loads of both sorts bend it the weak way.
    stands_out = (loads.vz.value != 0) | (tee.strong.value != 0)
    weak_way = (tee.weak.value != 0) | (tee.is_turned & (stands_out | ~group.is_line))
    why = "The part is also bent or twisted out of its own plane, and only its strength in that plane is checked."
    remarks.skip(live & np.where(group.lapped, loads.out_of_plane, weak_way), "part", why=why)

    lapped_arm, lapped_moment = _lapped_moment(group, solution, extents)
    tee_moment = resultant(loads.m, tee.strong)
    tee_arm = np.where(tee.along.value != 0, tee_moment.value / np.abs(tee.along.value), np.nan)
    axial = where(group.lapped, magnitude(loads.vx), resultant(tee.across, loads.vz))
    shear = magnitude(where(group.lapped, loads.vy, tee.along))
    moment = where(group.lapped, lapped_moment, tee_moment)
    noise = _NOISE * loads.resultant.value
    forces = (
        where(axial.value > noise, axial, 0).named("P_p", D.FORCE, "Force along the part"),
        where(shear.value > noise, shear, 0).named("V_p", D.FORCE, "Shear in the part"),
        where(moment.value > noise * depth.value, moment, 0).named("M_s", D.MOMENT, "Moment where it leaves the welds"),
    )
    arm = np.where(group.lapped, lapped_arm, tee_arm)
    return _section_checks(group, live, depth, forces, arm, _shear_lag(group, extents, depth))


def _lapped_moment(group: Group, solution: Solution, extents: Extents) -> tuple[Floats, Term]:
    """On the vertical section through the welds' end nearest the load, about the middle of their height."""
    loads, welds = solution.loads, solution.welds
    x, y = welds["xc"] + loads.ex.value, welds["yc"] + loads.ey.value
    beyond = given("e_s", x - np.clip(x, extents.left, extents.right), D.LENGTH, "From the welds' end to the load")
    above = given("e_h", y - (extents.bottom + extents.top) / 2, D.LENGTH, "From mid-height to the load")
    shares = beyond * loads.vy, -(above * loads.vx), loads.torsion
    moment = where(group.rows.any_sign, total(*map(magnitude, shares)), magnitude(total(*shares)))
    return np.abs(beyond.value), moment


def _shear_lag(group: Group, extents: Extents, depth: Term) -> Term:
    """Table D3.1: the better of the side welds' Case 4, and the share of the depth that is welded across."""
    side = given("l_h", extents.along, D.LENGTH, "Mean length of the welds along the force")
    across = given("l_v", extents.across, D.LENGTH, "Length of the weld across it")
    flat, spec = np.ones(len(group.rows), bool), group.rows.options.spec
    by_sides = where(extents.along > 0, d3_shear_lag.longitudinal_welds(Term("number", 0), side, depth, flat, spec), 0)
    whole = extents.across >= depth.value
    u = select((whole & group.lapped, 1), (group.lapped, maximum(by_sides, across / depth)), otherwise=1)
    return u.named("U", D.NONE, "Shear lag factor")


def _section_checks(
    group: Group, live: Mask, depth: Term, forces: tuple[Term, Term, Term], arm: Floats, u: Term
) -> list[Check]:
    rows, t, (fy, fu), (p, v, m) = group.rows, group.t, group.steel, forces
    parts = given("n_a", np.where(group.lapped, group.sides.value, 1), D.NONE, "Attached parts")

    def each(value: Term) -> Term:
        return where(parts.value == 1, value, parts * value)

    area = each(t * depth).named("A_g", D.AREA, "Area of the section")

    def check(name: str, demand: Term, strength: Strength, *called: str) -> Check:
        return Check.of(
            name, "Part", live & (demand.value > 0), demand, strength, rows.options.design, called, cure=_CURE
        )

    yielding = check("part-axial", p, j4_elements.tensile_yielding(fy, area), "P_c", "Available axial strength")
    torn = check("part-axial", p, j4_elements.tensile_rupture(fu, u * area))
    # A group's axes do not say which way the part runs, so a force along it may be compression.
    # A vertical force that passes through the welds with no moment comes from a part that runs vertically.
    thrust = where(group.lapped & (p.value == 0) & (m.value == 0), v.named("P_p", D.FORCE, "Force along the part"), p)
    buckling = check(
        "plate-buckling", thrust, stability.buckling(rows, fy, area, t), "P_cb", "Available strength in buckling"
    )
    shear = check("part-shear", v, j4_elements.shear_yielding(fy, area), "V_c", "Available shear strength")
    one = stability.flexure(rows, fy, t, depth, arm)
    flexure = check("part-flexure", m, one._replace(nominal=each(one.nominal)), "M_c", "Available moment strength")
    plastic = j4_elements.flexural_yielding(fy, each(t), depth).available(
        rows.options.design, "M_c", "Available moment strength"
    )
    combined = manual.plastic_interaction(
        m / stability.lower_if_made(flexure, plastic),
        p / stability.lower_if_made(buckling, yielding.strength),
        v / shear.strength,
    )
    several = live & (np.sum([force.value > 0 for force in forces], axis=0) + (flexure.applies & ~flexure.made) > 1)
    interaction = stability.interaction("part-interaction", "Part", several, combined, manual.INTERACTION, _CURE)
    swaying = stability.beam_column("Part", buckling, yielding, flexure, _CURE)
    return [*worst_of(yielding, torn), buckling, shear, flexure, interaction, swaying]
