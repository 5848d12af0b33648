"""A seam in elevation: its welds along the joint, and its loads."""

import math
from dataclasses import dataclass

from weldwright import printing
from weldwright.drawing import DOWN, RIGHT, UP, Board, Illustration, Panel, Run
from weldwright.options import Options

_WIDTH, _HEIGHT = 260.0, 46.0
#: More segments or holes than this would run together, so only so many are drawn.
_MOST = 12


@dataclass(frozen=True)
class SeamFigure:
    #: NaN where only the holes are known.
    length: float
    #: Of each segment or hole.
    segment: float
    pitch: float
    count: int
    shear: float
    axial: float
    hole_width: float = math.nan
    is_butted: bool = False

    def illustrate(self, options: Options) -> Illustration:
        units, board, shown = options.units, Board(), min(self.count, _MOST)
        beyond, depth = (0, 30) if self.is_butted else (12, 11)
        board.rectangle((-beyond, 0), (_WIDTH + beyond, depth), "support")
        board.line([(0, -_HEIGHT), (0, 0), (_WIDTH, 0), (_WIDTH, -_HEIGHT)], "part")
        board.line([(-6, -_HEIGHT), (_WIDTH + 6, -_HEIGHT)], "thin dashed")
        draw = self._draw_holes if self.hole_width > 0 else self._draw_welds
        if self.segment > 0:
            draw(board, shown, units)
        if self.length > 0:
            board.dimension((0, depth), (_WIDTH, depth), DOWN, f"L = {printing.length(self.length, units)}")
        if self.shear > 0:
            board.arrow((20, -_HEIGHT - 9), (80, -_HEIGHT - 9), "load")
            board.label(printing.force(self.shear, units), (50, -_HEIGHT - 13), UP, gap=2, style="strong")
        if self.axial:
            near, far = (0.7 * _WIDTH, -_HEIGHT - 3), (0.7 * _WIDTH, -_HEIGHT - 38)
            board.arrow(*((near, far) if self.axial > 0 else (far, near)), "load")
            board.label(printing.force(abs(self.axial), units), (far[0], far[1] + 16), RIGHT, style="strong")
        what = "holes" if self.hole_width > 0 else "segments on each side"
        note = f". Of its {self.count:,} {what}, {shown} are drawn." if shown < self.count else ""
        return Illustration(
            [
                Panel(
                    board.finish("The joint in elevation, and its loads"),
                    [Run("Joint and loads", bold=True), Run(note)],
                )
            ]
        )

    def _draw_welds(self, board: Board, shown: int, units: str) -> None:
        if not self.pitch > 0 or self.segment >= self.length:
            board.line([(0, 0), (_WIDTH, 0)], "weld")
            return
        scale = _WIDTH / (self.length if shown == self.count else shown * self.pitch)
        for start in (scale * self.pitch * place for place in range(shown)):
            board.line([(start, 0), (start + scale * self.segment, 0)], "weld")
        text = f"{printing.length(self.segment, units)} at {printing.length(self.pitch, units)}"
        board.label(text, (_WIDTH / 2, -4), UP, gap=4)

    def _draw_holes(self, board: Board, shown: int, units: str) -> None:
        """Their spacing is schematic."""
        step, y = _WIDTH / shown, -_HEIGHT / 2
        scale = min(14 / self.hole_width, 0.7 * step / self.segment)
        radius, straight = scale * self.hole_width / 2, scale * max(self.segment - self.hole_width, 0) / 2
        for x in (step * (place + 0.5) for place in range(shown)):
            board.circle((x - straight, y), radius, "solid")
            if straight:
                board.rectangle((x - straight, y - radius), (x + straight, y + radius), "solid")
                board.circle((x + straight, y), radius, "solid")
