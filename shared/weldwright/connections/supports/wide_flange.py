"""Following a load into a wide-flange shape: along its flange, across it, or onto its web (AISC 360 J10)."""

import numpy as np

from weldwright.aisc import g2_shear, j10_webs, manual
from weldwright.connections.check import Check
from weldwright.connections.remarks import Remarks
from weldwright.connections.supports.support import FLUSH, Edge, Support
from weldwright.dimensions import Dimension as D
from weldwright.mechanics.arrays import Mask
from weldwright.mechanics.terms import Term, magnitude, resultant, total, where

CURE = "Lengthen the plate, or stiffen or double the support's web."
_ACROSS_CURE = (
    "The support needs stiffeners, or a heavier section. If it has stiffeners, give its flange as support_thickness "
    "in place of support, and name support in checked_elsewhere."
)


def edge_checks(support: Support, edge: Edge, remarks: Remarks) -> list[Check]:
    # Shear alone is no limit state of the support, as Fortney, Muir and Thornton show.
    on_web = support.on("web")
    remarks.waive(support.is_wide_flange & np.where(on_web, ~edge.bends, ~edge.pushes), "support")
    # With nothing known of the support, the checks of the usual face arise, and are named for want of data.
    in_line = edge.pushes & (support.on("flange") | is_undescribed(support))
    across, checks = edge.pushes & support.on("flange-across"), []
    support.name_overhang(edge.loaded & support.on("flange-across"), edge.length.value, support.shape["bf"], remarks)
    if on_web.any():
        support.say_if_deeper_than_web(edge.loaded & ~edge.bends, edge.length.value, remarks)
    if in_line.any():
        checks += along_flange(support, edge, in_line, remarks)
    if across.any():
        why = "The moment twists the support, and bends its flange unevenly."
        remarks.skip(across & edge.has_moment, "support", why=why)
        couple = 4 * edge.moment / edge.length
        tension = total(couple, edge.axial).named("N_rt", D.FORCE, "Equivalent tension")
        compression = total(couple, -edge.axial).named("N_rc", D.FORCE, "Equivalent compression")
        checks += across_flange(support, across, (tension, compression), edge.length, edge.thickness, remarks)
    if (edge.bends & on_web).any():
        checks += _on_web(support, edge, edge.bends & on_web, remarks)
    return checks


def is_undescribed(support: Support) -> Mask:
    return ~support.rows.has("support") & ~support.rows.has("support_thickness") & support.face.among("flange")


def along_flange(support: Support, edge: Edge, rows: Mask, remarks: Remarks) -> list[Check]:
    """A plate in line with the web."""
    web, h, p, m, from_end = support.web, edge.length, edge.axial, edge.moment, support.from_end
    couple = 4 * m / h
    normal = total(magnitude(p), couple).named("N_r", D.FORCE, "Equivalent normal force")
    compression = total(couple, -p).named("N_rc", D.FORCE, "Equivalent compression")
    shear = total(2 * m / h, magnitude(p) / 2).named("V_w", D.FORCE, "Shear in the support's web")
    yielding = j10_webs.web_local_yielding(web, edge.engaged, from_end)

    known, turned = rows & ~np.isnan(yielding.nominal.value), rows & edge.has_moment
    support.say_end(known, remarks)
    remarks.notes.add(turned & known, "The support's own shear adds to web-shear, and is not included.")
    checks = (
        ("web-yielding", rows, normal, yielding),
        (
            "web-crippling",
            rows & (compression.value > 0),
            compression,
            j10_webs.web_crippling(web, edge.engaged, from_end),
        ),
        ("web-shear", turned, shear, g2_shear.web_shear_yielding(web)),
        (
            "web-shear-buckling",
            turned & known & ~g2_shear.is_stocky(web),
            shear,
            g2_shear.web_shear_buckling(web, support.rows.options.spec),
        ),
    )
    return support.checks(checks, CURE)


def across_flange(
    support: Support, rows: Mask, forces: tuple[Term, Term], width: Term, lb: Term, remarks: Remarks
) -> list[Check]:
    """A plate, or a shape's flange, `width` wide and lb thick. `forces` are its tension and its compression."""
    web, (tension, compression), from_end, bf = support.web, forces, support.from_end, support.shape["bf"]
    remarks.skip(rows & (width.value > bf + FLUSH), "support")
    support.say_end(rows, remarks)
    pulled = rows & (tension.value > 0) & j10_webs.bends_flange(width.value, bf)
    larger = where(compression.value > tension.value, compression, tension)
    checks = (
        ("flange-bending", pulled, tension, j10_webs.flange_local_bending(web.fy, web.tf, from_end)),
        ("web-yielding", rows, larger, j10_webs.web_local_yielding(web, lb, from_end)),
        ("web-crippling", rows & (compression.value > 0), compression, j10_webs.web_crippling(web, lb, from_end)),
    )
    return support.checks(checks, _ACROSS_CURE)


def _on_web(support: Support, edge: Edge, rows: Mask, remarks: Remarks) -> list[Check]:
    web, normal = support.web, edge.across_face()
    clear = (web.d - 2 * web.k).named("w_c", D.LENGTH, "Web's depth between its fillets")
    beside = ((clear - edge.thickness) / 2).named("a_c", D.LENGTH, "From the plate to each fillet")
    bending = manual.web_yield_lines(web.fy, web.tw, clear, edge.engaged, beside, beside)
    punching = manual.web_punching(support.steel.fu, web.tw, edge.engaged)
    whole = resultant(edge.shear, normal).named("R_w", D.FORCE, "Resultant on the web")
    remarks.notes.add(
        rows, "The plate is taken to run along the support, at the middle of its web, with nothing behind it."
    )
    support.say_end(rows, remarks)
    near_end = rows & (support.from_end - edge.length.value / 2 < clear.value)
    remarks.skip(near_end, "support", why="The web's yield lines may reach the support's end, which would weaken it.")
    cure = "The support's web needs stiffeners or a doubler; or weld the plate to a flange."
    return support.checks((("web-bending", rows, normal, bending), ("web-punching", rows, whole, punching)), cure)
