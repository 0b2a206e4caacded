"""检验批质量验收记录, as form E of GB 50300 or form F of DB37/T 5124."""

from collections.abc import Callable
from dataclasses import dataclass

from qa.pdf.blocks import ROW, facts, grouped, key_to_signs, notes, prose, sign_off, signer
from qa.pdf.content import UNSIGNED, Fact, SignOff
from qa.pdf.document import Document, Pdf, closed
from qa.pdf.frame import Stamp
from qa.pdf.ranges import pile_ranges
from qa.pdf.sketch import LEFT
from qa.pdf.table import Cell, Row, Strip


@dataclass(frozen=True, slots=True)
class LotRow:
    group: str  # 主控项目 or 一般项目
    number: str
    item: str
    requirement: str
    sampled: str  # 最小/实际抽样数量, as 60/75
    record: str  # 检查记录
    result: str  # 检查结果, in words
    verdict: str = ""
    accepted: str = ""  # form F's 监理（建设）单位验收记录


@dataclass(frozen=True, slots=True, kw_only=True)
class LotRecord:
    title: str  # 水泥土插芯组合桩复合地基检验批质量验收记录
    layout: str = "E"  # or F
    project: str
    unit: str
    division: str = "地基与基础（地基）"  # 分部（子分部）工程
    work: str = ""  # 分项工程
    location: str  # 检验批部位
    capacity: str = ""  # 检验批容量, as 300 根
    contractor: str
    contractor_lead: str = ""
    subcontractor: str = ""
    subcontractor_lead: str = ""
    construction_basis: str = ""
    acceptance_basis: str  # the standard's name and number
    rows: tuple[LotRow, ...]
    foreman: str = ""  # 专业工长
    checked: SignOff = UNSIGNED  # by the 项目专业质量检查员
    accepted: SignOff = UNSIGNED  # by the 专业监理工程师
    piles: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()  # resolved failures, project settings, where the cushion is accepted


def lot_record(lot: LotRecord, stamp: Stamp) -> Pdf:
    document = Document(lot.title, stamp)
    form = _LAYOUTS[lot.layout](document, lot)
    about = f"{lot.project} {lot.unit} {lot.location}"
    document.add([*form, *notes(document, notes_of(lot))], head=document.heading(lot.title), about=about)
    return document.finish()


def head_of(lot: LotRecord) -> list[Fact]:
    if lot.layout == "F":
        return [
            Fact("工程名称", f"{lot.project} {lot.unit}".strip()),
            Fact("验收部位", lot.location),
            Fact("施工单位", lot.contractor),
            Fact("项目经理", lot.contractor_lead),
            Fact("分包单位", lot.subcontractor or "/"),
            Fact("分包项目经理", lot.subcontractor_lead or "/"),
            Fact("施工执行标准\n名称及编号", lot.acceptance_basis),
        ]
    return [
        Fact("单位（子单位）\n工程名称", f"{lot.project} {lot.unit}".strip()),
        Fact("分部（子分部）\n工程名称", lot.division),
        Fact("分项工程名称", lot.work),
        Fact("施工单位", lot.contractor),
        Fact("项目负责人", lot.contractor_lead),
        Fact("检验批容量", lot.capacity),
        Fact("分包单位", lot.subcontractor or "/"),
        Fact("分包单位\n项目负责人", lot.subcontractor_lead or "/"),
        Fact("检验批部位", lot.location),
    ]


def notes_of(lot: LotRecord) -> list[str]:
    piles = f"本检验批桩号（共 {len(lot.piles)} 根）：{pile_ranges(lot.piles)}" if lot.piles else ""
    return [note for note in (key_to_signs(row.verdict for row in lot.rows), *lot.notes, piles) if note]


def _form_e(document: Document, lot: LotRecord) -> list[Strip]:
    cells = [cell for fact in head_of(lot) for cell in (fact.label, fact.value)]
    basis: Row = ["施工依据", Cell(lot.construction_basis), "验收依据", Cell(lot.acceptance_basis, columns=3)]
    top = document.grid([70, 120, 70, 86, 60, 87]).rows(
        [cells[:6], cells[6:12], cells[12:], basis], height=ROW + 4
    )
    header: Row = [
        Cell("验收项目", columns=3),
        "设计要求及\n规范规定",
        "最小/实际\n抽样数量",
        "检查记录",
        "检查结果",
    ]
    rows: list[Row] = [
        [row.number, row.item, row.requirement, row.sampled, prose(row.record), _result(row)]
        for row in lot.rows
    ]
    items = document.grid([18, 26, 128, 88, 44, 137, 52], size=8.5).table(
        [header], grouped([row.group for row in lot.rows], rows), height=_row_height(lot)
    )
    checkers = signer("专业工长", lot.foreman), signer("项目专业质量检查员", lot.checked.name)
    engineer = signer("专业监理工程师", lot.accepted.name)
    signatures = [
        *sign_off(document, "施工单位\n检查结果", lot.checked, *checkers, room=22, share=130 / 493),
        *sign_off(document, "监理单位\n验收结论", lot.accepted, engineer, room=30, share=130 / 493),
    ]
    return closed(top + items, signatures)


def _form_f(document: Document, lot: LotRecord) -> list[Strip]:
    header: Row = [
        Cell("施工质量验收的规定", columns=4),
        "施工单位检查\n评定记录",
        "监理（建设）\n单位验收记录",
    ]
    rows: list[Row] = [
        [row.number, row.item, row.requirement, _assessment(row), row.accepted] for row in lot.rows
    ]
    items = document.grid([18, 26, 108, 106, 175, 60]).table(
        [header], grouped([row.group for row in lot.rows], rows), height=_row_height(lot)
    )
    crew: Row = [
        Cell("专业工长（施工员）"),
        Cell(lot.foreman and f"（{lot.foreman}）", align=LEFT),
        "施工班组长",
        "",
    ]
    checked = sign_off(
        document,
        "施工单位\n检查评定\n结果",
        lot.checked,
        signer("项目专业质量检查员", lot.checked.name),
        above=crew,
    )
    engineer = signer("专业监理工程师", lot.accepted.name), "（建设单位项目专业技术负责人）"
    accepted = sign_off(document, "监理（建设）\n单位验收\n结论", lot.accepted, *engineer)
    return closed(facts(document, head_of(lot)) + items, checked + accepted)


def _result(row: LotRow) -> Cell:
    return Cell(row.result, verdict=row.verdict)


def _assessment(row: LotRow) -> Cell:
    """Form F has one cell for what form E has three."""
    sampled = f"应检/实检 {'、'.join(row.sampled.split())}" if any(map(str.isdigit, row.sampled)) else ""
    summary = "，".join(part for part in (*row.result.split("\n"), sampled) if part not in ("", "/"))
    return Cell("\n".join(part for part in (summary, row.record) if part), verdict=row.verdict)


def _row_height(lot: LotRecord) -> float:
    """A short form fills its page; a long one tries to stay on it."""
    return min(30, max(14, 300 / (len(lot.rows) + 1)))


_LAYOUTS: dict[str, Callable[[Document, LotRecord], list[Strip]]] = {"E": _form_e, "F": _form_f}
