"""Ways to declare a log's item, and the items that several standards share."""

import datetime as dt
from decimal import Decimal
from typing import Any

from qa.standards import rules
from qa.standards.common.columns import SLURRY_TIMES
from qa.standards.fields import Span
from qa.standards.items import (
    Estimate,
    Item,
    Measure,
    logged,
    size_of,
)
from qa.standards.rules import Design, Rule
from qa.standards.standard import MethodRange
from qa.standards.verdicts import ItemClass
from qa.text import Text

MAIN, GENERAL = ItemClass.MAIN, ItemClass.GENERAL
ADVICE, CROSS_CHECK = ItemClass.ADVICE, ItemClass.CROSS_CHECK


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


def below_collar_item(key: str, level: Text, field: str) -> Item:
    """Nothing that is poured or jetted stands above the mouth of its hole."""
    label = (f"{level.zh}高出孔口", f"{level.en}, above the collar")
    measure = Measure((field, "collar_level_m"), lambda design, level_m, collar_m: level_m - collar_m)
    return item(key, *label, CROSS_CHECK, "", rules.at_most("0.05"), "m", measure)


def not_doubled_item(key: str, what: Text, field: str, unit: str, **options: Any) -> Item:
    """For a general item with only a floor. `field` names both the log's value and the design's."""
    label = (f"{what.zh}远大于设计值，疑为笔误", f"{what.en} far above the design: a likely slip")
    rule = rules.ceiling("设计值的 2 倍", "twice the design's", lambda design: 2 * design[field])
    return item(key, *label, CROSS_CHECK, "", rule, unit, field, **options)


def pace_item(time: Text, measure: Measure, rule: Rule | None = None) -> Item:
    """The clock against the logged speed. The limit is wide, since a rig also stops and goes back."""
    label = (f"{time.zh}与按所填速度推算的时长之比", f"{time.en} ÷ what the logged speed would take")
    return item("speed_agrees", *label, CROSS_CHECK, "", rule or rules.between("0.5", 2), "", measure)


def pace(start: dt.timedelta, end: dt.timedelta, *runs: tuple[Decimal, Decimal | Span]) -> Estimate | None:
    """Minutes taken ÷ minutes that the runs, each a distance and a speed, need. Clocks are good to a minute."""
    least = most = Decimal(0)
    for distance, speed in runs:
        slow, fast = speed if isinstance(speed, Span) else (speed, speed)
        if distance <= 0 or slow <= 0:
            return None
        least, most = least + distance / fast, most + distance / slow
    taken = minutes(start, end)
    return Estimate(2 * taken / (least + most), (taken - 1) / most, (taken + 1) / least)


def minutes(start: dt.timedelta, end: dt.timedelta) -> Decimal:
    return Decimal((end - start) // dt.timedelta(seconds=1)) / 60


def quotient(dividend: Decimal, divisor: Decimal) -> Decimal | None:
    """A pile with no volume has no filling factor, and so can never pass."""
    return dividend / divisor if divisor > 0 else None
