"""Condition 5: the tests of the sampling plan."""

from collections import defaultdict

from django.utils.translation import gettext as _

from inspections.acceptance.assessment import Assessment, Condition, link, listed
from inspections.acceptance.doubts import add_doubts
from inspections.acceptance.failures import Failure, pile_test_failure
from inspections.acceptance.groups import Group, groups_of, lenders_of
from inspections.acceptance.plan import Plan
from inspections.acceptance.specimens import Shift, shifts_of
from inspections.models import NcState, Origin, Override
from inspections.models.pile_tests import KINDS
from qa.standards.verdicts import Verdict
from records.models import Approval


def assess_tests(assessment: Assessment, plan: Plan) -> None:
    lot, tallies = assessment.lot, assessment.tallies
    url = link("sampling", lot.unit_id, lot=lot.pk)
    for line in plan.lines:
        tally = tallies[str(KINDS[line.kind].check)]
        tally.required += line.required
        tally.missing += line.due
        if line.due:
            message = _("%(test)s: %(done)s of the %(required)s needed.")
            message %= {"test": line.label, "done": line.done, "required": line.required}
            if line.untested:
                untested = {"designs": listed(list(map(str, line.untested)))}
                message += " " + _("Each design needs one of its own. None yet: %(designs)s.") % untested
            failed = (test for test in plan.results if test.kind == line.kind and pile_test_failure(test))
            if not all(map(plan.resolved, failed)):
                message += " " + _("A failed test counts once its nonconformity is closed.")
            assessment.block(Condition.TESTS, "tests_due", message, url)
    _assess_each(assessment, plan)
    _assess_overrides(assessment, plan)
    add_doubts(assessment, plan)
    for group in groups_of(plan):
        if group.failure or group.design in assessment.designs:
            _assess_group(assessment, plan, group)
    _assess_specimens(assessment, plan, url)
    _show_withdrawn(assessment, plan)


def _assess_group(assessment: Assessment, plan: Plan, group: Group) -> None:
    assessment.overall.setdefault(group.check, []).append(group.finding)
    if group.failure:
        _rest_on(assessment, plan, group.failure)
        if not plan.register.answers(group.failure):
            tally = assessment.tallies[group.check]
            tally.failed = tally.failed or 1


def _assess_each(assessment: Assessment, plan: Plan) -> None:
    counted: dict[str, set[str]] = defaultdict(set)  # by kind, the piles: each counts once, at its worst
    for test in plan.results:
        if failure := pile_test_failure(test):
            counted[test.kind].update(test.numbers)
            _rest_on(assessment, plan, failure)
            assessment.tallies[test.about.check].count(Verdict.FAIL, answered=plan.resolved(test))
    for test in plan.counted:
        if not pile_test_failure(test):
            new = test.numbers if test.about.specimen else set(test.numbers) - counted[test.kind]
            counted[test.kind].update(new)
            assessment.tallies[test.about.check].count(Verdict(test.verdict), times=len(new))
    for test in plan.inconclusive:
        assessment.tallies[str(test.about.check)].count(Verdict.MISSING)
        message = _("%(test)s on pile %(pile)s shows neither a pass nor a failure. Test that pile again.")
        message %= {"test": test.about.label, "pile": test.pile}
        assessment.block(Condition.TESTS, "inconclusive", message, link("test", test.pk))


def _assess_overrides(assessment: Assessment, plan: Plan) -> None:
    """The laboratory's value may be the lower one, and submitting the lot would lock it out."""
    pending = Override.objects.filter(project=plan.unit.project_id, state=Approval.PENDING)
    # Read apart, or the database walks the unit's piles to find that there are none.
    awaiting = list(pending.values_list("test", flat=True))
    for test in plan.stored_tests.filter(struck=False, pk__in=awaiting).select_related("pile"):
        message = _("%(test)s on pile %(pile)s: the laboratory's value awaits the supervisor.")
        message %= {"test": test.about.label, "pile": test.pile}
        assessment.block(Condition.TESTS, "override_pending", message, link("test", test.pk))


