"""A pile is not inspected before it is built, a cushion before its piles, or a retest before its reading."""

import datetime as dt
from collections.abc import Sequence
from uuid import UUID

from django.db.models import F, Min, Q, QuerySet

from inspections.models import Reading
from qa.standards.items import Stage
from qa.text import Text
from records.models import Log, Lot
from records.services.base import batches

_AFTERWARDS = (Stage.AFTER, Stage.CUSHION)
_BEFORE_PILE = Text(
    "检验日期 {day} 早于桩的施工日期 {built}；请改正有误的日期",
    "The inspection is dated {day}, before the pile was built on {built}; correct the date that is wrong",
)
_BEFORE_LOT = Text(
    "检验日期 {day} 早于第一根桩的施工日期 {built}；请改正有误的日期",
    "The inspection is dated {day}, before the first pile was built on {built}; correct the date that is wrong",
)
_BEFORE_FIRST = Text(
    "复测日期 {day} 早于初测日期 {first}", "The retest is dated {day}, before the first reading of {first}"
)


def too_soon(readings: Sequence[Reading], days: Sequence[dt.date]) -> list[Text | None]:
    """For each reading, why it cannot have been taken on its day. A lot's own follows its first pile."""
    after = [one for one in readings if one.criterion.stage in _AFTERWARDS]
    built_on = {lot.pk: first_pile_day(lot) for lot in {one.lot for one in after if one.lot}}
    for batch in batches({one.pile_id for one in after if one.pile_id}):
        built_on.update(Log.objects.filter(pile__in=batch).order_by().values_list("pile", "date"))

    def why(one: Reading, day: dt.date) -> Text | None:
        owner = one.pile_id or one.lot_id
        built = built_on.get(owner) if owner and one.criterion.stage in _AFTERWARDS else None
        if built and day < built:
            return (_BEFORE_PILE if one.pile_id else _BEFORE_LOT).format(day=day, built=built)
        if one.retest_of and day < one.retest_of.taken_on:
            return _BEFORE_FIRST.format(day=day, first=one.retest_of.taken_on)
        return None

    return list(map(why, readings, days))


def wrongly_dated(stored: Sequence[Reading]) -> set[UUID]:
    """Those that the same value, given again on another day, corrects."""
    reasons = too_soon(stored, [one.taken_on for one in stored])
    return {one.pk for one, why in zip(stored, reasons, strict=True) if why}


def misdated(lot: Lot) -> QuerySet[Reading]:
    """The same of stored readings, whose logs came later or were corrected."""
    keys = [check.key for check in lot.standard.checks if check.stage in _AFTERWARDS]
    early = Q(taken_on__lt=F("pile__log__date"))
    if first := first_pile_day(lot):
        early |= Q(pile=None, taken_on__lt=first)
    return Reading.objects.of_lot(lot).counted().filter(early, key__in=keys)


def first_pile_day(lot: Lot) -> dt.date | None:
    if lot.is_cushion:
        logs = Log.objects.filter(pile__unit=lot.unit_id, pile__design=lot.design_id)
    else:
        logs = Log.objects.filter(pile__lot=lot)
    first: dt.date | None = logs.aggregate(first=Min("date"))["first"]
    return first
