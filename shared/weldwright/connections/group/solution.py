"""Solves each group by its method, for a weld whose strength per length is 1."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from weldwright.connections.group.layout import batches, overlapping, patterns
from weldwright.connections.group.loads import Loads
from weldwright.connections.remarks import Remarks
from weldwright.mechanics.arrays import Floats, Ints, Mask
from weldwright.mechanics.groups import (
    TABLE_METHODS,
    Welds,
    classify_concentric,
    solve_elastic,
    solve_ic,
    table_strength,
)
from weldwright.schema.labels import Labels
from weldwright.schema.rows import Rows

METHODS = ("auto", "ic", "elastic", *TABLE_METHODS)


class Gathered:
    """The fields of many batches' results, each as one array over all the rows."""

    def __init__(self, count: int, *fields: str) -> None:
        self._arrays = {field: np.full(count, np.nan) for field in fields}

    def put(self, index: Ints, result: object) -> None:
        for field, array in self._arrays.items():
            array[index] = getattr(result, field)

    def __getitem__(self, field: str) -> Floats:
        return self._arrays[field]

    def flag(self, field: str) -> Mask:
        return self._arrays[field] == 1  # type: ignore[no-any-return]


class Extents(NamedTuple):
    left: Floats
    right: Floats
    bottom: Floats
    top: Floats
    #: The mean of two horizontal welds with the same length in all, and the tallest vertical weld.
    along: Floats
    across: Floats


