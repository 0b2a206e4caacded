"""What the plan shows, whether it goes to PDF or to DXF."""

from dataclasses import dataclass

from qa.pdf.table import SIGNS


@dataclass(frozen=True, slots=True, kw_only=True)
class PlanPile:
    number: str
    east_m: float  # as built where surveyed, otherwise as designed
    north_m: float
    diameter_m: float
    deviation: str = ""  # the offset in mm, as it prints; blank where not surveyed
    offset_mm: tuple[float, float] | None = None  # east and north of the designed position
    verdict: str = ""
    replaces: str = ""  # the pile that this one stands in for
    abandoned: bool = False
    tests: tuple[str, ...] = ()  # 单桩静载, 低应变

    @property
    def label(self) -> str:
        return SIGNS.get(self.verdict, "") + self.number


@dataclass(frozen=True, slots=True, kw_only=True)
class Plan:
    title: str = "桩位竣工平面图"
    project: str
    unit: str
    contractor: str = ""
    piles: tuple[PlanPile, ...]
    unplaced: tuple[str, ...] = ()  # piles that have no coordinates
    notes: tuple[str, ...] = ()
