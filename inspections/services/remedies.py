"""A nonconformity's way to closure: confirmed, decided, remedied, closed.

Each step takes many at once, as a mapping from the nonconformity to the version that was read.
"""

import datetime as dt
from collections.abc import Collection, Mapping
from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.models import (
    Decision,
    NcState,
    Nonconformity,
    Remedy,
)
from inspections.models.nonconformities import NOTHING_DONE
from inspections.models.pile_tests import KINDS, kinds_under
from inspections.services.attachments import keep
from inspections.services.proof import lacking_evidence, verifying_kinds
from qa.accounts.access import DESIGNERS, INSPECTORS, SUPERVISORS, lock_project
from qa.accounts.models import AuditEntry, Project, Role, User
from qa.errors import Conflict, Forbidden, Invalid, require_reason, require_version
from qa.standards import STANDARDS
from records.models import Pile
from records.services.base import afresh, change, create, require_own, require_past, take
from records.services.piles import schedule

Read = Mapping[Nonconformity, int]
MOST_WIDER_TESTS = 10_000


@transaction.atomic
def confirm(*, project: Project, nonconformities: Read, by: User) -> list[Nonconformity]:
    lock_project(project, by=by, roles=SUPERVISORS)
    current = _current(project, nonconformities, NcState.OPEN)
    for one in current:
        confirmed = {"state": NcState.CONFIRMED, "confirmed_by": by, "confirmed_at": timezone.now()}
        change(one, "nonconformity.confirmed", confirmed, by=by)
    return current


@transaction.atomic
def unconfirm(*, project: Project, nonconformities: Read, reason: str, by: User) -> list[Nonconformity]:
    """The failure was a slip, such as a test on the wrong pile, and the contractor may now strike it out."""
    lock_project(project, by=by, roles=SUPERVISORS)
    reason = require_reason(reason)
    current = _current(project, nonconformities, NcState.CONFIRMED, NcState.DECIDED)
    for one in current:
        undone = {"state": NcState.OPEN, "confirmed_by": None, "confirmed_at": None, "decision": None}
        change(one, "nonconformity.unconfirmed", undone | NOTHING_DONE, by=by, reason=reason)
    return current


@transaction.atomic
def decide_remedy(
    *,
    project: Project,
    nonconformities: Read,
    remedy: str,
    text: str,
    by: User,
    test_kind: str = "",
    wider_tests: Mapping[str, int] | None = None,
    signed_by: str = "",
    signed_paper: File | None = None,
) -> Decision:
    """By the designer or, where the project has none with an account, by an inspector with the signed paper."""
    on_paper = lock_project(project, by=by, roles=who_decides(project)) is not Role.DESIGNER
    text = require_reason(text, "text")
    if on_paper and signed_paper is None:
        raise Invalid({"signed_paper": [_("Attach the designer's signed decision.")]})
    signed_by = require_reason(signed_by, "signed_by") if on_paper else ""
    current = _current(project, nonconformities, NcState.CONFIRMED, NcState.DECIDED, NcState.REMEDIED)
    wider = {kind: count for kind, count in (wider_tests or {}).items() if count}
    _require_testable(current, wider)
    if test_kind and (remedy != Remedy.VERIFICATION or test_kind not in verifying_kinds(current)):
        raise Invalid({"test_kind": [_("This kind of test cannot verify what failed.")]})
    if remedy == Remedy.REPLACEMENT and any(one.pile is None for one in current):
        raise Invalid({"remedy": [_("Only a pile can be replaced.")]})
    said = {
        "remedy": remedy,
        "text": text,
        "test_kind": test_kind,
        "wider_tests": wider,
        "signed_by": signed_by,
    }
    decision = create(
        Decision(project=project, entered_by=by, **said), "decision.made", by=by, shown=list(said)
    )
    if signed_paper:
        keep(project, [decision], signed_paper, by=by)
    for one in current:
        decided = {"state": NcState.DECIDED, "decision": decision, **NOTHING_DONE}
        change(one, "nonconformity.decided", decided, by=by, reason=text)
    return decision


@transaction.atomic
def add_replacement(*, nonconformity: Nonconformity, pile: Mapping[str, Any], by: User) -> Pile:
    """`pile` has a number and a place. It joins the lot of the pile that it replaces, under the same design."""
    nonconformity = take(nonconformity, by=by, roles=INSPECTORS)
    decision, failed = nonconformity.decision, nonconformity.pile
    if nonconformity.state != NcState.DECIDED or not (
        failed and decision and decision.remedy == Remedy.REPLACEMENT
    ):
        raise Conflict(_("The designer has not ordered a replacement pile."), code="wrong_state")
    return schedule(
        unit=failed.unit, design=failed.design, piles=[pile], lot=failed.lot, replaces=failed, by=by
    )[0]


