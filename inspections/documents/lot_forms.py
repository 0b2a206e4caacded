"""The content of a lot's record, inspection records, request and concealed-works record."""

from dataclasses import replace

from inspections.documents.evidence import Evidence
from inspections.documents.lot_notes import (
    contractors_result,
    obstacle_notes,
    sampling_notes,
    supervisors_result,
    supplementary_note,
    warning_notes,
)
from inspections.documents.outcomes import ELSEWHERE, outcome_of, requirement_of
from inspections.documents.rows import lot_rows, tables_of
from inspections.documents.wording import (
    STROKE,
    account_of,
    basis,
    day,
    division_of,
    period,
    signed,
    unit_facts,
)
from qa.pdf.concealed_works import ConcealedItem, ConcealedWorks
from qa.pdf.content import Fact, without_hint
from qa.pdf.inspection_record import InspectionRecord, InspectionRow
from qa.pdf.inspection_request import InspectionRequest
from qa.pdf.log_lines import spelt
from qa.pdf.lot_record import LotRecord, LotRow
from qa.standards.forms import Row, Table
from qa.standards.items import Stage
from qa.standards.numbers import trimmed
from records.models import Lot, LotState, PileDesign


def work_of(lot: Lot) -> str:
    return f"{lot.standard.pile.zh}{'复合地基褥垫层' if lot.is_cushion else ''}"


def capacity_of(lot: Lot, piles: int) -> str:
    return f"{trimmed(lot.area_m2)} m²" if lot.is_cushion and lot.area_m2 else f"{piles} 根"


def lot_record_content(evidence: Evidence) -> LotRecord:
    lot, project, standard = evidence.lot, evidence.project, evidence.standard
    rows, is_own = lot_rows(evidence), standard.lot_form.layout == "own"
    tables = tables_of(evidence)
    if is_own and not lot.is_cushion:
        others = f"{'、'.join(table.code for table in tables)} 的其余项目见质量检验记录。"
        footnotes = [standard.lot_form.footnote, others]
    else:
        footnotes = list(dict.fromkeys(table.footnote for table in tables))
    return LotRecord(
        title=f"{work_of(lot)}检验批质量验收记录",
        layout="F" if is_own else "E",
        project=project.name,
        unit=lot.unit.name,
        division=division_of(evidence.assessment.designs),
        work=standard.pile.zh,
        location=lot.name,
        capacity=capacity_of(lot, len(evidence.piles)),
        contractor=project.contractor,
        contractor_lead=project.contractor_lead,
        subcontractor=project.subcontractor,
        subcontractor_lead=project.subcontractor_lead,
        construction_basis=f"施工组织设计；{_designs(evidence)}",
        acceptance_basis=basis(standard),
        rows=tuple(_lot_row(evidence, row) for row in rows),
        checked=contractors_result(evidence),
        accepted=supervisors_result(evidence, "验收合格，同意进行下道工序施工。"),
        piles=evidence.piles,
        notes=(
            *obstacle_notes(evidence),
            *map(account_of, evidence.assessment.nonconformities),
            *warning_notes(evidence),
            *footnotes,
            supplementary_note(rows),
            *sampling_notes(evidence),
        ),
    )


def inspection_content(evidence: Evidence) -> tuple[InspectionRecord, ...]:
    return tuple(_inspection(evidence, table) for table in tables_of(evidence))


def request_content(evidence: Evidence) -> InspectionRequest:
    lot, project = evidence.lot, evidence.project
    papers = ["检验批质量验收记录", "质量检验记录及原始记录", "隐蔽工程验收记录"]
    if logged := evidence.logs.count():
        papers.append(f"施工记录（{logged} 根）")
    if count := len(evidence.assessment.nonconformities):
        papers.append(f"不符合项处理记录（{count} 项）")
    return InspectionRequest(
        project=project.name,
        supervision=project.supervisor,
        work=f"{lot.unit.name} {lot.name} {work_of(lot)}（{capacity_of(lot, len(evidence.piles))}）",
        self_checked=not evidence.assessment.obstacles,
        attachments=tuple(papers),
        requested=signed(project, "", project.contractor_lead, lot.submitted_at),
        reviewed=supervisors_result(evidence, "经验收合格，同意进行下道工序施工。"),
    )


