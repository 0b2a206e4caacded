"""Submitting, approving, rejecting and revoking a lot, and the supervisor's own entries on it."""

import datetime as dt

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.acceptance.assess import assess_lot
from inspections.acceptance.assessment import Assessment
from inspections.acceptance.independence import had_a_hand
from inspections.documents.issue import issue_documents, supersede_documents
from inspections.models import NcState, Nonconformity, SiteNote
from inspections.models.nonconformities import UNSETTLED
from qa import reasons
from qa.accounts.access import INSPECTORS, SUPERVISORS
from qa.accounts.models import User
from qa.errors import Conflict, Forbidden, Invalid, NotAcceptable, require_reason, require_version
from qa.language import in_chinese
from records.models import Lot, LotState
from records.services.base import change, create, require_open, require_past, take
from records.services.judging import judge_again
from records.services.lots import return_to_draft


@transaction.atomic
def submit_lot(*, lot: Lot, version: int, by: User) -> Lot:
    lot = take(lot, by=by, roles=INSPECTORS)
    _require_state(lot, version, LotState.DRAFT)
    if (assessment := assess_lot(lot)).obstacles:
        raise _not_acceptable(assessment)
    submitted = {"state": LotState.SUBMITTED, "submitted_by": by, "submitted_at": timezone.now()}
    change(lot, "lot.submitted", submitted | {"returned_because": ""}, by=by)
    return lot


@transaction.atomic
def approve_lot(*, lot: Lot, version: int, by: User) -> Lot:
    lot = take(lot, by=by, roles=SUPERVISORS)
    _require_state(lot, version, LotState.SUBMITTED)
    with in_chinese():  # its notices are printed on the forms
        assessment = assess_lot(lot)
    if lot.submitted_by_id == by.pk or had_a_hand(by, assessment):
        message = _("Nobody approves a lot that they submitted or entered the contractor's values in.")
        raise Forbidden(message, code="self_approval")
    if assessment.obstacles:
        raise _not_acceptable(assess_lot(lot))  # in the supervisor's language
    now = timezone.now()
    for one in assessment.nonconformities:
        if one.state in UNSETTLED:  # only general items within the pass rate are left
            confirmed = {"state": NcState.TOLERATED, "confirmed_by": by, "confirmed_at": now}
            change(one, "nonconformity.confirmed", confirmed, by=by)
    change(lot, "lot.approved", {"state": LotState.ACCEPTED, "accepted_by": by, "accepted_at": now}, by=by)
    issue_documents(assessment, by=by)
    return lot


@transaction.atomic
def reject_lot(*, lot: Lot, version: int, reason: str, by: User) -> Lot:
    lot = take(lot, by=by, roles=SUPERVISORS)
    reason = require_reason(reason)
    _require_state(lot, version, LotState.SUBMITTED)
    _reopen(lot, "lot.rejected", by=by, reason=reason)
    return lot


@transaction.atomic
def revoke_lot(*, lot: Lot, version: int, reason: str, by: User) -> Lot:
    """The old documents stay, marked as superseded."""
    lot = take(lot, by=by, roles=SUPERVISORS)
    reason = require_reason(reason)
    _require_state(lot, version, LotState.ACCEPTED)
    supersede_documents(lot, by=by, reason=reason)
    for one in Nonconformity.objects.of_lot(lot).filter(state=NcState.TOLERATED):
        change(one, "nonconformity.reopened", {"state": NcState.CONFIRMED}, by=by, reason=reason)
    _reopen(lot, "lot.revoked", by=by, reason=reason)
    return lot


@transaction.atomic
def sign_off_setout(*, lot: Lot, version: int, signed_on: dt.date, by: User) -> Lot:
    lot = take(lot, by=by, roles=SUPERVISORS)
    require_past(lot.project, signed_on=signed_on)
    if lot.is_cushion:
        raise Invalid(_("This lot has no such check."))
    require_open(lot)
    require_version(lot, version)
    if change(lot, "lot.setout_signed", {"setout_signed_on": signed_on, "setout_signed_by": by}, by=by):
        judge_again(lot.project, lot.piles.all(), by=by, reason=reasons.SET_OUT.zh)
    return lot


@transaction.atomic
def add_site_note(*, lot: Lot, watched_on: dt.date, place: str, text: str, by: User) -> SiteNote:
    lot = take(lot, by=by, roles=SUPERVISORS)
    require_past(lot.project, watched_on=watched_on)
    if lot.state == LotState.ACCEPTED:
        require_open(lot)
    note = SiteNote(
        project=lot.project, lot=lot, watched_on=watched_on, place=place, text=text, entered_by=by
    )
    return create(note, "site_note.added", by=by, shown=("lot", "watched_on", "place", "text"))


def _reopen(lot: Lot, action: str, *, by: User, reason: str) -> None:
    """The design, or a neighbour's log, may have changed while the lot was locked."""
    return_to_draft(lot, action, by=by, reason=reason)
    judge_again(lot.project, lot.piles.all(), by=by, reason=reason, lots=[lot])


def _require_state(lot: Lot, version: int, state: LotState) -> None:
    require_version(lot, version)
    if lot.state != state:
        message = _("This needs a lot whose state is %(needed)s; this one's is %(state)s.")
        raise Conflict(
            message % {"needed": state.label, "state": lot.get_state_display()}, code="wrong_state"
        )


def _not_acceptable(assessment: Assessment) -> NotAcceptable:
    details = {"obstacles": [obstacle.as_json() for obstacle in assessment.obstacles]}
    return NotAcceptable(_("The lot cannot be accepted until its obstacles are cleared."), details=details)
