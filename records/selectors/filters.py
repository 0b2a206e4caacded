"""Choosing logs: one filter for the list, the API, the exports and the printed record."""

from typing import Any
from uuid import UUID

import django_filters as filters
from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import Project
from qa.errors import Invalid
from qa.sheets.piles import pile_key
from qa.standards import STANDARDS
from qa.web.forms import DateField
from records.models import Log, Lot, Unit
from records.models.logs import status_choices


class DateFilter(filters.DateFilter):
    field_class = DateField


def _standards() -> list[tuple[str, str]]:
    return [(standard.id, str(standard.name)) for standard in STANDARDS.values()]


class LogFilter(filters.FilterSet):
    """Given a `project`, it keeps to that project's logs and its form offers the project's lots and units."""

    search = filters.CharFilter(label=_("Pile number or remarks"), method="matching", max_length=200)
    status = filters.ChoiceFilter(label=_("Status"), choices=status_choices, empty_label=_("All"))
    lot = filters.UUIDFilter(label=_("Lot"), method="in_lot")
    unit = filters.UUIDFilter("pile__unit", label=_("Unit"))
    rig = filters.CharFilter(label=_("Rig"), max_length=100)
    standard = filters.ChoiceFilter(
        "standard_id", label=_("Standard"), choices=_standards, empty_label=_("All")
    )
    date_from = DateFilter("date", "gte", label=_("From date"))
    date_to = DateFilter("date", "lte", label=_("To date"))
    pile = filters.CharFilter(
        label=_("Pile number"), method="numbered", max_length=200, widget=forms.HiddenInput
    )

    queryset: QuerySet[Log]

    class Meta:
        model = Log
        fields: list[str] = []

    def __init__(self, *args: Any, project: Project | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if project:
            self.queryset = self.queryset.filter(project=project)
            rigs = Log.objects.filter(project=project).exclude(rig="").order_by("rig").distinct()
            for name, choices in (
                ("lot", Lot.objects.filter(project=project, kind="piles").values_list("pk", "name")),
                ("unit", Unit.objects.filter(project=project).values_list("pk", "name")),
                ("rig", rigs.values_list("rig", "rig")),
            ):
                self.form.fields[name].widget = forms.Select(choices=_all_or(choices))

    def matching(self, logs: QuerySet[Log], name: str, text: str) -> QuerySet[Log]:
        return logs.filter(Q(pile__key__contains=pile_key(text)) | Q(remarks__icontains=text))

    def in_lot(self, logs: QuerySet[Log], name: str, lot_id: UUID) -> QuerySet[Log]:
        """By id, since for a join SQLite walks all the project's logs."""
        return logs.filter(pk__in=Log.objects.filter(pile__lot=lot_id).values("pk"))

    def numbered(self, logs: QuerySet[Log], name: str, number: str) -> QuerySet[Log]:
        return logs.filter(pile__key=pile_key(number))

    def logs(self) -> QuerySet[Log]:
        """The chosen logs. Unlike `qs`, it refuses a filter that cannot be read instead of leaving it out."""
        if self.is_bound and not self.is_valid():
            raise Invalid({name: list(said) for name, said in self.errors.items()})
        return self.qs


def _all_or(choices: Any) -> Any:
    """Asks the database only when the form is shown."""
    return lambda: [("", _("All")), *choices]
