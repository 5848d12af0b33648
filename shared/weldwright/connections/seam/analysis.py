"""The limit states of a `seam`."""

import numpy as np

from weldwright.aisc import j2_grooves, j2_plugs, j2_welds, j4_elements, manual
from weldwright.aisc.b3_design import Strength
from weldwright.connections import detailing, stability
from weldwright.connections.base import Analysis, Reading
from weldwright.connections.check import Check, share_of, worst_of
from weldwright.connections.equivalent import EquivalentWeld, Route, load_angle
from weldwright.connections.joint_drawing import Seating
from weldwright.connections.materials import leg
from weldwright.connections.seam.drawing import SeamFigure
from weldwright.connections.seam.inputs import Seam, check_seam
from weldwright.connections.welds import PerLength
from weldwright.dimensions import Dimension as D
from weldwright.mechanics.arrays import Floats, Mask
from weldwright.mechanics.search import bisect
from weldwright.mechanics.terms import PI, Term, given, maximum, resultant, where
from weldwright.ratios import LIMIT
from weldwright.schema.labels import Labels
from weldwright.schema.rows import Rows

_CURE = "The joint needs more length, or thicker parts."


class SeamAnalysis(Analysis):
    def __init__(self, rows: Rows) -> None:
        super().__init__(rows)
        self._seam = seam = Seam(rows, self.remarks)
        self.weld, self.support, self.loaded = seam.weld, seam.support, seam.loaded
        check_seam(seam, self.remarks)
        weld, p = self.weld, seam.p
        self.pulled = p.value > 0
        self.method = Labels.select((self.loaded & weld.has_metal, "concentric"))

        self._pried = weld.is_fillet & (seam.sides.value == 1) & self.pulled
        across = weld.normal(maximum(p, 0), maximum(-p, 0))
        across = where(
            across.value == seam.normal.value,
            seam.normal,
            across.named("N_e", D.FORCE, "Compression, as an equal tension"),
        )
        models = Labels.select((self._pried, "none")).fill(rows.labels("directional"))
        length = weld.at_angle(load_angle(seam.v, across), models) * seam.welded
        length = where(across.value == seam.normal.value, length, length * seam.force / resultant(seam.v, across))
        self._strength = EquivalentWeld(weld, seam.sides, seam.force, np.ones(len(rows), bool), seam.length)
        self._equivalent = self._strength.named(length)
        self.required_size = self._strength.required_size(self._equivalent, False)
        if weld.is_hole.any():
            self.required_size = np.where(weld.is_hole, self._hole_needs(), self.required_size)
        self.needs = {"weld": self.required_size}
        each = seam.welded * where(weld.is_cjp, 1, seam.sides)
        weld.carry(PerLength(Term("number", 0), p / each, seam.v / each, self.pulled))

        self.weld_lines = np.where(weld.is_hole, seam.holes.value, weld.laid() * seam.segments.value)
        self.weld_length = weld.laid() * seam.laid.value
        self.outputs = {"stretch": np.where(rows.any_nonzero("shear_flow") | seam.is_intermittent, 1.0, np.inf)}

    def _holes(self, size: Floats) -> Strength:
        seam = self._seam
        width = given("d_h", size, D.LENGTH, "Plug's diameter, or slot's width", is_size=True)
        return j2_plugs.shear(self.weld.fexx, seam.holes, j2_plugs.faying_area(width, seam.hole_length(size)))

    def _hole_needs(self) -> Floats:
        """A slot is at least as strong as a plug of its width, and a plug's strength goes with its diameter squared."""
        force, design = self._seam.force.value, self._seam.design
        enough = np.sqrt(force / j2_plugs.shear(self.weld.fexx, self._seam.holes, PI / 4).factored(design).value)
        found = bisect(lambda size: self._holes(size).factored(design).value >= force, enough, np.zeros(len(force)), 45)
        return np.where(self.loaded, found, np.nan)

    def checks(self, size: Floats) -> list[Check]:
        seam, weld, remarks = self._seam, self.weld, self.remarks
        # The takeoff counts a hole by its length, which a plug has only once it is sized.
        self.weld_length = np.where(weld.is_hole, seam.holes.value * seam.hole_length(size).value, self.weld_length)
        self._remark(size)
        routes = (
            Route(self.loaded & weld.is_fillet, j2_welds.CONCENTRIC),
            Route(self.loaded & weld.by_throat, j2_grooves.PARTIAL),
        )
        holes = Check.of(
            "weld",
            "Weld metal",
            self.loaded & weld.is_hole,
            seam.force,
            self._holes(size),
            seam.design,
            cure="Use more holes.",
        )
        remarks.waive(weld.is_cjp, "weld")
        return [
            *self._strength.checks(size, self._equivalent, False, routes, self.required_size),
            holes,
            *self._parts(),
            *weld.checks(size),
            *self._fillet_rules(leg(size)),
        ]

    def _remark(self, size: Floats) -> None:
        seam, weld, remarks = self._seam, self.weld, self.remarks
        why = (
            "The support is not checked for a force across a seam. Use type plate or end; or for a splice, joint butt."
        )
        remarks.skip((seam.p.value != 0) & ~seam.is_butt, "support", why=why)
        if (spliced := seam.is_butt & self.loaded).any():
            self._remark_on_splice(spliced)
        remarks.skip(seam.p.value < 0, "buckling")
        why = "The parts carry the other face's load too. Put both welds on one row, with sides 2 and no shares_joint."
        for element in ("part", "support"):
            remarks.skip(self.loaded & self.rows.among("shares_joint", "yes"), element, why=why)
        why = "Plugs and slots take shear alone. The axial force is counted as a shear in the plane of the lap."
        remarks.skip(weld.is_hole & self.pulled, "weld", why=why)
        remarks.notes.add(self._pried, "No directional increase: a one-sided fillet is being pried open.")
        is_long = (
            self.rows.any_nonzero("shear") & weld.is_fillet & ~seam.is_intermittent & (seam.length.value > 100 * size)
        )
        remarks.notes.add(
            is_long,
            "Welds over 100 sizes long are weaker if end-loaded (J2.2b); a seam is taken not to be. See type member.",
        )
        effective = j2_welds.end_loaded_length(seam.length, leg(size), "l_e").value / seam.length.value
        would_fail = (self.required_size <= size * LIMIT) & (self.required_size > effective * size * LIMIT)
        remarks.skip(is_long & self.rows.among("joint", "lap") & would_fail, "weld")
        remarks.notes.add(
            seam.is_intermittent,
            "The pitch may need to be closer on a compression member's outside plate (E6.2), a girder's stiffener "
            "(G2.4) or bare weathering steel.",
        )

    def _remark_on_splice(self, rows: Mask) -> None:
        """The support is then only the other plate, and has the part's limit states."""
        seam, remarks, (t, fy, fu) = self._seam, self.remarks, self.support.element
        remarks.waive(rows, "support")
        for column, lacking in (t * fy * fu).missing(rows & (seam.p.value != 0)):
            remarks.skip(lacking, "support", column)
        why = "A PJP weld from one side is off the plates' middle, and tension would bend it about its root."
        remarks.skip(rows & self.pulled & self.weld.by_throat & (seam.sides.value == 1), "weld", why=why)

    def _parts(self) -> list[Check]:
        """Yielding and tension take the weaker of the two parts. Shear rupture is checked in each."""
        seam, p, v = self._seam, self._seam.p.value, self._seam.v
        sheared = self.rows.any_nonzero("shear", "shear_flow")

        def check(name: str, element: str, rows: Mask, demand: Term, strength: Strength, *called: str) -> Check:
            return Check.of(name, element, rows, demand, strength, seam.design, called, cure=_CURE)

        shears, axials, ruptures = [], [], []
        for name, whose, (t, fy, fu) in (
            ("base-metal", "Part", seam.part),
            ("support-metal", "Support", seam.support.element),
        ):
            # A support that is not described is named once, as support-metal or support.
            counts = np.full(len(p), whose == "Part") | ~np.isnan(t.value * fy.value * fu.value)
            gross, net = t * seam.length, t * seam.welded
            ruptures.append(check(name, whose, sheared, v, j4_elements.shear_rupture(fu, net)))
            shears.append(check("part-shear", whose, sheared & counts, v, j4_elements.shear_yielding(fy, gross)))
            axials += [
                check("part-axial", whose, (p > 0) & counts, seam.normal, j4_elements.tensile_yielding(fy, gross)),
                check("part-axial", whose, (p > 0) & counts, seam.normal, j4_elements.tensile_rupture(fu, net)),
                check("part-axial", whose, (p < 0) & counts, seam.normal, j4_elements.compressive_yielding(fy, gross)),
            ]
        shears, axials = worst_of(*shears), worst_of(*axials)
        shares = share_of(axials, "r_P", "Ratio in axial force"), share_of(shears, "r_V", "Ratio in shear")
        combined = manual.plastic_interaction(Term("number", 0), *shares)
        both = stability.interaction(
            "part-interaction", "Part", sheared & (p != 0), combined, manual.INTERACTION, _CURE
        )
        return [*axials, *shears, both, *ruptures]

    def _fillet_rules(self, w: Term) -> list[Check]:
        seam, fillet, units = self._seam, self.weld.is_fillet, self.rows.options.units
        spaced = seam.is_intermittent & fillet
        least = j2_welds.least_segment(w, units).named("l_min", D.LENGTH, "Minimum length")
        largest = j2_welds.largest_pitch(self.weld.joined.thinner, units).named("p_max", D.LENGTH, "Maximum pitch")
        return [
            Check(
                "min-segment",
                j2_welds.LEAST_SEGMENT,
                spaced,
                least,
                seam.segment,
                D.LENGTH,
                True,
                cure="Each segment needs {}.",
                needs=least.value,
            ),
            Check(
                "max-pitch",
                j2_welds.LARGEST_PITCH,
                spaced,
                seam.pitch,
                largest,
                D.LENGTH,
                True,
                cure="Space the segments more closely.",
            ),
            detailing.max_size(w, seam.part.t, fillet & self.rows.among("joint", "lap"), units),
            detailing.min_length(4 * w, seam.length, fillet & ~spaced),
        ]

    def readings(self) -> list[Reading]:
        blank = ~self.rows.has("joint") & self.weld.is_fillet
        self.remarks.notes.add(blank, "joint is blank, so it is taken to be a tee.")
        others = (
            Reading(f"{whose}thickness", self.rows.number(other), self.rows.has(other))
            for whose, other in (("", "other_thickness"), ("support_", "support_other_thickness"))
        )
        return [*super().readings(), Reading("joint", "lap", blank), *others]

    def seating(self, row: int) -> Seating:
        lapped = self.rows.cell("joint", row) == "lap" or bool(self.weld.is_hole[row])
        both_sides = bool(self._seam.sides.value[row] == 2)
        return Seating(is_lapped=lapped, both_sides=both_sides, is_butted=bool(self._seam.is_butt[row]))

    def figure(self, row: int, size: float) -> SeamFigure:
        seam = self._seam
        terms = seam.length, seam.segment, seam.pitch, seam.segments, seam.v, seam.p
        length, segment, pitch, count, shear, axial = (float(term.value[row]) for term in terms)
        if self.weld.is_hole[row]:
            segment, count = (
                float(self.rows.number("length")[row]) if seam.is_slot[row] else size,
                float(seam.holes.value[row]),
            )
            return SeamFigure(length, segment, pitch, int(count), shear, axial, hole_width=size)
        segment = segment if seam.is_intermittent[row] else length
        return SeamFigure(length, segment, pitch, int(count), shear, axial, is_butted=bool(seam.is_butt[row]))
