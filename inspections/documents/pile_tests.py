"""The report of one test, and the listings and evaluations of a unit's."""

from collections.abc import Collection, Sequence
from decimal import Decimal
from typing import Any

from inspections.acceptance.failures import pile_test_failure
from inspections.acceptance.groups import Group, groups_of
from inspections.acceptance.lot_tests import wider_testing
from inspections.acceptance.plan import Plan, plans_of
from inspections.acceptance.results import with_shift
from inspections.acceptance.specimens import shifts_of
from inspections.documents.rates import rates_note, rates_of_tests
from inspections.documents.units import nonconformities_of, standards_of, unit_stamp
from inspections.documents.wording import (
    NOT_RECORDED,
    STROKE,
    account_of,
    basis,
    day,
    stamp_of,
    unit_facts,
)
from inspections.models import Attachment, NcState, Nonconformity, Origin, Override, PileTest
from inspections.models.pile_tests import INTEGRITY_CLASSES, KINDS
from qa.pdf.content import Fact, Line, Listing
from qa.pdf.document import Pdf
from qa.pdf.reports import Report, report_of_test, strength_evaluation
from qa.pdf.working import working_of
from qa.standards.limits import Limit
from qa.standards.verdicts import Verdict
from records.models import LotState, Unit

# With the strengths go the porosity and permeability of the same specimens.
STRENGTHS = tuple(name for name, kind in KINDS.items() if kind.specimen or kind.check == "strength")
PILE_LOADS = ("pile_load", "uplift", "lateral")
_ORIGIN = "本记录依据录入的读数或检测单位的报告值整理，不代替检测单位的正式报告。"


def pile_test_pdf(test: PileTest) -> Pdf:
    pile, about, result = test.pile, test.about, test.result
    plan = Plan(pile.unit, test.standard)
    dated = with_shift(PileTest.objects.filter(pk=test.pk)).first()  # None once it is struck out
    words, verdict = _judged(plan, dated) if dated else ("已划去，不作为验收依据", "fail")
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
    lines = [Line((name, _figure(test, value), "")) for name, value in values.items() if value is not None]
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
            _ORIGIN,
        ),
    )
    lot = test.locking_lot()
    is_final = lot is not None and lot.state == LotState.ACCEPTED
    return report_of_test(report, stamp_of(test.project, [test.standard], draft=not is_final))


def listing_pdf(unit: Unit, title: str, kinds: Collection[str]) -> Pdf:
    return report_of_test(_listing(unit, title, kinds), unit_stamp(unit))


def strength_pdf(unit: Unit) -> Pdf:
    return strength_evaluation(_listing(unit, "桩身强度评定记录", STRENGTHS), unit_stamp(unit))


def shortfalls(plan: Plan, kinds: Collection[str]) -> int:
    """How many tests of these kinds the plan still lacks."""
    due = sum(line.due for line in plan.lines if line.kind in kinds)
    if plan.standard.testing.specimens.kind in kinds:
        due += sum(shift.lacking for shift in shifts_of(plan, plan.piles))
    return due


def _listing(unit: Unit, title: str, kinds: Collection[str]) -> Report:
    plans, checks = plans_of(unit), {KINDS[kind].check for kind in kinds}
    tests = {test.pk: (plan, test) for plan in plans for test in plan.tests if test.kind in kinds}
    ordered = sorted(tests.values(), key=lambda pair: (pair[1].pile.sort_key, pair[1].created_at))
    groups = [(plan, group) for plan in plans for group in groups_of(plan) if group.check in checks]
    headings = ("桩号", "成桩日期", "试验日期", "报告编号", "结果", "要求", "判定")
    listings = [
        Listing(
            KINDS[kind].label.zh + (f"（{KINDS[kind].unit}）" if KINDS[kind].unit else ""), headings, lines
        )
        for kind in kinds
        if (lines := tuple(_line(plan, test) for plan, test in ordered if test.kind == kind))
    ]
    about = [
        one
        for one in nonconformities_of(unit).select_related("pile", "decision", "test").order_by("number")
        if (one.test.kind in kinds if one.test else checks & one.findings.keys())
    ]
    conclusion, verdict = _conclusion(ordered, groups, about, sum(shortfalls(plan, kinds) for plan in plans))
    laboratories = sorted({test.laboratory for _, test in ordered} - {""})
    return Report(
        title=title,
        facts=(
            *unit_facts(unit),
            Fact("检测单位", "、".join(laboratories) or STROKE),
            Fact("依据", basis(*standards_of(unit))),
        ),
        listings=tuple(listings),
        workings=tuple(
            working_of(group.result, title=f"{group.result.title.zh}：{plan.zone or unit}，{group.design}")
            for plan, group in groups
        ),
        conclusion=conclusion,
        verdict=verdict,
        notes=(
            *map(account_of, about),
            *dict.fromkeys(rates_note(rates_of_tests(plan, kinds), plan.rates) for plan in plans),
            _ORIGIN,
        ),
    )


