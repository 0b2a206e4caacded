"""不符合项处理记录, and the register (台账) of them all."""

from dataclasses import dataclass

from qa.pdf.blocks import (
    cited,
    facts,
    key_to_signs,
    listing,
    notes,
    passage,
    prose,
    sign_off,
    signature_line,
    signer,
)
from qa.pdf.content import UNSIGNED, Fact, Line, Listing, SignOff
from qa.pdf.document import Document, Pdf, closed
from qa.pdf.frame import Stamp
from qa.pdf.ranges import pile_ranges
from qa.pdf.table import Cell, Row

_RECORD, _REGISTER = "不符合项处理记录", "不符合项台账"


@dataclass(frozen=True, slots=True)
class Failure:
    place: str  # the pile, or the test point
    item: str
    value: str
    limit: str
    clause: str


@dataclass(frozen=True, slots=True, kw_only=True)
class NonconformityRecord:
    number: str
    project: str
    unit: str
    contractor: str
    location: str = ""
    opened: str
    state: str
    description: str = ""
    failures: tuple[Failure, ...] = ()
    confirmed: SignOff = UNSIGNED  # by the supervisor
    decided: SignOff = UNSIGNED  # by the designer
    remedied: SignOff = UNSIGNED  # by the contractor
    closed: SignOff = UNSIGNED  # by the supervisor
    evidence: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class RegisterEntry:
    number: str
    opened: str
    location: str = ""
    piles: tuple[str, ...] = ()
    description: str
    decision: str = ""
    remedy: str = ""
    state: str
    closed: str = ""
    is_open: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class NonconformityRegister:
    project: str
    contractor: str
    entries: tuple[RegisterEntry, ...]


def nonconformity_record(record: NonconformityRecord, stamp: Stamp) -> Pdf:
    document = Document(_RECORD, stamp)
    head = [
        Fact("工程名称", f"{record.project} {record.unit}".strip()),
        Fact("不符合项编号", record.number),
        Fact("施工单位", record.contractor),
        Fact("部位", record.location),
        Fact("发现日期", record.opened),
        Fact("当前状态", record.state),
    ]
    body = facts(document, head) + passage(document, "不符合情况", record.description, height=36)
    if record.failures:
        lines = tuple(
            Line((f.place, f.item, cited(f.clause), f.limit, f.value), "fail") for f in record.failures
        )
        body += listing(
            document, Listing("", ("桩号或部位", "检查项目", "依据条款", "要求", "实测值"), lines)
        )
    if record.evidence:
        body += passage(document, "附件", "；".join(record.evidence), height=24)
    steps = [
        ("监理单位\n确认意见", record.confirmed, "专业监理工程师"),
        ("设计单位\n处理意见", record.decided, "设计负责人"),
        ("施工单位\n处理情况", record.remedied, "处理人"),
        ("监理单位\n复查结论", record.closed, "专业监理工程师"),
    ]
    boxes = [sign_off(document, label, step, signer(role, step.name), room=50) for label, step, role in steps]
    body = closed(body, boxes[0]) + [strip for box in boxes[1:] for strip in box]
    below = notes(document, [key_to_signs("fail" for _ in record.failures), *record.notes])
    document.add(body + below, head=document.heading(_RECORD))
    return document.finish()


def nonconformity_register(register: NonconformityRegister, stamp: Stamp) -> Pdf:
    document = Document(_REGISTER, stamp, landscape=True)
    header = [
        "序号",
        "编号",
        "发现日期",
        "部位",
        "桩号",
        "不符合情况",
        "设计处理意见",
        "处理情况",
        "状态",
        "关闭日期",
    ]
    rows: list[Row] = [
        [
            *(str(index), entry.number, entry.opened, entry.location, pile_ranges(entry.piles)),
            *(prose(entry.description), prose(entry.decision), prose(entry.remedy)),
            Cell(entry.state, verdict="fail" if entry.is_open else ""),
            entry.closed,
        ]
        for index, entry in enumerate(register.entries, 1)
    ]
    table = document.grid([26, 56, 54, 64, 66, 160, 125, 125, 52, 54], size=8).table(
        [header], rows or [[Cell("无不符合项", len(header))]], height=20
    )
    still_open = sum(entry.is_open for entry in register.entries)
    total = f"共 {len(rows)} 项，其中未关闭 {still_open} 项" + ("（以 ▲ 标出）。" if still_open else "。")
    roles = [signer("项目技术负责人"), signer("质检员"), signer("专业监理工程师")]
    names = document.paragraphs(f"工程名称：{register.project}　　施工单位：{register.contractor}")
    document.add(
        closed(table + notes(document, [total]), signature_line(document, roles)),
        head=document.heading(_REGISTER) + names,
    )
    return document.finish()
