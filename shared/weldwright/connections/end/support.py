"""Following a shape's end into what it stands on."""

import numpy as np

from weldwright.aisc import k_hss
from weldwright.connections.check import Check, worst_by_name
from weldwright.connections.end.elements import flange_couple
from weldwright.connections.end.inputs import End
from weldwright.connections.end.tubes import branch_sides
from weldwright.connections.remarks import Remarks
from weldwright.connections.supports import Edge, hss, wide_flange
from weldwright.dimensions import Dimension as D
from weldwright.mechanics.arrays import Mask
from weldwright.mechanics.terms import magnitude, total, where
from weldwright.ratios import LIMIT


def support_checks(end: End, remarks: Remarks) -> list[Check]:
    support = end.support
    support.name_if_unknown(end.loaded, remarks)
    remarks.notes.add(end.loaded & ~end.rows.has("support"), "The bending of a base plate or end plate is not checked.")
    return [
        *_on_wide_flange(end, end.loaded & support.is_wide_flange, remarks),
        *_on_chord(end, end.loaded & support.is_hollow, remarks),
    ]


def _on_wide_flange(end: End, rows: Mask, remarks: Remarks) -> list[Check]:
    """A W in line with the support loads it as two plates across its flange or, welded by its web, as one along it."""
    if not rows.any():
        return []
    support = end.support
    remarks.waive(rows, "support")
    support.say_face(rows & support.face_is_blank)
    on_flange = rows & end.is_i & support.on("flange", "flange-across") & (end.theta.value == 90)
    by_flanges, by_web = on_flange & end.flanges_welded, on_flange & ~end.flanges_welded
    # Only a W is known to stand in line with the support. Any other shape may be turned to fit.
    across = np.where(on_flange, end.bf.value, np.fmin(end.d.value, end.bf.value))
    face = np.where(support.on("web"), support.shape["d"], support.shape["bf"])
    support.name_overhang(rows, np.where(end.flanges_welded, across, end.tw.value), face, remarks)
    why = "A web that is welded across a flange is not checked here. Enter it as a plate."
    remarks.skip(by_web & support.on("flange-across") & end.matters("axial"), "support", why=why)
    sideways = end.matters("moment_minor") | end.matters("torsion")
    why = "A wide-flange support is checked only under a W that stands on its flange and is bent in its web's plane."
    remarks.skip(rows & ((end.pushes & ~on_flange) | (sideways & ~by_web)), "support", why=why)
    # Under the other reading the support could not be checked at all.
    loaded = (by_flanges & end.pushes) | (by_web & end.matters("axial"))
    remarks.skip(loaded & support.face_is_blank, "support_face", "support_face")
    remarks.notes.add(loaded, "The section's web is taken to be in line with the support's, which has no stiffeners.")

    couple = flange_couple(end)
    tension = total(couple, end.p / 2).named("N_rt", D.FORCE, "Tension in one flange")
    compression = total(couple, -(end.p / 2)).named("N_rc", D.FORCE, "Compression in one flange")
    pushes = (end.p.value != 0) | (end.m.value != 0)
    nearer = support.nearer_end((end.d.value - end.tf.value) / 2)
    checks = wide_flange.across_flange(nearer, by_flanges & pushes, (tension, compression), end.bf, end.tf, remarks)
    # The two flanges' spreads overlap, so the web must also take the whole axial force as one.
    if (whole := on_flange & (end.p.value != 0)).any():
        length = where(by_web, end.d - 2 * end.k, end.d).named("l_b", D.LENGTH, "Length of bearing")
        edge = Edge.in_axial_force(whole, length, end.tw, end.steel.fy, end.p)
        checks += wide_flange.along_flange(support, edge, whole, remarks)
    return worst_by_name(*checks)


def _on_chord(end: End, rows: Mask, remarks: Remarks) -> list[Check]:
    if not rows.any():
        return []
    support, (hb, bb) = end.support, branch_sides(end)
    why = "The chord's other limit states, which depend on the joint's type and its other branches, are not checked."
    remarks.skip(rows, "support", why=why)
    square_on = rows & end.is_rectangular & support.is_rectangular & (end.theta.value == 90) & (end.p.value != 0)
    walls = support.walls(bb.value)
    support.name_overhang(rows, np.where(end.flanges_welded, bb.value, end.tw.value), walls[0].b.value, remarks)
    beyond = k_hss.is_beyond_limits(walls[0], support.steel.fu.value, support.is_round)
    remarks.skip(square_on & beyond, "wall-bending", why=hss.BEYOND)
    support.say_wall(square_on & ~beyond, remarks)
    force = magnitude(end.p).named("N_r", D.FORCE, "Force on the wall")

    def on(wall: k_hss.Wall) -> list[Check]:
        narrow = square_on & ~beyond & (bb.value <= k_hss.WIDE * wall.b.value * LIMIT)
        cure = "The chord needs a thicker wall, or the branch more width."
        return support.checks([("wall-bending", narrow, force, k_hss.rectangular_across(wall, bb, hb))], cure)

    return hss.on_worse_face(walls, on)
