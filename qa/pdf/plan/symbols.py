"""How a pile is drawn and labelled, and the panel that explains it."""

import math
from collections.abc import Sequence
from dataclasses import replace

from qa.pdf.ink import BLACK, BLUE, GREY, RED
from qa.pdf.plan.content import PlanPile
from qa.pdf.plan.tiles import View
from qa.pdf.plot import ticks
from qa.pdf.sketch import CENTRE, Sketch

LABEL_SIZE = 5.5
LABEL_WIDTH = 60  # a longer number wraps
_LINE = LABEL_SIZE * 1.1
_ARROW = 4
_CELL = 2  # of the grid that records which paper is taken

_PLAIN = PlanPile(number="", east_m=0, north_m=0, diameter_m=0)
_LEGEND = (
    ("工程桩", _PLAIN),
    ("补桩", replace(_PLAIN, replaces="A")),
    ("废桩", replace(_PLAIN, abandoned=True)),
    ("检测桩", replace(_PLAIN, tests=("A",))),
    ("偏位方向", replace(_PLAIN, offset_mm=(1, 1))),
    ("▲ 不合格", replace(_PLAIN, verdict="fail")),
)
_READING_IT = (
    "桩旁上行为桩号，下行为桩位偏差（mm），未测者不注。",
    "箭头只示方向。",
    "△ 不符合项已处理。",
    "◇ 施工记录不全。",
    "X 为北坐标，Y 为东坐标（m）。",
)


def draw_piles(sketch: Sketch, piles: Sequence[PlanPile], view: View) -> None:
    placed = [
        (pile, *view.place(pile.east_m, pile.north_m), max(pile.diameter_m / 2 * view.points_per_m, 1.2))
        for pile in piles
    ]
    taken: set[tuple[int, int]] = set()
    for pile, x, y, radius in placed:
        _symbol(sketch, pile, x, y, radius)
        taken |= _cells(x - radius, y + radius, 2 * radius, 2 * radius)
    for pile, x, y, radius in placed:
        _label(sketch, pile, x, y, radius + (3 if pile.tests else 2), taken)


def _colour(pile: PlanPile) -> str:
    return RED if pile.verdict == "fail" else BLACK


def _symbol(sketch: Sketch, pile: PlanPile, x: float, y: float, radius: float) -> None:
    colour = _colour(pile)
    sketch.circle(x, y, radius, colour=colour)
    if pile.replaces:
        sketch.circle(x, y, radius * 0.6, colour=colour, filled=True)
    if pile.abandoned:
        sketch.line([(x - radius, y - radius), (x + radius, y + radius)], colour=colour)
        sketch.line([(x - radius, y + radius), (x + radius, y - radius)], colour=colour)
    if pile.tests:
        sketch.rectangle(x - radius - 1, y - radius - 1, 2 * radius + 2, 2 * radius + 2, colour=BLUE)
    if pile.offset_mm and any(pile.offset_mm):
        bearing, length = math.atan2(pile.offset_mm[1], pile.offset_mm[0]), max(radius + 1, _ARROW)
        tip = x + length * math.cos(bearing), y + length * math.sin(bearing)
        barbs = [
            (tip[0] - 2 * math.cos(bearing + t), tip[1] - 2 * math.sin(bearing + t)) for t in (-0.4, 0.4)
        ]
        sketch.line([(x, y), tip, barbs[0], barbs[1], tip], weight=0.3, colour=colour)


def _label(
    sketch: Sketch, pile: PlanPile, x: float, y: float, gap: float, taken: set[tuple[int, int]]
) -> None:
    """Below the pile, or on whichever side covers least of what is already drawn."""
    full = sketch.width(pile.label, LABEL_SIZE)
    number_height = _LINE if full <= LABEL_WIDTH else 2.5 * _LINE
    width = max(min(full, LABEL_WIDTH), sketch.width(pile.deviation, LABEL_SIZE))
    height = number_height + (_LINE if pile.deviation else 0)
    sides = [
        (x - width / 2, y - gap),
        (x - width / 2, y + gap + height),
        (x + gap, y + height / 2),
        (x - gap - width, y + height / 2),
    ]
    left, top = sides[0]
    if not taken.isdisjoint(_cells(left, top, width, height)):
        left, top = min(sides, key=lambda side: len(taken & _cells(side[0], side[1], width, height)))
    taken |= _cells(left, top, width, height)
    colour, middle = _colour(pile), left + width / 2
    if full <= LABEL_WIDTH:
        sketch.text(pile.label, middle, top - _LINE / 2, LABEL_SIZE, align=CENTRE, colour=colour)
    else:
        sketch.boxed_text(
            pile.label, (left, top, width, number_height), LABEL_SIZE, align=CENTRE, colour=colour
        )
    if pile.deviation:
        shade = GREY if colour == BLACK else colour
        sketch.text(pile.deviation, middle, top - height + _LINE / 2, LABEL_SIZE, align=CENTRE, colour=shade)


def _cells(left: float, top: float, width: float, height: float) -> set[tuple[int, int]]:
    columns = range(round(left / _CELL), round((left + width) / _CELL))
    rows = range(round((top - height) / _CELL), round(top / _CELL))
    return {(column, row) for column in columns for row in rows}


def draw_panel(sketch: Sketch, left: float, top: float, width: float, view: View, name: str) -> None:
    """The sheet's name, north arrow, scale and legend, down its right-hand side."""
    middle = left + width / 2
    sketch.text(name, middle, top - 14, 9, align=CENTRE)
    sketch.text("北", middle, top - 38, 10, align=CENTRE)
    sketch.circle(middle, top - 62, 16)
    sketch.polygon([(middle, top - 46), (middle - 3, top - 77.5), (middle + 3, top - 77.5)], filled=True)

    sketch.text(f"比例 1:{view.scale}", middle, top - 96, 9, align=CENTRE)
    room_m = (width - 24) / view.points_per_m
    bar_m = max(tick for tick in ticks(0, room_m) if tick <= room_m)
    start, end = middle - bar_m * view.points_per_m / 2, middle + bar_m * view.points_per_m / 2
    sketch.line([(start, top - 107), (start, top - 111), (end, top - 111), (end, top - 107)], weight=0.8)
    sketch.text(f"{bar_m:g} m", middle, top - 118, 7, align=CENTRE)

    sketch.text("图例", middle, top - 142, 9, align=CENTRE)
    for index, (words, pile) in enumerate(_LEGEND):
        y = top - 160 - 16 * index
        _symbol(sketch, pile, left + 18, y, 4)
        sketch.text(words, left + 32, y, 8)
    sketch.boxed_text("\n".join(_READING_IT), (left + 8, top - 256, width - 16, 90), 7)
