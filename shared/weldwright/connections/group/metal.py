"""The metal on each side of a group's welds (Fortney, Muir and Thornton, Part 1), and the fillet's limits there."""

from typing import NamedTuple

import numpy as np

from weldwright.aisc import j4_elements, manual
from weldwright.connections import detailing
from weldwright.connections.check import Check
from weldwright.connections.group.inputs import Group
from weldwright.connections.materials import leg
from weldwright.dimensions import Dimension as D
from weldwright.mechanics.arrays import Floats, Ints, Mask
from weldwright.mechanics.terms import Term, given


class Demand(NamedTuple):
    """What the solved group asks of the metal beside its welds, whatever the joint and the face."""

    loaded: Mask
    #: A concentric force along every weld.
    longitudinal: Mask
    force: Term
    length: Term
    #: The fillet leg that the load needs.
    leg: Term

    def take(self, index: Ints) -> "Demand":
        return Demand(
            self.loaded[index],
            self.longitudinal[index],
            self.force.take(index),
            self.length.take(index),
            self.leg.take(index),
        )


def metal_checks(group: Group, demand: Demand, size: Floats) -> list[Check]:
    sides, lapped, support = group.sides.value, group.lapped, group.support
    on_part = given("n_p", np.where(lapped, 1, sides) * (1 + group.both_faces), D.NONE, "Welds on the part")
    on_support = given("n_s", np.where(lapped, sides, 1), D.NONE, "Welds on the support")
    w = leg(np.where(group.weld.is_fillet, size, np.nan))
    return [
        *_beside(group, demand, "base-metal", "part", on_part, group.t, group.steel.fu, w),
        *_beside(group, demand, "support-metal", "support", on_support, support.t, support.steel.fu, w),
        *group.weld.checks(size),
        detailing.max_size(w, group.t, lapped & group.weld.is_fillet, group.rows.options.units),
    ]


def _beside(
    group: Group, demand: Demand, name: str, whose: str, welds: Term, t: Term, fu: Term, w: Term
) -> list[Check]:
    fexx, shear = group.weld.fexx, j4_elements.shear_rupture_per_thickness(fu, group.sides, demand.length)
    develops = manual.matching_thickness(welds, fexx, w, fu)
    routes = (
        (demand.longitudinal, shear.provision, welds * demand.force / shear.factored(group.weld.design)),
        (
            demand.loaded & ~demand.longitudinal,
            manual.MATCHING_THICKNESS,
            manual.matching_thickness(welds, fexx, demand.leg, fu),
        ),
    )
    return [
        Check(
            name,
            provision,
            applies,
            thickness.named("t_min", D.LENGTH, "Thickness that the load needs"),
            t,
            D.LENGTH,
            cure=f"The {whose} must be {{}} thick.",
            needs=thickness.value,
            heading=f"Rupture of the {whose} beside the weld",
            asides=(develops.named("t_dev", D.LENGTH, "Thickness that would develop the weld provided"),),
        )
        for applies, provision, thickness in routes
    ]
