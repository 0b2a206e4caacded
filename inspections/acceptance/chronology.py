"""A pile cannot be inspected before it is built, nor a cushion before the piles under it."""

import datetime as dt
from collections.abc import Sequence

from django.db.models import F, Min, Q, QuerySet

from inspections.models import Reading
from qa.standards.items import Stage
from qa.text import Text
from records.models import Log, Lot
from records.services.base import batches

_AFTERWARDS = (Stage.AFTER, Stage.CUSHION)
_TOO_SOON = Text(
    "检验日期 {day} 早于桩的施工日期 {built}；请改正其中之一",
    "The inspection is dated {day}, before the pile was built on {built}; mend one of the two",
)


def too_soon(readings: Sequence[Reading], days: Sequence[dt.date]) -> list[Text | None]:
    """For each reading, why it cannot have been taken on its day. A lot's own follows its first pile."""
    after = [one for one in readings if one.criterion.stage in _AFTERWARDS]
    built_on = {lot.pk: _first_day(lot) for lot in {one.lot for one in after if one.lot}}
    for batch in batches({one.pile_id for one in after if one.pile_id}):
        built_on.update(Log.objects.filter(pile__in=batch).order_by().values_list("pile", "date"))

    def why(one: Reading, day: dt.date) -> Text | None:
        owner = one.pile_id or one.lot_id
        built = built_on.get(owner) if owner and one.criterion.stage in _AFTERWARDS else None
        return _TOO_SOON.format(day=day, built=built) if built and day < built else None

    return list(map(why, readings, days))


def misdated(lot: Lot) -> QuerySet[Reading]:
    """The same of stored readings, whose logs came later or were corrected."""
    keys = [check.key for check in lot.standard.checks if check.stage in _AFTERWARDS]
    early = Q(taken_on__lt=F("pile__log__date"))
    if first := _first_day(lot):
        early |= Q(pile=None, taken_on__lt=first)
    return Reading.objects.of_lot(lot).counted().filter(early, key__in=keys)


def _first_day(lot: Lot) -> dt.date | None:
    if lot.is_cushion:
        logs = Log.objects.filter(pile__unit=lot.unit_id, pile__design=lot.design_id)
    else:
        logs = Log.objects.filter(pile__lot=lot)
    first: dt.date | None = logs.aggregate(first=Min("date"))["first"]
    return first