def _show_withdrawn(assessment: Assessment, plan: Plan) -> None:
    """A failure that was corrected, struck out or regrouped away is shown wherever its tests counted."""
    failed = plan.stored_tests.filter(pk__in={one.test_id for one in plan.register})
    once_failed = set(failed.values_list("pk", flat=True))
    for one in plan.register:
        in_scope = (one.unit_id, one.standard_id) == (plan.unit.pk, plan.standard.id) and not one.lot_id
        regrouped = one.origin == Origin.GROUP and in_scope and one.state == NcState.WITHDRAWN
        if one.test_id in once_failed or regrouped:
            shown = assessment.register.by_subject.setdefault(one.subject, [])
            shown += [] if one in shown else [one]


def _rest_on(assessment: Assessment, plan: Plan, failure: Failure) -> None:
    """The lot rests on tests of the whole unit, so their nonconformities are its own."""
    assessment.failures.append(failure)
    assessment.register.by_subject.setdefault(
        failure.subject, plan.register.by_subject.get(failure.subject, [])
    )


def _assess_specimens(assessment: Assessment, plan: Plan, url: str) -> None:
    tally = assessment.tallies["strength"]
    shifts = shifts_of(plan, assessment.lot.piles.all())
    for shift in shifts:
        assessment.borrowed += [
            test for test in shift.counted if test.about.check and not plan.covers(test.pile)
        ]
        tally.required += shift.sets_needed
        tally.missing += shift.lacking
        tally.never_taken += shift.never_taken
        for failure in (pile_test_failure(test) for test in shift.made if not plan.covers(test.pile)):
            if failure:
                _rest_on(assessment, plan, failure)
    for test in assessment.borrowed:  # one that failed counts only once it is answered
        tally.count(Verdict.FAIL if pile_test_failure(test) else Verdict.PASS, answered=True)
    weak = [test for shift in shifts for test in shift.made if test.verdict == Verdict.WARN]
    lenders = lenders_of((plan, test) for test in (*assessment.borrowed, *weak))
    for _home, group in lenders:
        _assess_group(assessment, plan, group)
    if short := [shift for shift in shifts if shift.lacking]:
        message = _("Specimen results still needed: %(count)s.") % {
            "count": sum(shift.lacking for shift in short)
        }
        if any(pile_test_failure(test) for shift in short for test in shift.made):
            message += " " + _("A failed test counts once its nonconformity is closed.")
        named = listed([shift.label for shift in short if shift.label], 5)
        assessment.block(Condition.TESTS, "specimens", f"{message} {named}".strip(), f"{url}#specimens")
    results = (*plan.results, *(test for home in {home for home, _group in lenders} for test in home.results))
    curing = [test for test in results if test.awaited and test.about.check and test.about.specimen]
    # Concrete is evaluated on all the unit's sets together, so any of them holds the verdict back.
    holding = [
        test for test in curing if test.kind == "concrete_set" or test.pile.lot_id == assessment.lot.pk
    ]
    if holding and not short:
        tally.missing += len(holding)
        message = _("Specimens with no result yet: %(piles)s") % {
            "piles": listed([t.pile.number for t in holding])
        }
        assessment.block(Condition.TESTS, "specimens", message, f"{url}#specimens")
    if shifts and not (short or holding or tally.never_taken):
        _assess_grades(assessment, plan, shifts, url)


def _assess_grades(assessment: Assessment, plan: Plan, shifts: list[Shift], url: str) -> None:
    """A shift may place two grades, and its one set says nothing of the other."""
    tests = (*plan.counted, *(test for shift in shifts for test in shift.counted))
    tested = {test.design_id for test in tests if test.about.check == "strength"}
    grades = {plan.all_designs[pk].values["strength_mpa"] for pk in tested}
    for design in assessment.designs:
        if design.values["strength_mpa"] not in grades:
            assessment.tallies["strength"].missing += 1
            message = _("No specimens or cores show the strength of design “%(design)s”.") % {
                "design": design
            }
            assessment.block(Condition.TESTS, "specimens", message, f"{url}#specimens")
