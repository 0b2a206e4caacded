"""4.3.3 to 4.3.5: capacity, and the four checks on the pile's own strength."""

from dataclasses import replace
from decimal import Decimal

from qa.calculations.bounds import between
from qa.calculations.inputs import Given, optional
from qa.calculations.review.bearing import (
    ULTIMATE,
    Bearing,
    Pile,
    check_strength,
    pile_length,
    side_resistance,
)
from qa.calculations.standards.db37_5140 import core
from qa.calculations.working import Working
from qa.text import Text

_PROCESS = Decimal("0.85")  # φ in the formulas, Ψ in their key
_BOND = Decimal("0.15")
_HEAD_SOIL_CEMENT = Text("桩顶强度（水泥土控制）", "Strength of the head, by its soil-cement")
_HEAD_CORE = Text("桩顶强度（芯桩控制）", "Strength of the head, by its core")
_BELOW_CORE = Text("芯桩底端水泥土强度", "Strength of the soil-cement under the core")
_INTERFACE = Text("芯桩-水泥土界面剪切强度", "Bond between core and soil-cement")


def _check_head(given: Given, work: Working, pile: Pile) -> None:
    shared = (*core.section_inputs(given), "stress_ratio")
    by_soil_cement = work.has(_HEAD_SOIL_CEMENT, "4.3.5-1", *shared, "strength_mpa")
    by_core = work.has(_HEAD_CORE, "4.3.5-2", *shared, "core_fc_mpa")
    if not (by_soil_cement or by_core):
        return
    section, ratio, load = core.core_section(given, work, "4.3.5"), given["stress_ratio"], pile.capacity_kn
    label = Text("芯桩周围水泥土面积", "Soil-cement around the core")
    around = work.step(label, "Acs = Ap - A0", pile.section_m2 - section.outline_m2, "m²", "4.3.5")
    work.let(φ=_PROCESS, n0=ratio)
    if by_soil_cement:
        carries = (
            _PROCESS * given["strength_mpa"] * 1000 / Decimal("2.2") * (ratio * section.concrete_m2 + around)
        )
        formula = "R1 = φ × fcu / 2.2 × (n0 × Acor + Acs)"
        check_strength(
            work, "head_soil_cement", _HEAD_SOIL_CEMENT, formula, carries=carries, load=load, clause="4.3.5-1"
        )
    if by_core:
        work.let(fc=given["core_fc_mpa"] * 1000)
        carries = (
            _PROCESS * given["core_fc_mpa"] * 1000 / Decimal("1.35") * (section.concrete_m2 + around / ratio)
        )
        formula = "R2 = φ × fc / 1.35 × (Acor + Acs / n0)"
        check_strength(work, "head_core", _HEAD_CORE, formula, carries=carries, load=load, clause="4.3.5-2")


def _check_below_core(given: Given, work: Working, pile: Pile, length: Decimal | None) -> None:
    clause = "4.3.5-3"
    if length is not None and given.get("core_length_m") == length:  # commentary 4.3.5
        work.notes.append(
            Text("芯桩与水泥土桩等长，不验算式 4.3.5-3。", "A full-length core needs no check 4.3.5-3.")
        )
    elif work.has(_BELOW_CORE, clause, "core_length_m", "strength_mpa", "layers"):
        label = Text("芯桩长度范围内的侧阻力", "Side resistance along the core")
        side = side_resistance(given, work, given["core_length_m"], label, "Qsc", clause)
        carries = side / 2 + given["strength_mpa"] * 1000 * pile.section_m2 / Decimal("2.2")
        formula = "R3 = Qsc / 2 + fcu × Ap / 2.2"
        check_strength(
            work, "below_core", _BELOW_CORE, formula, carries=carries, load=pile.capacity_kn, clause=clause
        )


def _check_body(given: Given, work: Working, pile: Pile) -> None:
    length = pile_length(given) if "layers" in given else given.get("length_m")
    core.refuse_impossible_core(given)
    core.refuse_long_core(given, length)
    if "strength_mpa" in given:
        work.let(fcu=given["strength_mpa"] * 1000)
    _check_head(given, work, pile)
    _check_below_core(given, work, pile, length)
    if work.has(_INTERFACE, "4.3.5-4", "core_type", "core_size_mm", "core_length_m", "strength_mpa"):
        work.let(ξ=_BOND, up=core.perimeter_m(given), l=given["core_length_m"])
        carries = _BOND * given["strength_mpa"] * 1000 * core.perimeter_m(given) * given["core_length_m"] / 2
        formula = "R4 = ξ × fcu × up × l / 2"
        check_strength(
            work, "interface", _INTERFACE, formula, carries=carries, load=pile.capacity_kn, clause="4.3.5-4"
        )


BEARING = Bearing(
    clause="4.3.3",
    pile_clause="4.3.4",
    resistances=ULTIMATE,
    pile_factor=between("0.9", "1.0"),
    soil_factor=between("0.8", "1.0"),
    check_body=_check_body,
    own_inputs=(
        *(
            replace(item, required=False)
            for item in (core.CORE_TYPE, core.CORE_SIZE, core.CORE_BORE, core.CORE_LENGTH)
        ),
        core.SOIL_CEMENT,
        optional(
            "core_fc_mpa",
            "芯桩混凝土轴心抗压强度设计值 fc",
            "Design strength of the core's concrete, fc",
            "MPa",
        ),
        optional(
            "stress_ratio",
            "芯桩与水泥土的应力比 n0",
            "Stress ratio of core to soil-cement, n0",
            least=1,
            most=1000,
            hint=Text(
                "无经验时取两者弹性模量之比", "Without local experience, the ratio of their elastic moduli"
            ),
        ),
    ),
).calculation()
