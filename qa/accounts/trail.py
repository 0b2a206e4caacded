"""Reading the audit trail: its filters, and its entries in the reader's words."""

import json
from collections.abc import Iterator
from functools import cache
from typing import Any

import django_filters
from django import forms
from django.apps import apps
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import AuditEntry, User
from qa.web.discovery import offered
from qa.web.forms import DateField


@cache
def action_labels() -> dict[str, Any]:
    return {action: label for labels in offered("actions", "LABELS") for action, label in labels.items()}


def action_label(entry: AuditEntry) -> str:
    return str(action_labels().get(entry.action, entry.action))


class DayFilter(django_filters.DateFilter):
    field_class = DateField


class AuditFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label=_("Search"), method="search")
    action = django_filters.ChoiceFilter(
        label=_("Action"), choices=lambda: list(action_labels().items()), empty_label=_("All")
    )
    since = DayFilter("at", "date__gte", label=_("From date"))
    until = DayFilter("at", "date__lte", label=_("To date"))
    subject = django_filters.CharFilter("subject_id", widget=forms.HiddenInput)

    def search(self, entries: QuerySet[AuditEntry], name: str, words: str) -> QuerySet[AuditEntry]:
        return entries.filter(
            Q(label__icontains=words) | Q(reason__icontains=words) | Q(user_name__icontains=words)
        )


def differences(entry: AuditEntry) -> list[tuple[str, str, str]]:
    """The name, the old value and the new value of everything that the entry changed."""
    before, after = dict(_leaves(entry.before)), dict(_leaves(entry.after))
    fields = _fields(entry.subject_type)
    rows = []
    for path in {**before, **after}:
        field = fields.get(path[-1]) if path else None
        old, new = _shown(before.get(path), field), _shown(after.get(path), field)
        if old != new:
            rows.append((str(field.verbose_name) if field else " · ".join(path), old, new))
    return rows


@cache
def _fields(subject_type: str) -> dict[str, Any]:
    subjects = [model for model in apps.get_models() if model._meta.label_lower == subject_type]
    # A log's values are columns of its standard's own model; a member's include the username.
    kin: list[Any] = [model for model in apps.get_models() if issubclass(model, tuple(subjects))]
    return {field.name: field for model in (User, *kin) for field in model._meta.concrete_fields}


def _leaves(value: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    if isinstance(value, dict):
        for key, part in value.items():
            yield from _leaves(part, (*path, key))
    elif value is not None:
        yield path, value


def _shown(value: Any, field: Any) -> str:
    if isinstance(value, bool):
        return str(_("Yes") if value else _("No"))
    if isinstance(value, list):
        return ", ".join(
            one if isinstance(one, str) else json.dumps(one, ensure_ascii=False) for one in value
        )
    return "" if value is None else str(dict(field.flatchoices if field else ()).get(value, value))
