"""Compressive strength: sets of cubes and cores, and a lot of concrete."""

from decimal import Decimal

from qa.calculations.bounds import at_least, shown
from qa.calculations.inputs import Given, Input, number, numbers, optional
from qa.calculations.working import Calculation, Working
from qa.standards.numbers import circle_area, rounded
from qa.text import Text

_CUBES = "GB/T 50107†"
_SOIL_CEMENT = "JGJ/T 233††"
_CORES = "DB37/T 5140 条文说明 6.4.6"
_STRENGTH = Text("抗压强度代表值", "Strength of the set")
_MEAN = Text("平均值", "Mean")
_DESIGN = optional("design_mpa", "设计强度", "Design strength", "MPa")
# From so many sets: λ1 and λ2.
_LOT_FACTORS = ((20, "0.95", "0.85"), (15, "1.05", "0.85"), (10, "1.15", "0.90"))


def _strengths(count: int) -> Input:
    return numbers(
        "strengths_mpa", "各试件抗压强度", "Strength of each specimen", "MPa", count=(count, count)
    )


def _mean(work: Working, values: list[Decimal], clause: str, label: Text = _MEAN) -> Decimal:
    sum_ = f"({' + '.join(map(shown, values))}) / {len(values)}"
    return work.step(
        label, "fm = Σfi / n", sum(values, Decimal(0)) / len(values), "MPa", clause, numbers=sum_
    )


def _report(given: Given, work: Working, strength: Decimal | None, places: int, clause: str) -> None:
    if "design_mpa" in given:
        work.verdict = work.check(
            "strength", _STRENGTH, strength, at_least(given["design_mpa"]), "MPa", clause
        )
    if strength is None:
        work.output("strength_mpa", _STRENGTH, None, "MPa", Text("无效", "Void"))
        work.notes.append(
            Text("试件强度离散过大，该组结果无效。", "The specimens differ too much: the set is void.")
        )
    else:
        work.output_rounded("strength_mpa", _STRENGTH, strength, "MPa", places)


def _concrete_set(given: Given, work: Working) -> None:
    low, middle, high = values = sorted(given["strengths_mpa"])
    work.let(fmin=low, fmid=middle, fmax=high, k=given["size_factor"])
    gaps = (
        (Text("最小值与中间值之差", "Lowest from the middle"), "δ1 = (fmid - fmin)", middle - low),
        (Text("最大值与中间值之差", "Highest from the middle"), "δ2 = (fmax - fmid)", high - middle),
    )
    strays = sum(
        work.step(label, f"{formula} / fmid × 100", gap * 100 / middle, "%", _CUBES) > 15
        for label, formula, gap in gaps
    )
    strength = None
    if strays == 0:
        _mean(work, values, _CUBES)
        strength = work.step(_STRENGTH, "fcu = k × fm", given["size_factor"] * sum(values) / 3, "MPa", _CUBES)
    elif strays == 1:
        label = Text("一个差值超过 15%，取中间值", "The middle value, as one extreme is over 15 % from it")
        strength = work.step(label, "fcu = k × fmid", given["size_factor"] * middle, "MPa", _CUBES)
    _report(given, work, strength, 1, _CUBES)


def _mean_if_close(work: Working, values: list[Decimal], label: Text) -> Decimal | None:
    mean, total = _mean(work, values, _SOIL_CEMENT, label), sum(values)
    work.let(fmin=values[0], fmax=values[-1])
    # Worked on the total, which is exact where the mean recurs.
    furthest = max(abs(value * len(values) - total) for value in values) * 100 / total
    label = Text("与平均值的最大偏差（限值 20%）", "Furthest from the mean (20 % allowed)")
    work.step(label, "δ = max(fmax - fm, fm - fmin) / fm × 100", furthest, "%", _SOIL_CEMENT)
    return mean if furthest <= 20 else None


def _soil_cement_set(given: Given, work: Working) -> None:
    values = sorted(given["strengths_mpa"])
    strength = _mean_if_close(work, values, _MEAN)
    if strength is None:
        strength = _mean_if_close(work, values[1:-1], Text("中间四个试件的平均值", "Mean of the middle four"))
    _report(given, work, strength, 2, _SOIL_CEMENT)


