"""Condition 5: the tests of the sampling plan, and any wider testing that a designer ordered."""

from django.utils.translation import gettext as _

from inspections.acceptance.assessment import Assessment, Condition, link, listed
from inspections.acceptance.failures import Failure, pile_test_failure
from inspections.acceptance.groups import groups_of
from inspections.acceptance.plan import Plan
from inspections.acceptance.results import with_shift
from inspections.acceptance.specimens import shifts_of
from inspections.models import Decision, NcState, PileTest
from inspections.models.pile_tests import KINDS
from qa.sheets.piles import natural_key
from qa.standards.verdicts import Verdict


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
            assessment.block(Condition.TESTS, "tests_due", message, url)
    _assess_each(assessment, plan)
    for group in groups_of(plan):
        assessment.overall.setdefault(group.check, []).append(group.finding)
        if group.failure:
            _rest_on(assessment, plan, group.failure)
            if not plan.register.answers(group.failure):
                tallies[group.check].failed = tallies[group.check].failed or 1
    _assess_specimens(assessment, plan, url)


def _assess_each(assessment: Assessment, plan: Plan) -> None:
    for test in plan.results:
        if failure := pile_test_failure(test):
            _rest_on(assessment, plan, failure)
            assessment.tallies[test.about.check].count(Verdict.FAIL, answered=plan.resolved(test))
    for test in plan.counted:
        if not pile_test_failure(test):
            assessment.tallies[test.about.check].count(Verdict(test.verdict), times=len(test.numbers))
    # A failure that a correction took away is shown wherever the test counts.
    once_failed = plan.stored_tests.filter(struck=False, pk__in={one.test_id for one in plan.register})
    for subject in {f"test:{pk}" for pk in once_failed.values_list("pk", flat=True)}:
        assessment.register.by_subject.setdefault(subject, plan.register.by_subject.get(subject, []))
    for test in plan.inconclusive:
        assessment.tallies[str(test.about.check)].count(Verdict.MISSING)
        message = _("%(test)s on pile %(pile)s shows neither a pass nor a failure. Test that pile again.")
        message %= {"test": test.about.label, "pile": test.pile}
        assessment.block(Condition.TESTS, "inconclusive", message, link("test", test.pk))
    if early := {number for test in plan.results if plan.too_early(test) for number in test.numbers}:
        if plan.standard.testing.early_tests_count:
            message = _("Tested before the earliest date: %(piles)s")
        else:
            message = _("Tested before the earliest date, and so not counted: %(piles)s")
        assessment.warn(
            "early_test",
            message % {"piles": listed(sorted(early, key=natural_key))},
            link("sampling", plan.unit.pk),
        )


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
        tally.passed += sum(
            not plan.covers(test.pile) and test.about.check is not None for test in shift.counted
        )
        tally.required += shift.sets_needed
        tally.missing += shift.lacking
        tally.never_taken += shift.never_taken
    if short := [shift for shift in shifts if shift.lacking]:
        message = _("Specimen results still needed: %(count)s.") % {
            "count": sum(shift.lacking for shift in short)
        }
        named = listed([shift.label for shift in short if shift.label], 5)
        assessment.block(Condition.TESTS, "specimens", f"{message} {named}".strip(), f"{url}#specimens")
    curing = [test for test in plan.results if test.awaited and test.about.check and test.about.specimen]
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


def assess_wider_testing(assessment: Assessment, plan: Plan) -> None:
    standing = [one for one in assessment.register if one.decision and one.state != NcState.WITHDRAWN]
    for decision, one in {one.decision: one for one in standing}.items():
        assert decision is not None
        for kind, (done, ordered) in wider_testing(decision, plan).items():
            if done < ordered:
                message = _(
                    "%(nonconformity)s ordered wider testing. %(test)s: %(done)s of %(ordered)s more piles."
                )
                message %= {"nonconformity": one, "test": KINDS[kind].label, "done": done, "ordered": ordered}
                assessment.block(Condition.TESTS, "wider_testing", message, link("nonconformity", one.pk))


def wider_testing(decision: Decision, plan: Plan) -> dict[str, tuple[int, int]]:
    """By kind of test, the further piles that count and the number ordered."""
    if not decision.wider_tests:
        return {}
    ordered = PileTest.objects.filter(ordered_by__decision=decision, standard_id=plan.standard.id)
    failed = set(decision.nonconformities.exclude(test=None).values_list("pile", "test__kind"))
    piles = {(test.pile_id, test.kind) for test in with_shift(ordered) if plan.counts(test)} - failed
    return {
        kind: (sum(tested == kind for _pile, tested in piles), n) for kind, n in decision.wider_tests.items()
    }
