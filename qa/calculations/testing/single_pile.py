"""The static compression test on one pile (JGJ 106†)."""

from decimal import Decimal

from qa.calculations.bounds import at_least, shown
from qa.calculations.inputs import DIAMETER, Given, numbers, optional
from qa.calculations.testing.composite import GOVERNED_BY, STOPPED_TOO_SOON
from qa.calculations.testing.curve import GAUGE_DIP_MM, SETTLEMENTS, LoadCurve, lowest, read_curve
from qa.calculations.working import Calculation, Working
from qa.standards.verdicts import Verdict
from qa.text import Text

_CLAUSE = "JGJ 106†"
_LIMIT_MM = Decimal(40)
_LARGE_PILE_MM = 800
_ULTIMATE = Text("单桩竖向抗压极限承载力", "Ultimate capacity of the pile")
_CHARACTERISTIC = Text("单桩竖向抗压承载力特征值", "Characteristic capacity of the pile")
_CRITERIA = {
    "steep_drop": Text("陡降前一级荷载", "Load before the steep drop"),
    "settlement": Text("沉降限值对应的荷载", "Load at the settlement limit"),
    "maximum": Text("最大加载值", "Greatest load"),
}
_SYMBOLS = {"steep_drop": "Qd", "settlement": "Qs", "maximum": "Qmax"}


def _before_steep_drop(work: Working, curve: LoadCurve) -> Decimal | None:
    for (_, s0), (load, s1), (_, s2) in zip(curve.steps, curve.steps[1:], curve.steps[2:], strict=False):
        if s2 > _LIMIT_MM and s2 - s1 > 5 * (s1 - s0):
            note = Text(
                "{load} kN 的下一级沉降 {drop} mm，超过前一级（{before} mm）的 5 倍，且总沉降超过 40 mm。",
                "The step after {load} kN settles {drop} mm, over five times the {before} mm before it, "
                "and ends past 40 mm.",
            )
            work.notes.append(note.format(load=shown(load), drop=shown(s2 - s1), before=shown(s1 - s0)))
            return work.step(_CRITERIA["steep_drop"], "Qd", load, "kN", _CLAUSE)
    return None


def _plunged(curve: LoadCurve) -> bool:
    """A steep drop as the load fell: the jack may have lost a pile that was failing."""
    (_, s0), (_, s1) = curve.steps[-2:]
    return any(s2 > _LIMIT_MM and s2 - s1 > max(5 * (s1 - s0), GAUGE_DIP_MM) for _, s2 in curve.unloading)


def _at_settlement_limit(diameter_mm: Decimal, work: Working, curve: LoadCurve) -> Decimal | None:
    work.let(D=diameter_mm)
    formula, limit = ("s = 0.05 × D", diameter_mm / 20) if diameter_mm >= _LARGE_PILE_MM else ("s", _LIMIT_MM)
    work.step(Text("沉降限值", "Settlement limit"), formula, limit, "mm", _CLAUSE)
    if (reached := curve.load_at(limit)) is None:
        return None
    return work.step(_CRITERIA["settlement"], "Qs = Q(s)", reached[0], "kN", _CLAUSE, numbers=reached[1])


def _pile_load(given: Given, work: Working) -> None:
    curve = read_curve(given, "load_kn", work)
    candidates = {
        "steep_drop": _before_steep_drop(work, curve),
        "settlement": _at_settlement_limit(given["diameter_mm"], work, curve),
        "maximum": work.step(_CRITERIA["maximum"], "Qmax", curve.greatest, "kN", _CLAUSE),
    }
    found = {key: load for key, load in candidates.items() if load is not None}
    governed_by = min(found, key=found.__getitem__)
    formula = f"Qu = {lowest([_SYMBOLS[key] for key in found])}"
    ultimate = work.step(_ULTIMATE, formula, found[governed_by], "kN", _CLAUSE, output="ultimate_kn")
    capacity = work.step(
        _CHARACTERISTIC, "Ra = Qu / 2", ultimate / 2, "kN", _CLAUSE, output="characteristic_kn"
    )
    work.output("governed_by", GOVERNED_BY, governed_by, words=_CRITERIA[governed_by])
    axis = Text("荷载 Q (kN)", "Load Q (kN)")
    work.curves.append(curve.plot(Text("Q-s 曲线", "Q-s curve"), axis, ultimate, _ULTIMATE))
    if "design_kn" in given:
        short = Verdict.MISSING if governed_by == "maximum" else Verdict.FAIL
        design = at_least(given["design_kn"])
        unsure = governed_by == "maximum" and design.holds(capacity) and _plunged(curve)
        shown_capacity = None if unsure else capacity
        work.verdict = work.check(
            "capacity", _CHARACTERISTIC, shown_capacity, design, "kN", _CLAUSE, outside=short
        )
        if work.verdict is Verdict.MISSING and not unsure:
            work.notes.append(STOPPED_TOO_SOON)


PILE_LOAD = Calculation(
    "pile_load",
    Text("单桩竖向抗压静载试验", "Static load test on a single pile"),
    (
        DIAMETER,
        numbers("load_kn", "各级荷载", "Load at each step", "kN", least=0),
        SETTLEMENTS,
        optional("design_kn", "设计单桩承载力特征值", "Design characteristic capacity", "kN"),
    ),
    _pile_load,
)
