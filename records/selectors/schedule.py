"""Reading the pile schedule: counts, filters, and piles picked by number."""

from typing import Any

import django_filters
from django.db.models import Count, F, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from qa.errors import Invalid
from qa.pdf.ranges import pile_ranges
from qa.sheets.piles import pile_key
from records.models import Pile, PileDesign, Unit
from records.numbering import expand_numbers

_MOST_LISTED = 200  # characters


def _count_by(field: str, piles: QuerySet[Pile]) -> Coalesce:
    counted = piles.filter(**{field: OuterRef("pk")}).order_by().values(field).annotate(n=Count("*"))
    return Coalesce(Subquery(counted.values("n")), 0)


UNITS = Unit.objects.annotate(pile_count=_count_by("unit", Pile.objects.all()))
# A replacement stands in for a pile of the design, and so is not counted against it.
DESIGNS = (
    PileDesign.objects.select_related("in_force")
    .prefetch_related("revisions__proposed_by", "revisions__decided_by")
    .annotate(scheduled=_count_by("design", Pile.objects.filter(replaces=None)))
)
PILES = Pile.objects.annotate(status=F("log__status"))


class PileFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(method="containing", help_text="A part of the number.")
    number = django_filters.CharFilter(method="numbered", help_text="The whole number, in any spelling.")
    unit = django_filters.UUIDFilter()
    design = django_filters.UUIDFilter()
    lot = django_filters.UUIDFilter()
    in_lot = django_filters.BooleanFilter("lot", "isnull", exclude=True)
    logged = django_filters.BooleanFilter("log", "isnull", exclude=True)

    def containing(self, piles: QuerySet[Pile], name: str, text: str) -> QuerySet[Pile]:
        return piles.filter(key__contains=pile_key(text))

    def numbered(self, piles: QuerySet[Pile], name: str, text: str) -> QuerySet[Pile]:
        return piles.filter(key=pile_key(text))


def pick_piles(unit: Unit, text: str, field: str = "numbers") -> list[Pile]:
    """The unit's piles that a list such as A-1~A-300, B-7 names. A range may run over struck piles."""
    numbers = {pile_key(number): number for number in expand_numbers(text, field)}
    ever: list[Any] = [pile for pile in Pile._base_manager.filter(unit=unit) if pile.key in numbers]
    piles = [pile for pile in ever if not pile.removed]
    known = {pile.key for pile in ever} if piles else set()
    if unknown := [number for key, number in numbers.items() if key not in known]:
        message = _("The schedule of %(unit)s has no pile %(piles)s.")
        raise Invalid({field: [message % {"unit": unit, "piles": listed(unknown)}]})
    return piles


def listed(numbers: list[str]) -> str:
    """As ranges, cut short enough for a message."""
    text = pile_ranges(numbers)
    return text if len(text) <= _MOST_LISTED else f"{text[:_MOST_LISTED]} …"
