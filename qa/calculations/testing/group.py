"""The value of a group of plate load tests."""

from decimal import Decimal

from qa.calculations.bounds import at_least, at_most, shown
from qa.calculations.grade import reduced_for_grade
from qa.calculations.inputs import GRADE, Given, flag, numbers
from qa.calculations.reading import refusal
from qa.calculations.testing.composite import CAPACITY, DESIGN
from qa.calculations.testing.curve import lowest
from qa.calculations.working import Calculation, Working
from qa.standards.verdicts import Verdict
from qa.text import Text

_CLAUSE = "DB13 C.0.10"


def _group_value(given: Given, work: Working) -> Decimal | None:
    values = given["values"]
    listed = [shown(value) for value in values]
    if given["few_piles"] or len(values) < 3:
        label = Text("桩数或试验点少，取最低值", "The lowest, as piles or points are few")
        return work.step(label, "fspk = min(fi)", min(values), "kPa", "JGJ 79†", numbers=lowest(listed))
    total, count = sum(values, Decimal(0)), len(values)
    sum_ = f"({' + '.join(listed)}) / {count}"
    mean = work.step(Text("平均值", "Mean"), "fm = Σfi / n", total / count, "kPa", _CLAUSE, numbers=sum_)
    work.let(fmax=max(values), fmin=min(values))
    label = Text("极差与平均值之比", "Range over the mean")
    spread = (max(values) - min(values)) * count * 100 / total
    work.step(label, "δ = (fmax - fmin) / fm × 100", spread, "%", _CLAUSE)
    if work.check("range", label, spread, at_most(30), "%", _CLAUSE, outside=Verdict.MISSING) is Verdict.PASS:
        return mean
    work.notes.append(
        Text(
            "极差超过平均值的 30%，不能取平均值；应由设计单位分区评价或取最低值。",
            "The range is over 30 % of the mean, so the group has no value: "
            "the designer divides the ground into zones or adopts the lowest.",
        )
    )
    return None


def _load_group(given: Given, work: Working) -> None:
    if "grade" in given and "standard" not in given:
        raise refusal("standard", "给出设计等级时应同时给出标准", "A design grade needs its standard")
    value = _group_value(given, work)
    work.output("value", CAPACITY, value, "kPa")
    if value is not None:
        value = reduced_for_grade(given, work, value, "reduced_kpa")
    if "design_kpa" in given:
        design = given["design_kpa"]
        below = sum(point < design for point in given["values"])
        work.output("points_below_design", Text("低于设计值的试验点数", "Points below design"), below)
        work.verdict = work.check("capacity", CAPACITY, value, at_least(design), "kPa", _CLAUSE)


LOAD_GROUP = Calculation(
    "load_group",
    Text("载荷试验结果统计", "Group of load tests"),
    (
        numbers("values", "各试验点承载力特征值", "Characteristic value at each point", "kPa"),
        flag(
            "few_piles",
            "少于 5 根桩的独立基础或少于 3 排桩的条形基础",
            "Under five piles, or under three rows",
        ),
        DESIGN,
        GRADE,
    ),
    _load_group,
)
