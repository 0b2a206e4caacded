"""Columns, design values, items and checks that several standards word alike."""

import datetime as dt
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Any

from qa.standards import rules
from qa.standards.fields import Column, Field, Kind, column
from qa.standards.forms import HeadField, Paper
from qa.standards.items import (
    Check,
    Condition,
    Item,
    Measure,
    Source,
    Stage,
    logged,
    off_design_top,
    size,
    size_of,
)
from qa.standards.rules import Design, Rule
from qa.standards.standard import MethodRange
from qa.standards.verdicts import ItemClass
from qa.text import Text

MAIN, GENERAL = ItemClass.MAIN, ItemClass.GENERAL
ADVICE, CROSS_CHECK = ItemClass.ADVICE, ItemClass.CROSS_CHECK

# Columns

LONGEST_M = 500
also = partial(column, on_form=False)


def serial_column(zh: str = "序号") -> Column:
    return column("serial", zh, "No.", kind=Kind.TEXT, max_length=20, synonyms=("序号", "施工序号"))


def pile_column(zh: str = "桩号") -> Column:
    return column("pile", zh, "Pile", kind=Kind.PILE, max_length=50, synonyms=("桩号", "桩位编号", "桩编号"))


def date_column(zh: str = "施工日期", *, on_form: bool = True) -> Column:
    synonyms = ("施工日期", "日期", "成桩日期")
    return column("date", zh, "Date", kind=Kind.DATE, constant=True, synonyms=synonyms, on_form=on_form)


def period_columns(key: str, group: tuple[Text, ...], what: Text, start: str, end: str) -> tuple[Column, ...]:
    return tuple(
        column(
            f"{key}_{en}",
            zh,
            en.title(),
            group=group,
            name=Text(f"{what.zh}{verb}时间", f"{what.en} {en}"),
            kind=Kind.TIME,
        )
        for zh, en, verb in ((start, "start", "开始"), (end, "end", "结束"))
    )


def constant_column(key: str, zh: str, en: str, *synonyms: str) -> Column:
    return also(key, zh, en, kind=Kind.TEXT, constant=True, synonyms=synonyms)


COLLAR_LEVEL = column("collar_level_m", "孔口标高", "Collar level", "m", signed=True)
REMARKS = column("remarks", "备注", "Remarks", kind=Kind.TEXT, max_length=2000)
FILLING_FACTOR = column("filling_factor", "充盈系数", "Filling factor")
RIG_AND_SHIFT = (
    constant_column("rig", "桩机编号", "Rig", "桩机型号与编号", "桩机", "机号", "桩机号", "钻机编号"),
    constant_column("shift", "班次", "Shift", "台班"),
)
SLURRY_TIMES = (
    also("mix_time_min", "浆液搅拌时间", "Slurry mixing time", "min"),
    also("slurry_age_min", "浆液存放时间", "Slurry age", "min"),
)
PROJECT_HEAD = HeadField("project", Text("工程名称", "Project"))
CONTRACTOR_HEAD = HeadField("contractor", Text("施工单位", "Contractor"))
SIGNATURES = ("施工单位项目技术负责人", "质检员", "监理工程师（建设单位项目技术负责人）")

# Design values


def design_field(
    key: str, zh: str, en: str, unit: str = "", *, required: bool = True, **options: Any
) -> Field:
    """`required` binds the application's designs; a design file may leave any value out."""
    return Field(key, Text(zh, en), unit=unit, required=required, **options)


def choice_field(key: str, zh: str, en: str, *choices: tuple[str, str, str], required: bool = True) -> Field:
    options = tuple((value, Text(value_zh, value_en)) for value, value_zh, value_en in choices)
    return design_field(key, zh, en, kind=Kind.CHOICE, choices=options, required=required)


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

# Items


