"""The limit states of a `plate`."""

import numpy as np

from weldwright.connections import detailing
from weldwright.connections.base import Analysis, Reading
from weldwright.connections.check import Check, failures
from weldwright.connections.joint_drawing import Seating
from weldwright.connections.materials import check_steels, leg
from weldwright.connections.plate.boundary_moment import BoundaryMoment
from weldwright.connections.plate.drawing import PlateFigure
from weldwright.connections.plate.ductility import Development, Ductility
from weldwright.connections.plate.figure import plate_figures
from weldwright.connections.plate.inputs import Plate
from weldwright.connections.plate.strength import plate_checks
from weldwright.connections.plate.weld import METHODS, PlateWeld
from weldwright.connections.remarks import Remarks
from weldwright.connections.supports import edge_checks
from weldwright.connections.supports.support import FLUSH
from weldwright.connections.welds import PerLength
from weldwright.mechanics.arrays import Floats, Ints, Mask
from weldwright.mechanics.terms import where
from weldwright.schema.rows import Rows


class PlateAnalysis(Analysis):
    ACCEPTS = "boundary-moment"

    def __init__(self, rows: Rows) -> None:
        super().__init__(rows)
        self._plate = plate = Plate(rows, self.remarks)
        self.weld, self.support = plate.weld, plate.support
        self._check_input()
        self._strength = weld = PlateWeld(plate, self.remarks)
        self._development = Development(plate)
        self._ductility = Ductility(plate, self._development, self.remarks)

        self.loaded, self.method = plate.loaded, weld.method
        self.pulled = plate.loaded & (plate.p.value + 6 * plate.m.value * plate.has_moment / plate.h.value > 0)
        by_ductility = self._ductility.required_size
        self.required_size = np.where(
            np.isnan(by_ductility), weld.required_size, np.maximum(weld.required_size, by_ductility)
        )
        self.needs = {
            "weld": weld.required_size,
            "weld-ductility": by_ductility,
            "weld-develop": self._development.size,
        }
        self.elastic_need = weld.elastic_size
        self.weld_length, self.weld_lines = self.weld.laid() * plate.h.value, self.weld.laid()
        self.outputs = {
            "c": weld.coefficient.value,
            "stretch": np.where(plate.welded.value < plate.h.value, 1.0, np.inf),
        }
        if not self.weld.is_fillet.all():
            each = plate.welded * where(self.weld.is_cjp, 1, plate.sides)
            self.weld.carry(PerLength(4 * plate.m / (each * plate.welded), plate.p / each, plate.v / each, self.pulled))

    def _check_input(self) -> None:
        rows, remarks, plate = self.rows, self.remarks, self._plate
        remarks.reject(~(plate.h.value > 0), "length", "It is {}. Give the boundary's length, above zero.")
        remarks.reject(~rows.among("method", *METHODS), "method", f"{{}} is not for a plate. Use {', '.join(METHODS)}.")
        remarks.reject(
            (plate.support.from_end < plate.h.value / 2 - FLUSH) & ~plate.support.on("flange-across", "wall-across"),
            "end_distance",
            "{} is under half the length, so the plate runs off its support. Measure from the boundary's middle.",
        )
        check_steels(rows, remarks, plate.steel, plate.support.steel)
        notes = remarks.notes
        notes.add(
            (rows.number("ecc", 0.0) != 0) & (plate.v.value == 0) & plate.loaded,
            "ecc is the shear's arm, and there is no shear: give any eccentricity of the axial force as a moment.",
        )
        notes.add(
            rows.has("support") & rows.has("support_thickness") & ~plate.shear_alone,
            "support_thickness sets the minimum size only; the support's checks use the shape's own thicknesses.",
        )
        notes.add(
            (rows.has("spread_width") | rows.has("spread_length"))
            & ~plate.spreads
            & ~rows.among("ductility", "whitmore"),
            "The spread is used only for a hanger or a brace.",
        )
        why = "A skewed plate's loads also act sideways on the support, and only those square to it are checked."
        remarks.skip(plate.weld.is_skewed & plate.edge.bends, "support", why=why)

    def accepts(self, index: Ints, size: Floats) -> Mask:
        accepted = np.ones(len(index), bool)
        at_risk = (self._plate.has_moment & self.support.on("flange"))[index]
        if at_risk.any():
            rows = index[at_risk]
            plate = self._plate if len(rows) == len(self.rows) else Plate(self.rows.take(rows))
            moment = BoundaryMoment(plate, size[at_risk], self._strength.required_size[rows])
            accepted[at_risk] = ~moment.check.fails
        return accepted

    def checks(self, size: Floats) -> list[Check]:
        plate, w = self._plate, self.weld.effective(size)
        moment = BoundaryMoment(plate, size, self._strength.required_size)
        self.remarks.notes.add(moment.web_takes_it, "The web takes the weld's whole compression block.")
        self.remarks.notes.add(
            moment.check.made & moment.rectangular, "The rectangular bearing block was tested only to 12 in (300 mm)."
        )
        length = where(self.support.on("wall-across"), plate.h, plate.welded)
        return [
            *self._strength.checks(size),
            self._ductility.check(w),
            *self._development.checks(w),
            *plate_checks(plate, self.remarks),
            *edge_checks(self.support, plate.edge, self.remarks),
            moment.check,
            *self.weld.checks(size),
            detailing.min_length(4 * leg(size), length, self.weld.is_fillet),
        ]

    def readings(self) -> list[Reading]:
        """A plate may lie across its support only if it fits there, and a tab or a gusset never does."""
        plate, support = self._plate, self.support
        blank = support.face_is_blank & plate.loaded
        support.say_face(blank & (support.is_wide_flange | support.is_hollow))
        widest = np.where(support.is_hollow, support.walls()[0].b.value, support.shape["bf"])
        fits = blank & ~plate.is_tab & ~plate.is_gusset & (plate.h.value <= widest + FLUSH) & plate.edge.pushes
        return [
            Reading("support_face", "web", blank & support.is_wide_flange & plate.edge.bends),
            Reading("support_face", "flange-across", fits & support.is_wide_flange),
            Reading("support_face", "wall-across", fits & support.is_hollow),
            Reading("support_stress", 1.0, support.is_hollow & plate.edge.bends & ~self.rows.has("support_stress")),
        ]

    def failures_if(self, index: Ints, rows: Rows, size: Floats) -> dict[str, Mask]:
        """Only across an HSS does the face change the weld's own strength."""
        if rows.among("support_face", "wall-across").any():
            return super().failures_if(index, rows, size)
        remarks = Remarks(len(rows))
        plate = Plate(rows, remarks)
        return failures([*edge_checks(plate.support, plate.edge, remarks), *plate.weld.checks(size)])

    def seating(self, row: int) -> Seating:
        plate = self._plate
        return Seating(float(plate.h.value[row]), both_sides=bool(plate.sides.value[row] == 2))

    def figures(self, index: Ints, size: Floats, comparisons: bool) -> list[PlateFigure]:
        return plate_figures(self.rows.take(index), self.method.take(index), size[index], self.required_size[index])
