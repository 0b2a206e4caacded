"""Saying beforehand, and afterwards, that a date given to a lot puts a warning on its earlier logs."""

import datetime as dt

from django.utils.translation import gettext as _

from inspections.acceptance.chronology import first_pile_day
from records.models import Log, Lot


def first_pile_hint(lot: Lot) -> str:
    first = first_pile_day(lot)
    if first is None:
        return ""
    hint = _(
        "The lot's first pile was built on %(date)s. Give the day on which this was really done: "
        "each log dated before it gets a warning."
    )
    return hint % {"date": first}


def earlier_logs_warning(lot: Lot, day: dt.date | None, key: str) -> str:
    """`key` is the check that compares a log's date with `day`. Blank where no log is earlier."""
    count = Log.objects.filter(pile__lot=lot, date__lt=day).count() if day else 0
    if not count:
        return ""
    message = _(
        "Logs dated before %(date)s: %(count)s. Each now has the warning “%(warning)s”. "
        "If that date is a slip, correct it and the warnings go."
    )
    return message % {"date": day, "count": count, "warning": lot.standard.criteria[key].label}
