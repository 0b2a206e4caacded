"""Entering and correcting tests."""

from collections.abc import Mapping, Sequence
from typing import Any
from uuid import UUID

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from inspections.acceptance.groups import GROUPED
from inspections.models import Attachment, Nonconformity, PileTest
from inspections.models.pile_tests import kinds_under
from inspections.services.attachments import keep
from inspections.services.escapes import refuse_erasing
from inspections.services.judging import judge_test
from inspections.services.pile_test_drafts import ENTERED, fill_test
from inspections.services.reconcile import sync_groups, sync_tests
from inspections.services.reopening import reopen_unproved
from qa.accounts.access import INSPECTORS, lock_project
from qa.accounts.audit import Change, audit_many
from qa.accounts.models import Project, User
from qa.bulk import insert_all
from qa.errors import Conflict, Invalid, require_reason, require_version, validated
from records.models import Approval, Pile, Unit
from records.selectors.lookups import piles_by_id
from records.services.base import (
    afresh,
    change,
    refusals_as_invalid,
    require_open,
    require_own,
    snapshot,
    take,
)

JUDGED = ("working", "evaluated", "void", "verdict", "shown_value", "shown_limit")
_SET_HERE = (
    "id",
    "project",
    "pile",
    "entered_by",
    "retest_of",
    "ordered_by",
    "standard_id",
    "kind",
    "verdict",
)


@transaction.atomic
def add_test(
    *,
    pile: Pile,
    kind: str,
    fields: Mapping[str, Any],
    by: User,
    report: File | None = None,
    retest_of: PileTest | None = None,
    ordered_by: Nonconformity | None = None,
    test_id: UUID | None = None,
) -> PileTest:
    """`fields` are any of `ENTERED`: raw `readings`, or a `reported` value with its report.

    Specimens may be registered with neither. A test is taken even on a locked lot's pile, since a
    failure that comes to light late must never be turned away.
    """
    tests = add_tests(
        project=pile.project,
        kind=kind,
        rows=[(pile, fields)],
        by=by,
        report=report,
        retest_of=retest_of,
        ordered_by=ordered_by,
        test_id=test_id,
    )
    return tests[0]


@transaction.atomic
def add_tests(
    *,
    project: Project,
    kind: str,
    rows: Sequence[tuple[Pile, Mapping[str, Any]]],
    by: User,
    report: File | None = None,
    retest_of: PileTest | None = None,
    ordered_by: Nonconformity | None = None,
    test_id: UUID | None = None,
) -> list[PileTest]:
    """Many tests of one kind under one report, such as a sheet of integrity classes.

    The first takes `test_id`. The same id and content again gives that test alone and adds nothing.
    """
    lock_project(project, by=by, roles=INSPECTORS)
    require_own(project, retest_of=retest_of, ordered_by=ordered_by)
    piles = piles_by_id(project, [pile.pk for pile, _fields in rows])
    tests: list[PileTest] = []
    for given, fields in rows:
        if (pile := piles.get(given.pk)) is None:
            raise Invalid({"pile": [_("There is no such record in this project.")]})
        if kind not in kinds_under(pile.design.standard):
            raise Invalid({"kind": [_("This standard has no such test.")]})
        if retest_of and retest_of.pile_id != pile.pk:
            raise Invalid({"retest_of": [_("A retest is of the same item, in the same place.")]})
        test = PileTest(
            project=project, pile=pile, standard_id=pile.design.standard_id, kind=kind, entered_by=by
        )
        test.retest_of, test.ordered_by = retest_of, ordered_by
        fill_test(test, fields, has_report=report is not None)
        if test_id and not tests:
            test.pk = test_id
            if first := PileTest.objects.filter(pk=test_id).first():
                if snapshot(first, ("pile", "kind", *ENTERED)) != snapshot(test, ("pile", "kind", *ENTERED)):
                    raise Conflict(
                        _("This id was already used for a test with other content."), code="id_reused"
                    )
                return [first]
        tests.append(validated(test, trusted=_SET_HERE))
    insert_all(tests)
    shown = ["kind", *ENTERED, "verdict", "shown_value", "shown_limit"]
    shown += [name for name, link in (("retest_of", retest_of), ("ordered_by", ordered_by)) if link]
    audit_many(project, [Change("test.entered", test, after=snapshot(test, shown)) for test in tests], by=by)
    if report:
        keep(project, tests, report, by=by)
    follow_up(project, tests, by=by, reason="")
    return tests


@transaction.atomic
def correct_test(
    *,
    test: PileTest,
    version: int,
    fields: Mapping[str, Any],
    reason: str,
    by: User,
    report: File | None = None,
) -> PileTest:
    """Also gives curing specimens their result, which needs no reason and is never locked out."""
    test = take(test, by=by, roles=INSPECTORS)
    reason = reason if test.awaited else require_reason(reason)
    require_changeable(test, version, unlocked=not test.awaited)
    draft = afresh(test)
    fill_test(draft, fields, has_report=report is not None or Attachment.objects.of(test).exists())
    if (draft.readings, draft.reported) != (test.readings, test.reported):
        draft.overridden = None
        judge_test(draft, draft.pile.design)
        test.overrides.exclude(state=Approval.REJECTED).update(state=Approval.SUPERSEDED)
    test.working = draft.working
    change(test, "test.corrected", snapshot(draft, (*ENTERED, *JUDGED, "overridden")), by=by, reason=reason)
    if report:
        keep(test.project, [test], report, by=by)
    follow_up(test.project, [test], by=by, reason=reason)
    reopen_unproved(test, by=by, reason=reason)
    return test


@transaction.atomic
def strike_test(*, test: PileTest, version: int, reason: str, by: User) -> PileTest:
    """For one entered by mistake. It stays on record, and so does any failure that it showed."""
    test = take(test, by=by, roles=INSPECTORS)
    reason = require_reason(reason)
    require_changeable(test, version)
    refuse_erasing(test.nonconformities.all())
    change(test, "test.struck", {"struck": True}, by=by, reason=reason)
    follow_up(test.project, [test], by=by, reason=reason)
    reopen_unproved(test, by=by, reason=reason)
    return test


def require_changeable(test: PileTest, version: int, *, unlocked: bool = True) -> None:
    if unlocked:
        require_open(test.locking_lot())
    require_version(test, version)
    if test.struck:
        raise Conflict(_("This was struck out and can no longer be changed."), code="wrong_state")


def follow_up(project: Project, tests: Sequence[PileTest], *, by: User, reason: str) -> None:
    sync_tests(project, tests, by=by, reason=reason)
    grouped = {test.pile.unit_id for test in tests if test.kind in GROUPED}
    for unit in Unit.objects.filter(pk__in=grouped):
        with refusals_as_invalid():
            sync_groups(unit, by=by, reason=reason)
