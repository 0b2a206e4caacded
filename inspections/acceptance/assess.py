"""The one function that decides whether a lot can be submitted, and again whether it can be approved."""

from django.utils.translation import gettext as _

from inspections.acceptance.assessment import Assessment, Condition, Obstacle, Tally, link
from inspections.acceptance.doubts import doubt_area
from inspections.acceptance.failures import Register
from inspections.acceptance.lot_logs import assess_logs
from inspections.acceptance.lot_tables import assess_tables
from inspections.acceptance.lot_tests import assess_tests
from inspections.acceptance.plan import Plan
from inspections.acceptance.wider import assess_wider_testing
from inspections.models import Machine, Nonconformity
from inspections.models.nonconformities import UNSETTLED, Line
from qa.standards.items import Check, Stage
from qa.standards.limits import Limit, in_words
from qa.standards.verdicts import ItemClass, Verdict
from records.models import Approval, Lot, LotState


def assess_lot(lot: Lot, plan: Plan | None = None) -> Assessment:
    """Every obstacle, each with a link to where it is mended, and the evidence behind them.

    Lots that are only read together may share their unit's `plan`.
    """
    plan = plan or Plan.for_lot(lot)
    pass_percent = lot.standard.testing.general_share(plan.rates)
    assessment = Assessment(
        lot=lot,
        plan=plan,
        designs=lot.designs(),
        piles=lot.piles.count(),
        rates=plan.rates,
        register=Register.of(Nonconformity.objects.of_lot(lot).select_related("decision", "pile")),
        tallies={
            key: Tally(criterion, pass_percent=pass_percent)
            for key, criterion in lot.standard.criteria.items()
            if (isinstance(criterion, Check) and criterion.stage is Stage.CUSHION) == lot.is_cushion
        },
    )
    _assess_designs(assessment)
    if lot.is_cushion:
        _assess_covered(assessment)
        doubt_area(assessment)
    else:
        assess_logs(assessment)
    assess_tables(assessment)
    if not lot.is_cushion:
        assess_tests(assessment, plan)
    assess_wider_testing(assessment, plan)
    _assess_nonconformities(assessment)
    _assess_pass_rates(assessment)
    _add_notices(assessment)
    assessment.obstacles.sort(key=lambda obstacle: obstacle.condition or 0)
    return assessment


def standing_obstacles(assessment: Assessment) -> list[Obstacle]:
    """For an accepted lot, only what has come to light since: it was accepted under the rules of its day."""
    if assessment.lot.state != LotState.ACCEPTED:
        return assessment.obstacles
    return [obstacle for obstacle in assessment.obstacles if obstacle.condition is Condition.NONCONFORMITIES]


def _assess_designs(assessment: Assessment) -> None:
    for design in assessment.designs:
        url = link("design", design.pk)
        if not design.approved:
            message = _("Design “%(design)s” is not approved.") % {"design": design}
            assessment.block(Condition.RECORDS, "design_not_approved", message, url)
        elif design.revisions.filter(state=Approval.PENDING).exists():
            message = _("A revision of design “%(design)s” awaits approval.") % {"design": design}
            assessment.warn("revision_pending", message, url)


def _assess_nonconformities(assessment: Assessment) -> None:
    register, lot = assessment.register, assessment.lot
    blocking = {one.pk: one for one in register if one.needs_designer and one.state in UNSETTLED}
    for failure in assessment.failures:
        if failure.needs_designer and register.unanswered(failure):
            if live := register.live(failure.subject):
                blocking[live.pk] = live
            else:
                message = _("%(what)s: a failure has no closed nonconformity.")
                what = failure.links.get("pile") or lot
                url = link("nonconformities", lot.project_id, lot=lot.pk)
                assessment.block(Condition.NONCONFORMITIES, "failure", message % {"what": what}, url)
    for one in sorted(blocking.values(), key=lambda one: one.number):
        items = "; ".join(map(_in_short, one.lines))
        about = items or f"{one.get_origin_display()}: {one.description[:80]}"
        what = " ".join(str(part) for part in (one, one.pile, about) if part)
        message = _("Not closed (%(state)s): %(what)s") % {"what": what, "state": one.get_state_display()}
        assessment.block(Condition.NONCONFORMITIES, "nonconformity", message, link("nonconformity", one.pk))


def _in_short(line: Line) -> str:
    criterion, value = line.criterion, line.finding.value
    return f"{criterion.label} {in_words(value)} {criterion.unit}".strip() if value else str(criterion.label)


def _assess_pass_rates(assessment: Assessment) -> None:
    lot = assessment.lot
    for tally in assessment.tallies.values():
        if (
            tally.criterion.item_class is ItemClass.GENERAL
            and tally.percent is not None
            and tally.verdict is Verdict.FAIL
        ):
            message = _("%(item)s passes on %(share)s %% of its readings; %(needed)s %% is needed.") % {
                "item": tally.criterion.label,
                "share": Limit(tally.pass_percent).show(tally.percent, 1),
                "needed": tally.pass_percent,
            }
            assessment.block(
                Condition.PASS_RATE, "pass_rate", message, link("nonconformities", lot.project_id, lot=lot.pk)
            )


def _add_notices(assessment: Assessment) -> None:
    lot = assessment.lot
    machines = Machine.objects.filter(
        project=lot.project_id, in_use=True, valid_until__lt=lot.project.today()
    )
    for machine in machines:
        message = _("The calibration of %(machine)s expired on %(date)s.") % {
            "machine": machine,
            "date": machine.valid_until,
        }
        assessment.warn("calibration", message, link("materials", lot.project_id))
    if not lot.is_cushion and (loose := lot.unit.piles.filter(lot=None).count()):
        message = _("Piles of this unit that are in no lot: %(count)s.") % {"count": loose}
        assessment.warn("piles_in_no_lot", message, link("piles", lot.project_id, unit=lot.unit_id))
    if not lot.project.contractor_lead and lot.state != LotState.ACCEPTED:
        message = _("The project names no project lead, so the forms would be issued with that box blank.")
        assessment.warn("no_lead", message, link("project-details", lot.project_id))


def _assess_covered(assessment: Assessment) -> None:
    """A cushion may be laid zone by zone, so only one with no accepted pile at all is held back."""
    lot = assessment.lot
    beneath = lot.unit.piles.filter(design=lot.design_id)
    accepted = beneath.filter(lot__state=LotState.ACCEPTED).count()
    message = _("Some piles of this unit are not accepted yet. Piles are accepted before they are covered.")
    if not accepted:
        assessment.block(Condition.RECORDS, "piles_not_accepted", message, link("lots", lot.project_id))
    elif accepted < beneath.count():
        assessment.warn("piles_not_accepted", message, link("lots", lot.project_id))
