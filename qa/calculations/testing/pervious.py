"""The porosity and permeability of pervious concrete (DB37/T 5124)."""

from decimal import Decimal

from qa.calculations.bounds import at_least, shown
from qa.calculations.inputs import Given, number, numbers, optional
from qa.calculations.reading import refusal
from qa.calculations.working import Calculation, Working
from qa.text import Text

_POROSITY = Text("孔隙率", "Porosity")
_PERMEABILITY = Text("渗透系数", "Permeability")


def _porosity(given: Given, work: Working) -> None:
    clause = "DB37/T 5124 5.2.5"
    in_water, dry, volume, density = (given[key] for key in ("m1_g", "m2_g", "v_cm3", "rho_w_g_cm3"))
    if dry <= in_water:
        raise refusal("m2_g", "烘干质量应大于水中质量", "The dry mass must exceed the mass in water")
    if dry - in_water > volume * density:
        raise refusal(
            "v_cm3", "试件排开水的体积大于试件体积", "The specimen displaces more water than its own volume"
        )
    work.let(m1=in_water, m2=dry, v=volume, ρw=density)
    porosity = (1 - (dry - in_water) / (volume * density)) * 100
    work.step(
        _POROSITY, "ne = (1 - (m2 - m1) / (v × ρw)) × 100", porosity, "%", clause, output="porosity_pct"
    )
    if "design_pct" in given:
        work.verdict = work.check("porosity", _POROSITY, porosity, at_least(given["design_pct"]), "%", clause)


def _permeability(given: Given, work: Working) -> None:
    clause = "DB37/T 5124 A.0.6"
    flows: list[Decimal] = given["q_mm3_s"]
    sum_ = f"({' + '.join(map(shown, flows))}) / {len(flows)}"
    label = Text("平均流量", "Mean flow")
    work.step(
        label, "Q = ΣQi / n", sum(flows, Decimal(0)) / len(flows), "mm³/s", "DB37/T 5124 A.0.5", numbers=sum_
    )
    work.let(L=given["l_mm"], A=given["a_mm2"], Δh=given["dh_mm"])
    k = sum(flows) * given["l_mm"] / (len(flows) * given["a_mm2"] * given["dh_mm"])
    work.step(_PERMEABILITY, "k = Q × L / (A × Δh)", k, "mm/s", clause, output="permeability_mm_s")
    if "design_mm_s" in given:
        work.verdict = work.check(
            "permeability", _PERMEABILITY, k, at_least(given["design_mm_s"]), "mm/s", clause
        )


POROSITY = Calculation(
    "porosity",
    Text("透水混凝土孔隙率", "Porosity of pervious concrete"),
    (
        number("m1_g", "浸水 24 h 后的水中质量 m1", "Mass in water after 24 h, m1", "g", most=100_000),
        number("m2_g", "烘干 24 h 后的质量 m2", "Mass after 24 h of drying, m2", "g", most=100_000),
        number("v_cm3", "试件体积 v", "Volume of the specimen, v", "cm³", most=50_000),
        number(
            "rho_w_g_cm3",
            "水的密度 ρw",
            "Density of water, ρw",
            "g/cm³",
            default="1",
            least="0.9",
            most="1.1",
        ),
        optional(
            "design_pct",
            "设计孔隙率",
            "Design porosity",
            "%",
            least=1,
            hint=Text("宜取 10%～20%（5.2.2）", "Should be 10 % to 20 % (5.2.2)"),
        ),
    ),
    _porosity,
)

PERMEABILITY = Calculation(
    "permeability",
    Text("透水混凝土渗透系数", "Permeability of pervious concrete"),
    (
        numbers(
            "q_mm3_s",
            "体积流量 Q",
            "Flow, Q",
            "mm³/s",
            least=0,
            most=10_000_000,
            hint=Text("三次试验的流量，或其平均值", "The three runs, or their mean"),
        ),
        number("l_mm", "试件长度 L", "Length of the specimen, L", "mm", least=10),
        number("a_mm2", "试件断面积 A", "Section of the specimen, A", "mm²", least=500, most=1_000_000),
        number("dh_mm", "水位差 Δh", "Head lost, Δh", "mm", least=1),
        optional("design_mm_s", "设计渗透系数", "Design permeability", "mm/s", most=1000),
    ),
    _permeability,
)
