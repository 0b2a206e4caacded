"""分项工程质量验收记录: a row per lot, accepted by the five parties (DB37/T 5140, 6.5.1)."""

from dataclasses import dataclass

from qa.pdf.blocks import BLANK_DATE, ROW, facts, key_to_signs, listing, notes, passage
from qa.pdf.content import Fact, Listing
from qa.pdf.document import Document, Pdf, closed
from qa.pdf.frame import Stamp
from qa.pdf.sketch import LEFT
from qa.pdf.table import Cell, Row, Strip


@dataclass(frozen=True, slots=True)
class LotSummary:
    name: str
    capacity: str
    location: str
    checked: str  # 施工单位检查结果
    accepted: str  # 监理单位验收结论
    verdict: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class UnitSummary:
    title: str = "分项工程质量验收记录"
    project: str
    unit: str
    division: str = "地基与基础（地基）"
    work: str  # 分项工程
    quantity: str = ""  # 分项工程数量
    basis: str = ""
    contractor: str
    contractor_lead: str = ""
    technical_lead: str = ""
    subcontractor: str = ""
    subcontractor_lead: str = ""
    owner: str = ""
    surveyor: str = ""
    designer: str = ""
    supervision: str = ""
    lots: tuple[LotSummary, ...]
    listings: tuple[Listing, ...] = ()  # such as the tests required and done
    remarks: str = ""
    conclusion: str = ""
    notes: tuple[str, ...] = ()


def unit_summary(unit: UnitSummary, stamp: Stamp) -> Pdf:
    document = Document(unit.title, stamp)
    head = [
        Fact("单位（子单位）\n工程名称", f"{unit.project} {unit.unit}".strip()),
        Fact("分部（子分部）\n工程名称", unit.division),
        Fact("分项工程名称", unit.work),
        Fact("分项工程数量", unit.quantity),
        Fact("施工单位", unit.contractor),
        Fact("检验批数量", str(len(unit.lots))),
        Fact("项目负责人", unit.contractor_lead),
        Fact("项目技术负责人", unit.technical_lead),
        Fact("分包单位", unit.subcontractor or "/"),
        Fact("分包单位\n项目负责人", unit.subcontractor_lead or "/"),
        Fact("验收依据", unit.basis),
    ]
    header = ["序号", "检验批名称", "检验批容量", "部位/区段", "施工单位检查结果", "监理单位验收结论"]
    rows: list[Row] = [
        [
            str(index),
            lot.name,
            lot.capacity,
            lot.location,
            lot.checked,
            Cell(lot.accepted, verdict=lot.verdict),
        ]
        for index, lot in enumerate(unit.lots, 1)
    ]
    body = facts(document, head) + document.grid([28, 115, 58, 92, 100, 100]).table(
        [header], rows, height=ROW
    )
    body += [strip for given in unit.listings for strip in listing(document, given, in_form=True)]
    body += passage(document, "说明", unit.remarks, height=36)
    body += passage(document, "综合验收结论", unit.conclusion, height=56)
    below = notes(document, [key_to_signs(lot.verdict for lot in unit.lots), *unit.notes])
    document.add(
        closed(body, _five_parties(document, unit)) + below,
        head=document.heading(unit.title),
        about=f"{unit.project} {unit.unit}",
    )
    return document.finish()


def _five_parties(document: Document, unit: UnitSummary) -> list[Strip]:
    parties = {
        "建设单位": (unit.owner, "项目负责人"),
        "勘察单位": (unit.surveyor, "项目负责人"),
        "设计单位": (unit.designer, "项目负责人"),
        "施工单位": (unit.contractor, "项目负责人"),
        "监理单位": (unit.supervision, "总监理工程师"),
    }
    grid = document.grid([1] * len(parties))
    firms = [Cell(firm, top=True, open_below=True) for firm, _ in parties.values()]
    seals = [Cell("（公章）", open_above=True, open_below=True)] * len(parties)
    roles = [
        Cell(f"{role}：", align=LEFT, top=True, open_above=True, open_below=True)
        for _, role in parties.values()
    ]
    dates = [Cell(f"　　{BLANK_DATE}", open_above=True)] * len(parties)
    return (
        grid.rows([list(parties), firms], height=ROW)
        + grid.rows([seals, roles], height=44)
        + grid.rows([dates], height=ROW)
    )
