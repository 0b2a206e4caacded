"""The sizes, spacings and grades that a design chapter asks for. 应 fails and 宜 warns."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal

from qa.calculations.bounds import over
from qa.calculations.inputs import DIAMETER, Given, Input, flag, optional
from qa.calculations.review.layout import SPACING, refuse_overlap
from qa.calculations.working import Calculation, Working
from qa.standards.limits import Limit
from qa.standards.verdicts import Verdict
from qa.text import Text

SHALL, SHOULD = Verdict.FAIL, Verdict.WARN

CUSHION = optional("cushion_mm", "褥垫层厚度", "Cushion thickness", "mm", least=0)
CUSHION_GRAIN = optional("cushion_grain_mm", "褥垫层材料最大粒径", "Largest grain in the cushion", "mm")
CUSHION_MARGIN = optional(
    "cushion_margin_mm", "褥垫层超出基础边缘的宽度", "Cushion beyond the footing", "mm", least=0
)
EDGE = optional(
    "edge_distance_m", "桩中心至基础边缘距离", "Pile centre to the footing's edge", "m", least=0, most=50
)
EMBEDMENT = optional(
    "embedment_m", "桩端进入持力层深度", "Tip's depth into the bearing stratum", "m", least=0
)
SOFT_LAYER = flag("soft_layer", "存在软弱下卧层", "A soft layer lies beneath")
BELOW_TIP = optional("below_tip_m", "桩端以下持力层厚度", "Bearing stratum below the tip", "m", least=0)
CEMENT_GRADE = optional("cement_grade_mpa", "水泥强度等级", "Cement grade", "MPa", least=20, most=100)


@dataclass(frozen=True, slots=True)
class Proportion:
    key: str
    label: Text
    outside: Verdict  # SHALL or SHOULD
    limit: Limit
    unit: str
    clause: str
    needs: tuple[str, ...]  # inputs, which `measure` receives in this order
    measure: Callable[..., Decimal] = Decimal
    applies: Callable[[Given], object] = bool


def direct(item: Input, outside: Verdict, limit: Limit, clause: str, key: str = "") -> Proportion:
    """A limit on an input as it stands."""
    key = key or item.key.removesuffix(f"_{item.unit.lower().replace('%', 'pct')}")
    return Proportion(key, item.label, outside, limit, item.unit, clause, (item.key,))


def cushion_present(clause: str) -> Proportion:
    label = Text("设置褥垫层", "A cushion is laid")
    return Proportion("cushion_present", label, SHALL, over(0), CUSHION.unit, clause, (CUSHION.key,))


def in_diameters(
    item: Input, outside: Verdict, limit: Limit, clause: str, key: str, *, of: Input = DIAMETER
) -> Proportion:
    """A limit on a length, as a multiple of a diameter. Of a pair of spacings, the one nearer the limit."""

    def measure(length: Decimal | list[Decimal], diameter_mm: Decimal) -> Decimal:
        if isinstance(length, list):
            length = max(length) if limit.low is None else min(length)
        return length * (1000 if item.unit == "m" else 1) / diameter_mm

    label = Text("{length}/{of}", "{length} / {of}").format(length=item.label, of=of.label)
    return Proportion(key, label, outside, limit, "", clause, (item.key, of.key), measure)


def when(applies: Callable[[Given], object], rule: Proportion) -> Proportion:
    return replace(rule, applies=applies)


def over_soft_layer(given: Given) -> bool:
    return bool(given[SOFT_LAYER.key])


def proportions(
    inputs: tuple[Input, ...],
    rules: tuple[Proportion, ...],
    refuse_impossible: Callable[[Given], None] | None = None,
) -> Calculation:
    def run(given: Given, work: Working) -> None:
        if refuse_impossible:
            refuse_impossible(given)
        refuse_overlap(given)
        for rule in rules:
            if rule.applies(given):
                known = work.has(rule.label, rule.clause, *rule.needs)
                value = rule.measure(*(given[key] for key in rule.needs)) if known else None
                work.check(
                    rule.key, rule.label, value, rule.limit, rule.unit, rule.clause, outside=rule.outside
                )
        work.conclude()

    others = (replace(item, required=False) for item in (SPACING, *inputs))
    return Calculation(
        "proportions", Text("选型、布置与构造", "Proportions and layout"), (DIAMETER, *others), run
    )
