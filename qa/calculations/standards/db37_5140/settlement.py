"""4.4: settlement of the cored length, the soil-cement under it, and the ground beneath."""

from decimal import Decimal

from qa.calculations.bounds import at_most
from qa.calculations.inputs import DIAMETER, Given, number, optional
from qa.calculations.reading import refusal
from qa.calculations.review import settlement as shared
from qa.calculations.review.layers import refuse_short_layers, total_depth
from qa.calculations.review.layout import LAYOUT, LENGTH, SPACING, replacement_ratio, section
from qa.calculations.review.stress import stress_factor
from qa.calculations.standards.db37_5140 import core
from qa.calculations.working import Working
from qa.standards.verdicts import Verdict
from qa.text import Text

_CLAUSE = "4.4.2"
_ZONES = (
    Text("组合段压缩量", "Compression of the cored length"),
    Text("非组合段压缩量", "Compression of the length below the core"),
    Text("下卧层压缩量", "Compression of the ground beneath"),
)


def _cored_modulus(given: Given, work: Working, area: Decimal) -> Decimal:
    if any(key not in given for key in core.section_inputs(given)):
        raise refusal("core_bore_mm", "空心芯桩应给出内径", "A hollow core needs its bore")
    share = core.core_section(given, work, _CLAUSE).concrete_m2 / area
    work.step(Text("芯桩面积比", "The core's share of the section"), "mcor = Acor / Ap", share, "", _CLAUSE)
    work.let(Ecor=given["core_modulus_mpa"], Ep=given["pile_modulus_mpa"])
    modulus = share * given["core_modulus_mpa"] + (1 - share) * given["pile_modulus_mpa"]
    label = Text("组合段桩体压缩模量", "Modulus of the cored pile")
    return work.step(label, "Ecp = mcor × Ecor + (1 - mcor) × Ep", modulus, "MPa", "4.4.2-7")


def _check_depth(given: Given, work: Working, depth: Decimal) -> None:
    label = Text("计算深度处的附加应力", "Additional stress at the depth of calculation")
    if work.has(label, "4.4.3", "overburden_kpa"):
        factor = stress_factor(given["raft_m"], depth)
        work.let(p=given["pressure_kpa"], α=factor)
        stress = work.step(label, "σz = p × α", given["pressure_kpa"] * factor, "kPa", "4.4.3")
        limit = at_most(given["overburden_kpa"] / 10)
        work.check("stress_at_depth", label, stress, limit, "kPa", "4.4.3", outside=Verdict.MISSING)


def _run(given: Given, work: Working) -> None:
    length, cored, depth = given["length_m"], given["core_length_m"], total_depth(given["layers"])
    core.refuse_impossible_core(given)
    core.refuse_long_core(given, length)
    refuse_short_layers(given["layers"], length)
    area = section(given, work, "4.3.3")
    ratio = replacement_ratio(given, work, "4.3.3")
    zones = (
        (Decimal(0), cored, "Ecp", _cored_modulus(given, work, area)),
        (cored, length, "Ep", given["pile_modulus_mpa"]),
        (length, depth, "", None),
    )
    total = Decimal(0)
    for n, (top, bottom, symbol, pile_modulus) in enumerate(zones, start=1):
        settled = []
        for part in shared.stressed(given, top, bottom):
            modulus = part.es_mpa
            if pile_modulus:
                work.let(Es=part.es_mpa)
                label = Text("{name} 复合压缩模量", "Composite modulus of {name}").format(name=part.name)
                modulus = ratio * pile_modulus + (1 - ratio) * part.es_mpa
                work.step(label, f"E = m × {symbol} + (1 - m) × Es", modulus, "MPa", _CLAUSE)
            settled.append(shared.compress(work, part, given["pressure_kpa"], modulus, _CLAUSE))
        zone = shared.add_up(work, _ZONES[n - 1], f"s{n}", given[f"psi_{n}"], settled, _CLAUSE)
        work.output(f"s{n}_mm", _ZONES[n - 1], zone, "mm")
        total += zone
    work.step(shared.TOTAL, "s = s1 + s2 + s3", total, "mm", "4.4.2-1")
    _check_depth(given, work, depth)
    shared.conclude(given, work, total, length, "4.4")


_JGJ_79 = Text("按地区经验或 JGJ 79", "From local experience or JGJ 79")
SETTLEMENT = shared.calculation(
    _run,
    DIAMETER,
    LAYOUT,
    SPACING,
    LENGTH,
    core.CORE_TYPE,
    core.CORE_SIZE,
    core.CORE_BORE,
    core.CORE_LENGTH,
    number(
        "core_modulus_mpa",
        "芯桩压缩模量 Ecor",
        "Modulus of the core, Ecor",
        "MPa",
        least=1000,
        most=100_000,
    ),
    number(
        "pile_modulus_mpa",
        "水泥土压缩模量 Ep",
        "Modulus of the soil-cement, Ep",
        "MPa",
        least=1,
        most=10_000,
        hint=Text("可取水泥土强度的 100～200 倍", "May be 100 to 200 times its strength"),
    ),
    number("psi_1", "组合段经验系数 ψs1", "Factor for the cored length, ψs1", hint=_JGJ_79),
    number("psi_2", "非组合段经验系数 ψs2", "Factor below the core, ψs2", hint=_JGJ_79),
    number(
        "psi_3",
        "下卧层经验系数 ψs3",
        "Factor for the ground beneath, ψs3",
        hint=Text("按地区经验或 GB 50007", "From local experience or GB 50007"),
    ),
    optional("overburden_kpa", "计算深度处土的自重应力", "Overburden at the depth of calculation", "kPa"),
)
