"""施工记录: each standard's own form, drawn from its declaration.

A sheet is one rig's piles in order of date, or one day's where the form's head carries the date.
"""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from qa.pdf.blocks import key_to_signs, notes, signature_line, signer
from qa.pdf.document import Document, Pdf
from qa.pdf.frame import Stamp
from qa.pdf.log_lines import NO_VALUE, LineWriter, LogLine, LogRow, spelt
from qa.pdf.log_table import LogTable, heading_of
from qa.pdf.ranges import natural
from qa.pdf.sketch import LEFT, RIGHT
from qa.pdf.table import Cell, Strip
from qa.standards.fields import Values
from qa.standards.forms import HeadField
from qa.standards.rules import Design
from qa.standards.standard import Standard
from qa.standards.verdicts import Finding

__all__ = ["LogRow", "construction_record"]

_FINDINGS = ["桩号", "检查项目", "类别", "实测值", "要求", "依据条款", "判定"]


@dataclass(frozen=True, slots=True)
class _Sheet:
    head: list[str]
    lines: list[LogLine]
    in_head: set[str]  # the fields whose one value the head gives


def construction_record(
    standard: Standard,
    rows: Iterable[LogRow | tuple[Values, Mapping[str, Finding]]],
    *,
    design: Design | None = None,
    project: str = "",
    contractor: str = "",
    stamp: Stamp,
) -> Pdf:
    """`design` fills the head of the form, for each row that does not bring its own."""
    stamp = replace(stamp, consultation=stamp.consultation or standard.draft)
    document = Document(standard.form.title.zh, stamp, landscape=True)
    names = {"project": project, "contractor": contractor}
    writer = LineWriter(standard)
    sheets = [_sheet(standard, writer, group, names) for group in _groups(standard, rows, design)]
    form = _Form(document, standard, sheets)
    for sheet in sheets:
        form.add(sheet)
    return document.finish()


def _groups(
    standard: Standard, rows: Iterable[LogRow | tuple[Values, Mapping[str, Finding]]], design: Design | None
) -> list[list[LogRow]]:
    is_daily = any(field.key == "date" for field in standard.head)
    heads: dict[int, tuple[str, ...]] = {}
    groups: defaultdict[tuple[str, str, tuple[str, ...]], list[LogRow]] = defaultdict(list)
    for given in sorted(rows, key=lambda row: row[0].get("date") or dt.date.max):
        row = given if isinstance(given, LogRow) else LogRow(*given)
        row = row._replace(design=row.design or design)
        if id(row.design) not in heads:
            heads[id(row.design)] = tuple(f.design_text(row.design) for f in standard.head if row.design)
        day = str(row.values.get("date")) if is_daily else ""
        groups[row.values.get("rig") or "", day, heads[id(row.design)]].append(row)
    return [groups[key] for key in sorted(groups, key=lambda key: (natural(key[0]), key))] or [[]]


def _sheet(standard: Standard, writer: LineWriter, rows: list[LogRow], names: dict[str, str]) -> _Sheet:
    fields = list(standard.head)
    if rows and rows[0].values.get("rig") and all(field.key != "rig" for field in fields):
        fields.append(HeadField("rig", standard.fields["rig"].label, serves=True))
    head, in_head = [], set()
    for field in fields:
        text = field.design_text(rows[0].design) if rows and rows[0].design else ""
        if field.serves:
            logged = standard.fields[field.key]
            found = {row.values.get(field.key) for row in rows} or {None}
            if len(found) > 1:
                text = "见续表"
            elif (value := found.pop()) is not None:
                in_head.add(field.key)
                is_date = isinstance(value, dt.date)
                text = f"{value.year}年{value.month}月{value.day}日" if is_date else spelt(logged, value)
                text = f"{text} {logged.unit}"
        head.append(f"{field.label.zh}：{names.get(field.key, text)}")
    # Counting the rows that have no number, beside those that have, would repeat some.
    numbered = any(row.values.get("serial") for row in rows)
    return _Sheet(
        head, [writer(row, NO_VALUE if numbered else str(n)) for n, row in enumerate(rows, 1)], in_head
    )


