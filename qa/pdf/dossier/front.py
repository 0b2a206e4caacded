"""The cover and the contents (卷内目录)."""

from collections.abc import Sequence

from qa.pdf.blocks import notes
from qa.pdf.document import Document, Pdf
from qa.pdf.dossier.content import Dossier, Placed, Section
from qa.pdf.frame import Stamp
from qa.pdf.sketch import LEFT, RIGHT
from qa.pdf.table import Cell, Row, Strip


def front_matter(dossier: Dossier, placed: Sequence[Sequence[Placed]], stamp: Stamp) -> Pdf:
    document = Document(dossier.title, stamp)
    rows = [
        row
        for number, (section, parts) in enumerate(zip(dossier.sections, placed, strict=True), 1)
        for row in _rows(number, section, parts)
    ]
    gaps = sum(isinstance(row[-1], Cell) and row[-1].verdict == "fail" for row in rows)
    state = f"本卷尚有 {gaps} 项资料缺少或未能编入，见卷内目录中标 ▲ 者。" if gaps else ""

    facts = [[Cell(f"{fact.label}：", align=RIGHT), Cell(fact.value, align=LEFT)] for fact in dossier.facts]
    document.add(
        [
            Strip(90),
            *document.heading(dossier.project, size=20),
            *document.heading(dossier.unit, size=16),
            *document.heading(dossier.title, size=28, height=110),
            Strip(100),
            *document.grid([1, 2], size=13, ruled=False).rows(facts, height=30),
            Strip(16),
            *document.grid([1], size=11, ruled=False).rows([[Cell(state, verdict="missing")]]),
        ]
    )
    header = ["序号", "文件题名", "文件编号", "页次", "备注"]
    table = document.grid([34, 220, 88, 56, 95]).table([header], rows, height=20)
    key = notes(document, ["页次为各页右下角的总页号。", state])
    document.add(table + key, head=document.heading("卷内目录"))
    return document.finish()


def _rows(number: int, section: Section, parts: Sequence[Placed]) -> list[Row]:
    lacking = Cell("缺", verdict="fail")
    is_absent = not (parts or section.absent or section.remark)
    title = Cell(section.title, 3, align=LEFT, bold=True)
    rows: list[Row] = [[Cell(str(number), bold=True), title, lacking if is_absent else section.remark]]
    for index, placed in enumerate(parts, 1):
        last = placed.first_page + placed.pages - 1
        pages = "" if placed.fault else f"{placed.first_page}~{last}" if placed.pages > 1 else str(last)
        remark = Cell(f"未编入：{placed.fault.zh}", verdict="fail") if placed.fault else ""
        rows.append(
            [f"{number}.{index}", Cell(placed.part.title, align=LEFT), placed.part.number, pages, remark]
        )
    return rows + [["", Cell(name, align=LEFT), "", "", lacking] for name in section.absent]
