"""What shows that a remedy was carried out, and that it worked."""

from collections.abc import Collection

from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.acceptance.groups import design_of_group
from inspections.acceptance.plan import Plan
from inspections.acceptance.results import with_shift
from inspections.models import (
    Attachment,
    Calculation,
    Decision,
    NcState,
    Nonconformity,
    Origin,
    PileTest,
    Reading,
    Remedy,
)
from inspections.models.pile_tests import KINDS, kinds_under
from qa.standards import STANDARDS
from qa.standards.verdicts import Verdict
from records.models import Log, Pile

_SOUND = (Verdict.PASS, Verdict.WARN)
# By the check that failed, the kinds of test that can overturn it.
_VERIFIED_BY = {
    "composite_load": ("composite_load",),
    "pile_load": ("pile_load",),
    "uplift": ("uplift",),
    "lateral": ("lateral",),
    "integrity": ("integrity", "core_set", "pile_load"),
    "strength": ("soil_cement_set", "concrete_set", "core_set", "pile_load", "composite_load"),
}
# Any other failure is of the pile as built, of which specimens say nothing.
_OF_THE_PILE = tuple(name for name, kind in KINDS.items() if not kind.specimen)
# These are about the ground or the material, so a test on another pile of the unit and design can answer them.
_NOT_OF_ONE_PILE = {"composite_load", "strength"}


def lacking_evidence(nonconformity: Nonconformity) -> str | None:
    """Why the remedy cannot be recorded or closed yet. Nothing makes up for a result that speaks against it."""
    return _contradicted(nonconformity) or unproved(nonconformity)


def verifying_kinds(nonconformities: Collection[Nonconformity]) -> list[str]:
    """The kinds of test that could answer every one of these."""
    kinds = set(KINDS)
    for one in nonconformities:
        if one.standard_id:
            kinds &= kinds_under(STANDARDS[one.standard_id]).keys()
        for key in one.findings:
            kinds &= set(_VERIFIED_BY.get(key, _OF_THE_PILE))
        if one.findings and not (one.test and one.test.about.specimen):
            kinds &= set(_OF_THE_PILE)
    return [name for name in KINDS if name in kinds]


def verifying_tests(nonconformity: Nonconformity) -> QuerySet[PileTest]:
    """Those that bear on this failure, whatever they show."""
    return _tests_of(nonconformity, _together(nonconformity)).filter(_since_it_failed(nonconformity))


def paper_would_do(nonconformity: Nonconformity) -> bool:
    """Whether a photo or a paper is all that the remedy could lack."""
    return _takes_papers(nonconformity) and not _contradicted(nonconformity)


def _contradicted(one: Nonconformity) -> str | None:
    remedy = _decision(one).remedy
    if remedy in (Remedy.RECHECK, Remedy.PARAMETERS):
        if Verdict.FAIL in _rechecks(one):
            return _("The recheck failed. The designer must calculate again, or decide another remedy.")
        return None
    if remedy == Remedy.REPLACEMENT:
        following = Q(pile__replaces=one.pile_id, needs_designer=True)
    elif _last_retest(one) == Verdict.FAIL:
        return _("The last retest failed.")
    else:
        following = Q(test__in=_tests_of(one, [one]))
    if later := Nonconformity.objects.unsettled().filter(following).exclude(decision=one.decision).first():
        return _("The remedy led to another failure. Close %(nonconformity)s first.") % {
            "nonconformity": later
        }
    return None


def unproved(one: Nonconformity) -> str | None:
    """What the remedy's evidence still lacks."""
    remedy = _decision(one).remedy
    if remedy == Remedy.REPLACEMENT:
        replacements = Pile.objects.filter(replaces=one.pile_id)
        if not replacements.exists():
            return _("Add the replacement pile and its log first.")
        if replacements.filter(log=None).exists():
            return _("Log the replacement pile first.")
        earlier = Q(log__date__lt=F("replaces__log__date")) | Q(log__latest__lte=F("replaces__log__earliest"))
        if pile := replacements.filter(earlier).first():
            message = _(
                "By their logs, %(new)s was built before %(old)s, which it replaces. Correct the date or times."
            )
            return message % {"new": pile, "old": one.pile}
        return None
    if one.state != NcState.DECIDED and one.reworked_on and one.failed_on and one.reworked_on < one.failed_on:
        return _("The rework is dated before the failure. Record the remedy again.")
    ordered = _decision(one).test_kind
    if (not ordered and _last_retest(one) in _SOUND) or _has_passing_test(one):
        return None
    if _passed(one).exists() and (ordered or not _takes_papers(one)):
        if spare := Pile.objects.filter(replaces__in=_passed(one).values("pile"), log=None).first():
            message = _(
                "No pass counts on a pile that has a replacement. If %(pile)s will not be built, "
                "the manager strikes it from the pile schedule."
            )
            return message % {"pile": spare}
        return _(
            "The test that passed does not count: it is older than the failure or the rework, "
            "or its pile had not rested."
        )
    if ordered:
        message = _(
            "The designer ordered: %(test)s. Enter it and link it to this nonconformity; it must pass."
        )
        return message % {"test": KINDS[ordered].label}
    if _needs_load_test(one):
        return _(
            "Enter the verification test first, and link it to this nonconformity. It must pass. "
            "The designer named none, so it is a load test."
        )
    if not _takes_papers(one):
        return _(
            "Enter the verification test first, and link it to this nonconformity. "
            "It must test what failed, and pass."
        )
    if _has_paper(one):
        return None
    if remedy != Remedy.RECHECK:
        return _("Attach evidence of the work first: a photo, a paper or a retest.")
    return None if _rechecks(one) else _("Attach the recheck first: a paper, or a calculation that passes.")


