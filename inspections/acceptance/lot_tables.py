"""Condition 2: the before- and after-construction tables, or a cushion's."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from uuid import UUID

from django.utils.translation import gettext as _

from inspections.acceptance.assessment import Assessment, Condition, Tally, link, listed
from inspections.acceptance.chronology import misdated
from inspections.acceptance.failures import Failure, lot_subject, reading_failure
from inspections.models import Reading
from qa.standards.items import Check, Source
from qa.standards.judge import gauge
from qa.standards.sampling import MEASURED_SHARE, share_of
from qa.standards.verdicts import Status, Verdict
from records.models.logs import load_findings


def assess_tables(assessment: Assessment) -> None:
    lot = assessment.lot
    replaced = set(lot.piles.exclude(replaces=None).values_list("replaces", flat=True))
    # By check and design, the readings that have a verdict. A replaced pile need not be measured,
    # and what passed on it lifts no pass rate.
    judged: dict[str, Counter[UUID | None]] = defaultdict(Counter)
    unjudged: set[str] = set()
    readings = Reading.objects.of_lot(lot).filter(struck=False)
    failures = {}
    for reading in readings.filter(status=Status.FAIL).select_related("pile", "lot"):
        if failure := reading_failure(reading):
            assessment.failures.append(failure)
            failures[reading.pk] = failure
    second = _second_opinions(assessment, failures.values())
    for pk, pile_id, design_id, findings in (
        readings.counted().order_by().values_list("pk", "pile", "design", "findings")
    ):
        unanswered = assessment.register.unanswered(failures[pk]) if pk in failures else findings
        for key, finding in load_findings(findings).items():
            if finding.verdict is Verdict.MISSING:
                unjudged.add(key)
            elif finding.verdict is Verdict.FAIL or (
                finding.verdict is not Verdict.NA and pile_id not in replaced
            ):
                verdict, answered = finding.verdict, key not in unanswered
                if (other := second.pop((pile_id or pk, key), None)) is not None:
                    verdict, answered = Verdict.FAIL, other and (answered or verdict is not Verdict.FAIL)
                assessment.tallies[key].count(verdict, answered=answered)
                judged[key][design_id] += pile_id not in replaced
    for (_place, key), answered in second.items():
        assessment.tallies[key].count(Verdict.FAIL, answered=answered)
    _assess_dates(assessment)
    never_taken = assessment.register.never_taken(lot_subject(lot))
    for tally in assessment.tallies.values():
        check = tally.criterion
        if not isinstance(check, Check):
            continue
        if check.source is Source.SIGN_OFF:
            _assess_sign_off(assessment, tally, check)
        elif check.takes_readings and check.item_class.binding:
            short = (
                0
                if check.optional
                else _shortfall(assessment, tally, check, judged[check.key], len(replaced))
            )
            tally.count(Verdict.MISSING, answered=check.reading_key in never_taken, times=short)
            if check.key in unjudged:
                tally.missing = tally.missing or 1
                message = _("%(item)s: the design gives no limit.") % {"item": check.label}
                assessment.block(Condition.TABLES, "no_limit", message, link("designs", lot.project_id))
            elif tally.missing and not check.shares:
                message = _("%(stage)s, %(item)s: %(taken)s entered, %(required)s needed.")
                figures = {"stage": check.stage.label, "item": check.label, "required": tally.required}
                message %= figures | {"taken": tally.required - short}
                assessment.block(Condition.TABLES, "readings", message, _page(assessment, check))


def _second_opinions(assessment: Assessment, failures: Iterable[Failure]) -> dict[tuple[UUID, str], bool]:
    """What the supervisor, or a retest, found to fail: by place and item, whether it is answered.

    They fill no table, but in the pass rate each stands in for the contractor's first reading there.
    """
    found: dict[tuple[UUID, str], bool] = {}
    for failure in failures:
        reading = failure.links["reading"]
        if reading.supervisory or reading.retest_of_id:
            unanswered = assessment.register.unanswered(failure)
            for key in failure.findings:
                place = (reading.pile_id or reading.retest_of_id or reading.pk, key)
                found[place] = found.get(place, True) and key not in unanswered
    return found


def _assess_dates(assessment: Assessment) -> None:
    if early := list(misdated(assessment.lot).values_list("pk", "pile__number")):
        where = listed(list(dict.fromkeys(number or str(assessment.lot) for _pk, number in early)))
        message = _("Inspected before it was built: %(piles)s. Correct the readings' dates, or the logs'.")
        assessment.block(
            Condition.TABLES, "misdated", message % {"piles": where}, link("reading", early[0][0])
        )


def _shortfall(assessment: Assessment, tally: Tally, check: Check, judged: Counter, replaced: int) -> int:
    """Sets how many readings the check needs, and gives how many of them it lacks."""
    lot, standing = assessment.lot, assessment.piles - replaced
    designs = [design for design in assessment.designs if gauge(check, design.values).applies]
    if not designs:
        return 0
    if check.source in (Source.READING, Source.COUNT):
        tally.required = len(designs)
        return sum(not judged[design.pk] for design in designs)
    if check.source is Source.POINTS:
        tally.required = max(1, lot.standard.testing.cushion_points(lot.area_m2))
    elif check.source is Source.ALL_PILES:
        tally.required = standing
    else:
        tally.required = min(standing, share_of(assessment.piles, MEASURED_SHARE.value(assessment.rates)))
    return max(0, tally.required - judged.total())


def _assess_sign_off(assessment: Assessment, tally: Tally, check: Check) -> None:
    tally.required = 1
    tally.count(Verdict.PASS if assessment.lot.setout_signed_on else Verdict.MISSING)
    if tally.missing:
        message = _("The supervisor has not signed off the setting-out.")
        assessment.block(Condition.TABLES, "setout", message, _page(assessment, check))


def _page(assessment: Assessment, check: Check) -> str:
    return link("lot-inspection", assessment.lot.pk, check.stage.value, anchor=check.reading_key)
