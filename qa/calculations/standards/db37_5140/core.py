"""The precast core inside the soil-cement."""

from dataclasses import dataclass
from decimal import Decimal

from qa.calculations.inputs import Given, choice, number, optional
from qa.calculations.reading import refusal
from qa.calculations.working import Working
from qa.standards.numbers import PI, circle_area
from qa.text import Text

CORE_TYPE = choice(
    "core_type",
    "芯桩类型",
    "Type of core",
    (
        ("pipe", Text("管桩", "Pipe")),
        ("hollow_square", Text("空心方桩", "Hollow square")),
        ("solid_square", Text("实心方桩", "Solid square")),
    ),
)
CORE_SIZE = number("core_size_mm", "芯桩直径或边长", "Core diameter or side", "mm", least=50)
CORE_BORE = optional("core_bore_mm", "空心芯桩的内径", "Bore of a hollow core", "mm", least=10)
CORE_LENGTH = number("core_length_m", "芯桩长度", "Core length", "m", least="0.1", most=150)
SOIL_CEMENT = optional(
    "strength_mpa",
    "桩身水泥土抗压强度",
    "Strength of the soil-cement in the pile",
    "MPa",
    most=50,
    hint=Text(
        "可取室内试块 28 d 强度的 0.6 倍（4.3.5）", "May be 0.6 of the laboratory cubes' at 28 days (4.3.5)"
    ),
)


@dataclass(frozen=True, slots=True)
class CoreSection:
    concrete_m2: Decimal
    outline_m2: Decimal


def across_corners(core_type: str, size: Decimal) -> Decimal:
    return size if core_type == "pipe" else size * Decimal(2).sqrt()


def perimeter_m(given: Given) -> Decimal:
    return (PI if given["core_type"] == "pipe" else 4) * given["core_size_mm"] / 1000


def section_inputs(given: Given) -> tuple[str, ...]:
    solid = given.get("core_type") == "solid_square"
    return ("core_type", "core_size_mm") if solid else ("core_type", "core_size_mm", "core_bore_mm")


def refuse_impossible_core(given: Given) -> None:
    if "core_size_mm" not in given:
        return
    width = across_corners(given.get("core_type", "pipe"), given["core_size_mm"])
    if width >= given["diameter_mm"]:
        raise refusal(
            "core_size_mm",
            "芯桩（外接圆直径 {width} mm）放不进直径 {diameter} mm 的水泥土桩",
            "A core {width} mm across does not fit in a pile of {diameter} mm",
            width=round(width),
            diameter=given["diameter_mm"],
        )
    if given.get("core_bore_mm", 0) >= given["core_size_mm"]:
        raise refusal("core_bore_mm", "芯桩内径应小于其直径或边长", "The bore must be smaller than the core")
    if "core_bore_mm" in given and given.get("core_type") == "solid_square":
        raise refusal("core_bore_mm", "实心方桩没有内径", "A solid core has no bore")


def refuse_long_core(given: Given, length_m: Decimal | None) -> None:
    if length_m is not None and given.get("core_length_m", 0) > length_m:
        raise refusal(
            "core_length_m",
            "芯桩长 {core} m，超过桩长 {length} m，本规程的公式不适用",
            "A core of {core} m is longer than the pile, {length} m: the formulas do not cover that",
            core=given["core_length_m"],
            length=length_m,
        )


def core_section(given: Given, work: Working, clause: str) -> CoreSection:
    size, bore = given["core_size_mm"] / 1000, given.get("core_bore_mm", Decimal(0)) / 1000
    work.let(b=size, d0=bore)
    formula, outline = (
        ("π × b² / 4", circle_area(size)) if given["core_type"] == "pipe" else ("b²", size * size)
    )
    work.step(
        Text("芯桩外轮廓面积", "Area within the core's outline"), f"A0 = {formula}", outline, "m²", clause
    )
    label = Text("芯桩横截面面积", "Section of the core")
    return CoreSection(
        work.step(label, "Acor = A0 - π × d0² / 4", outline - circle_area(bore), "m²", clause), outline
    )
