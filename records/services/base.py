"""The steps that every service shares."""

import datetime as dt
import itertools
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext as _

from qa.accounts.access import SUPERVISORS, lock_project
from qa.accounts.audit import audit
from qa.accounts.models import Project, Role, User
from qa.errors import Conflict, Forbidden, Invalid, Locked, require_reason, require_version, validated
from qa.problems import Refused
from records.models import Approval, Lot
from records.models.base import ProjectRecord
from records.models.designs import Proposal

R = TypeVar("R", bound=ProjectRecord)
P = TypeVar("P", bound=Proposal)
T = TypeVar("T")
BATCH = 900  # ids in one query; every SQLite takes this many


def batches(things: Iterable[T], size: int = BATCH) -> Iterator[list[T]]:
    remaining = iter(things)
    while batch := list(itertools.islice(remaining, size)):
        yield batch


def afresh(record: R) -> R:
    """The record as it now stands, for use once the project is locked."""
    fresh = type(record)._base_manager.get(pk=record.pk)
    fresh.project = record.project
    return fresh


def take(record: R, *, by: User, roles: Collection[Role]) -> R:
    """Lock the record's project, check the role, and read the record again."""
    lock_project(record.project, by=by, roles=roles)
    return afresh(record)


def require_own(project: Project, **records: ProjectRecord | None) -> None:
    """Refuse a record of another project as if there were no such record."""
    strangers = [name for name, record in records.items() if record and record.project_id != project.pk]
    if strangers:
        raise Invalid({name: [_("There is no such record in this project.")] for name in strangers})


def require_open(lot: Lot | None) -> None:
    if lot is not None and lot.locked:
        raise Locked(
            _("Lot “%(lot)s” is locked: its state is %(state)s.")
            % {"lot": lot, "state": lot.get_state_display()}
        )


def require_known(given: Mapping[str, object], known: Collection[str]) -> None:
    if unknown := [name for name in given if name not in known]:
        raise Invalid({name: [_("This cannot be set here.")] for name in unknown})


@contextmanager
def refusals_as_invalid() -> Iterator[None]:
    try:
        yield
    except Refused as refused:
        raise Invalid.from_refused(refused) from refused


def snapshot(record: models.Model, names: Iterable[str]) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}


def create(record: R, action: str, *, by: User, shown: Sequence[str]) -> R:
    validated(record).save()
    audit(record.project, action, by=by, subject=record, after=snapshot(record, shown))
    return record


def change(record: R, action: str, changes: Mapping[str, Any], *, by: User, reason: str = "") -> bool:
    """Apply what differs, as a new version, with its audit entry. False if nothing did."""
    changed = {name: value for name, value in changes.items() if getattr(record, name) != value}
    if not changed:
        return False
    before = snapshot(record, changed)
    for name, value in changed.items():
        setattr(record, name, value)
    record.version += 1
    validated(record).save()
    audit(record.project, action, by=by, subject=record, reason=reason, before=before, after=changed)
    return True


def decide(proposal: P, action: str, *, version: int, by: User, approve: bool, reason: str = "") -> P:
    """The supervisor's answer to a proposal, which is never their own."""
    proposal = take(proposal, by=by, roles=SUPERVISORS)
    if proposal.proposed_by_id == by.pk:
        raise Forbidden(_("Nobody approves what they themselves put forward."), code="self_approval")
    reason = "" if approve else require_reason(reason)
    require_version(proposal, version)
    if proposal.state != Approval.PENDING:
        raise Conflict(_("This is no longer awaiting approval."), code="wrong_state")
    state = Approval.APPROVED if approve else Approval.REJECTED
    answer = {"state": state, "decided_by": by, "decided_at": timezone.now(), "rejection": reason}
    change(proposal, f"{action}.{state}", answer, by=by, reason=reason)
    return proposal


def require_past(project: Project, **dates: dt.date | None) -> None:
    if future := [name for name, date in dates.items() if date and date > project.today()]:
        raise Invalid({name: [_("This date is in the future.")] for name in future})
