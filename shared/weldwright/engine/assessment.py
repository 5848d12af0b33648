"""Takes rows of one type through analysis, sizing and every limit state, to a verdict."""

import numpy as np

from weldwright.aisc.j2_welds import STANDARDS
from weldwright.connections.base import ConnectionType
from weldwright.connections.check import Check, largest_ratio
from weldwright.engine.guarantee import name_blanks_that_matter, name_what_is_missing, settle
from weldwright.engine.likeness import likeness
from weldwright.engine.sizing import Sizer, Sizes, pjp_in_place, remark_on_unchecked
from weldwright.mechanics.arrays import Floats, Mask
from weldwright.ratios import LIMIT
from weldwright.schema.labels import Labels
from weldwright.schema.rows import Rows
from weldwright.units import format_size

#: Inches. A mean line this long is more likely a length in mm, which would pass almost any load.
_SUSPECT_LENGTH = 100
#: Inches: 1/4, and 6 mm.
_SURELY_ONE_PASS = 0.26


class Assessment:
    """Made in two steps, since a standard detail's size waits on the rows of other types."""

    def __init__(self, kind: ConnectionType, rows: Rows, from_force_table: Mask) -> None:
        self.kind, self.rows = kind, rows
        # Missing data is NaN all the way through, and branches that a row does not take may divide by zero.
        with np.errstate(all="ignore"):
            self.analysis = kind.analyze(rows)
            self.remarks = self.analysis.remarks
            self.at_rest = self._rule_on_unloaded(from_force_table)
            self.remarks.reject(
                self.remarks.ok
                & self.analysis.loaded
                & self.analysis.weld.has_metal
                & ~np.isfinite(self.analysis.required_size),
                kind.loads[0],
                "The weld's strength under these loads could not be computed. Check the row's dimensions and loads.",
            )
            if rows.options.units == "us":
                self.remarks.notes.add(
                    (self.analysis.weld_length >= _SUSPECT_LENGTH * self.analysis.weld_lines) & (not kind.may_be_long),
                    "The welds are very long. If their lengths are in mm, set units to si.",
                )
            self.sizer = Sizer(self.analysis)

    def check(self, sizes: Sizes) -> None:
        """Every limit state at these sizes, and the verdict."""
        kind, rows, at_rest, self.sizes = self.kind, self.rows, self.at_rest, sizes
        with np.errstate(all="ignore"):
            remark_on_unchecked(self.analysis, sizes)
            self.checks = [check for check in self.analysis.checks(self.sizes.used) if check.applies.any()]
            self._gather_cures()
            self._depth = self._depth_to_fill()
            self.analysis.suggest(self.sizes.used, self.checks)
            name_what_is_missing(kind.load_path, self.analysis, self.checks)
            name_blanks_that_matter(self.analysis, self.sizes.used, self.checks)
        self.unchecked = settle(kind.load_path, rows, self.remarks)
        strength = [check for check in self.checks if not check.is_detailing]
        detailing = [check for check in self.checks if check.is_detailing]
        ratio, detailing_ratio = largest_ratio(strength, len(rows)), largest_ratio(detailing, len(rows))
        by_detailing = (detailing_ratio > LIMIT) & ~(ratio > LIMIT)
        self.fails = (ratio > LIMIT) | by_detailing
        self.governing = Labels.select(
            (np.isnan(ratio) & ~by_detailing, ""),
            *((by_detailing & (check.ratio == detailing_ratio), check.name) for check in detailing),
            *((check.ratio == ratio, check.name) for check in strength),
        )
        weld_ratio = largest_ratio([check for check in strength if check.name == "weld"], len(rows))
        self.ratio = np.where(at_rest, np.fmax(ratio, 0), ratio)
        load_ratio = largest_ratio([check for check in strength if check.is_load], len(rows))
        self.load_ratio = np.where(at_rest, 0.0, load_ratio)
        self.weld_ratio = np.where(at_rest, 0.0, weld_ratio)

    def pricing(self) -> dict[str, Floats]:
        """What the takeoff needs of each row, by the name of its column among the checked rows."""
        analysis, rows, weld = self.analysis, self.rows, self.analysis.weld
        with np.errstate(all="ignore"):
            sides = analysis.outputs.get("sides", np.broadcast_to(weld.sides.value, len(rows)))
            return {
                **{name: rows.number(name) for name in ("root_opening", "root_face", "groove_angle")},
                "weld_length": analysis.weld_length * weld.priced_share,
                "weld_lines": analysis.weld_lines,
                "weld_depth": self._depth,
                "skew": np.where(weld.is_skewed, rows.number("skew"), np.nan),
                "pulled": np.where(analysis.loaded | self.at_rest, analysis.pulled, np.nan),
                "sides": sides,
                "own_size": self.sizes.own,
                "likeness": np.where(weld.is_sized, likeness(self.kind, analysis.rows, sides, self.checks), np.nan),
                "fixed_size": self.sizes.fixed,
                **self._pjp_in_place(),
            }

    def _depth_to_fill(self) -> Floats:
        """Of the kinds of weld whose size alone does not give their metal."""
        weld, own = self.analysis.weld, self.analysis.outputs.get("weld_depth", np.nan)
        depth = np.where(np.isnan(own), weld.depth(self.sizes.used), own)
        lacking = np.isnan(depth) & (weld.is_cjp | weld.is_hole)
        self.remarks.notes.add(lacking, "The weld is NOT priced, since its metal depends on the thickness. Give that.")
        return depth

    def _pjp_in_place(self) -> dict[str, Floats]:
        """For passing connections whose fillet may take more than one pass."""
        rows, weld = self.rows, self.analysis.weld
        throat, length = np.full((2, len(rows)), np.nan)
        large = weld.is_fillet & ~weld.is_intermittent & (self.sizes.smallest > _SURELY_ONE_PASS)
        large &= ~np.isnan(self.sizes.fixed)
        index = np.flatnonzero(large & ~rows.any_of_connection(self.fails | ~self.remarks.ok))
        if len(index) and "pjp" in weld.checked:
            throat[index], length[index] = pjp_in_place(self.analysis, index)
        return {"pjp_size": throat, "pjp_length": length}

    def _rule_on_unloaded(self, from_force_table: Mask) -> Mask:
        """Find the load cases that truly put no force on a connection, as against rows whose loads are missing."""
        rows, remarks, loaded, weld = self.rows, self.remarks, self.analysis.loaded, self.analysis.weld
        zeros = ~loaded & np.any([rows.has(name) for name in self.kind.loads], axis=0)
        at_rest: Mask = zeros & (from_force_table | rows.any_of_connection(loaded))
        missing = ~loaded & ~at_rest
        remarks.reject(
            missing & np.isnan(weld.given_size) & weld.is_sized,
            self.kind.loads[0],
            f"The row has no load. Give one of {', '.join(self.kind.loads)}; or a size, for the takeoff alone.",
        )
        remarks.notes.add(at_rest, "This case puts no load on the welds that this type checks.")
        remarks.notes.add(missing, "The row has no load: it counts for the takeoff, and its strength is not checked.")
        for name in self.kind.strength_checks:
            remarks.skip(missing, name, self.kind.loads[0])
        return at_rest

    def _gather_cures(self) -> None:
        """Say each cure once, with the largest size that any failing check needs."""
        failing: dict[str, list[Check]] = {}
        for check in self.checks:
            if check.cure and check.fails.any():
                failing.setdefault(check.cure, []).append(check)
        for cure, checks in failing.items():
            self._say_cure(cure, checks)

    def _say_cure(self, cure: str, checks: list[Check]) -> None:
        units = self.rows.options.units
        needs: Floats = np.fmax.reduce([np.where(check.fails, check.needed, np.nan) for check in checks])
        rows = np.isfinite(needs)
        sizes = STANDARDS[units].round_up(needs[rows])
        self.remarks.cures.add(rows, Labels.describe(sizes, lambda size: cure.format(format_size(size, units))))
