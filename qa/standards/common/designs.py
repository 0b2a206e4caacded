"""Design values and method ranges that several standards share."""

import operator
from typing import Any

from qa.standards.fields import Field, Kind
from qa.standards.standard import DesignRule, MethodRange
from qa.text import Text


def design_field(
    key: str, zh: str, en: str, unit: str = "", *, required: bool = True, **options: Any
) -> Field:
    """`required` binds the application's designs; a design file may leave any value out."""
    return Field(key, Text(zh, en), unit=unit, required=required, **options)


def choice_field(key: str, zh: str, en: str, *choices: tuple[str, str, str], required: bool = True) -> Field:
    options = tuple((value, Text(value_zh, value_en)) for value, value_zh, value_en in choices)
    return design_field(key, zh, en, kind=Kind.CHOICE, choices=options, required=required)


def greater(key: str, than: str, zh: str, en: str, *, or_equal: bool = False) -> DesignRule:
    exceeds = operator.ge if or_equal else operator.gt
    return DesignRule(key, Text(zh, en), lambda design: exceeds(design[key], design[than]))


GEOMETRY = (
    design_field("diameter_mm", "桩径", "Diameter", "mm"),
    design_field("length_m", "桩长", "Length", "m"),
    design_field("top_level_m", "桩顶标高", "Top level", "m", signed=True),
)
CEMENT = design_field("cement_kg", "单桩水泥用量", "Cement per pile", "kg")
LAYOUT = (
    design_field("pile_count", "设计桩数", "Number of piles"),
    design_field("spacing_m", "桩间距", "Spacing", "m"),
    choice_field(
        "footing",
        "布桩形式",
        "Footing",
        ("raft", "满堂或群桩", "Raft or pile group"),
        ("strip", "条形基础", "Strip"),
        ("single_row", "单排桩", "Single row"),
        ("pad", "1～3 桩承台", "Pad on one to three piles"),
    ),
    choice_field(
        "grade", "设计等级", "Design grade", ("A", "甲级", "A"), ("B", "乙级", "B"), ("C", "丙级", "C")
    ),
    design_field("pile_kn", "单桩承载力特征值", "Single-pile capacity", "kN"),
)
COMPOSITE_CAPACITY = design_field("composite_kpa", "复合地基承载力特征值", "Composite capacity", "kPa")
CONCRETE_GRADE = design_field(
    "strength_mpa", "混凝土强度等级（C25 填 25）", "Concrete grade (25 for C25)", "MPa"
)
CUSHION_THICKNESS = design_field("cushion_mm", "褥垫层厚度", "Cushion thickness", "mm")
CUSHION_RATIO = design_field("cushion_ratio", "设计夯填度（上限）", "Greatest cushion ratio", required=False)
TRIAL_REQUIRED = design_field("trial_required", "须做成桩工艺性试验", "Trial piles required", kind=Kind.FLAG)

SLURRY_PRESSURE = MethodRange("slurry_pressure_mpa", Text("浆液压力", "Slurry pressure"), "MPa")
AIR_PRESSURE = MethodRange("air_pressure_mpa", Text("气压", "Air pressure"), "MPa", may_be_unused=True)
WATER_CEMENT_RATIO = MethodRange("water_cement_ratio", Text("水灰比", "Water-cement ratio"))
LIFT_SPEED = MethodRange("lift_speed_cm_min", Text("提升速度", "Lifting speed"), "cm/min")
