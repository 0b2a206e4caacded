"""Every value of a lot that was changed or struck out after it was entered, from the audit trail."""

from typing import Any, NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.acceptance.plan import Plan
from inspections.models import Reading
from inspections.services.reading_drafts import LOCATION, POSITION_FIELDS
from qa.accounts.models import AuditEntry
from qa.accounts.trail import action_label
from qa.standards.fields import Field, Kind
from qa.standards.limits import BAD, GOOD
from qa.standards.standard import Standard
from records.models import LogRevision, Lot
from records.services.base import batches

CORRECTING = (
    *("log.corrected", "reading.corrected", "reading.struck"),
    *("test.corrected", "test.struck", "test.overridden"),
)
_PAGES = {"records.log": "log", "inspections.reading": "reading", "inspections.piletest": "test"}


class Difference(NamedTuple):
    name: str
    old: str
    new: str


class Correction(NamedTuple):
    entry: AuditEntry
    action: str
    url: str
    changes: list[Difference]


def correcting_entries(lot: Lot) -> list[AuditEntry]:
    """The latest first. Giving curing specimens their result needs no reason and corrects nothing."""
    logs = LogRevision.objects.filter(log__pile__lot=lot, corrected=True).order_by()
    ids = {*logs.values_list("log", flat=True)}
    ids.update(Reading.objects.of_lot(lot).filter(version__gt=1).values_list("pk", flat=True))
    if not lot.is_cushion:
        tests = Plan.for_lot(lot).stored_tests.filter(project=lot.project_id, version__gt=1)
        ids.update(tests.values_list("pk", flat=True))
    entries = [
        entry
        for batch in batches(map(str, ids))
        for entry in AuditEntry.objects.filter(subject_id__in=batch, action__in=CORRECTING).order_by()
        if entry.reason or entry.action != "test.corrected"
    ]
    return sorted(entries, key=lambda entry: -entry.sequence)


def in_full(entry: AuditEntry, standard: Standard) -> Correction:
    before, after = entry.before or {}, entry.after or {}
    changes = [
        Difference(name, _shown(before.get(key), kind), _shown(after.get(key), kind))
        for key, (name, kind) in _names(entry.subject_type, standard).items()
        if before.get(key) != after.get(key)
    ]
    url = reverse(_PAGES[entry.subject_type], args=[entry.subject_id])
    return Correction(entry, action_label(entry), url, changes)


def _names(subject_type: str, standard: Standard) -> dict[str, tuple[str, Kind]]:
    def named(*fields: Field) -> dict[str, tuple[str, Kind]]:
        return {
            one.key: (f"{one.label} ({one.unit})" if one.unit else str(one.label), one.kind) for one in fields
        }

    if subject_type == "records.log":
        return named(*standard.fields.values())
    return {
        **dict.fromkeys(("number", "outcome", "shown_value"), (_("Value"), Kind.OUTCOME)),
        **named(*POSITION_FIELDS, LOCATION),
        **dict.fromkeys(("taken_on", "tested_on"), (_("Date"), Kind.DATE)),
    }


def _shown(value: Any, kind: Kind) -> str:
    if not isinstance(value, bool):
        return "" if value is None else str(value)
    if kind is Kind.OUTCOME:
        return str(GOOD if value else BAD)
    return _("Yes") if value else _("No")
