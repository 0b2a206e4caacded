"""Whether a unit is complete, and its summary (分项工程质量验收记录)."""

from django.db.models import Count, Q, QuerySet
from django.utils.translation import gettext as _

from inspections.acceptance.assess import assess_lot, standing_obstacles
from inspections.acceptance.assessment import listed
from inspections.acceptance.lot_logs import miscount
from inspections.acceptance.plan import plans_of
from inspections.documents.lot_forms import capacity_of, work_of
from inspections.documents.rates import rates_note, rates_of_tests
from inspections.documents.wording import basis, day, division_of, stamp_of
from inspections.models import Document, NcState, Nonconformity
from inspections.models.documents import DocumentKind
from inspections.models.nonconformities import UNSETTLED
from qa.pdf.content import Line, Listing
from qa.pdf.document import Pdf
from qa.pdf.frame import Stamp
from qa.pdf.unit_summary import LotSummary, UnitSummary, unit_summary
from records.models import Lot, LotKind, LotState, PileDesign, Unit
from records.selectors.lookups import standards_of


def designs_of(unit: Unit) -> QuerySet[PileDesign]:
    return PileDesign.objects.filter(pk__in=unit.piles.order_by().values("design")).select_related("in_force")


def lots_of(unit: Unit) -> QuerySet[Lot]:
    """Without any pile lot that has no piles: nothing is to be accepted in it."""
    return unit.lots.filter(Q(kind=LotKind.CUSHION) | Q(pk__in=unit.piles.order_by().values("lot")))


def nonconformities_of(unit: Unit) -> QuerySet[Nonconformity]:
    """Its own, and those of the whole project."""
    return Nonconformity.objects.filter(Q(unit=unit) | Q(unit=None), project=unit.project_id)


def open_matters(unit: Unit) -> list[str]:
    """What keeps the unit from being complete, as far as can be told without assessing its lots again."""
    matters = [] if unit.piles.exists() else [_("The unit has no piles.")]
    matters += filter(None, map(miscount, designs_of(unit)))
    if loose := unit.piles.filter(lot=None).count():
        matters.append(_("Piles in no lot: %(count)s.") % {"count": loose})
    if waiting := [lot.name for lot in lots_of(unit).exclude(state=LotState.ACCEPTED)]:
        matters.append(_("Lots not yet accepted: %(lots)s.") % {"lots": listed(waiting)})
    covered = unit.lots.filter(kind=LotKind.CUSHION).values("design")
    for design in designs_of(unit).exclude(pk__in=covered):
        if design.standard.has_cushion:
            matters.append(_("The cushion over design “%(design)s” has no lot yet.") % {"design": design})
    if unsettled := [
        str(one) for one in nonconformities_of(unit).filter(state__in=UNSETTLED).order_by("number")
    ]:
        matters.append(_("Nonconformities not closed: %(numbers)s.") % {"numbers": listed(unsettled)})
    return matters


def gaps_of(unit: Unit) -> list[str]:
    """Nothing only if the unit is complete: all is accepted, and nothing has come to light since."""
    if matters := open_matters(unit):
        return matters
    gaps = []
    for lot in lots_of(unit):
        assessment = assess_lot(lot)
        ordered = [obstacle for obstacle in assessment.obstacles if obstacle.code == "wider_testing"]
        gaps += [obstacle.message for obstacle in (*standing_obstacles(assessment), *ordered)]
    return list(dict.fromkeys(gaps))


def unit_stamp(unit: Unit) -> Stamp:
    """For what is drawn from a whole unit's records: a draft while any of them may change."""
    return stamp_of(unit.project, standards_of(unit), draft=bool(open_matters(unit)))


def summary_pdf(unit: Unit) -> Pdf:
    project, standards, gaps = unit.project, standards_of(unit), gaps_of(unit)
    records = Document.objects.filter(lot__unit=unit, kind=DocumentKind.LOT_RECORD).current()
    numbers = dict(records.values_list("lot", "number"))
    lots = (
        lots_of(unit).annotate(pile_count=Count("piles", filter=Q(piles__removed=False))).order_by("number")
    )
    plans, piles = plans_of(unit), unit.piles.count()
    tests = tuple(
        Line(
            (
                f"{plan.zone or unit}" + (f"（{plan.standard.pile.zh}）" if len(standards) > 1 else ""),
                line.label,
                str(line.required),
                str(line.done),
                "尚缺" if line.due else "已完成",
            ),
            "incomplete" if line.due else "",
        )
        for plan in plans
        for line in plan.lines
    )
    replacements = unit.piles.exclude(replaces=None).count()
    summary = UnitSummary(
        project=project.name,
        unit=unit.name,
        division=division_of(designs_of(unit)),
        work="、".join(standard.pile.zh for standard in standards),
        quantity=f"{piles} 根" + (f"（含补桩 {replacements} 根）" if replacements else ""),
        basis=basis(*standards),
        contractor=project.contractor,
        contractor_lead=project.contractor_lead,
        subcontractor=project.subcontractor,
        subcontractor_lead=project.subcontractor_lead,
        owner=project.owner,
        surveyor=project.surveyor,
        designer=project.designer,
        supervision=project.supervisor,
        lots=tuple(_lot_summary(lot, lot.pile_count, numbers.get(lot.pk, "")) for lot in lots),
        listings=(Listing("", ("统计范围", "检测项目", "应检", "计入", "检测数量"), tests),) if tests else (),
        remarks="\n".join(
            [*(gaps or ["全部检验批均已验收合格。"]), *_revised_since(unit), *_nonconformity_count(unit)]
        ),
        conclusion="▲ 尚不具备分项工程验收条件，见说明。" if gaps else "",
        notes=tuple(dict.fromkeys(rates_note(rates_of_tests(plan), plan.rates) for plan in plans)),
    )
    return unit_summary(summary, stamp_of(project, standards, draft=bool(gaps)))


def _lot_summary(lot: Lot, piles: int, number: str) -> LotSummary:
    about = (work_of(lot), capacity_of(lot, piles), lot.name)
    if lot.state == LotState.ACCEPTED:
        return LotSummary(*about, "合格", f"验收合格 {day(lot.project, lot.accepted_at)}\n{number}", "pass")
    return LotSummary(*about, "已报验" if lot.locked else "未报验", "未验收", "incomplete")


def _revised_since(unit: Unit) -> list[str]:
    """An accepted lot is never judged again, so whoever signs for the unit must be told."""
    return [
        f"检验批“{lot}”验收后，设计“{design}”经变更 {design.revision.notice}".rstrip()
        + " 修改，该批未按修改后的设计判定。"
        for lot in unit.lots.exclude(accepted_at=None)
        for design in lot.designs()
        if lot.accepted_at and design.revision.decided_at and design.revision.decided_at > lot.accepted_at
    ]


def _nonconformity_count(unit: Unit) -> list[str]:
    counts = nonconformities_of(unit).order_by("state").values_list("state").annotate(n=Count("pk"))
    parts = [f"{NcState(state).label} {count} 项" for state, count in counts]
    return [f"不符合项：{'，'.join(parts)}，详见不符合项台账。"] if parts else []
