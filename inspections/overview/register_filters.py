"""The register's filters."""

from typing import Any

import django_filters
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from inspections.models import NcState, Nonconformity, Origin
from inspections.models.nonconformities import Nonconformities
from qa.accounts.models import Project
from records.models import Lot, Unit

_ALL = _("All")


class NonconformityFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label=_("Pile or description"), method="search")
    state = django_filters.ChoiceFilter(
        label=_("State"),
        choices=[("unsettled", _("Not settled yet")), *NcState.choices],
        method="in_state",
        empty_label=_ALL,
    )
    unit = django_filters.ModelChoiceFilter(label=_("Unit"), queryset=Unit.objects.all(), empty_label=_ALL)
    lot = django_filters.ModelChoiceFilter(
        label=_("Lot"), queryset=Lot.objects.all(), method="of_lot", empty_label=_ALL
    )
    origin = django_filters.ChoiceFilter(label=_("Origin"), choices=Origin.choices, empty_label=_ALL)
    needs_designer = django_filters.TypedChoiceFilter(
        label=_("Needs the designer"),
        choices=[("", _ALL), ("true", _("Yes")), ("false", _("No"))],
        coerce=lambda word: word == "true",
    )

    class Meta:
        model = Nonconformity
        fields: list[str] = []

    def __init__(self, *args: Any, project: Project | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        project = project or self.request.parser_context["view"].project
        self.filters["unit"].queryset = Unit.objects.filter(project=project)
        self.filters["lot"].queryset = Lot.objects.filter(project=project).select_related("unit")
        self.form.fields["lot"].label_from_instance = lambda lot: f"{lot.unit} {lot}"

    def search(self, rows: Nonconformities, name: str, words: str) -> Nonconformities:
        return rows.filter(Q(pile__number__icontains=words) | Q(description__icontains=words))

    def in_state(self, rows: Nonconformities, name: str, state: str) -> Nonconformities:
        return rows.unsettled() if state == "unsettled" else rows.filter(state=state)

    def of_lot(self, rows: Nonconformities, name: str, lot: Lot) -> Nonconformities:
        return rows.of_lot(lot)
