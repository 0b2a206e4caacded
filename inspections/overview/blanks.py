"""The values that are blank and not yet declared as never taken, by key, with their labels."""

from collections import defaultdict
from uuid import UUID

from inspections.acceptance.assess import assess_lot
from inspections.acceptance.failures import log_subject, lot_subject, not_taken
from inspections.acceptance.plan import Plan
from inspections.acceptance.specimens import shifts_of
from inspections.models import NcState, Nonconformity, Origin
from inspections.services.nonconformities import blank_items
from qa.accounts.models import Project
from qa.standards.items import Check
from records.models import Log, Lot


def blank_in_log(log: Log) -> dict[str, str]:
    declared = _declared(log, log_subject(log))
    return {key: str(log.standard.criteria[key].label) for key in blank_items(log) if key not in declared}


def logs_wholly_declared(project: Project) -> list[UUID]:
    """Those that stay incomplete for good, with nothing left for the recorder to fill in."""
    standing = Nonconformity.objects.filter(project=project, origin=Origin.NOT_TAKEN, log__isnull=False)
    declared: dict[Log, set[str]] = defaultdict(set)
    for one in standing.exclude(state=NcState.WITHDRAWN).select_related("log"):
        assert one.log
        declared[one.log].update(one.findings)
    return [log.pk for log, keys in declared.items() if keys.issuperset(blank_items(log))]


def blank_in_lot(lot: Lot) -> dict[str, str]:
    declared = _declared(lot, lot_subject(lot))
    lacking = [tally.criterion for tally in assess_lot(lot).tallies.values() if tally.missing]
    return {
        check.key: f"{check.stage.label} · {check.label}"
        for check in lacking
        if isinstance(check, Check)
        and check.takes_readings
        and not check.shares
        and check.key not in declared
    }


def shifts_without_specimens(lot: Lot) -> dict[str, str]:
    if lot.is_cushion:
        return {}
    standing = Nonconformity.objects.filter(project=lot.project_id).exclude(state=NcState.WITHDRAWN)
    declared = set(standing.filter(subject__startswith=not_taken("shift:")).values_list("subject", flat=True))
    return {
        shift.subject: shift.label or str(shift.rule.text)
        for shift in shifts_of(Plan.for_lot(lot), lot.piles.all())
        if shift.lacking and not_taken(shift.subject) not in declared
    }


def _declared(record: Log | Lot, subject: str) -> set[str]:
    earlier = Nonconformity.objects.filter(project=record.project_id, subject=not_taken(subject))
    return {key for one in earlier.exclude(state=NcState.WITHDRAWN) for key in one.findings}
