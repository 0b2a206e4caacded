"""What the audit trail says that each record now holds."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.db import models

from inspections.models import NcState
from qa.accounts.models import Project, Role

_OPENINGS = ("nonconformity.opened", "nonconformity.declared", "nonconformity.raised")
_AUTHORS = ("entered_by", "proposed_by", "opened_by", "made_by")
_ABOUT_OTHERS = ("attachment.added", "lot.piles_changed")


@dataclass
class Replayed:
    first_label: str
    label: str = ""
    values: dict[str, Any] = field(default_factory=dict)
    set_by: dict[str, int] = field(default_factory=dict)  # for each value, the user whose entry set it

    def take(self, values: dict[str, Any], user_id: int) -> None:
        self.values |= values
        self.set_by |= dict.fromkeys(values, user_id)


def replay(project: Project, model: type[models.Model]) -> dict[str, Replayed]:
    """By id."""
    entries = project.audit_entries.filter(subject_type=model._meta.label_lower).order_by("sequence")
    columns = ("subject_id", "action", "label", "reason", "after", "user_id", "role")
    replayed: dict[str, Replayed] = {}
    for pk, action, label, reason, after, user_id, role in (
        entries.exclude(action__in=_ABOUT_OTHERS).values_list(*columns).iterator()
    ):
        if pk not in replayed:
            replayed[pk] = Replayed(label)
            replayed[pk].take(
                {**dict.fromkeys(_AUTHORS, True), "supervisory": role == Role.SUPERVISOR}, user_id
            )
        replayed[pk].label = label
        replayed[pk].take(_as_fields(action, label, reason, after or {}), user_id)
    return replayed


def names_borne(project: Project, *kinds: type[models.Model]) -> dict[str, set[str]]:
    """By id. An entry refers to another record by the name that it had then."""
    entries = project.audit_entries.filter(subject_type__in=[kind._meta.label_lower for kind in kinds])
    names = defaultdict(set)
    for pk, label in entries.order_by().values_list("subject_id", "label").iterator():
        names[pk].add(label)
    return names


def _design_data(after: dict[str, Any]) -> dict[str, Any]:
    return {table: part for table, part in after.items() if isinstance(part, dict)}


def _as_fields(action: str, label: str, reason: str, after: Any) -> dict[str, Any]:
    """Most entries hold the fields that they set, by name. These do not."""
    if action == "reading.rejudged":
        return {"findings": after}
    if action == "test.rejudged" and isinstance(after, list):
        verdict, value, limit = after
        return {"verdict": verdict, "shown_value": value or "", "shown_limit": limit or ""}
    if action in _OPENINGS:
        state = {"state": NcState.CONFIRMED, "confirmed_by": True} if action == "nonconformity.raised" else {}
        return {**after, "findings": after["items"], "description": reason, **state}
    if action == "design.added":
        return {"name": label, "standard_id": after["standard"], "first_data": _design_data(after)}
    if action == "design.revised":
        return {"data": _design_data(after), "notice": after["notice"], "reason": reason}
    if action.startswith("pile."):
        return {**after, "number": label, "removed": action == "pile.removed"}
    return after
