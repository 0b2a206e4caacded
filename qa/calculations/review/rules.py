"""What a standard declares to take part in design review."""

from dataclasses import dataclass
from decimal import Decimal

from qa.calculations.working import Calculation
from qa.standards.fields import Span
from qa.text import Text, same

FILL = Text("填土", "Fill")
MUD = Text("淤泥", "Mud")
MUDDY_SOIL = Text("淤泥质土", "Muddy soil")
CLAY = Text("黏性土", "Clay")
SILT = Text("粉土", "Silt")
SAND = Text("砂土", "Sand")
SILTY_SAND = Text("粉砂", "Silty sand")
FINE_SAND = Text("细砂", "Fine sand")
SILTY_FINE_SAND = Text("粉细砂", "Silty or fine sand")
MEDIUM_SAND = Text("中砂", "Medium sand")
COARSE_SAND = Text("粗砂", "Coarse sand")
GRAVELLY_SAND = Text("砾砂", "Gravelly sand")
GRAVEL = Text("角砾、圆砾", "Gravel")
COBBLES = Text("碎石、卵石", "Broken stone, cobbles")

ANY = same("—")
SLIGHTLY_DENSE = Text("稍密", "Slightly dense")
MEDIUM_DENSE = Text("中密", "Medium dense")
DENSE = Text("密实", "Dense")
MEDIUM_OR_DENSE = Text("中密、密实", "Medium dense or dense")
FLUID = same("IL > 1")
SOFT = same("0.75 < IL ≤ 1")
FIRM = same("0.50 < IL ≤ 0.75")
STIFF = same("0.25 < IL ≤ 0.50")
VERY_STIFF = same("0 < IL ≤ 0.25")
HARD = same("IL ≤ 0")
LOOSE_SILT = same("e > 0.9")
MEDIUM_SILT = same("0.75 ≤ e ≤ 0.9")
DENSE_SILT = same("e < 0.75")

SIDE_RESISTANCE = Text("极限侧阻力标准值", "Ultimate side resistance")
TIP_RESISTANCE = Text("极限端阻力标准值", "Ultimate tip resistance")
DENSER_IS_HIGHER = Text(
    "砂土、碎石类土越密实，桩端进入越深，取值越高。",
    "In sand and gravel, go higher for denser soil and a tip set deeper into it.",
)


@dataclass(frozen=True, slots=True)
class SoilRow:
    soil: Text
    state: Text
    ranges: tuple[Span, ...]  # kPa, one under each of the table's columns


@dataclass(frozen=True, slots=True)
class ResistanceTable:
    input: str  # the input of `bearing` that it helps to choose: side_kpa or tip_kpa
    title: Text
    clause: str
    columns: tuple[Text, ...]
    rows: tuple[SoilRow, ...]
    notes: tuple[Text, ...] = ()


@dataclass(frozen=True, slots=True)
class Rules:
    standard: str
    plate_clause: str  # by which a plate load test is read
    specimen_tests: tuple[Calculation, ...]  # beside the load tests, which all standards have
    review: tuple[Calculation, ...]
    tables: tuple[ResistanceTable, ...] = ()
    not_computed: tuple[Text, ...] = ()  # parts of the design chapter that no calculation covers


def soil(name: Text, state: Text, ranges: str) -> SoilRow:
    """A row as printed, such as "200~400 400~700"."""
    return SoilRow(name, state, tuple(Span(*map(Decimal, pair.split("~"))) for pair in ranges.split()))


def depths(*bands: str) -> tuple[Text, ...]:
    return tuple(Text("入土深度 {band} m", "Depth {band} m").format(band=band) for band in bands)
