"""Keeping readings, tests and nonconformities in step with the records."""

from collections.abc import Collection, Iterable, Sequence
from uuid import UUID

from django.db.models import Max, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.acceptance.failures import (
    Failure,
    Register,
    log_failure,
    pile_test_failure,
    reading_failure,
    share_failure,
    share_findings,
)
from inspections.acceptance.groups import groups_of
from inspections.acceptance.plan import plans_of
from inspections.models import NcState, Nonconformity, Origin, PileTest, Reading
from inspections.services.judging import judge_readings, judge_test
from qa.accounts.audit import Change, audit_many
from qa.accounts.models import Project, User
from qa.standards.items import Source
from qa.standards.verdicts import Verdict
from records.models import Log, Lot, LotState, Unit
from records.models.logs import load_findings
from records.selectors import designs_by_id
from records.services.base import batches, change
from records.services.review import Changed

# Their value moves with every test or log, which must not cost them the designer's decision.
_RUNNING = (Origin.GROUP, Origin.LOT)


def reconcile(changed: Changed) -> None:
    """Called by `records` whenever logs, piles, lots or designs change."""
    project, by, reason = changed.project, changed.by, changed.reason
    _sync_logs(project, changed.logs, by=by, reason=reason)
    for unit in Unit.objects.filter(pk__in=changed.unit_ids):
        unit.project = project
        _judge_unit_again(unit, by=by, reason=reason)
        sync_groups(unit, by=by, reason=reason)
    lot_ids = {
        log.pile.lot_id for log in changed.logs if any(c.source is Source.LOGS for c in log.standard.checks)
    }
    if lot_ids or changed.unit_ids:
        _sync_shares(project, lot_ids, changed.unit_ids, by=by, reason=reason)


def sync(
    project: Project,
    existing: Iterable[Nonconformity],
    failures: Iterable[Failure | None],
    *,
    by: User,
    reason: str,
) -> None:
    """Open a nonconformity for each failure that none answers, and withdraw those whose failure is gone."""
    register = Register.of(existing)
    failing = {failure.subject: failure for failure in failures if failure}
    fresh = []
    for subject in dict.fromkeys([*register.by_subject, *failing]):
        failure, live = failing.get(subject), register.live(subject)
        unanswered = register.unanswered(failure) if failure else {}
        unsettled = failure is not None and not register.answers(failure)
        if live:
            live.project = project
            if unsettled and load_findings(live.findings) == unanswered:
                continue
            if unsettled and live.origin in _RUNNING:
                change(live, "nonconformity.updated", {"findings": unanswered}, by=by, reason=reason)
                continue
            withdraw(live, by=by, reason=reason or _("The record was judged again."))
        if failure and unsettled:
            fresh.append(
                Nonconformity(
                    origin=failure.origin,
                    subject=subject,
                    standard_id=failure.standard_id,
                    findings=unanswered,
                    description=failure.description,
                    needs_designer=failure.needs_designer,
                    **failure.links,
                )
            )
    open_all(project, fresh, "nonconformity.opened", by=by)


def open_all(project: Project, nonconformities: Sequence[Nonconformity], action: str, *, by: User) -> None:
    if not nonconformities:
        return
    last = Nonconformity.objects.filter(project=project).aggregate(last=Max("number"))["last"] or 0
    entries = []
    for number, one in enumerate(nonconformities, start=last + 1):
        one.project, one.number, one.opened_by = project, number, by
        entries.append(Change(action, one, one.description, after={"pile": one.pile, "items": one.findings}))
    Nonconformity.objects.bulk_create(nonconformities, batch_size=500)
    audit_many(project, entries, by=by)


def withdraw(nonconformity: Nonconformity, *, by: User, reason: str) -> None:
    ended = {"state": NcState.WITHDRAWN, "ended_by": by, "ended_at": timezone.now(), "note": reason}
    change(nonconformity, "nonconformity.withdrawn", ended, by=by, reason=reason)