@transaction.atomic
def record_remedy(
    *,
    project: Project,
    nonconformities: Read,
    work_done: str,
    by: User,
    reworked_on: dt.date | None = None,
    conditions_met: Collection[str] = (),
    evidence: File | None = None,
) -> list[Nonconformity]:
    """Rework needs `reworked_on`, since only what is measured from that day on can show that it worked."""
    lock_project(project, by=by, roles=INSPECTORS)
    work_done = require_reason(work_done, "work_done")
    current = _current(project, nonconformities, NcState.DECIDED)
    if evidence:
        keep(project, current, evidence, by=by)
    for one in current:
        offered = one.offered_remedy if one.is_reworked else None
        needed = [key for key, _label in offered.conditions] if offered else []
        if not set(needed) <= set(conditions_met):
            raise Invalid(
                {"conditions_met": [_("Redriving counts only if every one of its conditions was met.")]}
            )
        done = {
            "work_done": work_done,
            "reworked_on": _day_of_rework(one, reworked_on) if one.is_reworked else None,
            "conditions_met": needed,
            "remedied_by": by,
            "remedied_at": timezone.now(),
        }
        change(one, "nonconformity.remedied", {"state": NcState.REMEDIED, **done}, by=by)
        _require_evidence(one)
    return current


@transaction.atomic
def close(*, project: Project, nonconformities: Read, by: User, note: str = "") -> list[Nonconformity]:
    lock_project(project, by=by, roles=SUPERVISORS)
    current = _current(project, nonconformities, NcState.REMEDIED)
    for one in current:
        steps = AuditEntry.objects.filter(subject_id=str(one.pk), user=by)
        if steps.filter(action__in=("nonconformity.decided", "nonconformity.remedied")).exists():
            raise Forbidden(_("Nobody approves what they themselves put forward."), code="self_approval")
        _require_evidence(one)
        closed = {"state": NcState.CLOSED, "ended_by": by, "ended_at": timezone.now(), "note": note}
        change(one, "nonconformity.closed", closed, by=by, reason=note)
    return current


@transaction.atomic
def send_back(*, project: Project, nonconformities: Read, reason: str, by: User) -> list[Nonconformity]:
    """The supervisor is not satisfied with the remedy as carried out."""
    lock_project(project, by=by, roles=SUPERVISORS)
    reason = require_reason(reason)
    current = _current(project, nonconformities, NcState.REMEDIED)
    for one in current:
        change(
            one, "nonconformity.sent_back", {"state": NcState.DECIDED, "note": reason}, by=by, reason=reason
        )
    return current


def who_decides(project: Project) -> tuple[Role, ...]:
    designers = project.memberships.filter(role=Role.DESIGNER, active=True, user__is_active=True)
    return DESIGNERS if designers.exists() else (*DESIGNERS, *INSPECTORS)


def _day_of_rework(one: Nonconformity, day: dt.date | None) -> dt.date:
    if day is None:
        raise Invalid({"reworked_on": [_("This is needed.")]})
    require_past(one.project, reworked_on=day)
    if one.failed_on and day < one.failed_on:
        message = _("The rework cannot be older than the failure of %(nonconformity)s, dated %(date)s.")
        raise Invalid({"reworked_on": [message % {"nonconformity": one, "date": one.failed_on}]})
    return day


def _require_evidence(nonconformity: Nonconformity) -> None:
    if lacking := lacking_evidence(nonconformity):
        raise Conflict(f"{nonconformity}: {lacking}", code="no_evidence")


def _require_testable(nonconformities: list[Nonconformity], wider: Mapping[str, int]) -> None:
    standards = {one.standard_id for one in nonconformities}
    offered = kinds_under(STANDARDS[standards.pop()]) if len(standards) == 1 and all(standards) else {}
    for kind, count in wider.items():
        if kind not in offered or not KINDS[kind].quota or not 0 < count <= MOST_WIDER_TESTS:
            raise Invalid(
                {
                    "wider_tests": [
                        _("Wider testing names a test of the piles' standard and a number of piles.")
                    ]
                }
            )


def _current(project: Project, nonconformities: Read, *states: NcState) -> list[Nonconformity]:
    if not nonconformities:
        raise Invalid({"nonconformities": [_("Choose at least one.")]})
    current = []
    for given, version in nonconformities.items():
        require_own(project, nonconformities=given)
        one = afresh(given)
        require_version(one, version)
        if one.state not in states:
            message = _("%(nonconformity)s is not at this step: its state is %(state)s.")
            raise Conflict(
                message % {"nonconformity": one, "state": one.get_state_display()}, code="wrong_state"
            )
        current.append(one)
    return current
