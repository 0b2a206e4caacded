"""Narrowing the list of tests, on its page and in the API."""

from typing import Any

import django_filters as filters
from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from inspections.models import Override, PileTest
from inspections.models.pile_tests import kind_choices, verdict_choices
from qa.sheets.piles import pile_key
from records.models import Approval


class PileTestFilter(filters.FilterSet):
    number = filters.CharFilter(label=_("Pile number"), method="by_number")
    unit = filters.UUIDFilter("pile__unit", label=_("Unit"), widget=forms.Select)
    kind = filters.ChoiceFilter(label=_("Kind of test"), choices=kind_choices, empty_label=_("All"))
    verdict = filters.ChoiceFilter(label=_("Verdict"), choices=verdict_choices, empty_label=_("All"))
    state = filters.ChoiceFilter(
        label=_("Show"),
        method="by_state",
        empty_label=_("All"),
        choices=[
            ("awaited", _("Result to follow")),
            ("override", _("Override awaiting approval")),
            ("struck", _("Struck out")),
        ],
    )
    pile = filters.UUIDFilter(widget=forms.HiddenInput)
    lot = filters.UUIDFilter("pile__lot", widget=forms.HiddenInput)

    class Meta:
        model = PileTest
        fields: list[str] = []

    def by_number(self, tests: QuerySet[Any], name: str, number: str) -> QuerySet[Any]:
        return tests.filter(pile__key=pile_key(number))

    def by_state(self, tests: QuerySet[Any], name: str, state: str) -> QuerySet[Any]:
        conditions: dict[str, dict[str, Any]] = {
            "awaited": {"struck": False, "readings__isnull": True, "reported": None},
            "override": {"pk__in": Override.objects.filter(state=Approval.PENDING).values("test")},
            "struck": {"struck": True},
        }
        return tests.filter(**conditions[state])