def concealed_content(evidence: Evidence) -> ConcealedWorks:
    lot, project = evidence.lot, evidence.project
    items = []
    for row in tables_of(evidence)[-1].rows:
        outcome = outcome_of(evidence, row)
        if row.item_class.binding and outcome.result != ELSEWHERE:
            items.append(ConcealedItem(row.label, requirement_of(evidence, row), *outcome[1:]))
    built = period(evidence.dates[Stage.DURING])
    description = [_design_figures(design, lot) for design in evidence.assessment.designs]
    return ConcealedWorks(
        project=project.name,
        unit=lot.unit.name,
        contractor=project.contractor,
        contractor_lead=project.contractor_lead,
        work=f"{work_of(lot)}（{capacity_of(lot, len(evidence.piles))}）",
        location=lot.name,
        date=day(project, lot.accepted_at),
        basis=f"{_designs(evidence)}；{basis(evidence.standard)}",
        description="\n".join([*description, *([f"施工日期：{built}。"] if built else [])]),
        piles=evidence.piles,
        items=tuple(items),
        checked=contractors_result(evidence),
        accepted=supervisors_result(evidence, "验收合格，同意隐蔽。"),
        notes=(*obstacle_notes(evidence), *map(account_of, evidence.assessment.nonconformities)),
    )


def _lot_row(evidence: Evidence, row: Row) -> LotRow:
    outcome = outcome_of(evidence, row)
    accepted = "同意验收" if evidence.lot.state == LotState.ACCEPTED else ""
    return LotRow(
        *(row.item_class.label.zh, row.number, row.label, requirement_of(evidence, row), *outcome),
        accepted=STROKE if outcome.result in (STROKE, ELSEWHERE) else accepted,
    )


def _inspection(evidence: Evidence, table: Table) -> InspectionRecord:
    lot, rows = evidence.lot, []
    for row in table.rows:
        readings = tuple(
            replace(one, place=f"{one.place} {evidence.standard.criteria[key].label.zh}")
            if len(row.keys) > 1
            else one
            for key in row.keys
            for one in evidence.seen[key].readings
        )
        about = (row.item_class.label.zh, row.number, row.label, requirement_of(evidence, row), row.method)
        rows.append(InspectionRow(*about, *outcome_of(evidence, row)[1:], readings=readings))
    keys = {key for row in table.rows for key in row.keys}
    notes = [account_of(one) for one in evidence.assessment.nonconformities if keys & one.findings.keys()]
    if table.stage is Stage.DURING:
        notes.append("逐桩数据见施工记录；本表的原始记录只列不合格、未记录和提醒的桩。")
    if table.stage in (Stage.DURING, Stage.CUSHION):
        notes += [
            f"旁站（{note.watched_on}，{note.entered_by}）{note.place}：{note.text}"
            for note in lot.site_notes.select_related("entered_by")
        ]
    elif table.stage is Stage.AFTER:
        notes += sampling_notes(evidence)
    stage = "" if lot.is_cushion else table.stage.label.zh[:3]
    return InspectionRecord(
        title=f"{work_of(lot)}{stage}质量检验记录",
        facts=(
            *unit_facts(lot.unit),
            Fact("检验批部位", f"{lot.name}（{capacity_of(lot, len(evidence.piles))}）"),
            Fact("检验日期", period(evidence.dates[table.stage])),
            Fact("检验依据", f"{basis(evidence.standard)} {table.code}"),
        ),
        rows=tuple(rows),
        inspector=str(lot.submitted_by or ""),
        supervisor=str(lot.accepted_by or ""),
        notes=(*notes, table.footnote, supplementary_note(table.rows)),
    )


def _designs(evidence: Evidence) -> str:
    return "；".join(
        f"设计“{design.name}”第 {design.revision.number} 版"
        + (f"（变更单 {design.revision.notice}）" if design.revision.notice else "")
        for design in evidence.assessment.designs
    )


def _design_figures(design: PileDesign, lot: Lot) -> str:
    figures = [
        f"{without_hint(field.label.zh)} {spelt(field, value)} {field.unit}".strip()
        for field in design.standard.design_fields
        if field.key.startswith("cushion") == lot.is_cushion
        and (value := design.values.get(field.key)) is not None
        and not isinstance(value, bool)
    ]
    return f"{design.name}：{'，'.join(figures)}。"
