"""Ways to declare an inspection's check, and the checks that several standards share."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Any

from qa.standards import rules
from qa.standards.common.designs import AIR_PRESSURE
from qa.standards.common.items import ADVICE, GENERAL, MAIN
from qa.standards.fields import Field
from qa.standards.items import (
    Check,
    Condition,
    Source,
    Stage,
    off_design_top,
    size,
)
from qa.standards.rules import Design, Rule
from qa.standards.standard import MethodRange
from qa.standards.verdicts import ItemClass
from qa.text import Text


def check(
    key: str, zh: str, en: str, item_class: ItemClass, clause: str, rule: Rule, unit: str = "", **options: Any
) -> Check:
    return Check(key, Text(zh, en), item_class, clause, rule, unit, **options)


def outcome(key: str, zh: str, en: str, item_class: ItemClass, clause: str, **options: Any) -> Check:
    return check(key, zh, en, item_class, clause, rules.SATISFACTORY, **options)


def deviation(key: str, zh: str, en: str, clause: str, rule: Rule, **options: Any) -> Check:
    """A signed departure from a nominal size, in mm."""
    entry = Field(key, Text(zh, en), unit="mm", signed=True)
    return check(key, zh, en, GENERAL, clause, rule, "mm", entry=entry, **options)


def offset(key: str, zh: str, en: str, clause: str, rule: Rule, **options: Any) -> Check:
    """A departure in mm that is judged by its size."""
    return check(key, zh, en, GENERAL, clause, rule, "mm", compute=size, **options)


def rating(key: str, zh: str, en: str, clause: str, times: str, span: MethodRange) -> Check:
    """A machine's rated pressure against the most that the method statement asks of it."""
    rule = rules.floor(
        f"{times} × {span.label.zh}上限",
        f"{times} × the greatest {span.label.en.lower()}",
        lambda design: design.span(span.key).high * Decimal(times),
    )
    return check(key, zh, en, GENERAL, clause, rule, span.unit)


def machines(clause: str) -> Check:
    return outcome("machines", "施工机械设备及性能", "Machines and their performance", GENERAL, clause)


def setout_check(clause: str) -> Check:
    return offset("setout_error", "桩位放样偏差", "Setting-out error", clause, rules.at_most(10))


def setout_sign_off(clause: str, **options: Any) -> Check:
    label = ("桩位放样复核签证", "Setting-out signed off by the supervisor")
    return outcome("setout_signed", *label, GENERAL, clause, source=Source.SIGN_OFF, **options)


def mix_report(clause: str) -> Check:
    label = ("配合比报告或商品混凝土合格证", "Mix report or the supplier's certificate")
    return outcome("mix_report", *label, GENERAL, clause)


def cement_grade(clause: str) -> Check:
    return check(
        "cement_grade", "水泥强度等级", "Cement strength class", ADVICE, clause, rules.at_least("42.5")
    )


def tested(key: str, clause: str, rule: Rule | None = None, **options: Any) -> Check:
    zh, en, unit, usual = _TESTED[key]
    return check(
        key, zh, en, MAIN, clause, rule or usual, unit, stage=Stage.AFTER, source=Source.TESTS, **options
    )


_TESTED = {
    "composite_load": ("复合地基承载力", "Composite capacity", "kPa", rules.as_designed("composite_kpa")),
    "pile_load": ("单桩承载力", "Single-pile capacity", "kN", rules.as_designed("pile_kn")),
    "strength": ("桩身强度", "Strength of the pile body", "MPa", rules.as_designed("strength_mpa")),
    "integrity": (
        "桩身完整性",
        "Integrity",
        "",
        Rule(Text("Ⅰ类或Ⅱ类†", "class Ⅰ or Ⅱ†"), rules.at_most(2).resolve),
    ),
    "uplift": ("单桩抗拔承载力", "Uplift capacity", "kN", rules.as_designed("uplift_kn")),
    "lateral": ("单桩水平承载力", "Lateral capacity", "kN", rules.as_designed("lateral_kn")),
}
after = partial(check, stage=Stage.AFTER, source=Source.SOME_PILES)
cushion = partial(check, stage=Stage.CUSHION, source=Source.POINTS)


def pile_count(clause: str, **options: Any) -> Check:
    rule = Rule(
        Text("与检验批桩数一致，计入补桩", "the lot's, replacements considered"), rules.RECORDED.resolve
    )
    return after("pile_count", "桩数", "Piles counted", MAIN, clause, rule, source=Source.COUNT, **options)


def position(item_class: ItemClass, clause: str, rule: Rule, key: str = "position", **options: Any) -> Check:
    source = Source.ALL_PILES if item_class is MAIN else Source.SOME_PILES
    return after(
        key, "桩位偏差", "Position", item_class, clause, rule, "mm", source=source, compute=size, **options
    )


def head_diameter(item_class: ItemClass, clause: str, **options: Any) -> Check:
    rule = rules.as_designed("diameter_mm")
    return after(
        "head_diameter", "桩径", "Diameter at the head", item_class, clause, rule, "mm", slip_at=2, **options
    )


def head_level(clause: str, rule: Rule) -> Check:
    entry = Field("head_level", Text("实测桩顶标高", "Surveyed head level"), unit="m", signed=True)
    label = ("桩顶标高偏差", "Head level, off design")
    return after("head_level", *label, GENERAL, clause, rule, "mm", entry=entry, compute=off_design_top)


def cushion_thickness(clause: str, tolerance_mm: int) -> Check:
    return cushion(
        "cushion_thickness",
        *(
            "褥垫层厚度偏差",
            "Cushion thickness, off design",
            GENERAL,
            clause,
            rules.within(tolerance_mm),
            "mm",
        ),
        entry=Field("cushion_thickness", Text("实测褥垫层厚度", "Measured cushion thickness"), unit="mm"),
        compute=lambda design, thickness_mm: thickness_mm - design["cushion_mm"],
    )


def cushion_grain(item_class: ItemClass, clause: str, largest_mm: int) -> Check:
    label = ("褥垫层材料最大粒径", "Largest grain of the cushion")
    return cushion(
        "cushion_grain", *label, item_class, clause, rules.at_most(largest_mm), "mm", source=Source.READING
    )


def cushion_ratio(clause: str, rule: Rule, **options: Any) -> Check:
    return cushion(
        "cushion_ratio",
        "褥垫层夯填度",
        "Cushion ratio (rammed to loose)",
        GENERAL,
        clause,
        rule,
        slip_at=2,
        **options,
    )


CUSHION_RATIO_CEILING = rules.ceiling(
    "0.9 及设计值",
    "0.9 and the design's",
    lambda design: min(Decimal("0.9"), design.get("cushion_ratio") or Decimal("0.9")),
)


def only(zh: str, en: str, holds: Callable[[Design], bool]) -> Condition:
    return Condition(Text(zh, en), holds)


WITH_AIR = only(
    "仅使用压缩空气时", "only where air is used", lambda design: bool(design.span(AIR_PRESSURE.key))
)