def _decision(one: Nonconformity) -> Decision:
    assert one.decision is not None
    return one.decision


def _together(one: Nonconformity) -> list[Nonconformity]:
    """One decision may cover many piles, and one paper, calculation or sample of tests serves them all."""
    return list(_decision(one).nonconformities.exclude(state=NcState.WITHDRAWN))


def _takes_papers(one: Nonconformity) -> bool:
    """A material or a whole unit has no test of its own here, so its verification comes as a report."""
    decision = _decision(one)
    if decision.remedy == Remedy.VERIFICATION:
        return not (one.standard_id or decision.test_kind)
    if decision.remedy == Remedy.REWORK:  # no photo shows that what failed a test would now pass it
        return one.origin not in (Origin.TEST, Origin.GROUP)
    return decision.remedy != Remedy.REPLACEMENT


def _has_paper(one: Nonconformity) -> bool:
    """A photo of the defect, or the decision itself, does not show that any work was done."""
    decision = _decision(one)
    papers = Attachment.objects.of(decision, *_together(one))
    since = Q(created_at__gte=decision.created_at)
    if decision.remedy == Remedy.RECHECK:
        return papers.filter(since | Q(uploaded_by=decision.entered_by_id)).exists()
    return papers.filter(since).exclude(subject_id=decision.pk).exists()


def _rechecks(one: Nonconformity) -> list[Verdict | None]:
    """The last verdict of each calculation. One that was compared with nothing, or lacks an input, has none."""
    made = Calculation.objects.filter(nonconformity__in=_together(one)).order_by("created_at")
    last = {
        (sheet.nonconformity_id, sheet.design_id, sheet.kind): verdict
        for sheet in made
        if (verdict := sheet.result.verdict) in (*_SOUND, Verdict.FAIL)
    }
    return list(last.values())


def _last_retest(one: Nonconformity) -> str | None:
    retests = Reading.objects.filter(retest_of__nonconformities=one, struck=False)
    retests = retests.exclude(status__in=_SOUND, taken_on__lt=F("retest_of__taken_on"))
    if one.reworked_on:
        retests = retests.exclude(status__in=_SOUND, taken_on__lt=one.reworked_on)
    latest_first = retests.order_by("-taken_on", "-created_at")
    return next((retest.status for retest in latest_first if not retest.is_slip), None)


def _passed(one: Nonconformity) -> QuerySet[PileTest]:
    passed = _tests_of(one, _together(one)).filter(verdict=Verdict.PASS, struck=False)
    if ordered := _decision(one).test_kind:
        return passed.filter(kind=ordered)
    return passed.filter(kind__in=("pile_load", "composite_load")) if _needs_load_test(one) else passed


def _needs_load_test(one: Nonconformity) -> bool:
    """Where the designer named no test: a pile that is too short or out of place may be whole and strong."""
    of_the_pile = one.findings.keys() - _VERIFIED_BY.keys()
    return _decision(one).remedy == Remedy.VERIFICATION and bool(of_the_pile)


def _has_passing_test(one: Nonconformity) -> bool:
    tests = with_shift(_passed(one).filter(_since_it_failed(one)))
    return any(Plan(test.pile.unit, test.standard).counts(test) for test in tests)


def _since_it_failed(one: Nonconformity) -> Q:
    """A result from before the failure does not overturn it, and one from before the rework does not test that."""
    raised = one.origin == Origin.RAISED and not one.reworked_on
    raised_on = timezone.localdate(one.created_at, one.project.tzinfo) if raised else None
    since = max(filter(None, (one.failed_on, one.reworked_on, raised_on)), default=None)
    return Q(tested_on__gte=since) if since else Q()


def _tests_of(one: Nonconformity, ordering: list[Nonconformity]) -> QuerySet[PileTest]:
    """Of the tests that `ordering` led to, those that bear on this failure. Wider testing does not."""
    tests = PileTest.objects.filter(Q(ordered_by__in=ordering) | Q(retest_of__nonconformities__in=ordering))
    tests = tests.filter(kind__in=verifying_kinds([one]))
    if one.test and one.test.about.specimen:
        tests = tests.filter(Q(kind__in=_OF_THE_PILE) | _same_shift(one.test.pile))
    reworked_ground = one.is_reworked and "composite_load" in one.findings
    if one.pile_id is None or (one.findings.keys() & _NOT_OF_ONE_PILE and not reworked_ground):
        tests = tests.filter(pile__unit=one.unit_id) if one.unit_id else tests
        if design_id := one.pile.design_id if one.pile else design_of_group(one):
            tests = tests.filter(pile__design=design_id)  # another design may ask for less
        return tests.filter(standard_id=one.standard_id) if one.standard_id else tests
    return tests.filter(pile__in=[other.pile_id for other in ([one] if one.test_id else ordering)])


def _same_shift(pile: Pile) -> Q:
    """Specimens from another pour say nothing of this one."""
    built = Log.objects.filter(pile=pile).exclude(date=None).values("date", "rig", "shift").first()
    return Q(**{f"pile__log__{name}": value for name, value in built.items()}) if built else Q(pile=pile)
