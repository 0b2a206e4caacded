"""Jetting parameters, slurry and cement, from tables 4.0.2 and B."""

from decimal import Decimal

from qa.calculations.inputs import DIAMETER, Given, choice, number
from qa.calculations.reading import refusal
from qa.calculations.standards.cecs_jet_expanded.bulb import BULB, USE, expansion_mm, refuse_impossible_bulb
from qa.calculations.standards.cecs_jet_expanded.jetting_tables import BULB_TABLE, RIB_TABLE, SOILS, Row
from qa.calculations.working import Calculation, Working
from qa.text import Text

_DISAGREE = Text(
    "表 4.0.2-1 的升降速度为 {fast} cm/min，表 B.0.1 为 {slow} cm/min；取较慢者，用量即按它估算。",
    "Table 4.0.2-1 lifts at {fast} cm/min and table B.0.1 at {slow}; "
    "the slower is taken, as the quantities assume.",
)


def _bulb_row(given: Given, work: Working) -> Row:
    work.let(D=given[BULB.key], d1=given["diameter_mm"])
    expansion = expansion_mm(given[BULB.key], given["diameter_mm"])
    work.step(
        Text("扩出尺寸", "Expansion"), "a = (D - d1) / 2", expansion, "mm", "4.0.2", output="expansion_mm"
    )
    table = [row for row in BULB_TABLE if row.soil == given["bulb_soil"]]
    row = next((row for row in table if row.expansion_mm >= expansion), None)
    if row is None:
        raise refusal(
            BULB.key,
            "扩出尺寸 {expansion} mm 超出表 4.0.2-1 中该土质的最大值 {most} mm",
            "An expansion of {expansion} mm is beyond table 4.0.2-1, which ends at {most} mm for this soil",
            expansion=expansion,
            most=table[-1].expansion_mm,
        )
    if row.expansion_mm != expansion:
        note = Text(
            "表中没有该扩出尺寸，按较大一档 {a} mm 取值。",
            "The table has no such expansion; its next, {a} mm, is used.",
        )
        work.notes.append(note.format(a=row.expansion_mm))
    if row.lift_in_4_0_2:
        work.notes.append(_DISAGREE.format(fast=row.lift_in_4_0_2, slow=row.lift_cm_min))
    if given["bulb_soil"] == "clay_very_stiff":
        work.notes.append(
            Text("该土质扩孔须复喷一次（表 4.0.2-1 注 2）。", "Jet this soil twice (table 4.0.2-1, note 2).")
        )
    return row


def _ribs_per_metre(given: Given, work: Working) -> tuple[Decimal, Decimal]:
    if not given["rib_length_m"]:
        return Decimal(0), Decimal(0)
    if given["diameter_mm"] not in RIB_TABLE:
        raise refusal(
            "diameter_mm",
            "表 B.0.2 只有桩径 {sizes} mm 的肋板用量",
            "Table B.0.2 gives ribs only for diameters of {sizes} mm",
            sizes=", ".join(map(str, RIB_TABLE)),
        )
    slurry, cement, lift = map(Decimal, RIB_TABLE[given["diameter_mm"]])
    work.step(
        Text("肋板提升速度", "Lift speed for the ribs"),
        "vr",
        lift,
        "m/min",
        "表 B.0.3",
        output="rib_lift_m_min",
    )
    label = Text("肋板喷射压力", "Jet pressure for the ribs")
    work.step(label, "pr", Decimal(15), "MPa", "表 4.0.2-2", output="rib_pressure_mpa")
    return slurry, cement


def _run(given: Given, work: Working) -> None:
    refuse_impossible_bulb(given)
    row = _bulb_row(given, work)
    for key, label, symbol, value, unit, clause in (
        ("lift_speed_cm_min", Text("升降速度", "Lift speed"), "v", row.lift_cm_min, "cm/min", "表 B.0.1"),
        ("slurry_pressure_mpa", Text("喷射压力", "Jet pressure"), "p", row.pressure_mpa, "MPa", "表 4.0.2-1"),
        ("air_pressure_mpa", Text("气压", "Air pressure"), "pa", "0.7", "MPa", "表 4.0.2-1"),
        ("water_cement_ratio", Text("水灰比", "Water-cement ratio"), "w", "1.0", "", "4.0.4"),
    ):
        work.step(label, symbol, Decimal(value), unit, clause, output=key)
    rib_slurry, rib_cement = _ribs_per_metre(given, work)
    ribs, share = given["rib_length_m"], Decimal("0.8" if given["use"] == "composite" else 1)
    work.let(Vb=Decimal(row.slurry_m3), Vr=rib_slurry, mb=row.cement_kg, mr=rib_cement, lr=ribs, k=share)
    clause = "表 B.0.1, B.0.2"
    slurry, cement = Decimal(row.slurry_m3) + rib_slurry * ribs, share * row.cement_kg + rib_cement * ribs
    work.step(
        Text("单桩水泥浆用量", "Slurry for one pile"),
        "V = Vb + Vr × lr",
        slurry,
        "m³",
        clause,
        output="slurry_m3",
    )
    work.step(
        Text("单桩水泥用量", "Cement for one pile"),
        "m = k × mb + mr × lr",
        cement,
        "kg",
        clause,
        output="cement_kg",
    )
    work.notes.append(
        Text(
            "钻机转数 10～25 r/min；喷嘴 3×1 个 2.6 mm，设肋板时 3×2 个 2.0 mm。"
            "复合地基的扩径体水泥用量乘以 k = 0.8。",
            "Turn at 10 to 25 r/min, with 3×1 nozzles of 2.6 mm, or 3×2 of 2.0 mm for ribs. "
            "In composite ground the bulb takes k = 0.8 of its cement.",
        )
    )


_CHOICES = tuple(
    (key, Text("{name} {state}", "{name}, {state}").format(name=name, state=state))
    for key, (name, state) in SOILS.items()
)
JETTING = Calculation(
    "jetting",
    Text("喷扩工艺参数与材料用量", "Jetting parameters and quantities"),
    (
        choice("bulb_soil", "扩径体所在土层", "Soil at the bulb", _CHOICES),
        DIAMETER,
        BULB,
        number("rib_length_m", "肋板长度", "Length of the ribs", "m", least=0, most=150, default="0"),
        USE,
    ),
    _run,
    offers=(
        "cement_kg",
        "slurry_pressure_mpa",
        "air_pressure_mpa",
        "water_cement_ratio",
        "lift_speed_cm_min",
    ),
)
