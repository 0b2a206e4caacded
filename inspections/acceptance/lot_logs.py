"""Condition 1, and the during-construction table: the lot's piles and their logs."""

from django.db.models import Count
from django.utils.translation import gettext as _

from inspections.acceptance.assessment import Assessment, Condition, link, listed
from inspections.acceptance.failures import log_failure, log_subject, share_failure, share_findings
from qa.standards.verdicts import Status, Verdict
from records.models import Log, PileDesign
from records.models.logs import read_not_passing


def assess_logs(assessment: Assessment) -> None:
    lot = assessment.lot
    if not assessment.piles:
        assessment.block(Condition.RECORDS, "no_piles", _("The lot has no piles."), link("lot-piles", lot.pk))
        return
    _check_count(assessment)
    unlogged = list(lot.piles.filter(log=None).values_list("number", flat=True))
    if unlogged:
        message = _("Piles with no log (%(count)s): %(piles)s") % {
            "count": len(unlogged),
            "piles": listed(unlogged),
        }
        assessment.block(
            Condition.RECORDS, "not_logged", message, link("log-new", lot.project_id, lot=lot.pk)
        )
    for item in lot.standard.items:
        if item.item_class.binding and not item.optional:
            assessment.tallies[item.key].required = assessment.piles
            assessment.tallies[item.key].count(Verdict.MISSING, times=len(unlogged))
    logs = Log.objects.filter(pile__lot=lot)
    sound = logs.filter(status__in=(Status.PASS, Status.WARN)).order_by()
    for not_passing, times in sound.values_list("not_passing").annotate(n=Count("pk")):
        _count(assessment, read_not_passing(not_passing), set(), times)
    for log in logs.exclude(status__in=(Status.PASS, Status.WARN)).select_related("pile"):
        _assess_unsound(assessment, log)
    _assess_shares(assessment)


def miscount(design: PileDesign) -> str | None:
    scheduled, designed = design.piles.filter(replaces=None).count(), design.values["pile_count"]
    if scheduled == designed or (not scheduled and design.piles.count() == designed):  # of replacements alone
        return None
    message = _("Design “%(design)s” has %(designed)s piles, but the schedule has %(scheduled)s.")
    return message % {"design": design, "designed": designed, "scheduled": scheduled}


def _check_count(assessment: Assessment) -> None:
    for design in assessment.designs:
        if message := miscount(design):
            url = link("piles", assessment.lot.project_id, design=design.pk)
            assessment.block(Condition.RECORDS, "pile_count", message, url)


def _count(
    assessment: Assessment, not_passing: dict[str, Verdict], answered: set[str], times: int = 1
) -> None:
    standard = assessment.lot.standard
    for item in (*standard.items, *standard.across_items):
        verdict = not_passing.get(item.key, Verdict.PASS)
        assessment.tallies[item.key].count(verdict, answered=item.key in answered, times=times)


def _assess_unsound(assessment: Assessment, log: Log) -> None:
    findings = log.all_findings()
    never_taken = assessment.register.never_taken(log_subject(log))
    missing = [key for key, finding in findings.items() if finding.verdict is Verdict.MISSING]
    answered = {key for key in missing if key in never_taken and findings[key].value is None}
    if lacking := [key for key in missing if key not in answered]:
        items = listed([str(log.standard.criteria[key].label) for key in lacking])
        message = _("Pile %(pile)s lacks: %(items)s") % {"pile": log.pile, "items": items}
        assessment.block(Condition.RECORDS, "missing_items", message, link("log", log.pk))
    if failure := log_failure(log):
        assessment.failures.append(failure)
        answered |= failure.findings.keys() - assessment.register.unanswered(failure).keys()
    _count(assessment, {key: finding.verdict for key, finding in findings.items()}, answered)


def _assess_shares(assessment: Assessment) -> None:
    findings = share_findings(assessment.lot, assessment.designs)
    failure = share_failure(assessment.lot, findings)
    if failure:
        assessment.failures.append(failure)
    for key, finding in findings.items():
        assessment.overall[key] = [finding]
        assessment.tallies[key].required = 1
        assessment.tallies[key].count(finding.verdict, answered=assessment.register.answers(failure))
