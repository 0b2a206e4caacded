"""5.2.2 and 5.2.3: the mix for a cubic metre of pervious concrete, by volume."""

from decimal import Decimal

from qa.calculations.bounds import between
from qa.calculations.inputs import Given, number, optional
from qa.calculations.reading import refusal
from qa.calculations.working import Calculation, Working
from qa.standards.verdicts import Verdict
from qa.text import Text

_WATER_KG_M3 = 1000
_POROSITY = number(
    "porosity_pct",
    "目标孔隙率 P",
    "Target porosity, P",
    "%",
    least=1,
    hint=Text("宜取 10%～20%", "Should be 10 % to 20 %"),
)


def _run(given: Given, work: Working) -> None:
    voids, porosity = given["voids_pct"] / 100, given["porosity_pct"] / 100
    density, ratio = given["cement_density_kg_m3"], given["water_cement_ratio"]
    if porosity >= voids:
        raise refusal(
            "porosity_pct",
            "目标孔隙率应小于集料空隙率，否则没有容纳水泥浆的空间",
            "The target porosity must be below the aggregate's voids, or there is no room for paste",
        )
    work.let(V=voids, P=porosity, ρc=density, ρw=_WATER_KG_M3, Rwc=ratio)
    cement = (voids - porosity) * density * _WATER_KG_M3 / (_WATER_KG_M3 + density * ratio)
    formula = "mc = (V - P) × ρc × ρw / (ρw + ρc × Rwc)"
    work.step(Text("水泥用量", "Cement"), formula, cement, "kg/m³", "5.2.3-2", output="cement_kg_m3")
    work.step(
        Text("用水量", "Water"), "mw = mc × Rwc", cement * ratio, "kg/m³", "5.2.3-3", output="water_kg_m3"
    )
    label = Text("粗集料用量", "Coarse aggregate")
    if work.has(label, "5.2.2", "packed_density_kg_m3"):
        work.let(ρg=given["packed_density_kg_m3"])
        aggregate = Decimal("0.98") * given["packed_density_kg_m3"]
        work.step(label, "mg = 0.98 × ρg", aggregate, "kg/m³", "5.2.2", output="aggregate_kg_m3")
    work.check(
        "porosity",
        _POROSITY.label,
        given["porosity_pct"],
        between(10, 20),
        "%",
        "5.2.2",
        outside=Verdict.WARN,
    )
    work.notes.append(
        Text("本结果为初步配合比，应经试验调整（5.2.4）。", "A first mix, to be adjusted by trial (5.2.4).")
    )


MIX_DESIGN = Calculation(
    "mix_design",
    Text("配合比设计", "Mix design"),
    (
        number(
            "voids_pct", "集料紧密堆积空隙率 V", "Voids in the packed aggregate, V", "%", least=1, most=70
        ),
        _POROSITY,
        number("water_cement_ratio", "水灰比", "Water-cement ratio", least="0.1", most=1),
        number(
            "cement_density_kg_m3",
            "水泥密度",
            "Density of the cement",
            "kg/m³",
            least=2000,
            most=4000,
            default="3100",
        ),
        optional(
            "packed_density_kg_m3",
            "集料紧密堆积密度",
            "Packed density of the aggregate",
            "kg/m³",
            least=500,
            most=3000,
        ),
    ),
    _run,
)
