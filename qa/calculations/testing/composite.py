"""One plate load test on composite ground."""

from decimal import Decimal

from qa.calculations.bounds import at_least
from qa.calculations.grade import reduced_for_grade
from qa.calculations.inputs import GRADE, Given, number, numbers, optional
from qa.calculations.reading import refusal
from qa.calculations.standards import RULES
from qa.calculations.testing.curve import SETTLEMENTS, LoadCurve, lowest, read_curve
from qa.calculations.working import Calculation, Working
from qa.standards import get_standard
from qa.standards.verdicts import Verdict
from qa.text import Text

CAPACITY = Text("复合地基承载力特征值", "Characteristic capacity of the composite ground")
DESIGN = optional("design_kpa", "设计承载力特征值", "Design characteristic capacity", "kPa")
_CRITERIA = {
    "proportional": Text("比例界限", "Proportional limit"),
    "half_ultimate": Text("极限荷载的一半", "Half the ultimate pressure"),
    "settlement": Text("相对变形值对应的压力", "Pressure at the relative settlement"),
    "half_maximum": Text("最大加载压力的一半", "Half the greatest pressure"),
}
GOVERNED_BY = Text("取值依据", "Governed by")
STOPPED_TOO_SOON = Text(
    "加载量不足，试验终止过早，不能判定是否满足设计要求。",
    "The test stopped too soon to show whether the design value is reached.",
)


def _clause(given: Given) -> str:
    return RULES[given["standard"]].plate_clause


def _from_ultimate(given: Given, work: Working, curve: LoadCurve) -> dict[str, Decimal]:
    ultimate, proportional = given["ultimate_kpa"], given.get("proportional_kpa")
    found = {}
    if proportional is not None:
        if proportional > ultimate:
            raise refusal(
                "proportional_kpa",
                "比例界限不能大于极限荷载",
                "The proportional limit cannot exceed the ultimate",
            )
        found["proportional"] = work.step(
            _CRITERIA["proportional"], "p0", proportional, "kPa", _clause(given)
        )
    work.let(pu=ultimate)
    found["half_ultimate"] = work.step(
        _CRITERIA["half_ultimate"], "p1 = pu / 2", ultimate / 2, "kPa", _clause(given)
    )
    if proportional is None:
        work.notes.append(
            Text(
                "未给出比例界限，按极限荷载的一半取值；比例界限较低时应以其为准。",
                "With no proportional limit, half the ultimate is taken. A lower proportional limit would govern.",
            )
        )
    if ultimate > curve.greatest:
        work.notes.append(
            Text(
                "所填极限荷载大于最大加载压力，未经试验证实；取值不超过最大加载压力的一半。",
                "The ultimate is above the greatest pressure applied, so the test does not bear it out; "
                "at most half the greatest pressure counts.",
            )
        )
        found |= _from_maximum(given, work, curve)
    return found


def _from_settlement(given: Given, work: Working, curve: LoadCurve) -> dict[str, Decimal]:
    cap = get_standard(given["standard"]).testing.plate_cap_m
    plate = given["plate_m"] if cap is None else min(given["plate_m"], cap)
    work.let(r=given["ratio"], b=given["plate_m"])
    formula = "s = r × b × 1000" if cap is None else f"s = r × min(b, {cap}) × 1000"
    label = Text("相对变形值对应的沉降", "Settlement at the ratio")
    target = work.step(label, formula, given["ratio"] * plate * 1000, "mm", _clause(given))
    if (reached := curve.load_at(target)) is None:
        work.notes.append(Text("沉降未达到相对变形值。", "The relative settlement was never reached."))
        return {}
    pressure, sum_ = reached
    return {
        "settlement": work.step(
            _CRITERIA["settlement"], "ps = p(s)", pressure, "kPa", _clause(given), numbers=sum_
        )
    }


def _from_maximum(given: Given, work: Working, curve: LoadCurve) -> dict[str, Decimal]:
    work.let(pmax=curve.greatest)
    half = work.step(_CRITERIA["half_maximum"], "p2 = pmax / 2", curve.greatest / 2, "kPa", _clause(given))
    return {"half_maximum": half}


def _composite_load(given: Given, work: Working) -> None:
    curve = read_curve(given, "pressure_kpa", work)
    if "ultimate_kpa" in given:
        found = _from_ultimate(given, work, curve)
    else:
        found = _from_settlement(given, work, curve) | _from_maximum(given, work, curve)
        if "proportional_kpa" in given:
            work.notes.append(
                Text(
                    "未给出极限荷载，比例界限不参与取值。",
                    "With no ultimate, the proportional limit is not used.",
                )
            )
    governed_by = min(found, key=found.__getitem__)
    symbols = {"proportional": "p0", "half_ultimate": "p1", "settlement": "ps", "half_maximum": "p2"}
    formula = f"fspk = {lowest([symbols[key] for key in found])}"
    capacity = work.step(
        CAPACITY, formula, found[governed_by], "kPa", _clause(given), output="characteristic_kpa"
    )
    work.output("governed_by", GOVERNED_BY, governed_by, words=_CRITERIA[governed_by])
    axis = Text("压力 p (kPa)", "Pressure p (kPa)")
    work.curves.append(curve.plot(Text("p-s 曲线", "p-s curve"), axis, capacity, CAPACITY))
    capacity = reduced_for_grade(given, work, capacity, "reduced_kpa")
    if "design_kpa" in given:
        short = Verdict.MISSING if governed_by == "half_maximum" else Verdict.FAIL
        design = at_least(given["design_kpa"])
        work.verdict = work.check(
            "capacity", CAPACITY, capacity, design, "kPa", _clause(given), outside=short
        )
        if work.verdict is Verdict.MISSING:
            work.notes.append(STOPPED_TOO_SOON)
            if found.get("settlement", given["design_kpa"]) < given["design_kpa"]:
                work.notes.append(
                    Text(
                        "相对变形值对应的压力也低于设计值，继续加载亦不能满足设计要求。",
                        "The pressure at the relative settlement is below design too: "
                        "more load would not help.",
                    )
                )


COMPOSITE_LOAD = Calculation(
    "composite_load",
    Text("复合地基静载荷试验", "Plate load test on composite ground"),
    (
        number("plate_m", "承压板直径或短边", "Plate diameter or shorter side", "m", least="0.1", most=20),
        number(
            "ratio",
            "相对变形值 s/b",
            "Relative settlement s/b",
            least="0.008",
            most="0.010",
            hint=Text(
                "中密、密实的细砂至粗砂取 0.008；较松的砂土、粉土、黏性土取 0.010",
                "0.008 in medium or dense sand; 0.010 in looser sand, silt and clay",
            ),
        ),
        numbers("pressure_kpa", "各级压力", "Pressure at each step", "kPa", least=0),
        SETTLEMENTS,
        DESIGN,
        optional("ultimate_kpa", "极限荷载", "Ultimate pressure", "kPa"),
        optional("proportional_kpa", "比例界限", "Proportional limit", "kPa"),
        GRADE,
    ),
    _composite_load,
)
