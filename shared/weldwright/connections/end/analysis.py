"""The limit states of an `end`."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from weldwright.aisc import j4_elements, k_hss
from weldwright.connections import detailing
from weldwright.connections.base import Analysis, Reading
from weldwright.connections.check import Check, worst_of
from weldwright.connections.end.drawing import EndFigure
from weldwright.connections.end.elements import element_runs
from weldwright.connections.end.inputs import FORCES, End, check_end
from weldwright.connections.end.lines import line_runs
from weldwright.connections.end.run import WeldRun
from weldwright.connections.end.section import section_checks
from weldwright.connections.end.support import support_checks
from weldwright.connections.end.tubes import branch_sides, tube_runs
from weldwright.connections.equivalent import EquivalentWeld, Route, load_angle
from weldwright.connections.joint_drawing import Seating
from weldwright.connections.materials import leg
from weldwright.connections.supports.support import FLUSH
from weldwright.connections.welds import PerLength
from weldwright.dimensions import Dimension as D
from weldwright.mechanics.arrays import Floats
from weldwright.mechanics.terms import Term, given, resultant, select, where
from weldwright.schema.labels import Labels
from weldwright.schema.rows import Rows


class _Loaded(NamedTuple):
    """A run of weld, with what its kind and its fit make of its forces."""

    run: WeldRun
    #: The greater normal force, as a magnitude.
    normal: Term
    #: The length of longitudinal weld that would be as strong.
    equivalent: Term
    required_size: Floats


class EndAnalysis(Analysis):
    def __init__(self, rows: Rows) -> None:
        super().__init__(rows)
        self._end = end = End(rows, self.remarks)
        self.weld, self.support, self.loaded = end.weld, end.support, end.loaded
        check_end(end, self.remarks)
        force, couple = resultant(end.p, end.v, end.v_minor), resultant(end.m, end.m_minor, end.torsion)
        self._resultant = where(
            force.value > 0,
            force.named("R_r", D.FORCE, "Required strength"),
            couple.named("M_r", D.MOMENT, "Required strength"),
        )
        self._strength = EquivalentWeld(self.weld, None, self._resultant, force.value > 0, Term("number", np.nan))
        runs = (*element_runs(end, self.remarks), *tube_runs(end, self.remarks), *line_runs(end))
        self._runs = [self._load(run) for run in runs if run.rows.any()]

        nothing = np.full(len(rows), np.nan)
        self.required_size = np.fmax.reduce([nothing, *(each.required_size for each in self._runs)])
        self.needs = {"weld": self.required_size}
        self.pulled = np.any(
            [np.zeros(len(rows), bool), *(each.run.rows & (each.run.tension.value > 0) for each in self._runs)], axis=0
        )
        self.method = Labels.select(
            (~self.loaded | ~self.weld.has_metal, ""), (end.by_element, "by-element"), otherwise="elastic"
        )
        if end.is_grooved.any() and self._runs:
            self.weld.carry(self._worst_for_base_metal())
        self._measure()

    def _load(self, run: WeldRun) -> _Loaded:
        weld, tension = self.weld, where(run.tension.value > 0, run.tension, 0)
        compression = where((run.compression.value > 0) & ~self._end.bears, run.compression, 0)
        normal = where(compression.value > tension.value, compression, tension)
        across = normal if run.is_unsigned else weld.normal(tension, compression)
        models = Labels.select((~(run.rows & run.is_directional), "none")).fill(self.rows.labels("directional"))
        peak = resultant(across, run.shear).named("f_r", D.LINE_FORCE, "Resultant per length")
        equivalent = self._strength.named(weld.at_angle(load_angle(run.shear, across), models) * self._resultant / peak)
        required = np.where(peak.value > 0, self._strength.required_size(equivalent, False), 0.0)
        return _Loaded(run, normal, equivalent, np.where(run.rows, required, np.nan))

    def _worst_for_base_metal(self) -> PerLength:
        """The run that is hardest on a groove's fusion face, where shear counts for more than tension."""
        ranks = [
            np.where(each.run.rows, np.hypot(each.normal.value, each.run.shear.value / 0.6), -1) for each in self._runs
        ]
        cases = [(np.argmax(ranks, axis=0) == place, each) for place, each in enumerate(self._runs)]
        signed = (
            (rows & each.run.rows, where(each.normal.value > each.run.tension.value, -each.normal, each.normal))
            for rows, each in cases
        )
        shears = ((rows & each.run.rows, each.run.shear) for rows, each in cases)
        return PerLength(Term("number", 0), select(*signed, otherwise=0), select(*shears, otherwise=0), self.pulled)

    def _measure(self) -> None:
        """The whole outline that is welded, with square corners. A groove weld goes once along each element."""
        end = self._end
        d, bf, tw, tf = (term.value for term in (end.d, end.bf, end.tw, end.tf))
        flanges = np.where(end.by_element, 2, 1) * end.flanges_welded
        web = (d - np.where(end.by_element, 2, 1) * tf) * end.web_welded
        grooves = (flanges * bf + web) * self.weld.laid()
        fillets = flanges * (2 * (bf + tf) - np.where(end.by_element, tw, 0)) + 2 * web
        hb, bb = (side.value for side in branch_sides(end))
        tube = np.where(
            end.is_round,
            k_hss.round_outline(end.d, end.theta).value,
            2 * (bb + hb / np.sin(np.radians(end.theta.value))),
        )
        self.weld_length = np.where(end.is_hollow, tube, np.where(end.is_grooved, grooves, fillets))
        elements = flanges + end.web_welded
        self.weld_lines = np.select(
            [end.is_round, end.is_rectangular, end.is_grooved], [1, 4, elements * self.weld.laid()], 2.0 * elements
        )
        # A CJP weld's flanges and web are priced apart, each for its own thickness.
        both = self.weld.is_cjp & ~end.is_hollow & end.all_round
        self.outputs = {
            "weld_depth": np.where(both, tf, np.nan),
            "web_length": np.where(both, web, np.nan),
            "web_depth": np.where(both, tw, np.nan),
        }

    def checks(self, size: Floats) -> list[Check]:
        end, weld, remarks = self._end, self.weld, self.remarks
        idle = self.loaded & (self.required_size == 0)
        remarks.waive(idle | weld.is_cjp, "weld")
        remarks.notes.add(idle & weld.has_metal, "These forces put no load on the welds.")
        welds: list[Check] = []
        for run, _, equivalent, required in self._runs:
            governs = (
                run.rows & (required == self.required_size) & ~idle & ~np.any([each.applies for each in welds], axis=0)
            )
            checks = self._strength.checks(size, equivalent, False, [Route(governs, run.provision)], self.required_size)
            welds += [replace(check, element=f"Weld on the {run.element}") for check in checks]
        shortest = np.where(
            end.all_round, self.weld_length, np.where(end.flanges_welded, end.bf.value, (end.d - 2 * end.k).value)
        )
        return [
            *welds,
            *(worst_of(*map(self._base_metal, self._runs)) if self._runs else ()),
            *section_checks(end, remarks),
            *support_checks(end, remarks),
            *weld.checks(size),
            detailing.min_length(
                4 * leg(size), given("l_s", shortest, D.LENGTH, "Shortest run of weld"), weld.is_fillet
            ),
        ]

    def _base_metal(self, loaded: _Loaded) -> Check:
        """With a CJP weld all round, the end is as strong as the section."""
        end, run = self._end, loaded.run
        needed = j4_elements.rupture_thickness(
            run.lines * loaded.normal, run.lines * run.shear, end.steel.fu, end.design
        )
        rows = run.rows & ~(self.weld.is_cjp & end.all_round) & ((loaded.normal.value > 0) | (run.shear.value > 0))
        cure = f"The section is too thin in its {run.element} for the force that the welds bring there."
        cure += " Use a heavier section, or a CJP weld all around, which lets the whole section work."
        heading = f"Rupture of the {run.element} beside the weld"
        return Check(
            "base-metal", j4_elements.RUPTURE_BESIDE, rows, needed, run.thickness, D.LENGTH, cure=cure, heading=heading
        )

    def readings(self) -> list[Reading]:
        end, support = self._end, self.support
        oblong = (
            end.loaded
            & end.is_rectangular
            & support.is_rectangular
            & support.face_is_blank
            & (end.d.value != end.bf.value)
        )
        self.remarks.notes.add(
            oblong, "support_face is blank, so the branch's first dimension is taken to lie along the chord."
        )
        fits = end.d.value <= support.walls()[0].b.value + FLUSH
        stressed = end.loaded & support.is_rectangular & ~self.rows.has("support_stress")
        return [
            *super().readings(),
            Reading("support_face", "wall-across", oblong & fits),
            Reading("support_stress", 1.0, stressed),
        ]

    def seating(self, row: int) -> Seating:
        end = self._end
        around = bool(end.all_round[row] and (end.is_hollow[row] or not end.is_grooved[row]))
        return Seating(
            float(end.bf.value[row]),
            both_sides=not around and bool(end.sides.value[row] == 2),
            all_round=around,
            is_shape=True,
        )

    def figure(self, row: int, size: float) -> EndFigure:
        loads = {
            name: (value, self.rows.columns[name].dimension)
            for name in FORCES
            if (value := float(self.rows.cell(name, row) or 0))
        }
        return EndFigure(str(self.rows.cell("section", row)), str(self.rows.cell("welded", row) or "all-round"), loads)
