"""A seam's parts, welds and loads, as terms for its limit states."""

import numpy as np

from weldwright.connections.materials import Element, Steel, check_steels, steel
from weldwright.connections.remarks import Remarks
from weldwright.connections.supports import Support
from weldwright.connections.welds import INTERMITTENT, KINDS, Weld, throats
from weldwright.dimensions import Dimension as D
from weldwright.mechanics.arrays import Floats, Mask
from weldwright.mechanics.terms import Term, given, magnitude, minimum, resultant, select, where
from weldwright.schema.rows import Rows


class Seam:
    def __init__(self, rows: Rows, remarks: Remarks) -> None:
        self.rows, self.design = rows, rows.options.design
        t = rows.term("thickness", "t", "Part's thickness")
        self.part, self.support = Element(t, *steel(rows, "", t.value)), Support(rows, remarks, "web")
        self.sides = throats(rows, 1.0, "Welds")
        # In a tee the groove is cut in the part, however thin the support.
        grooved = np.where(
            rows.among("joint", "tee") & rows.has("thickness"), t.value, np.fmin(t.value, self.support.t.value)
        )
        self.weld = Weld(
            rows,
            remarks,
            (*KINDS, INTERMITTENT),
            self.part,
            self.support.element,
            sides=self.sides,
            grooved=given("t_j", grooved, D.LENGTH, "Thickness joined", is_size=True, source="thickness"),
            radius=self.support.flare_radius,
        )
        self.is_butt = rows.among("joint", "butt")
        self.is_slot = rows.among("weld_type", "slot")
        self.holes = rows.term("plugs", "n_h", "Plugs or slots", 1.0)
        #: A slot's `length` is its own, so the joint's is not known.
        length = np.where(self.is_slot, np.nan, rows.number("length"))
        self.length = where(
            self.is_slot,
            given("L", length, D.LENGTH, "Length of the joint"),
            rows.term("length", "L", "Length of the joint"),
        )
        self.segment, self.pitch = rows.term("segment", "l_s", "Length of a segment"), rows.term("pitch", "p", "Pitch")
        self.is_intermittent = self.weld.is_intermittent
        count = np.floor((length - self.segment.value) / self.pitch.value + 1e-9) + 1
        self.segments = given("n_s", np.where(self.is_intermittent, count, 1), D.NONE, "Segments on each side")
        self.laid = where(self.is_intermittent, self.segments * self.segment, self.length)
        spaced = minimum(self.laid, self.length * self.segment / self.pitch)
        #: The length of weld that counts, on each side.
        self.welded = where(
            self.is_intermittent, spaced.named("L_w", D.LENGTH, "Length of weld that counts"), self.length
        )

        flow = rows.term("shear_flow", "q", "Shear flow", 0.0)
        from_flow = (magnitude(flow) * self.length).named("V", D.FORCE, "Shear along the joint")
        shear = rows.term("shear", "V", "Shear along the joint", 0.0)
        self.v = select(
            (flow.value != 0, from_flow),
            (shear.value < 0, abs(shear).named("V_r", D.FORCE, "Required shear strength")),
            otherwise=shear,
        )
        self.p = rows.term("axial", "P", "Force across the joint, tension positive", 0.0)
        self.normal = where(
            self.p.value < 0, abs(self.p).named("P_r", D.FORCE, "Required compressive strength"), self.p
        )
        self.loaded: Mask = rows.any_nonzero("shear", "shear_flow", "axial")
        self.force = resultant(self.v, self.p).named("R_r", D.FORCE, "Required strength")

    def hole_length(self, size: Floats) -> Term:
        return given("l", np.where(self.is_slot, self.rows.number("length"), size), D.LENGTH, "Length of one slot")


def check_seam(seam: Seam, remarks: Remarks) -> None:
    rows, weld, length = seam.rows, seam.weld, seam.rows.number("length")
    needs_length = ~rows.among("weld_type", "plug") | rows.any_nonzero("shear_flow")
    remarks.reject(needs_length & ~(length > 0), "length", "It is {}. Give the length of the joint, or of one slot.")
    remarks.reject(~rows.among("method", "auto"), "method", "{} is not for a seam. Clear it.")
    remarks.reject(
        rows.any_nonzero("shear") & rows.any_nonzero("shear_flow"),
        "shear_flow",
        "Give shear or shear_flow, but not both.",
    )
    remarks.reject(
        seam.is_slot & rows.any_nonzero("shear_flow"),
        "shear_flow",
        "A slot's length is its own. Give the whole force as shear.",
    )
    remarks.reject(seam.is_slot & (length < weld.given_size), "length", "{} is less than the slot's width. Use a plug.")
    remarks.reject(
        seam.is_butt & ~rows.among("weld_type", "cjp", "pjp"), "weld_type", "It is {}. A butt joint takes cjp or pjp."
    )
    remarks.reject(
        weld.is_hole & rows.any_nonzero("pitch") & ~rows.has("plugs"),
        "plugs",
        "It is blank, but a pitch is given. Give the number of holes.",
    )
    remarks.reject(~weld.is_hole & rows.has("plugs"), "plugs", "Set weld_type to plug or slot, or clear this cell.")
    remarks.reject(weld.is_hole & rows.any_nonzero("segment"), "segment", "A plug or slot has no segment. Clear it.")
    remarks.reject(
        weld.is_hole & (seam.sides.value == 2), "sides", "Give the number of holes in plugs, and clear this."
    )
    for name, other in (("segment", "pitch"), ("pitch", "segment")):
        problem = f"It is {{}}. An intermittent weld needs this as well as its {other}, as in 1/4 3-12."
        remarks.reject(seam.is_intermittent & ~rows.any_nonzero(name), name, problem)
    spaced = remarks.ok & seam.is_intermittent
    remarks.reject(
        spaced & (seam.pitch.value < seam.segment.value),
        "pitch",
        "{} is less than the segment. Measure it from center to center.",
    )
    remarks.reject(
        spaced & (seam.segment.value > length), "segment", "{} is more than the joint's length. Check the two."
    )
    check_steels(rows, remarks, Steel(*seam.part[1:]), seam.support.steel)
    remarks.notes.add(weld.is_hole & ~rows.has("plugs"), "plugs is blank, so one hole is counted.")
