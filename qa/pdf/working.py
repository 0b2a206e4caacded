"""A calculation as it prints: what was given, each formula with its numbers, the checks and the curves."""

from dataclasses import dataclass
from decimal import Decimal

from qa.calculations import result as calculated
from qa.pdf.blocks import facts, listing
from qa.pdf.content import Fact, Line, Listing, without_hint
from qa.pdf.document import Document
from qa.pdf.plot import Curve, Plot, plotted
from qa.pdf.sketch import LEFT
from qa.pdf.table import Cell, Row, Strip
from qa.standards.numbers import plain

_STEPS_ACROSS = 12
_SHORT_VALUE = 14


@dataclass(frozen=True, slots=True)
class Step:
    label: str
    formula: str
    numbers: str
    result: str  # with its unit
    clause: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Working:
    title: str
    given: tuple[Fact, ...] = ()
    readings: tuple[tuple[str, ...], ...] = ()  # rows of a load test's table, each led by its label
    plots: tuple[Plot, ...] = ()
    steps: tuple[Step, ...] = ()
    checks: tuple[Line, ...] = ()  # item, value, limit, clause, verdict
    results: tuple[Fact, ...] = ()
    remarks: tuple[str, ...] = ()


def working_of(result: calculated.Result, *, title: str = "") -> Working:
    results = [_fact(entry) for entry in result.summary]
    if result.verdict:
        results.append(Fact("判定", result.verdict.label.zh, result.verdict.value))
    steps = (
        Step(step.label.zh, step.formula, step.numbers, f"{step.result} {step.unit}".strip(), step.clause)
        for step in result.steps
    )
    return Working(
        title=title or result.title.zh,
        given=tuple(_fact(entry) for entry in result.given if not _is_tabulated(entry, result)),
        readings=tuple(row for curve in result.curves for row in _readings(curve)),
        plots=tuple(map(_plot, result.curves)),
        steps=tuple(steps),
        checks=tuple(map(_check, result.checks)),
        results=tuple(results),
        remarks=(
            *(note.zh for note in result.notes),
            *(f"未计算：{note.zh}" for note in result.not_computed),
        ),
    )


def _is_tabulated(entry: calculated.Entry, result: calculated.Result) -> bool:
    """A load test's lists of loads and settlements print side by side instead."""
    for curve in result.curves:
        for axis in zip(*curve.points, *curve.unloading[1:], strict=True):
            if entry.value.zh.split(", ") in ([*map(plain, axis)], [*map(plain, axis[1:])]):
                return True
    return False


def _fact(entry: calculated.Entry) -> Fact:
    return Fact(
        f"{without_hint(entry.label.zh)} ({entry.unit})" if entry.unit else entry.label.zh, entry.value.zh
    )


def _check(check: calculated.Check) -> Line:
    label = f"{check.label.zh} ({check.unit})" if check.unit else check.label.zh
    cells = (label, check.value or "—", check.limit, check.clause, check.verdict.label.zh)
    return Line(cells, check.verdict.value)


def _readings(curve: calculated.Curve) -> list[tuple[str, ...]]:
    rows = []
    for name, points in (("加载级", curve.points[1:]), ("卸载级", curve.unloading[1:])):
        for start in range(0, len(points), _STEPS_ACROSS):
            some = points[start : start + _STEPS_ACROSS]
            rows += [
                (name, *(str(start + index + 1) for index in range(len(some)))),
                (curve.x_label.zh, *(plain(load) for load, _ in some)),
                (curve.y_label.zh, *(plain(settlement) for _, settlement in some)),
            ]
    return rows


def _plot(curve: calculated.Curve) -> Plot:
    def line(name: str, points: tuple[calculated.Point, ...], *, dashed: bool = False) -> Curve:
        return Curve(name, tuple((float(x), float(y)) for x, y in points), dashed)

    load, settlement = curve.marked
    lines = (
        line("加载", curve.points),
        line("卸载", curve.unloading, dashed=True),
        line(
            curve.marked_label.zh, ((load, Decimal(0)), curve.marked, (Decimal(0), settlement)), dashed=True
        ),
    )
    return Plot(curve.title.zh, curve.x_label.zh, curve.y_label.zh, tuple(one for one in lines if one.points))


def worked(document: Document, working: Working) -> list[Strip]:
    strips = [Strip(3, keep=True), *document.caption(working.title, size=11)]
    if working.given:
        strips += document.caption("已知条件", size=9) + _pairs(document, working.given)
    if working.readings:
        across = max(map(len, working.readings))
        rows = [[*row, *[""] * (across - len(row))] for row in working.readings]
        table = document.grid([2.4] + [1] * (across - 1), size=8).rows(rows, height=14, keep=True)
        for strip in table[2::3]:
            strip.keep = False
        strips += document.caption("试验数据", size=9) + table
    for plot in working.plots:
        strips += plotted(document, plot)
    if working.steps:
        steps: list[Row] = [
            [step.label, Cell(_equation(step), align=LEFT), step.result, step.clause]
            for step in working.steps
        ]
        header = ["计算项目", "公式与代入数值", "结果", "依据"]
        grid = document.grid([105, 228, 70, 90], size=8.5)
        strips += document.caption("计算过程", size=9) + grid.table([header], steps, height=16)
    if working.checks:
        checks = Listing("", ("验算项目", "数值", "要求", "依据", "结论"), working.checks)
        strips += document.caption("验算", size=9) + listing(document, checks)
    if working.results:
        strips += document.caption("结果", size=9) + _pairs(document, working.results)
    return strips + document.paragraphs(*working.remarks, size=8)


def _equation(step: Step) -> str:
    return f"{step.formula}\n= {step.numbers}" if step.numbers else step.formula


def _pairs(document: Document, given: tuple[Fact, ...]) -> list[Strip]:
    short = [fact for fact in given if len(fact.value) <= _SHORT_VALUE]
    long = [fact for fact in given if len(fact.value) > _SHORT_VALUE]
    return [
        *facts(document, short, label=0.3, height=16),
        *facts(document, long, across=1, label=0.3, height=16),
    ]
