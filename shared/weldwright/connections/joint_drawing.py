"""The joint in section: the support, the face that is welded, and the weld's AWS symbol."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from weldwright.catalog import find_shape
from weldwright.connections.outlines import breadth, draw_shape
from weldwright.connections.supports import Support
from weldwright.connections.welds import KINDS, Kind
from weldwright.drawing import LEFT, RIGHT, Board, Illustration, Panel, Point, Run
from weldwright.options import Options
from weldwright.schema.rows import Rows
from weldwright.units import format_size

_SIZE, _STANDING, _THIN = 78.0, 40.0, 2.5
_HOLES = ("plug", "slot")
_FACES = {
    "flange": "on the flange",
    "flange-across": "across the flange",
    "web": "on the web",
    "wall": "along the wall",
    "wall-across": "across the wall",
}


class Seating(NamedTuple):
    """How a part meets its support."""

    #: Of a plate's edge, which shows where it lies across the support.
    width: float = math.nan
    is_lapped: bool = False
    both_sides: bool = False
    all_round: bool = False
    #: Of each weld, where the symbol is to give it.
    length: float = math.nan
    #: A shape's end, which shows its width whichever way it lies.
    is_shape: bool = False
    #: The part and its support are end to end.
    is_butted: bool = False


@dataclass(frozen=True)
class JointFigure:
    #: The catalog's name, or "".
    support: str
    face: str
    face_is_assumed: bool
    seating: Seating
    kind: Kind
    size: float
    is_v: bool
    has_backing: bool
    in_field: bool
    segment: float
    pitch: float

    @classmethod
    def of(cls, rows: Rows, row: int, support: Support, seating: Seating, size: float) -> "JointFigure":
        def cell(name: str) -> str:
            return str(rows.cell(name, row) or "")

        kind = KINDS[cell("weld_type") or "fillet"]
        backed = kind.name == "cjp" and cell("backing") != "no" and not seating.both_sides
        return cls(
            support=cell("support"),
            face=support.face[row],
            face_is_assumed=bool(support.face_is_blank[row]),
            seating=seating,
            kind=kind,
            size=size,
            is_v=cell("groove") in ("v", "double-v"),
            has_backing=backed,
            in_field=cell("location") == "field",
            segment=float(cell("length" if kind.name == "slot" else "segment") or math.nan),
            pitch=float(cell("pitch") or math.nan),
        )

    def illustrate(self, options: Options) -> Illustration:
        board = Board()
        root = self._draw_joint(board, options.units)
        self._draw_symbol(board, root, options.units)
        if self.seating.is_butted:
            caption = [Run("Butt joint", bold=True)]
        elif not self.support:
            caption = [Run("Joint", bold=True), Run(". The support's shape is not given.")]
        else:
            caption = [Run(f"{self.support}, {_FACES[self.face]}", bold=True), Run(" (assumed)" * self.face_is_assumed)]
        return Illustration([Panel(board.finish("The joint in section, with its welding symbol"), caption)])

    def _draw_joint(self, board: Board, units: str) -> Point:
        """Returns the point that the symbol's arrow goes to. Only the support is to scale."""
        top, half, on_side = 0.0, _SIZE / 2, None
        if self.seating.is_butted:
            board.rectangle((-half, 0), (-1, 10), "support")
            board.rectangle((1, 0), (half, 10), "cut")
            return 0, -1
        if self.support:
            shape = find_shape(self.support, units)
            scale = _SIZE / max(shape.d, breadth(shape))
            draw_shape(board, shape, scale, "support")
            half = scale * breadth(shape) / 2
            if self.face == "web" and shape.family != "PL":
                on_side = (
                    scale * shape.tw - half if shape.family in ("L", "C", "MC") else scale * shape.tw / 2,
                    scale * shape.d / 2,
                )
            width = min(scale * self.seating.width / 2, 1.3 * half) if self.seating.width > 0 else 0.7 * half
        else:
            board.rectangle((-half, 0), (half, 8), "support")
            width = 0.7 * half
        if on_side:
            x, y = on_side
            reach, rise = (
                (2 * _THIN, 0.45 * y)
                if self.seating.is_lapped
                else (half + 14, 0.4 * y if self.seating.is_shape else _THIN)
            )
            board.rectangle((x, y - rise), (x + reach, y + rise), "cut")
            return x + 1, y - rise - 1
        if self.seating.is_lapped:
            board.rectangle((-width, top), (width, -2 * _THIN), "cut")
            return (0, -2 * _THIN - 1) if self.kind.name in _HOLES else (width + 1, -1)
        width = width if self.seating.is_shape or (self.face.endswith("across") and self.support) else _THIN
        board.rectangle((-width, top), (width, -_STANDING), "cut")
        return width + 1, -1

    def _draw_symbol(self, board: Board, root: Point, units: str) -> None:
        x, y = max(root[0] + 26, board.bounds.right + 12), root[1] - (30 if root[1] < 0 else 14)
        size, run = self._texts(units)
        mark = x + 16 + 6.2 * len(size)
        end = mark + 24 + 6.2 * len(run)
        board.arrow((x, y), root, "symbol", head=7)
        board.line([(x, y), (end, y)], "symbol")
        for side in (1, -1) if self.seating.both_sides else (1,):
            for outline in self.kind.symbol(self.is_v):
                board.line([(mark + dx, y + side * dy) for dx, dy in outline], "symbol")
            for text, at, toward in ((size, mark - 2, LEFT), (run, mark + 14, RIGHT)):
                if text:
                    board.text(text, (at, y + side * 7.5), toward)
        if self.has_backing:
            board.rectangle((mark - 2, y), (mark + 12, y - 5), "symbol")
        if self.seating.all_round:
            board.circle((x, y), 4, "symbol")
        if self.in_field:
            board.line([(x, y), (x, y - 20)], "symbol")
            board.line([(x, y - 20), (x + 9, y - 16.5), (x, y - 13)], "solid", closed=True)
        if self.kind.name == "cjp":
            board.line([(end + 6, y - 6), (end, y), (end + 6, y + 6)], "symbol")
            board.text("CJP", (end + 4, y), RIGHT)

    def _texts(self, units: str) -> tuple[str, str]:
        """What stands to the left of the symbol, and to its right. A throat is in parentheses."""

        def bare(inches: float) -> str:
            return format_size(inches, units).rpartition(" ")[0] if inches > 0 else ""

        size = "⌀" * (self.kind.name == "plug" and self.size > 0) + bare(self.size)
        size = f"({size})" if size and self.kind.least_rule == "min-throat" else size
        return size, "-".join(filter(None, (bare(self.segment) or bare(self.seating.length), bare(self.pitch))))
