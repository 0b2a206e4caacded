"""`pileqa judge`: a log sheet against a design file, with no database or server."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from qa.cli.judge_output import Judged, as_json, as_table
from qa.problems import Problem, Refused
from qa.sheets.design_file import parse_design_file
from qa.sheets.grid import MAX_BYTES, file_refusal
from qa.sheets.logs import read_logs
from qa.sheets.raw import printable
from qa.sheets.table import located
from qa.standards import get_standard
from qa.standards.design import read_design
from qa.standards.judge import Judge
from qa.standards.verdicts import Status, Verdict
from qa.text import Text

_IN_DESIGN = Text("设计文件 {place}：{message}", "Design file, {place}: {message}")
_DRAFT = Text(
    "{number} 是征求意见稿，不是正式标准",
    "{number} is a consultation draft (征求意见稿), not a published standard",
)
_FAR_ABOVE = Text(
    "桩 {pile} 的{item}超过设计值的 2 倍，请核对是否笔误",
    "Pile {pile}: {item} is over twice the design's; check it for a slip",
)
_DOUBT = Text(
    "桩 {pile}：{item} {value}（应 {limit}），请核对是否笔误",
    "Pile {pile}: {item}: {value}, where {limit} is expected; check it for a slip",
)
_NO_GLYPH = Text("PDF 字体缺少这些字符：{characters}", "The PDF's font lacks these characters: {characters}")


class DesignFile(NamedTuple):
    judge: Judge
    project: str
    contractor: str


def add_arguments(parser: argparse.ArgumentParser) -> None:
    sheet = Text("施工记录表：xlsx、xls 或 CSV", "The log sheet: xlsx, xls or CSV")
    parser.add_argument("sheet", metavar="SHEET", type=Path, help=str(sheet))
    design = Text("设计文件（TOML）", "The design file (TOML)")
    parser.add_argument("--design", metavar="FILE", type=Path, required=True, help=str(design))
    parser.add_argument("--json", action="store_true", help=str(Text("只输出 JSON", "Print only JSON")))
    pdf = Text("把施工记录写成 PDF", "Write the construction record as a PDF")
    parser.add_argument("--pdf", metavar="OUT", type=Path, help=str(pdf))


def run(options: argparse.Namespace) -> int:
    standard, notes = None, []
    try:
        design = _read_design_file(options.design)
        standard = design.judge.standard
        table = read_logs(standard, _read(options.sheet))
        notes = [*([_DRAFT.format(number=standard.number)] if standard.draft else []), *table.notes]
        judged = [(row, design.judge(row.values)) for row in table.require_clean()]
        notes += _doubts(design.judge, judged)
        if options.pdf:
            notes += _write_pdf(options, design, judged)
    except Refused as refused:
        if options.json:
            sys.stdout.writelines(as_json(standard, [], notes, refused.problems))
        else:
            lines = (*map(located, refused.problems), *notes)
            print(*(printable(str(line)) for line in lines), sep="\n", file=sys.stderr)
        return 2
    if options.json:
        sys.stdout.writelines(as_json(standard, judged, notes, ()))
    else:
        print(*map(printable, as_table(standard, judged, notes)), sep="\n")
    return 0 if all(judgement.status in (Status.PASS, Status.WARN) for _, judgement in judged) else 1


def _doubts(judge: Judge, judged: Judged) -> Iterator[Text]:
    """Rows that can hardly be true. They are notes, because `items` holds the standard's table and no more."""
    for row, judgement in judged:
        pile = row.values["pile"]
        yield from (
            _FAR_ABOVE.format(pile=pile, item=one.label) for one in judge.far_above(judgement.findings)
        )
        for item in judge.standard.site_items:
            verdict, value, limit = judge.judge_item(item, row.values)
            if verdict is Verdict.WARN:
                value, limit = (f"{text} {item.unit}".strip() for text in (value, limit))
                yield _DOUBT.format(pile=pile, item=item.label, value=value, limit=limit)


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise file_refusal(
            "无法读取 {path}：{why}", "Cannot read {path}: {why}", path=path, why=error.strerror
        ) from None


def _read_design_file(path: Path) -> DesignFile:
    raw = _read(path)
    try:
        data = parse_design_file(raw)
        standard = get_standard(data.get("standard", ""))
        judge = Judge(standard, read_design(standard, data))
    except Refused as refused:
        worded = (_IN_DESIGN.format(place=p.field or path.name, message=p.message) for p in refused.problems)
        raise Refused(*map(Problem, worded)) from None
    return DesignFile(judge, str(data.get("project", "")), str(data.get("contractor", "")))


def _write_pdf(options: argparse.Namespace, design: DesignFile, judged: Judged) -> list[Text]:
    from qa.pdf.construction_record import construction_record
    from qa.pdf.frame import Stamp

    path: Path = options.pdf
    try:
        if path.exists() and (path.samefile(options.sheet) or path.samefile(options.design)):
            raise file_refusal(
                "--pdf 会覆盖输入文件 {path}", "--pdf would overwrite the input {path}", path=path
            )
        pdf = construction_record(
            design.judge.standard,
            [(row.values, judgement.findings) for row, judgement in judged],
            design=design.judge.design,
            project=design.project,
            contractor=design.contractor,
            stamp=Stamp(),
        )
        path.write_bytes(pdf)
    except OSError as error:
        raise file_refusal(
            "无法写入 {path}：{why}", "Cannot write {path}: {why}", path=path, why=error.strerror
        ) from None
    return [_NO_GLYPH.format(characters=" ".join(pdf.missing))] if pdf.missing else []
