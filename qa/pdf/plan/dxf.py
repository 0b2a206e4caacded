"""The plan as DXF, in metres, with x to the east and y to the north."""

import io
import math
import re
import unicodedata
from typing import TYPE_CHECKING

from qa.pdf.frame import Stamp
from qa.pdf.plan.content import Plan, PlanPile
from qa.pdf.plan.tiles import spacing_m

if TYPE_CHECKING:
    from ezdxf.layouts import Modelspace

_STYLE = "宋体"
_PILES, _REPLACEMENTS, _ABANDONED, _TESTED = "工程桩", "补桩", "废桩", "检测桩"
_NUMBERS, _DEVIATIONS, _NOTES = "桩号", "桩位偏差", "说明"
_LAYER_COLOURS = {
    _PILES: 7,
    _REPLACEMENTS: 3,
    _ABANDONED: 8,
    _TESTED: 5,
    _NUMBERS: 7,
    _DEVIATIONS: 4,
    _NOTES: 7,
}
_RED, _BY_LAYER = 1, 256
_LONGEST_TEXT = 80  # characters; a TEXT entity holds 255 bytes


def as_built_dxf(plan: Plan, stamp: Stamp) -> bytes:
    import ezdxf.filemanagement  # half a second, and NumPy

    drawing = ezdxf.filemanagement.new("R2010", units=6)  # metres
    drawing.styles.add(_STYLE, font="simsun.ttc")
    for name, colour in _LAYER_COLOURS.items():
        drawing.layers.add(name, color=colour)
    space = drawing.modelspace()
    height = min(spacing_m(plan.piles) / 8, 0.3) if plan.piles else 0.3
    for pile in plan.piles:
        _pile(space, pile, height)

    easts, norths = [p.east_m for p in plan.piles] or [0], [p.north_m for p in plan.piles] or [0]
    west, south, east, north = min(easts), min(norths), max(easts), max(norths)
    size = max(east - west, north - south, 20) / 60
    for index, line in enumerate(_notes(plan, stamp)):
        _text(space, line, (west, south - (4 + 2 * index) * size), size, _NOTES)
    x = east + 6 * size
    arrow = [(x, north), (x - size / 2, north - 4 * size), (x + size / 2, north - 4 * size)]
    space.add_lwpolyline(arrow, close=True, dxfattribs={"layer": _NOTES})
    _text(space, "北", (x - size / 2, north + size / 2), size, _NOTES)
    drawing.set_modelspace_vport(90 * size, center=((west + east) / 2, (south + north) / 2))
    file = io.StringIO()
    drawing.write(file)
    return drawing.encode(file.getvalue())


def _notes(plan: Plan, stamp: Stamp) -> list[str]:
    lines = [
        f"{plan.project} {plan.unit} {plan.title} {stamp.number}",
        stamp.marks,
        "单位：m；桩号下为桩位偏差（mm）；双圈为补桩，叉为废桩，方框为检测桩，▲ 为不合格。",
        f"另有 {len(plan.unplaced)} 根桩无坐标，未绘出。" if plan.unplaced else "",
        *plan.notes,
    ]
    return [line[at : at + _LONGEST_TEXT] for line in lines for at in range(0, len(line), _LONGEST_TEXT)]


def _pile(space: "Modelspace", pile: PlanPile, height: float) -> None:
    x, y, r = pile.east_m, pile.north_m, pile.diameter_m / 2 or height
    colour = _RED if pile.verdict == "fail" else _BY_LAYER
    layer = _ABANDONED if pile.abandoned else _REPLACEMENTS if pile.replaces else _PILES
    style = {"layer": layer, "color": colour}
    space.add_circle((x, y), r, dxfattribs=style)
    if pile.replaces:
        space.add_circle((x, y), r * 0.6, dxfattribs=style)
    if pile.abandoned:
        space.add_line((x - r, y - r), (x + r, y + r), dxfattribs=style)
        space.add_line((x - r, y + r), (x + r, y - r), dxfattribs=style)
    if pile.tests:
        corners = [(x - r, y - r), (x + r, y - r), (x + r, y + r), (x - r, y + r)]
        space.add_lwpolyline(corners, close=True, dxfattribs={"layer": _TESTED})
        _text(space, "、".join(pile.tests), (x - r, y + r + height / 3), height * 0.7, _TESTED)
    if pile.offset_mm and math.hypot(*pile.offset_mm):
        designed = x - pile.offset_mm[0] / 1000, y - pile.offset_mm[1] / 1000
        space.add_line(designed, (x, y), dxfattribs={"layer": _DEVIATIONS})
    _text(space, pile.label, (x - r, y - r - 1.3 * height), height, _NUMBERS, colour)
    if pile.deviation:
        _text(space, pile.deviation, (x - r, y - r - 2.6 * height), height, _DEVIATIONS, colour)


def _text(
    space: "Modelspace",
    text: str,
    at: tuple[float, float],
    height: float,
    layer: str,
    colour: int = _BY_LAYER,
) -> None:
    style = {"layer": layer, "style": _STYLE, "color": colour, "insert": at}
    space.add_text(_literal(text), height=height, dxfattribs=style)


def _literal(text: str) -> str:
    """CAD reads %%d, %<…>%, \\U+… and ^J as codes, so their signs become the full-width ones."""
    text = "".join(" " if unicodedata.category(char) in ("Cc", "Cs", "Zl", "Zp") else char for char in text)
    return re.sub(r"%(?=[%<])|\\|\^", lambda sign: chr(ord(sign[0]) + 0xFEE0), text)