class _Form:
    def __init__(self, document: Document, standard: Standard, sheets: Sequence[_Sheet]) -> None:
        self.document, self.standard = document, standard
        lines = [line.cells for sheet in sheets for line in sheet.lines]
        self.cells = [{line[at] for line in lines} for at in range(len(standard.columns))]
        self.on_form = [at for at, column in enumerate(standard.columns) if column.on_form]
        self.form = self._table(self.on_form)
        self.continuations: dict[tuple[int, ...], LogTable] = {}
        self.findings = document.grid([70, 190, 60, 90, 160, 150, 60], size=8)
        self.title = document.heading(standard.form.title.zh, size=15, height=24)
        self.signatures = signature_line(document, [signer(role) for role in standard.form.signatures])

    def add(self, sheet: _Sheet) -> None:
        document, lines = self.document, sheet.lines
        body = self.form.strips([[line.cells[at] for at in self.on_form] for line in lines])
        body += self._continuation(sheet)
        counts = Counter(line.status.text for line in lines)
        tally = "".join(f"，{status} {count} 根" for status, count in sorted(counts.items()))
        body[-1].keep = True
        body += document.paragraphs(f"本表共 {len(lines)} 根{tally}。", size=8)
        if findings := [finding for line in lines for finding in line.findings]:
            body += document.caption("不合格、缺项与提醒", size=9)
            body += self.findings.table([_FINDINGS], findings, height=14)
        pile = self._place("pile")
        if remarks := [[line.cells[pile], Cell(line.remark, align=LEFT)] for line in lines if line.remark]:
            body += document.caption("附注", size=9)
            body += document.grid([70, 710], size=8).table([["桩号", "备注"]], remarks, height=14)
        footnote = self.standard.form.footnote
        marks = [*(line.status for line in lines), *(row[-1] for row in findings)]
        key = key_to_signs(cell.verdict for cell in marks if isinstance(cell, Cell))
        foot = notes(document, [key + (footnote.zh if footnote else "")]) + self.signatures
        document.add(body, head=self.title + self._head(sheet.head), foot=foot)

    def _head(self, texts: list[str]) -> list[Strip]:
        """The first two fields on one line with the form's number, and the rest on another."""
        source = Cell(f"{self.standard.name.zh} {self.standard.form.code}", align=RIGHT)
        first, rest = ([Cell(text, align=LEFT) for text in line] for line in (texts[:2], texts[2:]))
        strips = self.document.grid([45, 31, 24], ruled=False).rows([[*first, source]])
        if rest:
            shares = [45, 55] if len(rest) == 2 else [len(cell.text) + 8 for cell in rest]
            strips += self.document.grid(shares, ruled=False).rows([rest])
        return strips

    def _continuation(self, sheet: _Sheet) -> list[Strip]:
        """What the form has no column for, leaving out what is blank throughout or stands in the head."""
        places = [
            at
            for at, column in enumerate(self.standard.columns)
            if not column.on_form
            and not (column.key in sheet.in_head and column.fields[0].constant)
            and any(line.cells[at] != NO_VALUE for line in sheet.lines)
        ]
        if not places:
            return []
        places = [self._place("serial"), self._place("pile"), *places]
        key = tuple(places)
        if key not in self.continuations:
            self.continuations[key] = self._table(places, judged=True)
        rows = [[*[line.cells[at] for at in places], line.status] for line in sheet.lines]
        return self.continuations[key].strips(rows)

    def _table(self, places: list[int], *, judged: bool = False) -> LogTable:
        headings = [heading_of(self.standard.columns[at]) for at in places]
        cells = [self.cells[at] for at in places]
        if judged:
            return LogTable(self.document, [*headings, ("判定",)], [*cells, {"▲不合格"}], "续表")
        return LogTable(self.document, headings, cells)

    def _place(self, key: str) -> int:
        return next(at for at, column in enumerate(self.standard.columns) if column.key == key)
