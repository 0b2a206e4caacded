"""施工前、施工中、施工后质量检验记录: the appendix's rows, then the readings behind them (原始记录)."""

from collections.abc import Sequence
from dataclasses import dataclass

from qa.pdf.blocks import facts, grouped, key_to_signs, notes, prose, signature_line, signer, subject_of
from qa.pdf.content import Fact
from qa.pdf.document import Document, Pdf, closed
from qa.pdf.frame import Stamp
from qa.pdf.sketch import LEFT
from qa.pdf.table import Cell, Row, Strip

_READINGS_ACROSS = 4


@dataclass(frozen=True, slots=True)
class Reading:
    place: str  # the pile, or the point
    value: str
    verdict: str = ""


@dataclass(frozen=True, slots=True)
class InspectionRow:
    group: str  # 主控项目 or 一般项目
    number: str
    item: str
    limit: str
    method: str
    record: str  # what was found, in a few words
    result: str
    verdict: str = ""
    readings: tuple[Reading, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class InspectionRecord:
    title: str  # 水泥土插芯组合桩施工前质量检验记录
    facts: tuple[Fact, ...]  # 工程名称, 检验批部位, 施工单位, 检验依据, 检验日期
    rows: tuple[InspectionRow, ...]
    inspector: str = ""
    supervisor: str = ""
    notes: tuple[str, ...] = ()


def inspection_records(records: Sequence[InspectionRecord], stamp: Stamp) -> Pdf:
    document = Document("质量检验记录", stamp)
    for record in records:
        _add(document, record)
    return document.finish()


def _add(document: Document, record: InspectionRecord) -> None:
    header = ["项", "序", "检查项目", "允许偏差或允许值", "检查方法", "检查记录", "检查结果"]
    rows: list[Row] = [
        [
            row.number,
            row.item,
            row.limit,
            row.method,
            prose(row.record),
            Cell(row.result, verdict=row.verdict),
        ]
        for row in record.rows
    ]
    table = document.grid([18, 26, 96, 94, 74, 130, 55], size=8.5).table(
        [header], grouped([row.group for row in record.rows], rows), height=20
    )
    key = key_to_signs(row.verdict for row in record.rows)
    body = [*facts(document, record.facts), *table, *notes(document, [key, *record.notes])]
    roles = [signer("专业工长"), signer("质检员", record.inspector), signer("监理工程师", record.supervisor)]
    about = subject_of(record.facts)
    document.add(
        closed(body, signature_line(document, roles)), head=document.heading(record.title), about=about
    )

    if measured := [row for row in record.rows if row.readings]:
        key = key_to_signs(reading.verdict for row in measured for reading in row.readings)
        body = facts(document, record.facts) + [
            strip for row in measured for strip in _readings(document, row)
        ]
        document.add(
            body,
            head=document.heading(f"{record.title}（原始记录）"),
            foot=notes(document, [key]) + signature_line(document, roles),
            about=about,
        )


def _readings(document: Document, row: InspectionRow) -> list[Strip]:
    across = 2 if max(len(reading.value) for reading in row.readings) > 20 else _READINGS_ACROSS
    title = f"{row.group} {row.number}　{row.item}　允许偏差或允许值：{row.limit}".replace("\n", " ")
    header: list[Row] = [
        [Cell(title, 2 * across, align=LEFT, bold=True)],
        ["桩号或部位", "检查记录"] * across,
    ]
    cells = [
        cell
        for reading in row.readings
        for cell in (Cell(reading.place), Cell(reading.value, verdict=reading.verdict))
    ]
    cells += [Cell("")] * (-len(cells) % (2 * across))
    body = [cells[start : start + 2 * across] for start in range(0, len(cells), 2 * across)]
    return document.grid([1, _READINGS_ACROSS / across] * across, size=8).table(header, body, height=15)
