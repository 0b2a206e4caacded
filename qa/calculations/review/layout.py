"""How piles are set out, and the share of the ground that they take."""

from decimal import Decimal

from qa.calculations.inputs import Given, choice, number, numbers
from qa.calculations.reading import refusal
from qa.calculations.working import Working
from qa.standards.numbers import circle_area
from qa.text import Text

LENGTH = number("length_m", "桩长", "Pile length", "m", least="0.1", most=150)
LAYOUT = choice(
    "layout",
    "布桩形式",
    "Layout",
    (
        ("square", Text("正方形", "Square")),
        ("triangle", Text("等边三角形", "Triangle")),
        ("rectangle", Text("矩形", "Rectangle")),
    ),
)
SPACING = numbers(
    "spacing_m",
    "桩间距",
    "Spacing",
    "m",
    most=50,
    count=(1, 2),
    hint=Text("矩形布桩填两个方向的间距", "Two values for a rectangle"),
)


def refuse_overlap(given: Given) -> None:
    if "spacing_m" not in given:
        return
    spacing, width = min(given["spacing_m"]), max(given["diameter_mm"], given.get("bulb_diameter_mm", 0))
    if spacing * 1000 < width:
        raise refusal(
            "spacing_m",
            "桩间距 {spacing} m 小于桩的直径 {width} mm，相邻桩重叠",
            "Piles {width} mm wide at {spacing} m centres would overlap",
            spacing=spacing,
            width=width,
        )


def section(given: Given, work: Working, clause: str) -> Decimal:
    """The pile's section in m², named Ap; its diameter is named d."""
    diameter = given["diameter_mm"] / 1000
    work.let(d=diameter)
    return work.step(
        Text("桩身截面面积", "Section of the pile"), "Ap = π × d² / 4", circle_area(diameter), "m²", clause
    )


def replacement_ratio(given: Given, work: Working, clause: str) -> Decimal:
    refuse_overlap(given)
    layout, spacing = given["layout"], given["spacing_m"]
    if layout == "rectangle" and len(spacing) != 2:
        raise refusal("spacing_m", "矩形布桩应给出两个方向的桩间距", "A rectangle needs a pair of spacings")
    if layout != "rectangle" and spacing[0] != spacing[-1]:
        raise refusal("spacing_m", "只有矩形布桩才有两个不同的桩间距", "Only a rectangle has two spacings")
    factor = Decimal("1.05" if layout == "triangle" else "1.13")
    square = factor * factor * spacing[0] * spacing[-1]
    work.let(a=spacing[0], a1=spacing[0], a2=spacing[-1])
    formula = f"de = {factor} × " + ("√(a1 × a2)" if layout == "rectangle" else "a")
    work.step(Text("等效圆直径", "Equivalent diameter"), formula, square.sqrt(), "m", clause)
    ratio = (given["diameter_mm"] / 1000) ** 2 / square
    label = Text("面积置换率", "Replacement ratio")
    return work.step(label, "m = d² / de²", ratio, "", clause, output="replacement_ratio")