class Solution:
    def __init__(self, rows: Rows, remarks: Remarks) -> None:
        count = len(rows)
        self._rows, self._remarks = rows, remarks
        self._batches = list(batches(rows, remarks.ok))
        self.welds = Gathered(count, "length", "xc", "yc", "ix", "iy", "ixy", "line_count", "shortest")
        self.longest = np.zeros(count)
        custom, overlaps = patterns(rows).among("custom"), np.zeros(count, bool)
        for index, welds in self._batches:
            self.welds.put(index, welds)
            self.longest[index] = 0 if welds.is_circle else welds.line_lengths.max(axis=0)
            overlaps[index] = custom[index[0]] and overlapping(welds)
        remarks.reject(self.welds["length"] == 0, "lines", "The lines have no length. Give each two different ends.")
        remarks.notes.add(overlaps, "Some of the lines overlap, and each is counted in full.")
        self.loads = Loads(rows, self.welds["xc"], self.welds["yc"])
        self.concentric = Gathered(count, "concentric", "parallel", "orthogonal", "theta", "along", "across")
        self.elastic = Gathered(count, "x", "y", "resisted", "ic_x", "ic_y")
        self.ic = Gathered(count, "factor", "ic_x", "ic_y", "several")
        #: The nominal force by a table method.
        self.table = np.full(count, np.nan)
        self._solve_directly()
        self._choose_routes()
        self._solve_by_ic()
        self.method = Labels.select(
            (self.by_rule, "concentric"), (self.by_elastic, "elastic"), (self.by_ic & ~self.by_table, "ic")
        ).fill(Labels.select(*((self.by_table & rows.among("method", name), name) for name in TABLE_METHODS)))

    @cached_property
    def extents(self) -> Extents:
        found = np.full((len(Extents._fields), len(self._rows)), np.nan)
        for index, welds in self._batches:
            if welds.is_circle:
                radius = self._rows.number("length")[index] / 2
                found[:, index] = np.outer((-1, 1, -1, 1, 2, 2), radius)
                continue
            x1, y1, x2, y2 = np.where(welds.line_lengths > 0, welds.ends, np.nan)
            xs, ys = np.concatenate([x1, x2]), np.concatenate([y1, y2])
            spans = (extreme.reduce(values) for values in (xs, ys) for extreme in (np.fmin, np.fmax))
            found[:, index] = (*spans, np.nansum(np.abs(x2 - x1), axis=0) / 2, np.fmax.reduce(np.abs(y2 - y1)))
        return Extents(*found)

    def _in_plane(self, index: Ints) -> tuple[Floats, Floats, Floats]:
        return self.loads.vx.value[index], self.loads.vy.value[index], self.loads.m.value[index]

    def _solve_directly(self) -> None:
        loads = self.loads
        for index, welds in self._batches:
            out_of_plane = (term.value[index] for term in (loads.vz, loads.mx, loads.my))
            self.concentric.put(index, classify_concentric(welds, *self._in_plane(index)))
            self.elastic.put(index, solve_elastic(welds, *self._in_plane(index), *out_of_plane))

    def _choose_routes(self) -> None:
        rows, remarks, loads = self._rows, self._remarks, self.loads
        auto, tabled = rows.among("method", "auto"), rows.among("method", *TABLE_METHODS)
        remarks.reject(
            loads.out_of_plane & (tabled | rows.among("method", "ic")),
            "method",
            "{} cannot carry vz, mx or my. Use auto or elastic.",
        )
        remarks.reject(
            remarks.ok & tabled & loads.any & ~loads.in_plane_force, "method", "{} needs a force. Use auto or ic."
        )
        unresisted, mx = remarks.ok & ~self.elastic.flag("resisted"), loads.mx.value != 0
        on_mx = mx & ((loads.my.value == 0) | (self.welds["iy"] >= self.welds["ix"]))
        for column, blamed in (("mx", on_mx), ("my", ~on_mx)):
            remarks.reject(
                unresisted & blamed,
                column,
                "Welds on one line cannot resist {} about that line. Use a pattern with width, such as two-vertical.",
            )
        live = remarks.ok & loads.any
        self.by_elastic: Mask = live & (rows.among("method", "elastic") | loads.out_of_plane)
        ruled = self.concentric.flag("parallel") | self.concentric.flag("orthogonal")
        self.by_rule: Mask = live & auto & ruled & ~self.by_elastic
        by_ic = live & ~self.by_elastic & ~self.by_rule
        remarks.reject(
            by_ic & ~rows.among("directional", "aisc", "none"),
            "directional",
            "{} is for concentric load on welds that are parallel, or along and across it, under method auto. "
            "Use aisc or none.",
        )
        self.by_ic: Mask = by_ic & remarks.ok
        self.by_table: Mask = self.by_ic & tabled
        remarks.notes.add(self.by_elastic & auto, "With load out of the plane, the elastic method is used.")

    def _solve_by_ic(self) -> None:
        directional = ~self._rows.among("directional", "none")
        for index, welds in self._among(self.by_ic):
            self.ic.put(index, solve_ic(welds, *self._in_plane(index), directional=directional[index]))
        for method in TABLE_METHODS:
            for index, welds in self._among(self.by_table & self._rows.among("method", method)):
                self.table[index] = self._from_table(method, index, welds, directional[index])
        unsolved = self.by_ic & (np.isnan(self.ic["factor"]) | (self.by_table & np.isnan(self.table)))
        self.by_ic, self.by_table = self.by_ic & ~unsolved, self.by_table & ~unsolved
        self.by_elastic = self.by_elastic | unsolved
        self._remarks.notes.add(unsolved, "No instantaneous center was found, so the elastic method is used.")
        self._remarks.notes.add(
            self.by_ic & self.ic.flag("several"), "The group has several equilibria at this load; the lowest is used."
        )

    def _from_table(self, method: str, index: Ints, welds: Welds, directional: Mask) -> Floats:
        fx, fy, _ = self._in_plane(index)
        # A further moment moves the force sideways.
        shift = self.loads.torsion.value[index] / (fx**2 + fy**2)
        ex, ey = self.loads.ex.value[index] + shift * fy, self.loads.ey.value[index] - shift * fx
        return table_strength(method, welds, np.degrees(np.arctan2(fx, -fy)), ex, ey, directional=directional)

    def _among(self, wanted: Mask) -> list[tuple[Ints, Welds]]:
        picks = ((index, welds, wanted[index]) for index, welds in self._batches)
        return [(index[pick], welds if pick.all() else welds.take(pick)) for index, welds, pick in picks if pick.any()]
