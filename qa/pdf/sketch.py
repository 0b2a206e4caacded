"""Free drawing, in points from the lower left corner, for plots, plans and the page frame."""

import math
from collections.abc import Iterable

from qa.pdf.ink import BLACK, Ink
from qa.pdf.wrap import LEADING, squeezed

Point = tuple[float, float]
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
BASELINE = 0.36  # em below the middle of a line
_ARC = 0.5523  # a Bézier quarter circle's handle, in radii


class Sketch:
    def __init__(self, ink: Ink) -> None:
        self.ink = ink
        self.operators: list[str] = []

    def __str__(self) -> str:
        return "\n".join(self.operators)

    def width(self, text: str, size: float) -> float:
        return self.ink.width(self._line(text)) * size

    def text(
        self, text: str, x: float, y: float, size: float, *, align: float = LEFT, colour: str = BLACK
    ) -> None:
        """One line, whose middle is at height `y`."""
        line = self._line(text)
        shown = self.ink.show(line, x - align * self.ink.width(line) * size, y - BASELINE * size, size)
        self.operators.append(shown if colour == BLACK else f"q {colour} rg {shown} Q")

    def turned_text(self, text: str, at: Point, size: float, degrees: float, *, colour: str = BLACK) -> None:
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        self.operators.append(f"q {cos:.4f} {sin:.4f} {-sin:.4f} {cos:.4f} {at[0]:.2f} {at[1]:.2f} cm")
        self.text(text, 0, 0, size, align=CENTRE, colour=colour)
        self.operators.append("Q")

    def boxed_text(
        self,
        text: str,
        box: tuple[float, float, float, float],
        size: float,
        *,
        align: float = LEFT,
        colour: str = BLACK,
    ) -> None:
        """Wrapped and shrunk into a box of left, top, width and height."""
        left, top, width, height = box
        lines, size = squeezed(self.ink, text, width, height, size)
        for index, line in enumerate(lines):
            y = top - (index + 0.5) * size * LEADING
            self.text(line, left + align * width, y, size, align=align, colour=colour)

    def line(
        self, points: Iterable[Point], *, weight: float = 0.5, colour: str = BLACK, dashed: bool = False
    ) -> None:
        self._paint(_path(points), "S", weight, colour, "[3 2] 0 d " if dashed else "")

    def polygon(
        self, points: Iterable[Point], *, weight: float = 0.5, colour: str = BLACK, filled: bool = False
    ) -> None:
        self._paint(_path(points), "b" if filled else "s", weight, colour)

    def rectangle(
        self, x: float, y: float, width: float, height: float, *, weight: float = 0.5, colour: str = BLACK
    ) -> None:
        self._paint(f"{x:.2f} {y:.2f} {width:.2f} {height:.2f} re", "S", weight, colour)

    def circle(self, x: float, y: float, radius: float, *, colour: str = BLACK, filled: bool = False) -> None:
        r, k = f"{radius:.2f}", f"{radius * _ARC:.2f}"
        path = (
            f"1 0 0 1 {x:.2f} {y:.2f} cm {r} 0 m {r} {k} {k} {r} 0 {r} c -{k} {r} -{r} {k} -{r} 0 c "
            f"-{r} -{k} -{k} -{r} 0 -{r} c {k} -{r} {r} -{k} {r} 0 c"
        )
        self._paint(path, "b" if filled else "s", 0.5, colour)

    def _paint(self, path: str, how: str, weight: float, colour: str, dash: str = "") -> None:
        self.operators.append(f"q {weight} w {colour} RG {colour} rg {dash}{path} {how} Q")

    def _line(self, text: str) -> str:
        return self.ink.printable(self.ink.printable(text).replace("\n", " "))


def _path(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.2f} {y:.2f} {'l' if index else 'm'}" for index, (x, y) in enumerate(points))
