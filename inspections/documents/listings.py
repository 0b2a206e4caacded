"""The listings and evaluations of a unit's tests."""

from collections.abc import Collection, Sequence
from typing import Any

from inspections.acceptance.failures import pile_test_failure
from inspections.acceptance.groups import Group, groups_of, lenders_of
from inspections.acceptance.plan import Plan, plans_of
from inspections.acceptance.specimens import shifts_of
from inspections.acceptance.wider import wider_testing
from inspections.documents.pile_tests import NOT_THE_REPORT, figure, judged
from inspections.documents.rates import rates_note, rates_of_tests
from inspections.documents.units import nonconformities_of, unit_stamp
from inspections.documents.wording import (
    NOT_RECORDED,
    STROKE,
    account_of,
    basis,
    unit_facts,
)
from inspections.models import NcState, Nonconformity, Origin
from inspections.models.pile_tests import KINDS
from qa.pdf.content import Fact, Line, Listing
from qa.pdf.document import Pdf
from qa.pdf.reports import Report, report_of_test, strength_evaluation
from qa.pdf.working import working_of
from records.models import Unit
from records.selectors.lookups import standards_of

# With the strengths go the porosity and permeability of the same specimens.
STRENGTHS = tuple(name for name, kind in KINDS.items() if kind.specimen or kind.check == "strength")
PILE_LOADS = ("pile_load", "uplift", "lateral")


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


def borrowed_by(plan: Plan, kinds: Collection[str]) -> list[Any]:
    """The sets on other units' piles that its shifts rest on."""
    if plan.standard.testing.specimens.kind not in kinds:
        return []
    counted = (test for shift in shifts_of(plan, plan.piles) for test in shift.counted)
    return [test for test in counted if test.pile.unit_id != plan.unit.pk]


def _listing(unit: Unit, title: str, kinds: Collection[str]) -> Report:
    plans, checks = plans_of(unit), {KINDS[kind].check for kind in kinds}
    tests = {test.pk: (plan, test) for plan in plans for test in plan.tests if test.kind in kinds}
    borrowed = {test.pk: (plan, test) for plan in plans for test in borrowed_by(plan, kinds)}
    tests |= borrowed
    ordered = sorted(tests.values(), key=lambda pair: (pair[1].pile.sort_key, pair[1].created_at))
    groups = [(plan, group) for plan in plans for group in groups_of(plan) if group.check in checks]
    groups += lenders_of(borrowed.values())
    headings = ("桩号", "成桩日期", "试验日期", "报告编号", "结果", "要求", "判定")
    listings = [
        Listing(
            KINDS[kind].label.zh + (f"（{KINDS[kind].unit}）" if KINDS[kind].unit else ""), headings, lines
        )
        for kind in kinds
        if (lines := tuple(_line(plan, test) for plan, test in ordered if test.kind == kind))
    ]
    concerning = nonconformities_of(unit) | Nonconformity.objects.filter(test__in=borrowed)
    about = [
        one
        for one in concerning.select_related("pile", "decision", "test").order_by("number")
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
            working_of(
                group.result, title=f"{group.result.title.zh}：{plan.zone or plan.unit}，{group.design}"
            )
            for plan, group in groups
        ),
        conclusion=conclusion,
        verdict=verdict,
        notes=(
            *map(account_of, about),
            *dict.fromkeys(rates_note(rates_of_tests(plan, kinds), plan.rates) for plan in plans),
            NOT_THE_REPORT,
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
    unsure = {test.pk for plan in {plan for plan, _ in tests} for test in plan.inconclusive}
    undecided = sum(test.pk in unsure or (test.about.specimen and test.awaited) for _, test in tests)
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


def _line(plan: Plan, test: Any) -> Line:
    words, verdict = judged(plan, test)
    place = (
        test.pile.number
        + ("" if test.pile.unit_id == plan.unit.pk else f"（同台班，{test.pile.unit}）")
        + ("（同条件）" if test.curing == "site" else "")
        + ("（复测）" if test.retest_of_id else "")
    )
    value = test.shown_value
    if test.overridden is not None and test.evaluated is not None:
        value += f"（检测单位值；按读数 {figure(test, test.evaluated)}）"
    cells = (place, test.date, test.tested_on, test.report_number, value, test.shown_limit, words)
    return Line(tuple(str(cell or STROKE) for cell in cells), verdict)
