"""Curves on a grid. Settlement grows downward from an axis at the top, as test reports draw it."""

import math
from dataclasses import dataclass

from qa.pdf.document import Document
from qa.pdf.ink import AMBER, BLACK, BLUE, RED
from qa.pdf.sketch import CENTRE, RIGHT, Point, Sketch
from qa.pdf.table import Strip

_HEIGHT = 190
_LEFT, _RIGHT = 70, 40
_COLOURS = (BLACK, BLUE, RED, AMBER, "0 .45 .2")
_MARKERS = ((12, 0), (4, 45), (3, 90), (4, 0), (3, -90), (12, 0))  # corners, and the first one's bearing
_LEGEND_LINE = 13
_LEGEND_ACROSS = 3


@dataclass(frozen=True, slots=True)
class Curve:
    name: str
    points: tuple[Point, ...]
    dashed: bool = False  # unloading, or a line to read a value off


@dataclass(frozen=True, slots=True)
class Plot:
    title: str
    x_label: str
    y_label: str
    curves: tuple[Curve, ...]


def ticks(low: float, high: float) -> list[float]:
    """Round values that take in zero and both ends."""
    low, high = min(low, 0), max(high, 0)
    rough = (high - low or 1) / 8
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    first = math.floor(low / step)
    return [count * step for count in range(first, max(math.ceil(high / step), first + 1) + 1)]


def plotted(document: Document, plot: Plot) -> list[Strip]:
    points = [point for curve in plot.curves for point in curve.points]
    if not points:
        return []
    xs, ys = (ticks(min(values), max(values)) for values in zip(*points, strict=True))
    width = document.width - _LEFT - _RIGHT
    bottom = 10 + _LEGEND_LINE * math.ceil(len(plot.curves) / _LEGEND_ACROSS)
    top = bottom + _HEIGHT

    def placed(x: float, y: float) -> Point:
        across, down = (x - xs[0]) / (xs[-1] - xs[0]), (y - ys[0]) / (ys[-1] - ys[0])
        return _LEFT + across * width, top - down * _HEIGHT

    sketch = Sketch(document.ink)
    for x in xs:
        sketch.line([placed(x, ys[0]), placed(x, ys[-1])], weight=0.25, colour=".7 .7 .7")
        sketch.text(f"{x:g}", placed(x, 0)[0], top + 7, 8, align=CENTRE)
    for y in ys:
        sketch.line([placed(xs[0], y), placed(xs[-1], y)], weight=0.25, colour=".7 .7 .7")
        sketch.text(f"{y:g}", _LEFT - 5, placed(0, y)[1], 8, align=RIGHT)
    sketch.rectangle(_LEFT, bottom, width, _HEIGHT, weight=0.7)
    sketch.text(plot.x_label, _LEFT + width / 2, top + 20, 9, align=CENTRE)
    sketch.turned_text(plot.y_label, (_LEFT - 36, bottom + _HEIGHT / 2), 9, 90)
    for index, curve in enumerate(plot.curves):
        line = [placed(*point) for point in curve.points]
        _curve(sketch, index, curve, line, line)
        row, column = divmod(index, _LEGEND_ACROSS)
        x, y = _LEFT + column * width / _LEGEND_ACROSS, bottom - (row + 1) * _LEGEND_LINE
        _curve(sketch, index, curve, [(x, y), (x + 20, y)], [(x + 10, y)])
        sketch.boxed_text(curve.name, (x + 24, y + 5.5, width / _LEGEND_ACROSS - 26, 12), 8)
    return [*document.caption(plot.title), Strip(top + 30, drawing=str(sketch))]


def _curve(sketch: Sketch, index: int, curve: Curve, line: list[Point], marked: list[Point]) -> None:
    """Curves differ by marker as well as by colour."""
    colour = _COLOURS[index % len(_COLOURS)]
    corners, bearing = _MARKERS[index % len(_MARKERS)]
    if len(line) > 1:
        sketch.line(line, weight=0.9, colour=colour, dashed=curve.dashed)
    angles = [math.radians(bearing + 360 * corner / corners) for corner in range(corners)]
    for x, y in marked:
        outline = [(x + 2.2 * math.cos(angle), y + 2.2 * math.sin(angle)) for angle in angles]
        sketch.polygon(outline, colour=colour, filled=index % len(_MARKERS) < 5 and not curve.dashed)
