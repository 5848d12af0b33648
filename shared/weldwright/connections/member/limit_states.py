"""The limit states of a member's welded end that depend on the welds' length."""

import numpy as np

from weldwright.aisc import d2_tension, d3_shear_lag, j2_welds, j4_elements, manual
from weldwright.aisc.b3_design import Strength
from weldwright.connections import detailing, stability
from weldwright.connections.check import Check
from weldwright.connections.materials import directional_factor, leg
from weldwright.connections.member.inputs import Member
from weldwright.connections.member.shear_lag import ShearLag
from weldwright.dimensions import Dimension as D
from weldwright.mechanics.arrays import Floats, Mask
from weldwright.mechanics.terms import Term, given, maximum, minimum, select, where
from weldwright.schema.labels import Labels

_GUSSET_CURE = "The gusset must be {} thick."


def _times(count: Term, value: Term) -> Term:
    """Leaves a count of 1 out of the working."""
    return where(count.value == 1, value, count * value)


def _in_all(member: Member, value: Term) -> Term:
    """Over every welded element of every member."""
    return _times(member.sides, _times(member.elements, value))


def weld_strength(member: Member, size: Floats | float) -> Strength:
    w = leg(size)
    along = j2_welds.end_loaded_length(member.l1, w, "l_e1") + j2_welds.end_loaded_length(member.l2, w, "l_e2")
    # 360-22 J2.4 allows no directional increase at the end of a rectangular HSS.
    models = Labels.select((member.rectangular, "none")).fill(member.rows.labels("directional"))
    k_ds = directional_factor(given("θ", 90, D.ANGLE, "Angle of the force to the end weld"), models)
    length = select(
        (~member.end_weld, along),
        (member.length.value == 0, k_ds * member.b),
        otherwise=j2_welds.longitudinal_and_transverse(along, member.b, k_ds),
    )
    eccentric = member.eccentric_length
    if not np.isnan(eccentric.value).all():
        # Long welds lose the same share of their length either way.
        reduced = where(
            along.value < (member.l1 + member.l2).value, eccentric * along / (member.l1 + member.l2), eccentric
        )
        length = where(np.isnan(eccentric.value), length, minimum(length, reduced))
    length = length.named("L_e", D.LENGTH, "Equivalent length of longitudinal weld")
    return j2_welds.end_loaded_welds(_in_all(member, j2_welds.line_strength(member.weld.fexx, w) * length))


def _yielding(member: Member, name: str, element: str, strength: Strength, cure: str, t: Term | None) -> Check:
    """In compression buckling comes first, so yielding is reported only where even that fails or may."""
    applies = (member.p.value > 0) | (
        (member.p.value < 0) & ~(member.force.value <= strength.factored(member.design).value)
    )
    return Check.of(name, element, applies, member.force, strength, member.design, cure=cure, grows_with=t)


def member_yield(member: Member) -> Check:
    strength = d2_tension.tensile_yielding(member.steel.fy, _times(member.sides, member.area))
    return _yielding(member, "member-yield", "Member", strength, "The member needs more area.", None)


def length_checks(member: Member, lag: ShearLag, size: Floats, required_size: Floats | None = None) -> list[Check]:
    """Every check that longer welds would help."""
    design, force, loaded, pulled = member.design, member.force, member.p.value != 0, member.p.value > 0
    (_, fu), gusset, tp = member.steel, member.gusset, member.tp

    def check(name: str, element: str, applies: Mask, strength: Strength, cure: str, t: Term | None) -> Check:
        return Check.of(name, element, applies, force, strength, design, cure=cure, grows_with=t)

    slots = 2 * member.t * (tp + member.rows.term("slot_gap", "g", "Gap in the slot"))
    net = where(member.slotted, (member.area - slots).named("A_n", D.AREA, "Net area at the slots"), member.area)
    torn = d2_tension.tensile_rupture(fu, lag.u, _times(member.sides, net))
    beside = _in_all(member, member.outline * member.t).named("A_nv", D.AREA, "Member's area along the welds")
    beneath = _times(member.gussets, member.outline * tp).named("A_nv", D.AREA, "Gusset's area along the welds")
    block = j4_elements.block_shear(
        *gusset,
        _times(member.gussets, (member.l1 + member.l2) * tp).named("A_gv", D.AREA, "Block's area in shear"),
        _times(member.gussets, member.b * tp).named("A_nt", D.AREA, "Block's area in tension"),
    )
    spread = _times(member.gussets, manual.whitmore_width(member.b, member.length) * tp)
    fillet, buckles = member.weld.is_fillet, (member.p.value < 0) & member.rows.has("unbraced_length")
    buckling = stability.buckling(member.rows, gusset.fy, spread, tp)
    weld, thicker = weld_strength(member, size), "The connected element must be {} thick."
    return [
        Check.of("weld", "", loaded & fillet, force, weld, design, cure=detailing.WELD_CURE, needs=required_size),
        check("member-rupture", "Member", pulled, torn, "The member needs more effective area.", None),
        check("base-metal", "Member", loaded, j4_elements.shear_rupture(fu, beside), thicker, member.t),
        check("support-metal", "Gusset", loaded, j4_elements.shear_rupture(gusset.fu, beneath), _GUSSET_CURE, tp),
        check("gusset-block-shear", "Gusset", pulled, block, _GUSSET_CURE, tp),
        _yielding(member, "gusset-whitmore", "Gusset", manual.whitmore_yielding(gusset.fy, spread), _GUSSET_CURE, tp),
        check("gusset-buckling", "Gusset", buckles, buckling, "Thicken the gusset, or shorten its free length.", None),
        *(rule.only(fillet) for rule in _min_lengths(member, lag, leg(size))),
    ]


def _min_lengths(member: Member, lag: ShearLag, w: Term) -> list[Check]:
    l1, l2 = member.l1.value, member.l2.value
    # Beside an end weld, a length of zero means that there is no such weld.
    present = np.fmin.reduce([np.where(length > 0, length, np.nan) for length in (l1, l2)])
    shortest = np.where(member.end_weld, np.where(np.isnan(present), member.b.value, present), np.minimum(l1, l2))
    shortest_term = given("l_s", shortest, D.LENGTH, "Shortest weld")
    lap = given("l_max", np.maximum(l1, l2), D.LENGTH, "Longer side weld")
    full_width = lag.needs_full_width & ~np.isnan(member.b.value)
    return [
        detailing.min_lap(np.fmin(member.t.value, member.tp.value), lap, ~member.hollow & (lap.value > 0)),
        detailing.min_length(4 * w, shortest_term, ~full_width),
        detailing.min_length(maximum(4 * w, member.b), shortest_term, full_width, d3_shear_lag.FULL_WIDTH),
    ]
