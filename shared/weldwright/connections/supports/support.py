"""Which element of which shape is welded to, and how thick and strong it is."""

import copy
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from weldwright.aisc import (
    j2_grooves,
    j10_webs,
    k_hss,
)
from weldwright.aisc.b3_design import Strength
from weldwright.connections.check import Check
from weldwright.connections.materials import Element, Shapes, steel
from weldwright.connections.remarks import Remarks
from weldwright.dimensions import Dimension as D
from weldwright.mechanics.arrays import Floats, Mask
from weldwright.mechanics.terms import (
    Term,
    given,
    magnitude,
    total,
    where,
)
from weldwright.schema.labels import Labels
from weldwright.schema.rows import Rows

WIDE_FLANGES = ("W", "S", "M", "HP")
#: The names that the support's checks have, on any type.
CHECKS = (
    *(
        "web-yielding",
        "web-crippling",
        "web-shear",
        "web-shear-buckling",
        "web-bending",
        "web-punching",
        "web-buckling",
    ),
    *("wall-bending", "wall-punching", "wall-slenderness", "wall-tab-thickness", "plate-effective-width"),
    *("flange-bending", "boundary-moment", "support-metal"),
)
#: A typed width within this share of one of the HSS's sides is that side.
_SAME_SIDE = 0.03
#: What rounding of the inputs may leave of a plate that is as wide as its support, in inches.
FLUSH = 1 / 16


class Edge(NamedTuple):
    """A plate's edge on the support, with its loads. Tension is positive."""

    loaded: Mask
    length: Term
    #: The length that a normal force engages.
    engaged: Term
    thickness: Term
    fy: Term
    shear: Term
    axial: Term
    moment: Term
    has_moment: Mask
    #: The moment that bends a web or a wall. A shear tab's bolts take its shear times its eccentricity.
    bending: Term
    is_tab: Mask
    #: The tab's moment at the wall; NaN where the bolts' distance is not given.
    tab_moment: Term

    @classmethod
    def in_axial_force(cls, loaded: Mask, length: Term, thickness: Term, fy: Term, axial: Term) -> "Edge":
        none, never = Term("number", 0), np.zeros_like(loaded)
        return cls(loaded, length, length, thickness, fy, none, axial, none, never, none, never, none)

    @property
    def pushes(self) -> Mask:
        return self.loaded & (np.not_equal(self.axial.value, 0) | self.has_moment)

    @property
    def bends(self) -> Mask:
        return self.pushes & (np.not_equal(self.axial.value, 0) | (self.bending.value > 0))

    def across_face(self, couple: Term | None = None) -> Term:
        """The force that bends a web or a wall. A moment counts as a plastic couple, unless `couple` says otherwise."""
        force = total(magnitude(self.axial), couple or 4 * self.bending / self.length)
        return force.named("N_r", D.FORCE, "Equivalent normal force")


