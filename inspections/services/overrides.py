"""The laboratory's value in place of our evaluation, once the supervisor approves it."""

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from inspections.models import Override, PileTest
from inspections.services.attachments import keep
from inspections.services.judging import judge_test
from inspections.services.pile_test_drafts import read_reported
from inspections.services.pile_tests import JUDGED, follow_up, require_changeable
from inspections.services.reopening import reopen_unproved
from qa.accounts.access import INSPECTORS
from qa.accounts.models import User
from qa.errors import Conflict, Invalid, require_reason
from records.models import Approval
from records.services.base import (
    afresh,
    change,
    create,
    decide,
    snapshot,
    take,
)


@transaction.atomic
def propose_override(
    *, test: PileTest, version: int, value: object, reason: str, report: File, by: User
) -> Override:
    test = take(test, by=by, roles=INSPECTORS)
    reason = require_reason(reason)
    if report is None:
        raise Invalid({"report": [_("Attach the laboratory's report.")]})
    number = read_reported(test, value, "value")
    if number is None:
        raise Invalid({"value": [_("This is needed.")]})
    require_changeable(test, version)
    if test.readings is None:
        raise Conflict(_("Only an evaluation can be overridden. Correct a reported value instead."))
    test.overrides.filter(state=Approval.PENDING).update(state=Approval.SUPERSEDED)
    override = Override(project=test.project, test=test, value=number, reason=reason, proposed_by=by)
    create(override, "override.proposed", by=by, shown=("value", "reason"))
    keep(test.project, [test], report, by=by)
    return override


@transaction.atomic
def approve_override(*, override: Override, version: int, by: User) -> Override:
    override = decide(override, "override", version=version, by=by, approve=True)
    test = override.test
    require_changeable(test, test.version)
    test.overrides.filter(state=Approval.APPROVED).exclude(pk=override.pk).update(state=Approval.SUPERSEDED)
    draft = afresh(test)
    draft.overridden = override.value
    judge_test(draft, draft.pile.design)
    change(test, "test.overridden", snapshot(draft, (*JUDGED, "overridden")), by=by, reason=override.reason)
    follow_up(override.project, [test], by=by, reason=override.reason)
    reopen_unproved(test, by=by, reason=override.reason)
    return override


@transaction.atomic
def reject_override(*, override: Override, version: int, reason: str, by: User) -> Override:
    return decide(override, "override", version=version, by=by, approve=False, reason=reason)
