"""Each weld's kind and joint, with the rates' joints in the blanks. Lengths are in inches."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np

from weldwright.aisc import j2_grooves
from weldwright.connections.welds import KINDS, CrossSection
from weldwright.mechanics.arrays import Floats, Ints, Mask
from weldwright.schema.labels import Labels
from weldwright.takeoff.rates import Rates


@dataclass(frozen=True)
class Preparation:
    kind: Labels
    groove: Labels
    backing: Labels
    process: Labels
    position: Labels
    #: NaN takes the rates' joint.
    root_opening: Floats
    root_face: Floats
    groove_angle: Floats
    skew: Floats
    #: See `CrossSection`.
    depth: Floats
    #: How much of the weld's length is on a thinner element, and the depth there.
    web_length: Floats
    web_depth: Floats
    units: str = "us"

    @classmethod
    def of_fillets(cls, count: int) -> "Preparation":
        blank, unknown, none = Labels.repeat("", count), np.full(count, np.nan), np.zeros(count)
        return cls(
            Labels.repeat("fillet", count),
            blank,
            blank,
            blank,
            blank,
            unknown,
            unknown,
            unknown,
            none,
            unknown,
            none,
            unknown,
        )

    def take(self, index: Ints) -> Self:
        columns = (field.name for field in fields(self) if field.name != "units")
        return replace(self, **{name: getattr(self, name).take(index) for name in columns})

    @cached_property
    def is_grooved(self) -> Mask:
        return self.kind.among("pjp", "cjp")

    @cached_property
    def is_fillet(self) -> Mask:
        return self.kind.among("fillet")

    @cached_property
    def is_double(self) -> Mask:
        return self.groove.among("double-bevel", "double-v")

    @cached_property
    def has_backing(self) -> Mask:
        return self.kind.among("cjp") & ~self.is_double & ~self.backing.among("no")

    @cached_property
    def is_gouged(self) -> Mask:
        return self.kind.among("cjp") & ~self.has_backing

    @cached_property
    def _joint_names(self) -> Labels:
        is_v, partial = self.groove.among("v", "double-v"), self.kind.among("pjp")
        styles = (
            (partial, "pjp-{}"),
            (self.is_double, "double-{}"),
            (self.has_backing, "{}-on-backing"),
            (~partial, "{}"),
        )
        return Labels.select(
            *(
                (rows & shaped, style.format(shape))
                for rows, style in styles
                for shaped, shape in ((is_v, "v"), (~is_v, "bevel"))
            )
        )

    def _joint(self, rates: Rates) -> tuple[Floats, Floats, Floats]:
        """The root opening, the groove's angle and the root face."""
        if not self.is_grooved.any():
            return self.root_opening, self.groove_angle, self.root_face
        names, partial = self._joint_names, self.kind.among("pjp")
        usual = np.array([[*vars(rates.joint[name or "bevel"]).values()] for name in names.texts]).T[:, names.codes]
        # Table J2.1 has no narrower groove for submerged arc.
        usual[1] = np.where(partial & self.process.among("saw"), np.maximum(usual[1], 60), usual[1])
        typed = np.array([self.root_opening, self.groove_angle, self.root_face])
        opening, angle, face = np.where(np.isnan(typed), usual, typed)
        return opening, angle, face

    def groove_depth(self, size: Floats, rates: Rates) -> Floats:
        """How deep a PJP weld's groove is cut, or the thickness that a CJP weld joins; NaN for other kinds."""
        if not self.is_grooved.any():
            return np.full(len(size), np.nan)
        reaches_root = self.process.among("fcaw", "gmaw") & self.position.among("flat", "horizontal")
        partial = j2_grooves.groove_depth(size, self._joint(rates)[1], reaches_root, self.units)
        return np.select([self.kind.among("pjp"), self.kind.among("cjp")], [partial, self.depth], np.nan)

    def area(self, size: Floats, depth: Floats, each_length: Floats, rates: Rates) -> Floats:
        """Each kind's, from its own cross-section."""
        opening, angle, face = self._joint(rates)
        section = CrossSection(
            size=size,
            depth=depth,
            each_length=each_length,
            skew=self.skew,
            is_v=self.groove.among("v", "double-v"),
            is_double=self.is_double,
            has_backing=self.has_backing,
            root_opening=opening,
            root_face=face,
            angle=angle,
            groove_depth=self.groove_depth(size, rates),
            cap=rates.groove.cap_height,
            overweld=rates.overweld,
        )
        area = np.full(len(size), np.nan)
        for name, kind in KINDS.items():
            if name in self.kind.texts and (rows := self.kind.among(name)).any():
                area = np.where(rows, kind.area(section), area)
        return area

    def rates_in_use(self, priced: Mask) -> list[str]:
        """The fields of the rates' `groove` that move the price of these welds."""
        uses = {
            "cap_height": ~self.kind.among("fillet", "plug", "slot"),
            "area_per_pass": ~self.is_fillet,
            "backing_price": self.has_backing,
            "backing_minutes": self.has_backing,
            "gouging_minutes": self.is_gouged,
        }
        return [name for name, rows in uses.items() if (rows & priced).any()]

    def joints_in_use(self, priced: Mask) -> list[str]:
        """The keys of the rates' `joint` that fill a blank of these welds."""
        if not self.is_grooved.any():
            return []
        names = self._joint_names
        uses = {"root_opening": self.is_grooved, "groove_angle": self.is_grooved, "root_face": self.kind.among("cjp")}
        return [
            f"joint.{names.texts[code]}.{key}"
            for key, rows in uses.items()
            for code in np.unique(names.codes[priced & rows & np.isnan(getattr(self, key))])
        ]
