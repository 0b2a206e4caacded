"""The lot record as a spreadsheet, for archives that want their own heading on it."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from qa.pdf.blocks import BLANK_DATE, signer
from qa.pdf.content import Fact, SignOff
from qa.pdf.frame import Stamp, provenance
from qa.pdf.lot_record import LotRecord, LotRow, head_of, notes_of
from qa.pdf.table import SIGNS
from qa.sheets.pen import FAILED, Pen, Style

_WIDTHS = (9, 6, 24, 22, 11, 36, 13)
_A4, _LINE, _TALLEST = 9, 13.5, 409
_PLAIN: Style = (("font_name", "宋体"), ("font_size", 10), ("text_wrap", True), ("valign", "vcenter"))
_RULED: Style = (*_PLAIN, ("border", 1), ("align", "center"))
_TITLE: Style = (*_PLAIN, ("font_size", 16), ("bold", True), ("align", "center"))
_HEADER = ("验收项目", "设计要求及规范规定", "最小/实际抽样数量", "检查记录", "检查结果")


class _Sheet:
    def __init__(self) -> None:
        self.pen, self.row = Pen(), 0
        self.pen.add_sheet("检验批质量验收记录")
        self.pen.sheet.set_paper(_A4)
        self.pen.sheet.fit_to_pages(1, 0)
        self.pen.sheet.set_footer("&C第 &P 页 共 &N 页")
        for column, width in enumerate(_WIDTHS):
            self.pen.sheet.set_column(column, column, width)

    def add(
        self, texts: Sequence[str], spans: Sequence[int] = (7,), style: Style = _RULED, *, least: int = 1
    ) -> None:
        """Excel does not fit a row to merged cells, so its height is worked out here."""
        left, lines = 0, least
        for text, span in zip(texts, spans, strict=True):
            room = sum(_WIDTHS[left : left + span]) - 1
            wrapped = (len(line.encode("gb18030", "replace")) / room for line in text.split("\n"))
            lines = max(lines, sum(max(1, math.ceil(share)) for share in wrapped))
            self.pen.merge(self.row, left, self.row, left + span - 1)
            for column in range(span):
                self.pen.write(self.row, left + column, "" if column else text, style)
            left += span
        self.pen.sheet.set_row(self.row, min(_TALLEST, lines * _LINE + 5))
        self.row += 1


def lot_sheet(content: Mapping[str, Any]) -> bytes:
    """`content` is a lot record's, as frozen."""
    stamp, form = Stamp(**content["stamp"]), content["form"]
    sign_offs = {name: SignOff(**form[name]) for name in ("checked", "accepted")}
    lot = LotRecord(**{**form, **sign_offs, "rows": tuple(LotRow(**row) for row in form["rows"])})
    sheet = _Sheet()
    sheet.add([lot.title], style=_TITLE, least=2)
    sheet.add([stamp.marks, stamp.number and f"编号：{stamp.number}"], (5, 2), _PLAIN)
    facts = head_of(lot)
    if lot.layout == "E":
        facts += [Fact("施工依据", lot.construction_basis), Fact("验收依据", lot.acceptance_basis)]
    for first, second in zip(facts[::2], facts[1::2], strict=False):
        sheet.add([first.label, first.value, second.label, second.value], (2, 1, 1, 3))
    if len(facts) % 2:
        sheet.add([facts[-1].label, facts[-1].value], (2, 5))
    sheet.pen.sheet.repeat_rows(sheet.row)
    sheet.add(_HEADER, (3, 1, 1, 1, 1))
    for row in lot.rows:
        result = SIGNS.get(row.verdict, "") + row.result
        cells = [row.group, row.number, row.item, row.requirement, row.sampled, row.record, result]
        sheet.add(cells, [1] * len(cells), _RULED + FAILED if row.verdict == "fail" else _RULED)
    _sign(sheet, "施工单位\n检查结果", lot.checked, "专业工长：", "项目专业质量检查员")
    _sign(sheet, "监理单位\n验收结论", lot.accepted, "", "专业监理工程师")
    for number, note in enumerate(notes_of(lot), 1):
        sheet.add([f"注 {number}：{note}"], style=_PLAIN)
    if not stamp.draft:
        sheet.add(
            ["\n".join([*provenance(stamp)[:-1], "本表为可编辑的副本，以同编号的 PDF 文件为准。"])],
            style=_PLAIN,
        )
    return sheet.pen.close()


def _sign(sheet: _Sheet, label: str, signed: SignOff, other: str, role: str) -> None:
    signers = ("　" * 8).join(filter(None, (other, signer(role, signed.name), signed.date or BLANK_DATE)))
    sheet.add([label, f"{signed.conclusion}\n\n{signers}"], (2, 5), least=5)
