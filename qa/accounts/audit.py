"""The audit trail: append-only, and hash-chained per project."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from datetime import UTC, date, datetime, time
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import connection, models, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from qa.accounts.access import hold_project, role_of
from qa.accounts.models import AuditEntry, AuditHead, Project, User
from qa.bulk import insert_rows
from qa.errors import UNSTORABLE

# An entry's hash covers the previous hash, its project, its time, and these.
HASHED = (
    *("sequence", "user_id", "user_name", "role", "action"),
    *("subject_type", "subject_id", "label", "reason", "before", "after"),
)
_canonical = json.JSONEncoder(
    ensure_ascii=False, sort_keys=True, separators=(",", ":"), check_circular=False
).encode


class Change(NamedTuple):
    action: str
    subject: models.Model
    reason: str = ""
    before: Any = None
    after: Any = None


def audit(
    project: Project,
    action: str,
    *,
    by: User | None,
    subject: models.Model,
    reason: str = "",
    before: Any = None,
    after: Any = None,
) -> None:
    """Append one entry. `by` is None for a command run on the server."""
    audit_many(project, [Change(action, subject, reason, before, after)], by=by)


@transaction.atomic(savepoint=False)
def audit_many(project: Project, entries: Iterable[Change], *, by: User | None) -> None:
    hold_project(project)
    sequence, last = chain_head(project)
    at = timezone.now()
    at = at.replace(microsecond=at.microsecond // 1000 * 1000)  # Django's JSON dumps keep milliseconds.
    who = (by.pk if by else None, _text(by or ""), str(role_of(by, project) or ""))
    stamp = _stamp(project, at)
    shared = (
        Project._meta.pk.get_db_prep_value(project.pk, connection),
        connection.ops.adapt_datetimefield_value(at),
    )
    rows = []
    for action, subject, reason, before, after in entries:
        sequence += 1
        about = (subject._meta.label_lower, str(subject.pk), _text(subject), _text(reason))
        values = (sequence, *who, action, *about, _json(before), _json(after))
        previous, last = last, _hash(last, stamp, values)
        rows.append((*shared, previous, last, *values))
    # Plain rows: building a model instance for each would take most of a large import's time.
    insert_rows(AuditEntry, ["project_id", "at", "previous_hash", "hash", *HASHED], rows)
    AuditHead(project=project, sequence=sequence, hash=last).save()


def chain_head(project: Project) -> tuple[int, str]:
    return AuditHead.objects.filter(project=project).values_list("sequence", "hash").first() or (0, "")


def verify_chain(project: Project) -> list[str]:
    """What is wrong with the chain; nothing if it is whole. Others may write meanwhile."""
    head = chain_head(project)
    faults = []
    sequence, last = 0, ""
    entries = AuditEntry.objects.filter(project=project).order_by("sequence")
    for at, previous, stored, *values in entries.values_list(
        "at", "previous_hash", "hash", *HASHED
    ).iterator():
        number = values[0]
        if number != sequence + 1:
            faults.append(_missing(sequence + 1, number - 1))
        elif previous != last:
            faults.append(_("Audit entry %(number)s does not follow the one before.") % {"number": number})
        values[-2:] = [None if value is None else _canonical(value) for value in values[-2:]]
        if stored != _hash(previous, _stamp(project, at), values) or (
            number == head[0] and stored != head[1]
        ):
            faults.append(_("Audit entry %(number)s was altered.") % {"number": number})
        sequence, last = number, stored
    if sequence < head[0]:
        faults.append(_missing(sequence + 1, head[0]))
    elif sequence > chain_head(project)[0] or not sequence:
        faults.append(_("The audit trail does not end at its recorded head."))
    return faults


def _missing(first: int, last: int) -> str:
    return _("Audit entries %(first)s to %(last)s are missing.") % {"first": first, "last": last}


def _stamp(project: Project, at: datetime) -> str:
    return f"{project.pk} {at.astimezone(UTC).isoformat()}"


def _hash(previous: str, stamp: str, values: Iterable[object]) -> str:
    return hashlib.sha256(_canonical([previous, stamp, *values]).encode()).hexdigest()


def _text(value: object) -> str:
    text = str(value)
    return text if text.isprintable() else UNSTORABLE.sub("\ufffd", text)


def _json(value: object) -> str | None:
    return None if value is None else _canonical(plain(value))


def plain(value: object) -> Any:
    """JSON that every database gives back unchanged: no number but integers."""
    if isinstance(value, (str, Decimal)):
        return _text(value)
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, (list, tuple)):
        return [plain(one) for one in value]
    if isinstance(value, Mapping):
        if _is_printable(value):  # as a log's values are, which saves an import a call for each
            return dict(value)
        return {_text(key): plain(one) for key, one in value.items()}
    if isinstance(value, date | time):
        return value.isoformat()
    return _text(value)


def _is_printable(values: Mapping) -> bool:
    """Names to text or flags, with nothing in them to replace."""
    is_flat = {*map(type, values)} == {str} and {*map(type, values.values())} <= {str, bool}
    return is_flat and "".join([*values, *map(str, values.values())]).isprintable()
