"""Layer-by-layer settlement, and the whole of the composite-modulus method."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from qa.calculations.bounds import at_most, over, shown
from qa.calculations.inputs import Given, Input, number, numbers, optional, rows
from qa.calculations.review.layers import THICKNESS, refuse_short_layers, slices, total_depth
from qa.calculations.review.stress import stress_area
from qa.calculations.working import Calculation, Working
from qa.standards.verdicts import Verdict
from qa.text import Text

TITLE = Text("沉降计算", "Settlement")
TOTAL = Text("基础中心点沉降量", "Settlement at the centre")
RAFT = numbers("raft_m", "基础长、宽", "Length and width of the foundation", "m", least="0.1", count=(2, 2))
PRESSURE = number("pressure_kpa", "基底附加压力", "Additional pressure at the base", "kPa", most=10_000)
LAYERS = rows(
    "layers",
    "基底以下土层",
    "Layer below the base",
    THICKNESS,
    number("es_mpa", "压缩模量", "Compression modulus", "MPa", least="0.1", most=1000),
    hint=Text("自基底起，列至计算深度", "From the base down to the depth of calculation"),
)
ALLOWED = optional("allowed_mm", "沉降允许值", "Settlement allowed", "mm")
# CECS table 6.0.9: the equivalent modulus in MPa, and ψs.
_PSI = tuple(
    (Decimal(modulus), Decimal(psi))
    for modulus, psi in (("4", "1.0"), ("7", "0.7"), ("15", "0.4"), ("20", "0.25"), ("35", "0.2"))
)


@dataclass(frozen=True, slots=True)
class Slice:
    name: str  # its depths
    thickness_m: Decimal
    es_mpa: Decimal
    area_m: Decimal  # the stress factor, integrated through it


def stressed(given: Given, top: Decimal, bottom: Decimal, loaded_at: Decimal = Decimal(0)) -> Iterator[Slice]:
    for layer, start, end in slices(given["layers"], top, bottom):
        area = stress_area(given["raft_m"], end - loaded_at) - stress_area(given["raft_m"], start - loaded_at)
        yield Slice(f"{shown(start)}～{shown(end)} m", end - start, layer["es_mpa"], area)


def compress(work: Working, part: Slice, pressure: Decimal, modulus: Decimal, clause: str) -> Decimal:
    """One slice's compression in mm; kPa × m ÷ MPa needs no conversion."""
    work.let(p=pressure, αm=part.area_m / part.thickness_m, li=part.thickness_m, E=modulus)
    label = Text("{name} 压缩量", "Compression of {name}").format(name=part.name)
    return work.step(label, "Δs = p × αm × li / E", pressure * part.area_m / modulus, "mm", clause)


def add_up(
    work: Working, label: Text, symbol: str, psi: Decimal, parts: list[Decimal], clause: str
) -> Decimal:
    sum_ = f"{shown(psi)} × ({' + '.join(map(shown, parts)) or 0})"
    return work.step(label, f"{symbol} = ψ × ΣΔs", psi * sum(parts), "mm", clause, numbers=sum_)


def conclude(given: Given, work: Working, settlement: Decimal, treated: Decimal, clause: str) -> None:
    work.output("settlement_mm", TOTAL, settlement, "mm")
    work.notes.append(
        Text(
            "αm 为该层在基础中心点下的平均附加应力系数（布辛奈斯克解）。",
            "αm is the layer's mean stress factor under the centre, by Boussinesq.",
        )
    )
    label = Text("计算深度大于加固深度", "Calculated to below the treated depth")
    work.check(
        "depth", label, total_depth(given["layers"]), over(treated), "m", clause, outside=Verdict.MISSING
    )
    if "allowed_mm" in given:
        work.check("settlement", TOTAL, settlement, at_most(given["allowed_mm"]), "mm", clause)
    work.conclude(compared="allowed_mm" in given)


def _psi(work: Working, modulus: Decimal) -> Decimal:
    held = min(max(modulus, _PSI[0][0]), _PSI[-1][0])
    (e0, psi0), (e1, psi1) = next(pair for pair in pairwise(_PSI) if held <= pair[1][0])
    return work.step(
        Text("沉降计算经验系数", "Empirical factor"),
        "ψ = ψ(Esm)",
        psi0 + (psi1 - psi0) * (held - e0) / (e1 - e0),
        "",
        "CECS 表 6.0.9（征求意见稿）",
        numbers=f"{psi0} + ({psi1} - {psi0}) × ({shown(held)} - {e0}) / ({e1} - {e0})",
    )


def calculation(run: Callable[[Given, Working], None], *own_inputs: Input) -> Calculation:
    """Every method starts from the foundation and the layers, and may be given a limit."""
    return Calculation("settlement", TITLE, (RAFT, PRESSURE, LAYERS, *own_inputs, ALLOWED), run)


def by_composite_modulus(clause: str, *not_computed: Text) -> Calculation:
    def run(given: Given, work: Working) -> None:
        treated, pressure = given["treated_depth_m"], given["pressure_kpa"]
        refuse_short_layers(given["layers"], treated)
        work.let(fspk=given["fspk_kpa"], fak=given["fak_kpa"])
        label = Text("压缩模量提高系数", "Gain in modulus")
        gain = work.step(label, "ζ = fspk / fak", given["fspk_kpa"] / given["fak_kpa"], "", clause)
        zones = ((Decimal(0), treated, gain), (treated, total_depth(given["layers"]), Decimal(1)))
        parts = [
            (part, part.es_mpa * factor) for top, end, factor in zones for part in stressed(given, top, end)
        ]
        settled = [compress(work, part, pressure, modulus, clause) for part, modulus in parts]
        area = sum((part.area_m for part, _ in parts), Decimal(0))
        equivalent = work.step(
            Text("压缩模量当量值", "Equivalent modulus"),
            "Esm = p × Σ(αm × li) / ΣΔs",
            pressure * area / sum(settled),
            "MPa",
            clause,
            numbers=f"{shown(pressure)} × {shown(area)} / {shown(sum(settled))}",
            output="equivalent_es_mpa",
        )
        psi = given.get("psi") or _psi(work, equivalent)
        work.output("psi", Text("沉降计算经验系数", "Empirical factor"), psi)
        work.notes.append(
            Text("加固深度内 E = ζ × Es，以下 E = Es。", "E is ζ × Es in the treated depth, Es below.")
        )
        work.not_computed += [
            Text(
                "计算深度是否满足 GB 50007 的规定：未验算，按所给全部土层求和。",
                "Whether the depth is enough for GB 50007: all the layers given are summed.",
            ),
            *not_computed,
        ]
        conclude(given, work, add_up(work, TOTAL, "s", psi, settled, clause), treated, clause)

    table = Text("不填时按 CECS 表 6.0.9 内插", "Left out, it is interpolated in CECS table 6.0.9")
    return calculation(
        run,
        number("treated_depth_m", "加固深度", "Treated depth", "m", most=150),
        number("fspk_kpa", "复合地基承载力特征值", "Capacity of the composite ground", "kPa", least=10),
        number("fak_kpa", "天然地基承载力特征值", "Capacity of the natural ground", "kPa", least=10),
        optional("psi", "沉降计算经验系数 ψs", "Empirical factor, ψs", hint=table),
    )