def sync_readings(project: Project, readings: Collection[Reading], *, by: User, reason: str) -> None:
    existing = _about("reading", readings, Origin.READING)
    sync(project, existing, map(reading_failure, readings), by=by, reason=reason)


def sync_tests(project: Project, tests: Collection[PileTest], *, by: User, reason: str) -> None:
    sync(project, _about("test", tests, Origin.TEST), map(pile_test_failure, tests), by=by, reason=reason)


def sync_groups(unit: Unit, *, by: User, reason: str) -> None:
    failures = [group.failure for plan in plans_of(unit) for group in groups_of(plan)]
    existing = Nonconformity.objects.filter(unit=unit, origin=Origin.GROUP)
    sync(unit.project, existing, failures, by=by, reason=reason)


def _about(name: str, records: Iterable, *origins: Origin) -> list[Nonconformity]:
    return [
        one
        for batch in batches(record.pk for record in records)
        for one in Nonconformity.objects.filter(origin__in=origins, **{f"{name}__in": batch})
    ]


def _sync_logs(project: Project, logs: Collection[Log], *, by: User, reason: str) -> None:
    existing = _about("log", (log for log in logs if log.version > 1), Origin.LOG, Origin.NOT_TAKEN)
    sync(
        project,
        (one for one in existing if one.origin == Origin.LOG),
        map(log_failure, logs),
        by=by,
        reason=reason,
    )
    by_id = {log.pk: log for log in logs}
    for one in existing:
        if (
            one.origin == Origin.NOT_TAKEN
            and one.state not in (NcState.CLOSED, NcState.WITHDRAWN)
            and one.log_id
        ):
            log = by_id[one.log_id]
            findings = log.all_findings()
            if one.pile_id != log.pile_id or all(
                findings[key].verdict is not Verdict.MISSING for key in one.findings
            ):
                withdraw(one, by=by, reason=reason)


def _sync_shares(
    project: Project, lot_ids: set, unit_ids: Collection[UUID], *, by: User, reason: str
) -> None:
    lots = Lot.objects.filter(Q(pk__in=lot_ids - {None}) | Q(unit__in=unit_ids), state=LotState.DRAFT)
    for lot in lots:
        if any(check.source is Source.LOGS for check in lot.standard.checks):
            failure = share_failure(lot, share_findings(lot, lot.designs()))
            sync(
                project,
                Nonconformity.objects.filter(lot=lot, origin=Origin.LOT),
                [failure],
                by=by,
                reason=reason,
            )


def _judge_unit_again(unit: Unit, *, by: User, reason: str) -> None:
    project, accepted = unit.project, unit.lots.filter(state=LotState.ACCEPTED)
    reason = reason or _("The unit's piles or lots changed.")
    readings = Reading.objects.filter(Q(pile__unit=unit) | Q(lot__unit=unit), struck=False)
    open_readings = list(
        readings.exclude(pile__lot__in=accepted).exclude(lot__in=accepted).select_related("pile", "lot")
    )
    before = {reading.pk: reading.all_findings() for reading in open_readings}
    judge_readings(project, open_readings)
    moved = [reading for reading in open_readings if reading.all_findings() != before[reading.pk]]
    entries = [Change("reading.rejudged", one, reason, before[one.pk], one.findings) for one in moved]

    designs, moved_tests = designs_by_id(project.pk), []
    tests = PileTest.objects.filter(pile__unit=unit, struck=False).exclude(pile__lot__in=accepted)
    for test in tests.select_related("pile"):
        old = test.finding
        judge_test(test, designs[test.pile.design_id])
        if test.finding != old:
            moved_tests.append(test)
            entries.append(Change("test.rejudged", test, reason, old, test.finding))
    for record in (*moved, *moved_tests):
        record.version += 1
        record.save()
    if entries:
        audit_many(project, entries, by=by)
    sync_readings(project, moved, by=by, reason=reason)
    sync_tests(project, moved_tests, by=by, reason=reason)
