"""Reading the audit trail: its filters, and the names of its actions."""

from functools import cache
from typing import Any

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import AuditEntry
from qa.text import Text
from qa.web.discovery import offered
from qa.web.forms import DateField


@cache
def action_labels() -> dict[str, Any]:
    return {action: label for labels in offered("actions", "LABELS") for action, label in labels.items()}


def action_label(entry: AuditEntry) -> str:
    return str(action_labels().get(entry.action, entry.action))


@cache
def _subject_names() -> dict[str, list[Text]]:
    return {kind: names for some in offered("audit_subjects", "NAMES") for kind, names in some.items()}


def subject_label(entry: AuditEntry) -> str:
    """In the reader's language, where the stored label ends in the Chinese name of a check or a test."""
    names = _subject_names().get(entry.subject_type, ())
    name = next((name for name in names if entry.label.endswith(f" {name.zh}")), None)
    return f"{entry.label.removesuffix(name.zh)}{name}" if name else entry.label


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
