"""隐蔽工程验收记录: the piles as seen before they are covered."""

from dataclasses import dataclass

from qa.pdf.blocks import facts, key_to_signs, listing, notes, passage, sign_off, signer
from qa.pdf.content import UNSIGNED, Fact, Line, Listing, SignOff
from qa.pdf.document import Document, Pdf, closed
from qa.pdf.frame import Stamp
from qa.pdf.ranges import pile_ranges

_TITLE = "隐蔽工程验收记录"


@dataclass(frozen=True, slots=True)
class ConcealedItem:
    item: str
    requirement: str
    record: str
    result: str
    verdict: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class ConcealedWorks:
    project: str
    unit: str
    contractor: str
    contractor_lead: str = ""
    work: str  # 隐检项目
    location: str
    date: str = ""
    basis: str  # drawings, change notices and the standard
    description: str  # 隐检内容: the design, materials, levels
    piles: tuple[str, ...] = ()
    items: tuple[ConcealedItem, ...] = ()
    checked: SignOff = UNSIGNED
    accepted: SignOff = UNSIGNED
    notes: tuple[str, ...] = ()


def concealed_works(works: ConcealedWorks, stamp: Stamp) -> Pdf:
    document = Document(_TITLE, stamp)
    head = [
        Fact("工程名称", f"{works.project} {works.unit}".strip()),
        Fact("隐检项目", works.work),
        Fact("施工单位", works.contractor),
        Fact("项目负责人", works.contractor_lead),
        Fact("隐检部位", works.location),
        Fact("隐检日期", works.date),
    ]
    body = facts(document, head, height=22) + passage(document, "隐检依据", works.basis, height=26)
    body += passage(document, "隐检内容", works.description, height=44)
    if works.piles:
        body += passage(document, f"桩号\n（共 {len(works.piles)} 根）", pile_ranges(works.piles), height=26)
    if works.items:
        lines = [Line((i.item, i.requirement, i.record, i.result), i.verdict) for i in works.items]
        body += listing(
            document,
            Listing("", ("检查项目", "质量要求", "检查情况", "检查结果"), tuple(lines)),
            in_form=True,
        )
    checkers = signer("专业技术负责人"), signer("专业工长"), signer("专业质量检查员", works.checked.name)
    engineer = signer("专业监理工程师", works.accepted.name)
    signatures = [
        *sign_off(document, "施工单位\n检查结果", works.checked, *checkers, room=22),
        *sign_off(document, "监理（建设）\n单位验收结论", works.accepted, engineer, room=30),
    ]
    below = notes(document, [key_to_signs(item.verdict for item in works.items), *works.notes])
    document.add(
        closed(body, signatures) + below,
        head=document.heading(_TITLE),
        about=f"{works.project} {works.unit} {works.location}",
    )
    return document.finish()