def item(
    key: str,
    zh: str,
    en: str,
    item_class: ItemClass,
    clause: str,
    rule: Rule,
    unit: str,
    measure: Measure | str,
    **options: Any,
) -> Item:
    measure = logged(measure) if isinstance(measure, str) else measure
    return Item(key, Text(zh, en), item_class, clause, rule, unit, measure, **options)


def method_item(key: str, span: MethodRange, clause: str, item_class: ItemClass = GENERAL) -> Item:
    """Judges the log field that has the range's own key."""
    return Item(key, span.label, item_class, clause, rules.method(span.key), span.unit, logged(span.key))


def verticality_item(clause: str, zh: str = "垂直度", en: str = "Verticality") -> Item:
    return item("verticality", zh, en, GENERAL, clause, rules.at_most(1), "%", size_of("verticality_pct"))


def slurry_time_items(clause: str, least_mixing_min: int) -> tuple[Item, ...]:
    mixing, age = (slurry_column.fields[0] for slurry_column in SLURRY_TIMES)
    return tuple(
        Item(key, field.label, GENERAL, clause, rule, "min", logged(field.key), optional=True)
        for key, field, rule in (
            ("mix_time", mixing, rules.at_least(least_mixing_min)),
            ("slurry_age", age, rules.at_most(120)),
        )
    )


def filling_agrees_item(computed: Measure) -> Item:
    def difference(design: Design, written: Decimal, *values: Any) -> Decimal | None:
        factor = computed.compute(design, *values) if computed.compute else None
        return written - factor if isinstance(factor, Decimal) else None

    measure = Measure(("filling_factor", *computed.needs), difference, computed.uses, places=3)
    label = ("所填充盈系数与计算值之差", "Filling factor as written less computed")
    return item("filling_agrees", *label, CROSS_CHECK, "", rules.within("0.02"), "", measure)


def minutes(start: dt.timedelta, end: dt.timedelta) -> Decimal:
    return Decimal((end - start) // dt.timedelta(seconds=1)) / 60


def quotient(dividend: Decimal, divisor: Decimal) -> Decimal | None:
    """A pile with no volume has no filling factor, and so can never pass."""
    return dividend / divisor if divisor > 0 else None


# Checks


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
    return after("head_diameter", "桩径", "Diameter at the head", item_class, clause, rule, "mm", **options)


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
        "cushion_ratio", "褥垫层夯填度", "Cushion ratio (rammed to loose)", GENERAL, clause, rule, **options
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


def paper(key: str, zh: str, en: str, *made: str, upload: bool | None = None, if_any: bool = False) -> Paper:
    """An entry that PileQA makes needs no upload unless `upload` says so."""
    return Paper(key, Text(zh, en), made, not made if upload is None else upload, if_any)


# DB13(J)/T 123, 6.3.1. The CECS draft has no list of its own and borrows this one.
CAST_PILE_PAPERS = (
    paper("ground_report", "岩土工程勘察报告", "Ground investigation report"),
    paper("materials", "材料合格证及检验报告", "Material certificates and reports", "materials", upload=True),
    paper("strength", "混凝土强度试验报告", "Concrete strength reports", "strength_evaluation"),
    paper("drawings", "施工图及竣工图", "Working and as-built drawings", "as_built_plan", upload=True),
    paper("records", "施工记录", "Construction records", "construction_record", "inspection_records"),
    paper(
        "changes", "设计变更及事故处理记录", "Design changes and incidents", "nonconformities", if_any=True
    ),
    paper(
        "completion",
        *("竣工报告", "Completion report", "unit_summary", "lot_records", "concealed_works", "settlement"),
        upload=True,
    ),
    paper("integrity", "桩身质量检验报告", "Integrity reports", "integrity_reports"),
    paper(
        "composite_load", "复合地基承载力检测报告", "Composite load test reports", "composite_load_reports"
    ),
    paper("pile_load", "单桩竖向承载力检测报告", "Single-pile load test reports", "pile_load_reports"),
)