class Support:
    def __init__(
        self, rows: Rows, remarks: Remarks, blank_face: str, symbol: str = "t_s", whose: str = "Support's"
    ) -> None:
        """`blank_face` is what a blank `support_face` is taken for on an open shape. On an HSS it is the wall."""
        self.rows, self.design = rows, rows.options.design
        self.shape = shape = Shapes(rows, "support")
        self.is_wide_flange, self.is_round = shape.family.among(*WIDE_FLANGES), shape.family.among("ROUND")
        self.is_rectangular = shape.family.among("HSS")
        self.is_hollow: Mask = self.is_rectangular | self.is_round
        walls = rows.among("support_face", "wall", "wall-across")
        unsuited = rows.has("support") & rows.has("support_face") & (walls != self.is_hollow)
        why = "support_face does not suit the support, and was taken as blank. An HSS has wall and wall-across."
        remarks.doubt(unsuited, "support_face", why)
        self.face_is_blank: Mask = ~rows.has("support_face") | unsuited
        taken = Labels.select((self.face_is_blank & self.is_hollow, "wall"), (self.face_is_blank, blank_face))
        self.face = taken.fill(rows.labels("support_face"))
        under = np.where(self.face.among("web"), shape["tw"], shape["tf"])
        self.t = rows.term("support_thickness", symbol, f"{whose} thickness", under)
        self.steel = steel(rows, "support_", rows.number("support_thickness"), shape)
        self.element = Element(self.t, *self.steel)
        self.from_end = rows.number("end_distance", np.inf)
        self._blank_face, self._remarks = blank_face, remarks
        self._width = self._read_width()

    def _read_width(self) -> Floats:
        """`support_width`, as the side of the HSS that it names."""
        typed = self.rows.number("support_width")
        if np.isnan(typed).all():
            return typed
        sides = self.shape["d"], self.shape["bf"]
        width = np.select([np.abs(typed / side - 1) <= _SAME_SIDE for side in sides], sides, np.nan)
        why = "support_width is neither side of the HSS, so the worse face was taken."
        self._remarks.doubt(self.is_rectangular & ~np.isnan(typed) & np.isnan(width), "support_width", why)
        return width

    def nearer_end(self, by: Floats) -> "Support":
        """The same support, under something that is so much nearer to its end."""
        other = copy.copy(self)
        other.from_end = self.from_end - by
        return other

    def on(self, *faces: str) -> Mask:
        """A wide-flange shape's flange or web, or an HSS's wall."""
        return self.face.among(*faces) & (self.is_wide_flange | self.is_hollow)

    def other_thicknesses(self) -> list[tuple[str, Mask]]:
        """The face that a blank may mean instead, where it has another thickness and only that matters."""
        rows = (
            self.face_is_blank & (np.abs(self.shape["tw"] - self.shape["tf"]) > 0) & ~self.rows.has("support_thickness")
        )
        self.say_face(rows)
        return [("flange" if self._blank_face == "web" else "web", rows)]

    def say_face(self, rows: Mask) -> None:
        notes = self._remarks.notes
        where_ = "the flange, in line with the web" if self._blank_face == "flange" else "the web"
        notes.add(rows & ~self.is_hollow, f"support_face is blank, so the weld is taken to be on {where_}.")
        notes.add(rows & self.is_hollow, "support_face is blank, so the part is taken to stand along the HSS.")

    def name_if_unknown(self, rows: Mask, remarks: Remarks) -> None:
        """Only a wide-flange shape and an HSS have their limit states here."""
        unknown, named = rows & ~self.is_wide_flange & ~self.is_hollow, self.rows.has("support")
        remarks.skip(unknown & named, "support", why="Only a W, S, M, HP or HSS support is checked under the weld.")
        remarks.skip(unknown & ~named, "support", "support")
        remarks.skip(unknown & ~named, "support")

    def widest_face(self) -> Floats:
        """Across the face that is welded, or the wider one where the list leaves that open. NaN with no shape."""
        d, bf, named = self.shape["d"], self.shape["bf"], ~self.face_is_blank & ~self.shape.family.among("L", "PL")
        cases = self.is_hollow & ~np.isnan(self._width), named & self.face.among("flange", "flange-across")
        return np.select([*cases, named & self.face.among("web")], [self._width, bf, d], np.fmax(d, bf))

    def say_if_deeper_than_web(self, rows: Mask, length: Floats, remarks: Remarks) -> None:
        too_deep = rows & self.on("web") & (length > self.shape["d"] - 2 * self.shape["k"] + FLUSH)
        remarks.notes.add(
            too_deep,
            "The weld is longer than the web is deep, so it is taken to run along the support, as on a column.",
        )

    @staticmethod
    def name_overhang(rows: Mask, width: Floats, face: Floats, remarks: Remarks) -> Mask:
        """The rows whose part is wider than the face that it is welded to."""
        overhangs = rows & (width > face + FLUSH)
        remarks.skip(
            overhangs, "weld", why="The part is wider than the support, so some weld was counted that cannot be laid."
        )
        return overhangs

    def checks(self, checks: Iterable[tuple[str, Mask, Term, Strength]], cure: str) -> list[Check]:
        """From each one's name, rows, demand and strength."""
        return [
            Check.of(name, "Support", rows, demand, strength, self.design, cure=cure)
            for name, rows, demand, strength in checks
        ]

    @cached_property
    def web(self) -> j10_webs.Web:
        term = self.shape.term
        return j10_webs.Web(
            term("d", "d", "Support's depth"),
            term("tw", "t_w", "Support's web thickness"),
            term("tf", "t_f", "Support's flange thickness"),
            term("k", "k", "From the flange's face to the web's toe"),
            self.steel.fy,
        )

    @cached_property
    def flare_radius(self) -> Term:
        wall = given("t_des", np.where(self.is_rectangular, self.shape["tw"], np.nan), D.LENGTH, "HSS's design wall")
        return j2_grooves.corner_radius(wall)

    def walls(self, needed: Floats | float = 0.0) -> tuple[k_hss.Wall, k_hss.Wall]:
        """The wider face and the narrower. They are one where the face is named, or the narrower is under `needed`."""
        d, bf = self.shape["d"], np.where(self.is_round, self.shape["d"], self.shape["bf"])
        wide, narrow = np.maximum(d, bf), np.minimum(d, bf)
        narrow = np.where(narrow + FLUSH < needed, wide, narrow)
        t = self.shape.term("tw", "t_des", "HSS's design wall")
        u = self.rows.term("support_stress", "U_s", "Support's own stress over Fc", 0.0)

        def wall(blank: Floats) -> k_hss.Wall:
            width = np.where(np.isnan(self._width) | self.is_round, blank, self._width)
            b = where(
                self.is_round,
                given("D", width, D.LENGTH, "HSS's diameter"),
                given("B", width, D.LENGTH, "Width of the loaded face"),
            )
            return k_hss.Wall(
                b, given("H_s", d + bf - width, D.LENGTH, "HSS's depth"), t, self.steel.fy, u, self.from_end
            )

        return wall(wide), wall(narrow)

    def say_wall(self, rows: Mask, remarks: Remarks) -> None:
        """What was taken for the blanks, on rows whose wall is bent."""
        oblong = self.is_rectangular & np.isnan(self._width) & (self.shape["d"] != self.shape["bf"])
        remarks.notes.add(rows & oblong, "support_width is blank, so each check takes the worse face of the HSS.")
        remarks.notes.add(
            rows & ~self.rows.has("support_stress"),
            "support_stress is blank, so the HSS is taken to have no compression of its own.",
        )
        self.say_end(rows, remarks)

    def say_end(self, rows: Mask, remarks: Remarks) -> None:
        remarks.notes.add(rows & np.isinf(self.from_end), "The part is taken to be far from the support's end.")