def _conclusion(
    tests: Sequence[tuple[Plan, Any]],
    groups: Sequence[tuple[Plan, Group]],
    about: Sequence[Nonconformity],
    due: int,
) -> tuple[str, str]:
    failures = [(plan, pile_test_failure(test)) for plan, test in tests]
    failures += [(plan, group.failure) for plan, group in groups]
    answered = [plan.register.answers(failure) for plan, failure in failures if failure]
    undecided = sum(test.verdict == Verdict.MISSING and not test.void for _, test in tests)
    standing = [one for one in about if one.state != NcState.WITHDRAWN]
    never_taken = sum(one.origin == Origin.NOT_TAKEN for one in standing)
    widening = sum(
        max(0, ordered - done)
        for decision in {one.decision for one in standing if one.decision}
        for plan, _ in tests[:1]
        for done, ordered in wider_testing(decision, plan).values()
    )
    counts = {
        "不合格且未处理": answered.count(False),
        "不合格、已按设计意见处理": answered.count(True),
        "尚无结论": undecided,
        "按检测计划尚缺": due,
        "扩大检测尚缺": widening,
        NOT_RECORDED: never_taken,
    }
    words = "".join(f"；{name} {count} 项" for name, count in counts.items() if count)
    if not all(answered):
        return f"不合格。共 {len(tests)} 项{words}。", "fail"
    if due or widening or undecided or not tests:
        return f"尚不能作出结论。共 {len(tests)} 项{words}。", "incomplete"
    return f"{'处理后合格' if answered or never_taken else '合格'}。共 {len(tests)} 项{words}。", "pass"


def _judged(plan: Plan, test: Any) -> tuple[str, str]:
    if failure := pile_test_failure(test):
        closed = plan.register.closed(failure.subject) if plan.resolved(test) else []
        handled = f"，已处理（{closed[-1]}）" if closed else ""
        return ("结果无效" if test.value is None else "不合格") + handled, "fail"
    if test.verdict == Verdict.MISSING:
        return "尚无结果" if test.awaited else "无法判定", "incomplete"
    if test.verdict == Verdict.NA:
        return "仅记录，不判定", ""
    if not plan.in_time(test):
        return "龄期不足，不计入", "incomplete"
    if test.verdict == Verdict.WARN:
        return "低于强度等级，按统计方法评定", "warn"
    if not plan.counts(test):
        return "不满足现行设计，不计入", "incomplete"
    return ("合格（龄期不足）", "warn") if plan.too_early(test) else ("合格", "pass")


def _line(plan: Plan, test: Any) -> Line:
    words, verdict = _judged(plan, test)
    place = (
        test.pile.number
        + ("（同条件）" if test.curing == "site" else "")
        + ("（复测）" if test.retest_of_id else "")
    )
    value = test.shown_value
    if test.overridden is not None and test.evaluated is not None:
        value += f"（检测单位值；按读数 {_figure(test, test.evaluated)}）"
    cells = (place, test.date, test.tested_on, test.report_number, value, test.shown_limit, words)
    return Line(tuple(str(cell or STROKE) for cell in cells), verdict)


def _figure(test: PileTest, value: Decimal) -> str:
    if test.kind == "integrity":
        return f"{INTEGRITY_CLASSES[int(value) - 1]} 类"
    return f"{Limit().show(value)} {test.about.unit}"


def _override(override: Override) -> Line:
    decided = (
        f"，{override.decided_by} {day(override.project, override.decided_at)}" if override.decided_by else ""
    )
    about = f"{override.get_state_display()}{decided}。理由：{override.reason}"
    return Line(("检测单位改判值", _figure(override.test, override.value), about))
