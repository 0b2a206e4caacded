"""Opening a nonconformity by hand. Those that a failure opens are `reconcile`'s."""

import uuid
from collections.abc import Collection

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.acceptance.assess import assess_lot
from inspections.acceptance.failures import Register, log_subject, lot_subject, not_taken
from inspections.acceptance.plan import Plan
from inspections.acceptance.specimens import shifts_of
from inspections.models import NcState, Nonconformity, Origin
from inspections.models.nonconformities import UNSETTLED
from inspections.services.reconcile import open_all, withdraw
from qa.accounts.access import INSPECTORS, SUPERVISORS, lock_project, require_role
from qa.accounts.models import Project, User
from qa.errors import Conflict, Invalid, require_reason, require_version
from qa.standards.items import Check
from qa.standards.verdicts import Finding, Verdict
from records.models import Log, Lot, Pile, Unit
from records.services.base import require_open, require_own, take

NOTHING = Finding(Verdict.MISSING, None, None)


@transaction.atomic
def raise_nonconformity(
    *,
    project: Project,
    description: str,
    by: User,
    unit: Unit | None = None,
    lot: Lot | None = None,
    pile: Pile | None = None,
) -> Nonconformity:
    """About a pile, a lot, a unit or, with none of them, the whole project. It starts confirmed."""
    lock_project(project, by=by, roles=SUPERVISORS)
    require_own(project, unit=unit, lot=lot, pile=pile)
    owner = pile or lot
    raised = Nonconformity(
        origin=Origin.RAISED,
        subject=f"raised:{uuid.uuid4()}",
        standard_id=pile.design.standard_id if pile else lot.standard_id if lot else "",
        description=require_reason(description, "description"),
        unit=owner.unit if owner else unit,
        lot=None if pile else lot,
        pile=pile,
        state=NcState.CONFIRMED,
        confirmed_by=by,
        confirmed_at=timezone.now(),
    )
    open_all(project, [raised], "nonconformity.raised", by=by)
    return raised


@transaction.atomic
def declare_log_values_not_taken(*, log: Log, items: Collection[str], reason: str, by: User) -> Nonconformity:
    """So that nobody need invent a value. Once this is closed, the items print as 未记录."""
    log = take(log, by=by, roles=INSPECTORS)
    require_open(log.pile.lot)
    return _declare(
        log, log_subject(log), items, blank_items(log), reason, by, log=log, pile=log.pile, unit=log.pile.unit
    )


@transaction.atomic
def declare_readings_not_taken(*, lot: Lot, items: Collection[str], reason: str, by: User) -> Nonconformity:
    lot = take(lot, by=by, roles=INSPECTORS)
    require_open(lot)
    tallies = assess_lot(lot).tallies.values()
    checks = [tally.criterion for tally in tallies if tally.missing and isinstance(tally.criterion, Check)]
    blank = {check.key: NOTHING for check in checks if check.takes_readings and not check.shares}
    return _declare(lot, lot_subject(lot), items, blank, reason, by, lot=lot, unit=lot.unit)


@transaction.atomic
def declare_specimens_not_taken(*, lot: Lot, shift: str, reason: str, by: User) -> Nonconformity:
    """`shift` is the `subject` of one of the lot's shifts."""
    lot = take(lot, by=by, roles=INSPECTORS)
    require_open(lot)
    short = {one.subject: one for one in shifts_of(Plan.for_lot(lot), lot.piles.all()) if one.lacking}
    if shift not in short:
        raise Invalid({"shift": [_("Choose a shift that lacks its specimens.")]})
    reason = f"{short[shift].label} {require_reason(reason)}".strip()
    return _declare(lot, shift, ["strength"], {"strength": NOTHING}, reason, by, lot=lot, unit=lot.unit)


@transaction.atomic
def withdraw_nonconformity(
    *, nonconformity: Nonconformity, version: int, reason: str, by: User
) -> Nonconformity:
    """Only one opened by hand, by the side that opened it. A failure goes only with a correction."""
    nonconformity = take(nonconformity, by=by, roles=(*INSPECTORS, *SUPERVISORS))
    if nonconformity.origin not in (Origin.RAISED, Origin.NOT_TAKEN):
        raise Conflict(_("A failure is withdrawn only by correcting the record that shows it."))
    require_role(
        by, nonconformity.project, SUPERVISORS if nonconformity.origin == Origin.RAISED else INSPECTORS
    )
    reason = require_reason(reason)
    require_version(nonconformity, version)
    if nonconformity.state not in UNSETTLED:
        raise Conflict(_("This nonconformity has ended."), code="wrong_state")
    withdraw(nonconformity, by=by, reason=reason)
    return nonconformity


def blank_items(log: Log) -> dict[str, Finding]:
    """Missing for want of a value. An item whose design gives no limit needs a revision instead."""
    findings = log.all_findings().items()
    return {
        key: one
        for key, one in findings
        if one.verdict is Verdict.MISSING and one.value is None and one.limit
    }


def _declare(
    record: Log | Lot,
    subject: str,
    items: Collection[str],
    blank: dict[str, Finding],
    reason: str,
    by: User,
    **links: object,
) -> Nonconformity:
    subject = not_taken(subject)
    earlier = Register.of(Nonconformity.objects.filter(project=record.project, subject=subject))
    declared = {key for one in earlier if one.state != NcState.WITHDRAWN for key in one.findings}
    if not items or any(key not in blank or key in declared for key in items):
        raise Invalid({"items": [_("Choose items that have no value and are not yet declared.")]})
    nonconformity = Nonconformity(
        origin=Origin.NOT_TAKEN,
        subject=subject,
        standard_id=record.standard_id,
        findings={key: blank[key] for key in items},
        description=require_reason(reason),
        **links,
    )
    open_all(record.project, [nonconformity], "nonconformity.declared", by=by)
    return nonconformity