def _core_set(given: Given, work: Working) -> None:
    cores = []
    for n, (load, diameter) in enumerate(zip(given["loads_n"], given["diameters_mm"], strict=True), start=1):
        work.let(P=load, d=diameter)
        label = Text("芯样 {n} 抗压强度", "Strength of core {n}").format(n=n)
        strength = rounded(load / circle_area(diameter), 2)
        cores.append(work.step(label, f"f{n} = 4 × P / (π × d²)", strength, "MPa", _CORES))
    _report(given, work, _mean(work, cores, _CORES), 2, _CORES)


def _concrete_lot(given: Given, work: Working) -> None:
    grade, values = given["grade_mpa"], given["strengths_mpa"]
    count = len(values)
    work.let(fk=grade)
    work.output("sets", Text("试件组数", "Sets"), count)
    mean = _mean(work, values, _CUBES)
    work.output("mean_mpa", _MEAN, mean, "MPa")
    if count < 10:
        factor, least_factor = "1.10" if grade >= 60 else "1.15", "0.95"
        formula, needed = f"f1 = {factor} × fk", Decimal(factor) * grade
    else:
        factor, least_factor = next((a, b) for sets, a, b in _LOT_FACTORS if count >= sets)
        squares = sum(((value - mean) ** 2 for value in values), Decimal(0))
        deviation = work.step(
            Text("标准差（不小于 2.5）", "Standard deviation, at least 2.5"),
            "S = max(√(Σ(fi - fm)² / (n - 1)), 2.5)",
            max((squares / (count - 1)).sqrt(), Decimal("2.5")),
            "MPa",
            _CUBES,
            numbers=f"max(√({shown(squares)} / {count - 1}), 2.5)",
            output="deviation_mpa",
        )
        formula, needed = f"f1 = fk + {factor} × S", grade + Decimal(factor) * deviation
    work.step(Text("平均值应达到", "Mean needed"), formula, needed, "MPa", _CUBES, output="mean_needed_mpa")
    least = Decimal(least_factor) * grade
    label = Text("最小值应达到", "Least needed")
    work.step(label, f"f2 = {least_factor} × fk", least, "MPa", _CUBES, output="min_needed_mpa")
    work.output("min_mpa", Text("最小值", "Least"), min(values), "MPa")
    work.check("mean", _MEAN, mean, at_least(needed), "MPa", _CUBES)
    work.check("least", Text("最小值", "Least"), min(values), at_least(least), "MPa", _CUBES)
    work.conclude()


CONCRETE_SET = Calculation(
    "concrete_set",
    Text("混凝土试块抗压强度", "Set of concrete cubes"),
    (
        _strengths(3),
        number(
            "size_factor",
            "尺寸换算系数",
            "Size factor",
            default="1",
            least="0.5",
            most="1.5",
            hint=Text("边长 150 mm 的试块取 1", "1 for 150 mm cubes"),
        ),
        _DESIGN,
    ),
    _concrete_set,
)

CONCRETE_LOT = Calculation(
    "concrete_lot",
    Text("混凝土强度评定", "Strength evaluation of a concrete lot"),
    (
        number("grade_mpa", "混凝土强度等级（C30 填 30）", "Concrete grade (30 for C30)", "MPa"),
        numbers("strengths_mpa", "各组强度代表值", "Strength of each set", "MPa"),
    ),
    _concrete_lot,
)

SOIL_CEMENT_SET = Calculation(
    "soil_cement_set",
    Text("水泥土试块无侧限抗压强度", "Set of soil-cement cubes"),
    (_strengths(6), _DESIGN),
    _soil_cement_set,
)

CORE_SET = Calculation(
    "core_set",
    Text("水泥土芯样抗压强度", "Set of soil-cement cores"),
    (
        numbers("loads_n", "各芯样破坏荷载", "Failure load of each core", "N", most=5_000_000, count=(3, 3)),
        numbers(
            "diameters_mm",
            "各芯样平均直径",
            "Mean diameter of each core",
            "mm",
            least=20,
            most=300,
            count=(3, 3),
        ),
        _DESIGN,
    ),
    _core_set,
)
