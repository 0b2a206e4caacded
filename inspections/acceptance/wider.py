"""The wider testing (扩大检测) that a designer ordered."""

from django.db.models import Min
from django.utils.translation import gettext as _

from inspections.acceptance.assessment import Assessment, Condition, link
from inspections.acceptance.plan import Plan
from inspections.acceptance.results import with_shift
from inspections.models import Decision, NcState, Nonconformity, PileTest
from inspections.models.pile_tests import KINDS
from qa.standards import STANDARDS
from records.models import Pile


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
                message += " " + _("Only tests entered from its page, and no older than the failure, count.")
                assessment.block(Condition.TESTS, "wider_testing", message, link("nonconformity", one.pk))


def wider_testing(decision: Decision, plan: Plan) -> dict[str, tuple[int, int]]:
    """By kind of test, the further piles that count and the number needed."""
    return {kind: _progress(decision, plan, kind, count) for kind, count in decision.wider_tests.items()}


def wider_testing_of(one: Nonconformity) -> dict[str, tuple[int, int]]:
    if not (one.decision and one.decision.wider_tests and one.unit):
        return {}
    return wider_testing(one.decision, Plan(one.unit, STANDARDS[one.standard_id]))


def awaits_wider_testing(one: Nonconformity) -> bool:
    return any(done < ordered for done, ordered in wider_testing_of(one).values())


def _progress(decision: Decision, plan: Plan, kind: str, ordered: int) -> tuple[int, int]:
    """A further pile is one of the same unit that had no such test. Others count only where those run out."""
    units = decision.nonconformities.values("unit")
    tests = PileTest.objects.filter(
        pile__unit__in=units, standard_id=plan.standard.id, kind=kind, struck=False
    )
    linked = tests.filter(ordered_by__decision=decision)
    earlier = tests.filter(created_at__lt=decision.created_at).exclude(pk__in=linked.values("pk"))
    tested = set(earlier.values_list("pile", flat=True))
    failed = set(tests.filter(nonconformities__decision=decision).values_list("pile", flat=True))
    standing = Pile.objects.filter(unit__in=units, design__standard_id=plan.standard.id, replacements=None)
    piles = set(standing.values_list("pk", flat=True)) - failed
    since = decision.nonconformities.aggregate(first=Min("test__tested_on"))["first"]
    later = linked.filter(tested_on__gte=since) if since else linked
    done = {test.pile_id for test in with_shift(later) if plan.counts(test)} - failed
    repeats_allowed = max(0, ordered - len(piles - tested))
    return len(done - tested) + min(len(done & tested), repeats_allowed), min(ordered, len(piles))
