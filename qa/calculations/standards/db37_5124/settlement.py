"""4.5: the pile's own compression, and that of the ground under an equivalent block."""

from decimal import Decimal

from qa.calculations.inputs import DIAMETER, Given, number, numbers, optional
from qa.calculations.review import settlement as shared
from qa.calculations.review.layers import refuse_short_layers, total_depth
from qa.calculations.review.layout import LENGTH, section
from qa.calculations.working import Working
from qa.text import Text


def _treated_zone(given: Given, work: Working) -> Decimal:
    area = section(given, work, "4.5.2")
    length_mm, modulus_kpa = given["length_m"] * 1000, given["pile_modulus_mpa"] * 1000
    work.let(ψp=given["psi_1"], Q=given["pile_load_kn"], l=length_mm, Ep=modulus_kpa)
    value = given["psi_1"] * given["pile_load_kn"] * length_mm / (modulus_kpa * area)
    label = Text("加固区压缩量", "Compression of the treated zone")
    return work.step(label, "s1 = ψp × Q × l / (Ep × Ap)", value, "mm", "4.5.2", output="s1_mm")


def _pressure_under_block(given: Given, work: Working) -> Decimal:
    (length, width), (along, across) = given["raft_m"], given["block_m"]
    work.let(
        L=length,
        B=width,
        p0=given["pressure_kpa"],
        a0=along,
        b0=across,
        h=given["length_m"],
        f=given["side_kpa"],
    )
    shed = 2 * (along + across) * given["length_m"] * given["side_kpa"] / (length * width)
    if shed >= given["pressure_kpa"]:
        work.notes.append(
            Text(
                "等效实体的侧摩阻力不小于全部附加荷载，下卧层附加压力按 0 计；请核对侧摩阻力的取值。",
                "Friction on the block takes the whole load, so none reaches the ground beneath; "
                "check that friction.",
            )
        )
    return work.step(
        Text("下卧层顶面附加压力", "Additional pressure under the block"),
        "pz = max(p0 - 2 × (a0 + b0) × h × f / (L × B), 0)",
        max(given["pressure_kpa"] - shed, Decimal(0)),
        "kPa",
        "4.5.4; 条文说明 4.5.1",
        output="pz_kpa",
    )


def _run(given: Given, work: Working) -> None:
    tip = given["length_m"]
    refuse_short_layers(given["layers"], tip)
    treated = _treated_zone(given, work)
    pressure = _pressure_under_block(given, work)
    parts = shared.stressed(given, tip, total_depth(given["layers"]), loaded_at=tip)
    settled = [shared.compress(work, part, pressure, part.es_mpa, "4.5.3") for part in parts]
    label = Text("下卧层压缩量", "Compression of the ground beneath")
    beneath = shared.add_up(work, label, "s2", given["psi_2"], settled, "4.5.3")
    work.output("s2_mm", label, beneath, "mm")
    total = work.step(shared.TOTAL, "s = s1 + s2", treated + beneath, "mm", "4.5.1")
    if "measured_mm" in given:
        work.let(sc=given["measured_mm"])
        label = Text("工后沉降预测值", "Settlement still to come")
        work.step(label, "sr = s - sc", total - given["measured_mm"], "mm", "4.5.5", output="remaining_mm")
    work.not_computed.append(
        Text("褥垫层压缩量：按 4.5.1 忽略不计。", "The cushion's compression: left out, as 4.5.1 allows.")
    )
    shared.conclude(given, work, total, tip, "4.5")


SETTLEMENT = shared.calculation(
    _run,
    DIAMETER,
    LENGTH,
    number("pile_load_kn", "桩顶附加荷载 Q", "Additional load on one pile, Q", "kN"),
    number("pile_modulus_mpa", "桩体压缩模量 Ep", "Modulus of the pile, Ep", "MPa", least=100, most=100_000),
    numbers("block_m", "桩群外包长、宽", "Outside length and width of the group", "m", count=(2, 2)),
    number("side_kpa", "加固区桩侧摩阻力 f", "Friction on the block's sides, f", "kPa", least=0, most=1000),
    number("psi_1", "桩体压缩经验系数 ψp", "Factor for the pile, ψp", most=10),
    number("psi_2", "下卧层经验系数 ψs2", "Factor for the ground beneath, ψs2"),
    optional("measured_mm", "工期沉降实测值", "Settlement measured during the works", "mm", least=0),
)
