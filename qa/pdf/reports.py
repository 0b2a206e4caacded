"""The documents that show their working: test report, strength evaluation and calculation sheet."""

from collections.abc import Sequence
from dataclasses import dataclass

from qa.pdf.blocks import facts, key_to_signs, listing, notes, passage, signature_line, subject_of
from qa.pdf.content import Fact, Listing
from qa.pdf.document import Document, Pdf, closed
from qa.pdf.frame import Stamp
from qa.pdf.table import Strip
from qa.pdf.working import Working, worked

_BORROWED = "依据带†者，所用规则取自该标准而未核对原文；带††者未经核实。"


@dataclass(frozen=True, slots=True, kw_only=True)
class Report:
    title: str
    facts: tuple[Fact, ...]  # 工程名称, 桩号, 检测单位, 试验日期, 依据
    listings: tuple[Listing, ...] = ()  # specimen sets, integrity classes, reported values
    workings: tuple[Working, ...] = ()
    conclusion: str = ""
    verdict: str = ""
    notes: tuple[str, ...] = ()


def report_of_test(report: Report, stamp: Stamp) -> Pdf:
    return _report(report, stamp, "检测结论", ["试验：", "校核：", "技术负责人：", "监理工程师："])


def strength_evaluation(report: Report, stamp: Stamp) -> Pdf:
    return _report(report, stamp, "评定结论", ["统计：", "质检员：", "技术负责人：", "监理工程师："])


def calculation_sheet(report: Report, stamp: Stamp) -> Pdf:
    return _report(report, stamp, "结论", ["计算：", "校对：", "审核：", "日期："])


def materials_list(report: Report, stamp: Stamp) -> Pdf:
    return _report(report, stamp, "说明", ["材料员：", "质检员：", "监理工程师："])


def _report(report: Report, stamp: Stamp, conclusion: str, roles: Sequence[str]) -> Pdf:
    document = Document(report.title, stamp)
    body = facts(document, report.facts, height=20)
    body += [strip for given in report.listings for strip in listing(document, given)]
    body += [strip for working in report.workings for strip in worked(document, working)]
    lines = [
        *(line for given in report.listings for line in given.lines),
        *(line for working in report.workings for line in working.checks),
    ]
    key = key_to_signs([report.verdict, *(line.verdict for line in lines)])
    borrowed = any("†" in step.clause for working in report.workings for step in working.steps)
    ending = [
        Strip(8),
        *passage(document, conclusion, report.conclusion, height=36, verdict=report.verdict),
        *notes(document, [key, _BORROWED if borrowed else "", *report.notes]),
    ]
    signed = closed(body + ending, signature_line(document, roles))
    document.add(signed, head=document.heading(report.title), about=subject_of(report.facts))
    return document.finish()
