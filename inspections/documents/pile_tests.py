"""The report of one test."""

from decimal import Decimal
from typing import Any

from inspections.acceptance.failures import pile_test_failure
from inspections.acceptance.plan import Plan
from inspections.acceptance.results import with_shift
from inspections.documents.wording import (
    STROKE,
    account_of,
    basis,
    day,
    stamp_of,
    unit_facts,
)
from inspections.models import Attachment, Override, PileTest
from inspections.models.pile_tests import INTEGRITY_CLASSES
from qa.pdf.content import Fact, Line, Listing
from qa.pdf.document import Pdf
from qa.pdf.reports import Report, report_of_test
from qa.pdf.working import working_of
from qa.standards.limits import Limit
from qa.standards.verdicts import Verdict
from records.models import LotState

NOT_THE_REPORT = "本记录依据录入的读数或检测单位的报告值整理，不代替检测单位的正式报告。"


def pile_test_pdf(test: PileTest) -> Pdf:
    pile, about, result = test.pile, test.about, test.result
    plan = Plan(pile.unit, test.standard)
    dated = with_shift(PileTest.objects.filter(pk=test.pk)).first()  # None once it is struck out
    words, verdict = judged(plan, dated) if dated else ("已划去，不作为验收依据", "fail")
    facts = [
        *unit_facts(pile.unit),
        Fact("桩号", pile.number),
        Fact("设计", pile.design.name),
        Fact("成桩日期", str((dated and dated.date) or STROKE)),
        Fact("试验日期", str(test.tested_on or STROKE)),
        Fact("检测单位", test.laboratory or STROKE),
        Fact("报告编号", test.report_number or STROKE),
        *([Fact("养护条件", test.get_curing_display())] if test.curing else []),
        Fact("依据", basis(test.standard)),
    ]
    values = {"按读数评定值": test.evaluated, "检测单位报告值": test.reported}
    lines = [Line((name, figure(test, value), "")) for name, value in values.items() if value is not None]
    lines += map(_override, test.overrides.select_related("decided_by"))
    papers = "；".join(paper.name for paper in Attachment.objects.of(test))
    limit = f"，要求 {test.shown_limit} {about.unit}".rstrip() if test.shown_limit else ""
    report = Report(
        title=f"{about.label.zh}记录",
        facts=tuple(facts),
        listings=(Listing("取值", ("来源", "数值", "说明"), tuple(lines)),)
        if len(lines) > bool(result)
        else (),
        workings=(working_of(result, title="按读数评定"),) if result else (),
        conclusion=f"{words}。"
        + (f"采用值 {test.shown_value} {about.unit}".rstrip() + f"{limit}。" if test.shown_value else ""),
        verdict=verdict,
        notes=(
            test.remarks,
            f"本试验为 {test.retest_of} 的复测。" if test.retest_of else "",
            *map(account_of, test.nonconformities.order_by("number")),
            papers and f"所附报告：{papers}",
            NOT_THE_REPORT,
        ),
    )
    lot = test.locking_lot()
    is_final = lot is not None and lot.state == LotState.ACCEPTED
    return report_of_test(report, stamp_of(test.project, [test.standard], draft=not is_final))


def judged(plan: Plan, test: Any) -> tuple[str, str]:
    if failure := pile_test_failure(test):
        closed = plan.register.closed(failure.subject) if plan.resolved(test) else []
        handled = f"，已处理（{closed[-1]}）" if closed else ""
        return ("结果无效" if test.value is None else "不合格") + handled, "fail"
    if test.verdict == Verdict.MISSING:
        return "尚无结果" if test.awaited else "无法判定", "incomplete"
    if test.verdict == Verdict.NA:
        return "仅记录，不判定", ""
    if plan.scrapped(test):
        return "废桩，不计入", "incomplete"
    if not plan.in_time(test):
        return "龄期不足，不计入" if test.date else "无施工日期，不计入", "incomplete"
    if test.verdict == Verdict.WARN:
        return "低于强度等级，按统计方法评定", "warn"
    if not plan.counts(test):
        return "不满足现行设计，不计入", "incomplete"
    return ("合格（龄期不足）", "warn") if plan.too_early(test) else ("合格", "pass")


def figure(test: PileTest, value: Decimal) -> str:
    if test.kind == "integrity":
        return f"{INTEGRITY_CLASSES[int(value) - 1]} 类"
    return f"{Limit().show(value)} {test.about.unit}"


def _override(override: Override) -> Line:
    decided = (
        f"，{override.decided_by} {day(override.project, override.decided_at)}" if override.decided_by else ""
    )
    about = f"{override.get_state_display()}{decided}。理由：{override.reason}"
    return Line(("检测单位改判值", figure(override.test, override.value), about))
