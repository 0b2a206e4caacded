"""Entering an inspection's readings."""

import datetime as dt
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from inspections.acceptance.chronology import too_soon, wrongly_dated
from inspections.models import Reading
from inspections.services.escapes import refuse_erasing
from inspections.services.judging import judge_readings
from inspections.services.reading_drafts import (
    MEASURED,
    Entry,
    current_readings,
    draft_readings,
    fill_reading,
    slot,
)
from inspections.services.reconcile import sync_readings
from inspections.services.reopening import reopen_unproved
from qa import reasons
from qa.accounts.access import INSPECTORS, SUPERVISORS, lock_project
from qa.accounts.audit import Change, audit_many
from qa.accounts.models import Project, Role, User
from qa.bulk import insert_all
from qa.errors import Conflict, Forbidden, Invalid, require_reason, require_version
from records.models import Lot, LotState
from records.services.base import (
    afresh,
    batches,
    change,
    require_open,
    require_past,
    snapshot,
    take,
)
from records.services.judging import judge_again

WHO_READS = (*INSPECTORS, *SUPERVISORS)


@dataclass
class Recorded:
    new: list[Reading] = field(default_factory=list)
    corrected: list[Reading] = field(default_factory=list)
    unchanged: list[Reading] = field(default_factory=list)


@transaction.atomic
def record_readings(
    *,
    project: Project,
    entries: Sequence[Entry],
    taken_on: dt.date,
    by: User,
    lot: Lot | None = None,
    reason: str = "",
    batch_id: uuid.UUID | None = None,
) -> Recorded:
    """All or nothing; an error names its entry as `<index>.<field>`. A supervisor's readings are their own.

    A pile has one reading of each check, and so has a lot of an outcome or a count: giving another
    corrects it and needs a reason. The same `batch_id` again adds nothing.
    """
    supervisory = lock_project(project, by=by, roles=WHO_READS) is Role.SUPERVISOR
    require_past(project, taken_on=taken_on)
    drafts = draft_readings(project=project, entries=entries, lot=lot, supervisory=supervisory)
    current = {} if supervisory else current_readings(drafts)
    if batch_id:
        for index, draft in enumerate(drafts):
            draft.pk = uuid.uuid5(batch_id, f"{project.pk} {index} {draft.key} {snapshot(draft, MEASURED)}")
    sent = {
        one.pk: one
        for batch in batches(drafts)
        for one in Reading.objects.filter(pk__in=[d.pk for d in batch])
    }
    recorded = Recorded()
    to_redate = wrongly_dated([old for draft in drafts if (old := current.get(slot(draft)))])
    for draft in drafts:
        old = sent.get(draft.pk) or current.get(slot(draft))
        redated = old is not None and old.pk in to_redate and old.taken_on != taken_on
        if old and (
            draft.pk in sent or (snapshot(old, MEASURED) == snapshot(draft, MEASURED) and not redated)
        ):
            recorded.unchanged.append(old)
            continue
        _require_unlocked(draft)
        if old:
            old.project = project
            _correct(old, draft, taken_on, reason=require_reason(reason), by=by)
            recorded.corrected.append(old)
        else:
            draft.taken_on, draft.entered_by = taken_on, by
            recorded.new.append(draft)
    _require_built([*recorded.new, *recorded.corrected], taken_on)
    insert_all(recorded.new)
    audit_many(project, [Change("reading.entered", one, after=_shown(one)) for one in recorded.new], by=by)
    _follow_up(project, [*recorded.new, *recorded.corrected], by=by, reason=reason)
    return recorded


@transaction.atomic
def correct_reading(
    *,
    reading: Reading,
    version: int,
    typed: dict[str, object],
    reason: str,
    by: User,
    taken_on: dt.date | None = None,
) -> Reading:
    reading = _own(reading, by)
    reason = require_reason(reason)
    require_past(reading.project, taken_on=taken_on)
    _require_changeable(reading, version)
    if taken_on:
        _require_built([reading], taken_on)
    draft = afresh(reading)
    fill_reading(draft, typed)
    judge_readings(reading.project, [draft])
    _correct(reading, draft, taken_on or reading.taken_on, reason=reason, by=by)
    _follow_up(reading.project, [reading], by=by, reason=reason)
    return reading


@transaction.atomic
def strike_reading(*, reading: Reading, version: int, reason: str, by: User) -> Reading:
    """For one entered by mistake. It stays on record, and so does any failure that it showed."""
    reading = _own(reading, by)
    reason = require_reason(reason)
    _require_changeable(reading, version)
    if not reading.supervisory:
        refuse_erasing(reading.nonconformities.all())
    change(reading, "reading.struck", {"struck": True}, by=by, reason=reason)
    _follow_up(reading.project, [reading], by=by, reason=reason)
    return reading


def _own(reading: Reading, by: User) -> Reading:
    supervisory = lock_project(reading.project, by=by, roles=WHO_READS) is Role.SUPERVISOR
    if supervisory != reading.supervisory:
        raise Forbidden(_("The contractor and the supervisor each change only their own readings."))
    return take(reading, by=by, roles=WHO_READS)


def _require_built(readings: Sequence[Reading], taken_on: dt.date) -> None:
    for reading, why in zip(readings, too_soon(readings, [taken_on] * len(readings)), strict=True):
        if why:
            raise Invalid({"taken_on": [f"{reading.pile or reading.lot}: {why}"]})


def _require_unlocked(reading: Reading) -> None:
    """The supervisor may still take readings of their own while deciding on a submitted lot."""
    lot = reading.its_lot
    if not (reading.supervisory and lot and lot.state == LotState.SUBMITTED):
        require_open(lot)


def _require_changeable(reading: Reading, version: int) -> None:
    _require_unlocked(reading)
    require_version(reading, version)
    if reading.struck:
        raise Conflict(_("This was struck out and can no longer be changed."), code="wrong_state")


def _correct(reading: Reading, draft: Reading, taken_on: dt.date, *, reason: str, by: User) -> None:
    changes = snapshot(draft, (*MEASURED, "location", "status")) | {"taken_on": taken_on}
    if draft.all_findings() != reading.all_findings():
        changes["findings"] = draft.findings
    change(reading, "reading.corrected", changes, by=by, reason=reason)


def _shown(reading: Reading) -> dict[str, Any]:
    shown = snapshot(reading, (*MEASURED, "location", "taken_on", "retest_of", "findings"))
    return {name: value for name, value in shown.items() if value not in (None, "")}


def _follow_up(project: Project, readings: Sequence[Reading], *, by: User, reason: str) -> None:
    sync_readings(project, readings, by=by, reason=reason)
    for changed in (
        one for one in readings if one.version > 1 and (one.retest_of_id or one.status == "fail")
    ):
        reopen_unproved(changed, by=by, reason=reason)
    for lot in {one.lot for one in readings if one.lot and one.key == "materials" and not one.supervisory}:
        passed = lot.readings.filter(key="materials", outcome=True, struck=False, supervisory=False)
        checked_on = min(passed.values_list("taken_on", flat=True), default=None)
        if (
            Lot.objects.filter(pk=lot.pk)
            .exclude(materials_checked_on=checked_on)
            .update(materials_checked_on=checked_on)
        ):
            judge_again(project, lot.piles.all(), by=by, reason=reasons.MATERIALS_CHECKED.zh)
