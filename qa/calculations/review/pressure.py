"""Pressure at the base and on a soft layer beneath, and stability against sliding."""

from decimal import Decimal

from qa.calculations.bounds import at_least, at_most
from qa.calculations.inputs import Given, number, optional
from qa.calculations.reading import refusal
from qa.calculations.working import Calculation, Working
from qa.text import Text

_EDGE = Decimal("1.2")
_MEAN = number("mean_kpa", "基底平均压力 pk", "Mean pressure at the base, pk", "kPa")
_GREATEST = optional("edge_kpa", "基底边缘最大压力 pkmax", "Greatest pressure at the edge, pkmax", "kPa")
_SEISMIC_MEAN = optional("seismic_mean_kpa", "地震作用下平均压力 pEk", "Seismic mean pressure, pEk", "kPa")
_SEISMIC_GREATEST = optional(
    "seismic_edge_kpa", "地震作用下最大压力 pEkmax", "Seismic edge pressure, pEkmax", "kPa"
)
_SEISMIC_FACTOR = optional(
    "seismic_factor",
    "抗震承载力调整系数 ξa",
    "Seismic factor, ξa",
    least=1,
    most="1.5",
    hint=Text("按桩间土类别查 GB 50011", "From GB 50011, for the soil between the piles"),
)
STABILITY = Text("稳定性验算", "Stability")
SAFETY = Text("稳定安全系数", "Factor of safety")


def _refuse_impossible_pressures(given: Given) -> None:
    for mean, edge in ((_MEAN, _GREATEST), (_SEISMIC_MEAN, _SEISMIC_GREATEST)):
        if edge.key in given and given[edge.key] < given.get(mean.key, 0):
            raise refusal(
                edge.key, "最大压力不能小于平均压力", "The greatest pressure cannot be below the mean"
            )
    if _SEISMIC_MEAN.key in given or _SEISMIC_GREATEST.key in given:
        for needed in (_SEISMIC_MEAN, _SEISMIC_FACTOR):
            if needed.key not in given:
                raise refusal(
                    needed.key, "抗震验算需要{label}", "The seismic check needs: {label}", label=needed.label
                )


def base_pressure(depth_clause: str, clause: str, *, eccentric: bool, seismic: bool = False) -> Calculation:
    def run(given: Given, work: Working) -> None:
        _refuse_impossible_pressures(given)
        work.let(fspk=given["fspk_kpa"], γm=given["unit_weight_kn_m3"], D=given["depth_m"])
        gain = given["unit_weight_kn_m3"] * max(given["depth_m"] - Decimal("0.5"), Decimal(0))
        label = Text("深度修正后的承载力特征值", "Capacity corrected for depth")
        formula = "fa = fspk + γm × max(D - 0.5, 0)"
        capacity = work.step(label, formula, given["fspk_kpa"] + gain, "kPa", depth_clause, output="fa_kpa")
        work.check("mean", _MEAN.label, given[_MEAN.key], at_most(capacity), "kPa", clause)
        shaken = given.get(_SEISMIC_FACTOR.key, Decimal(1))
        work.let(ξa=shaken)
        for item, formula, factor in (
            (_GREATEST, "f = 1.2 × fa", _EDGE),
            (_SEISMIC_MEAN, "f = ξa × fa", shaken),
            (_SEISMIC_GREATEST, "f = 1.2 × ξa × fa", _EDGE * shaken),
        ):
            if item in inputs and work.has(item.label, clause, item.key):
                label = Text("{label} 的限值", "Limit: {label}").format(label=item.label)
                limit = work.step(label, formula, factor * capacity, "kPa", clause)
                work.check(
                    item.key.removesuffix("_kpa"), item.label, given[item.key], at_most(limit), "kPa", clause
                )
        if not eccentric:
            work.not_computed.append(
                Text("偏心荷载：本标准未给出公式。", "Eccentric load: the standard has no formula.")
            )
        if not seismic:
            work.not_computed.append(
                Text("地震作用：本标准未给出公式。", "Seismic load: the standard has no formula.")
            )
        work.conclude()

    buoyant = Text("地下水位以下取浮重度", "Buoyant below the water table")
    inputs = (
        number("fspk_kpa", "复合地基承载力特征值", "Capacity of the composite ground", "kPa"),
        number("depth_m", "基础埋置深度", "Depth of the foundation", "m", least=0, most=60),
        number(
            "unit_weight_kn_m3",
            "基底以上土的平均重度",
            "Unit weight above the base",
            "kN/m³",
            most=30,
            hint=buoyant,
        ),
        _MEAN,
        *([_GREATEST] if eccentric else []),
        *([_SEISMIC_MEAN, _SEISMIC_GREATEST, _SEISMIC_FACTOR] if seismic else []),
    )
    return Calculation("base_pressure", Text("基底压力验算", "Pressure at the base"), inputs, run)


def soft_layer(clause: str) -> Calculation:
    def run(given: Given, work: Working) -> None:
        work.let(pz=given["pz_kpa"], pcz=given["pcz_kpa"])
        label = Text("下卧层顶面总压力", "Total pressure on the soft layer")
        total = work.step(
            label, "p = pz + pcz", given["pz_kpa"] + given["pcz_kpa"], "kPa", clause, output="total_kpa"
        )
        work.check("soft_layer", label, total, at_most(given["faz_kpa"]), "kPa", clause)
        work.conclude()

    inputs = (
        number("pz_kpa", "下卧层顶面附加压力 pz", "Additional pressure on its top, pz", "kPa", least=0),
        number("pcz_kpa", "下卧层顶面自重压力 pcz", "Overburden on its top, pcz", "kPa"),
        number(
            "faz_kpa", "下卧层经深度修正的承载力特征值 faz", "Its capacity corrected for depth, faz", "kPa"
        ),
    )
    return Calculation("soft_layer", Text("软弱下卧层验算", "Soft underlying layer"), inputs, run)


def stability_by_moments(clause: str, least_factor: str | None) -> Calculation:
    """Where the standard fixes no factor of safety, the designer gives it."""

    def run(given: Given, work: Working) -> None:
        work.let(MR=given["resisting_knm"], MS=given["sliding_knm"])
        ratio = given["resisting_knm"] / given["sliding_knm"]
        work.step(SAFETY, "K = MR / MS", ratio, "", clause, output="ratio")
        work.check("stability", SAFETY, ratio, at_least(given["safety_factor"]), "", clause)
        work.conclude()

    least = least_factor or 1
    inputs = (
        number("resisting_knm", "抗滑力矩", "Resisting moment", "kN·m", most=10**10),
        number("sliding_knm", "滑动力矩", "Sliding moment", "kN·m", most=10**10),
        number(
            "safety_factor", "要求的安全系数", "Factor required", least=least, most=10, default=least_factor
        ),
    )
    return Calculation("stability", STABILITY, inputs, run)
