"""Keeping readings, tests and nonconformities in step with the records."""

from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from uuid import UUID

from django.db.models import Max, Q, QuerySet
from django.utils import timezone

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
from inspections.models.nonconformities import NOTHING_DONE
from inspections.services.escapes import refuse_blanked_log, refuse_escapes
from inspections.services.judging import judge_readings, judge_test
from inspections.services.reopening import reopen_unproved_on
from qa import reasons
from qa.accounts.audit import Change, audit_many
from qa.accounts.models import Project, User
from qa.standards import STANDARDS
from qa.standards.items import Source
from qa.standards.verdicts import Finding, Verdict
from records.models import Log, Lot, LotState, Pile, Unit
from records.models.logs import load_findings
from records.services.base import BATCH, batches, change, refusals_as_invalid, snapshot
from records.services.review import Changed

# Their value moves with every test or log, so they are updated, not withdrawn and opened anew.
_RUNNING = (Origin.GROUP, Origin.LOT)
_WITH_SHARES = {
    key for key, one in STANDARDS.items() if any(check.source is Source.LOGS for check in one.checks)
}


def reconcile(changed: Changed) -> None:
    """Called by `records` whenever logs, piles, lots or designs change."""
    project, by = changed.project, changed.by
    reason = changed.reason or reasons.UNIT_CHANGED.zh
    refuse_escapes(changed)
    if changed.unit_ids:
        _judge_readings_again(changed, reason)
        _judge_tests_again(changed, reason)
    altered = {log.pile_id for log in changed.logs if log.version > 1} | {pile.pk for pile in changed.piles}
    reopen_unproved_on(altered, by=by, reason=reason)  # first, so that one whose failure is gone is withdrawn
    _sync_logs(project, changed.logs, by=by, reason=reason)
    for unit in Unit.objects.filter(pk__in={*changed.unit_ids, *_with_load_points(changed.logs)}):
        sync_groups(unit, by=by, reason=reason)
    lot_ids = {log.pile.lot_id for log in changed.logs if log.standard_id in _WITH_SHARES}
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
                _update_figures(live, unanswered, by=by, reason=reason)
                continue
            withdraw(live, by=by, reason=reason or reasons.JUDGED_AGAIN.zh)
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


def _update_figures(one: Nonconformity, findings: dict[str, Finding], *, by: User, reason: str) -> None:
    """A decision stands while the figures only come nearer to their limit."""
    changes: dict[str, object] = {"findings": findings}
    decided_on = load_findings(one.findings)
    if one.decision_id and any(_is_worse(one, decided_on.get(key), new) for key, new in findings.items()):
        changes |= {"state": NcState.CONFIRMED, "decision": None, **NOTHING_DONE}
    change(one, "nonconformity.updated", changes, by=by, reason=reason)


def _is_worse(one: Nonconformity, old: Finding | None, new: Finding) -> bool:
    """A group of tests must reach its limit, and a share of the logs stay under it."""
    if not (old and old.value and new.value and old.limit == new.limit):
        return old != new
    rise = Decimal(new.value) - Decimal(old.value)
    return rise < 0 if one.origin == Origin.GROUP else rise > 0


def open_all(project: Project, nonconformities: Sequence[Nonconformity], action: str, *, by: User) -> None:
    if not nonconformities:
        return
    last = Nonconformity.objects.filter(project=project).aggregate(last=Max("number"))["last"] or 0
    entries = []
    for number, one in enumerate(nonconformities, start=last + 1):
        one.project, one.number, one.opened_by = project, number, by
        shown = snapshot(one, ("pile", "origin", "subject", "needs_designer")) | {"items": one.findings}
        entries.append(Change(action, one, one.description, after=shown))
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


def _with_load_points(logs: Collection[Log]) -> set[UUID]:
    """The units whose load group these logs bear on: a log's date decides whether its pile's point counts."""
    if len(logs) > BATCH:
        return {log.pile.unit_id for log in logs}
    points = PileTest.objects.filter(
        pile__in=[log.pile_id for log in logs], kind="composite_load", struck=False
    )
    return set(points.order_by().values_list("pile__unit", flat=True))


def _about(name: str, records: Iterable, *origins: Origin) -> list[Nonconformity]:
    return [
        one
        for batch in batches(record.pk for record in records)
        for one in Nonconformity.objects.filter(origin__in=origins, **{f"{name}__in": batch})
    ]


def _sync_logs(project: Project, logs: Collection[Log], *, by: User, reason: str) -> None:
    existing = _about("log", (log for log in logs if log.version > 1), Origin.LOG, Origin.NOT_TAKEN)
    failures = [one for one in existing if one.origin == Origin.LOG]
    by_id = {log.pk: log for log in logs}
    for one in failures:
        if one.log_id:
            refuse_blanked_log(one, by_id[one.log_id])
    sync(project, failures, map(log_failure, logs), by=by, reason=reason)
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
    lots = Lot.objects.filter(Q(pk__in=lot_ids - {None}) | Q(unit__in=unit_ids))
    for lot in lots.filter(state=LotState.DRAFT, standard_id__in=_WITH_SHARES):
        failure = share_failure(lot, share_findings(lot, lot.designs()))
        sync(
            project, Nonconformity.objects.filter(lot=lot, origin=Origin.LOT), [failure], by=by, reason=reason
        )


def _of_piles(records: QuerySet, piles: Collection[Pile]) -> list:
    standing = records.filter(struck=False).select_related("pile")
    return [one for batch in batches(piles) for one in standing.filter(pile__in=batch)]


def _judge_readings_again(changed: Changed, reason: str) -> None:
    counts = Q(key="pile_count", lot__unit__in=changed.unit_ids)
    of_lots = Reading.objects.filter(counts | Q(lot__in=changed.lots), struck=False).select_related("lot")
    readings = [
        *_of_piles(Reading.objects.all(), changed.piles),
        *of_lots.exclude(lot__state=LotState.ACCEPTED),
    ]
    before = [reading.all_findings() for reading in readings]
    judge_readings(changed.project, readings)
    moves = [(one, old, one.all_findings()) for one, old in zip(readings, before, strict=True)]
    sync_readings(
        changed.project, _save_moved(changed, "reading.rejudged", moves, reason), by=changed.by, reason=reason
    )


def _judge_tests_again(changed: Changed, reason: str) -> None:
    designs, moves = {pile.pk: pile.design for pile in changed.piles}, []
    for test in _of_piles(PileTest.objects.all(), changed.piles):
        old = test.finding
        with refusals_as_invalid():
            judge_test(test, designs[test.pile_id])
        moves.append((test, old, test.finding))
    sync_tests(
        changed.project, _save_moved(changed, "test.rejudged", moves, reason), by=changed.by, reason=reason
    )


def _save_moved(changed: Changed, action: str, moves: Sequence[tuple], reason: str) -> list:
    """Of (record, old verdicts, new verdicts), those that differ get a new version and an audit entry."""
    moved = [Change(action, record, reason, old, new) for record, old, new in moves if old != new]
    records: list = [entry.subject for entry in moved]
    for record in records:
        record.version += 1
        record.save()
    if moved:
        audit_many(changed.project, moved, by=changed.by)
    return records
