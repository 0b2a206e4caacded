"""A first estimate of the capacity of one pile and of the composite ground."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal

from qa.calculations.bounds import at_least, at_most, shown
from qa.calculations.grade import reduced_for_grade
from qa.calculations.inputs import DIAMETER, GRADE, Given, Input, number, optional, rows
from qa.calculations.reading import refusal
from qa.calculations.review.layers import THICKNESS, refuse_short_layers, slices, total_depth
from qa.calculations.review.layout import LAYOUT, LENGTH, SPACING, replacement_ratio, section
from qa.calculations.working import Calculation, Working
from qa.standards.limits import Limit
from qa.standards.numbers import PI
from qa.standards.verdicts import Verdict
from qa.text import Text

ULTIMATE = Text("极限标准值", "Ultimate values")
CHARACTERISTIC = Text("特征值", "Characteristic values")
CUBE_STRENGTH = optional("fcu_mpa", "桩体试块抗压强度平均值 fcu", "Mean cube strength, fcu", "MPa")
_PILE = Text("单桩竖向承载力特征值", "Characteristic capacity of one pile")
_GROUND = Text("复合地基承载力特征值", "Characteristic capacity of the composite ground")
_FACTORS = {
    "pile_factor": Text("单桩承载力发挥系数", "Factor on the pile"),
    "soil_factor": Text("桩间土承载力发挥系数", "Factor on the soil"),
}


@dataclass(frozen=True, slots=True)
class Pile:
    capacity_kn: Decimal
    section_m2: Decimal


@dataclass(frozen=True, slots=True)
class Bearing:
    """One standard's way with the formulas that all four share."""

    clause: str
    pile_clause: str
    resistances: Text | None  # ULTIMATE or CHARACTERISTIC; None where capacity must come from a test
    pile_factor: Limit
    soil_factor: Limit
    check_body: Callable[[Given, Working, Pile], None]
    own_inputs: tuple[Input, ...] = ()

    def calculation(self) -> Calculation:
        return Calculation("bearing", Text("承载力验算", "Bearing capacity"), self._inputs(), self._run)

    def _inputs(self) -> tuple[Input, ...]:
        tested = number(
            "ra_kn", "试验确定的单桩承载力特征值", "Characteristic pile capacity from a test", "kN"
        )
        pile: tuple[Input, ...] = (tested,)
        if self.resistances:
            side = number(
                "side_kpa", "侧阻力", "Side resistance", "kPa", least=0, most=1000, hint=self.resistances
            )
            cut = Text("给出桩长时，只计桩长范围内的土层", "With a length, only the layers along it count")
            instead = Text("可代替土层和端阻力", "In place of the layers and the tip resistance")
            pile = (
                replace(LENGTH, required=False, hint=cut),
                rows("layers", "桩侧土层", "Layer along the pile", THICKNESS, side, required=False),
                optional("tip_kpa", "端阻力", "Tip resistance", "kPa", least=0, hint=self.resistances),
                replace(tested, required=False, hint=instead),
            )
        usual = Text("标准建议 {range}（{clause}）", "The standard suggests {range} ({clause})")
        factors = (
            number(key, label.zh, label.en, least=0, hint=usual.format(range=bounds, clause=self.clause))
            for key, label, bounds in self._factors()
        )
        return (
            DIAMETER,
            LAYOUT,
            SPACING,
            *pile,
            *factors,
            number(
                "soil_kpa",
                "桩间土承载力特征值",
                "Characteristic capacity of the soil",
                "kPa",
                least=0,
                most=5000,
            ),
            GRADE,
            optional("composite_kpa", "设计复合地基承载力特征值", "Design capacity of the ground", "kPa"),
            optional("pile_kn", "设计单桩承载力特征值", "Design capacity of one pile", "kN"),
            *self.own_inputs,
        )

    def _factors(self) -> list[tuple[str, Text, Limit]]:
        return [(key, label, getattr(self, key)) for key, label in _FACTORS.items()]

    def _run(self, given: Given, work: Working) -> None:
        area = section(given, work, self.clause)
        pile = Pile(self._pile_capacity(given, work, area), area)
        ratio = replacement_ratio(given, work, self.clause)
        work.let(βp=given["pile_factor"], βs=given["soil_factor"], fsk=given["soil_kpa"])
        from_piles = given["pile_factor"] * ratio * pile.capacity_kn / area
        from_soil = given["soil_factor"] * (1 - ratio) * given["soil_kpa"]
        formula = "fspk = βp × m × Ra / Ap + βs × (1 - m) × fsk"
        ground = work.step(_GROUND, formula, from_piles + from_soil, "kPa", self.clause, output="fspk_kpa")
        ground = reduced_for_grade(given, work, ground, "fspk_kpa")
        if "composite_kpa" in given:
            work.check("capacity", _GROUND, ground, at_least(given["composite_kpa"]), "kPa", self.clause)
        if "pile_kn" in given:
            work.check(
                "pile_capacity", _PILE, pile.capacity_kn, at_least(given["pile_kn"]), "kN", self.pile_clause
            )
        self.check_body(given, work, pile)
        for key, label, bounds in self._factors():
            work.check(key, label, given[key], bounds, "", self.clause, outside=Verdict.WARN)
        work.notes.append(
            Text("本计算为初步估算，承载力以静载荷试验为准。", "A first estimate: load tests decide.")
        )
        work.conclude(compared="composite_kpa" in given or "pile_kn" in given)

    def _pile_capacity(self, given: Given, work: Working, area: Decimal) -> Decimal:
        clause = self.pile_clause
        if "ra_kn" in given:
            if "layers" in given or "tip_kpa" in given:
                raise refusal(
                    "ra_kn",
                    "试验确定的单桩承载力与土层、端阻力只能给出其一",
                    "Give either the tested capacity, or the layers and the tip resistance, not both",
                )
            return work.step(_PILE, "Ra", given["ra_kn"], "kN", clause, output="ra_kn")
        for key in ("layers", "tip_kpa"):
            if key not in given:
                raise refusal(
                    key,
                    "应给出土层和端阻力，或给出试验确定的单桩承载力",
                    "Give the layers and the tip resistance, or a tested capacity in their place",
                )
        length = pile_length(given)
        refuse_short_layers(given["layers"], length)
        if length < total_depth(given["layers"]):
            work.notes.append(
                Text(
                    "桩端以下的土层未计入；端阻力应取桩端所在土层的值。",
                    "Layers below the tip are left out; give the tip resistance of the layer it ends in.",
                )
            )
        side = side_resistance(given, work, length, Text("桩侧阻力", "Side resistance"), "Qs", clause)
        factor = given.get("tip_factor", Decimal(1))
        work.let(qp=given["tip_kpa"], α=factor)
        formula = "Qp = α × qp × Ap" if "tip_factor" in given else "Qp = qp × Ap"
        tip = work.step(
            Text("桩端阻力", "Tip resistance"), formula, factor * given["tip_kpa"] * area, "kN", clause
        )
        if self.resistances == ULTIMATE:
            return work.step(_PILE, "Ra = (Qs + Qp) / 2", (side + tip) / 2, "kN", clause, output="ra_kn")
        return work.step(_PILE, "Ra = Qs + Qp", side + tip, "kN", clause, output="ra_kn")


def pile_length(given: Given) -> Decimal:
    return given.get("length_m") or total_depth(given["layers"])


def side_resistance(
    given: Given, work: Working, depth: Decimal, label: Text, symbol: str, clause: str
) -> Decimal:
    diameter = given["diameter_mm"] / 1000
    parts = [
        (layer["side_kpa"], end - start) for layer, start, end in slices(given["layers"], Decimal(0), depth)
    ]
    terms = " + ".join(f"{shown(resistance)} × {shown(length)}" for resistance, length in parts)
    value = PI * diameter * sum(resistance * length for resistance, length in parts)
    sum_ = f"π × {shown(diameter)} × ({terms})"
    return work.step(label, f"{symbol} = π × d × Σ(qsi × li)", value, "kN", clause, numbers=sum_)


def check_strength(
    work: Working, key: str, label: Text, formula: str, *, carries: Decimal, load: Decimal, clause: str
) -> None:
    """One body-strength check: what the material carries, against the load on it."""
    work.step(label, formula, carries, "kN", clause, output=f"{key}_kn")
    work.check(key, label, load, at_most(carries), "kN", clause)
