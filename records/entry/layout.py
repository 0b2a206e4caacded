"""How a standard's fields are laid out for typing, and the limit that stands beside each."""

from decimal import Decimal
from functools import cache
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from qa.standards.fields import Column, Field, Kind
from qa.standards.items import Item
from qa.standards.judge import Judge
from qa.standards.limits import Limit, in_words
from qa.standards.rules import NotInDesign
from qa.standards.standard import Standard
from qa.standards.verdicts import ItemClass

# In the order of the work.
SECTIONS = {
    "constants": _("Date and rig"),
    "times": _("Times"),
    "working": _("While the rig works"),
    "built": _("As built"),
    "optional": _("Optional fields and remarks"),
}
NO_LIMIT = _("the design gives no limit")


class Hint(NamedTuple):
    text: str
    derived: bool  # the limit bounds something worked out from the field, so that value is shown too


@cache
def sections_of(standard: Standard) -> dict[str, list[Field]]:
    sections: dict[str, list[Field]] = {name: [] for name in SECTIONS}
    for column in standard.columns:
        for field in column.fields:
            if field.kind is not Kind.PILE:
                sections[_section(standard, column, field)].append(field)
    sections["optional"].sort(key=lambda field: field.kind is Kind.TEXT)
    return {name: fields for name, fields in sections.items() if fields}


def _section(standard: Standard, column: Column, field: Field) -> str:
    if field.constant:
        return "constants"
    if field.kind is Kind.TIME:
        return "times"
    judged = any(field.key in item.measure.fields for item in standard.items)
    if not ((judged and column.on_form) or any(map(_needed, items_beside(standard, field.key)))):
        return "optional"
    return "working" if any(one.ranged for one in column.fields) else "built"


def _needed(item: Item) -> bool:
    return item.item_class.binding and not item.optional


@cache
def needed_fields(standard: Standard) -> frozenset[str]:
    """Left blank, any of these leaves the log incomplete."""
    return frozenset(key for item in standard.items if _needed(item) for key in item.measure.needs)


@cache
def items_beside(standard: Standard, key: str) -> tuple[Item, ...]:
    return tuple(item for item in standard.items if _home(standard, item) == key)


def _home(standard: Standard, item: Item) -> str:
    """An item stands beside the first field that it reads, and an interval beside the time that ends it."""
    fields = item.measure.fields
    return max(fields, key=standard.time_keys.index) if set(fields) <= set(standard.time_keys) else fields[0]


def unused_fields(judge: Judge) -> list[str]:
    """Fields read only by items that do not apply under this design."""
    applies: dict[str, bool] = {}
    for item in judge.standard.items:
        for key in item.measure.fields:
            applies[key] = applies.get(key, False) or judge.gauges[item.key].applies
    return [key for key, used in applies.items() if not used]


def hints_of(judge: Judge) -> dict[str, Hint]:
    """By item, for those that apply."""
    return {item.key: _hint(judge, item) for item in judge.standard.items if judge.gauges[item.key].applies}


def _hint(judge: Judge, item: Item) -> Hint:
    field = judge.standard.fields[_home(judge.standard, item)]
    limit = judge.gauges[item.key].limit
    if limit is None:
        return Hint(f"{item.label}: {NO_LIMIT}", False)
    if item.is_outcome:
        return Hint("", False)
    own = _in_own_terms(judge, item, field, limit)
    shown, unit = (limit, item.unit) if own is None else (own, field.unit)
    parts = [str(in_words(str(shown))), "" if shown == Limit() else unit]
    if own is None or items_beside(judge.standard, field.key)[0] is not item:
        parts.insert(0, str(item.label))
    if item.item_class is ItemClass.ADVICE:
        parts.append(f"({item.item_class.label})")
    return Hint(" ".join(filter(None, parts)), own is None)


def _in_own_terms(judge: Judge, item: Item, field: Field, limit: Limit) -> Limit | None:
    """±50 mm off a design level of 20 m is 19.95 to 20.05 m. None where other fields take part."""
    measure = item.measure
    if measure.compute is None or not measure.needs:
        return limit
    if len(measure.fields) > 1:
        return None
    try:
        below, zero, above = (measure.compute(judge.design, Decimal(at)) for at in (-1, 0, 1))
    except NotInDesign:
        return None
    if not (isinstance(below, Decimal) and isinstance(zero, Decimal) and isinstance(above, Decimal)):
        return None
    if below == above and item.unit == field.unit:  # judged by its size
        return limit
    slope = above - zero
    if slope <= 0 or slope != zero - below:
        return None
    low, high = (None if end is None else (end - zero) / slope for end in (limit.low, limit.high))
    return Limit(low, high, limit.above)
