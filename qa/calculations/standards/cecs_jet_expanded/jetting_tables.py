"""Appendix B, and where table 4.0.2-1 differs from it."""

from typing import NamedTuple

from qa.calculations.review import rules as r
from qa.text import same


class Row(NamedTuple):
    soil: str
    expansion_mm: int
    lift_cm_min: int
    pressure_mpa: int
    slurry_m3: str
    cement_kg: int
    lift_in_4_0_2: int | None = None  # where table 4.0.2-1 differs from B.0.1


SOILS = {
    "clay_firm": (r.CLAY, r.FIRM),
    "clay_stiff": (r.CLAY, r.STIFF),
    "clay_very_stiff": (r.CLAY, r.VERY_STIFF),
    "silt_medium": (r.SILT, r.MEDIUM_SILT),
    "silt_dense": (r.SILT, r.DENSE_SILT),
    "sand_5_10": (r.SAND, same("5 < N ≤ 10")),
    "sand_10_20": (r.SAND, same("10 < N ≤ 20")),
    "sand_20_30": (r.SAND, same("20 < N ≤ 30")),
    "sand_over_30": (r.SAND, same("N > 30")),
    "gravelly_5_15": (r.GRAVELLY_SAND, same("5 < N ≤ 15")),
    "gravelly_over_15": (r.GRAVELLY_SAND, same("N > 15")),
}
# Table B.0.1.
BULB_TABLE = (
    Row("clay_firm", 100, 20, 15, "1.1", 850),
    Row("clay_firm", 150, 20, 20, "1.3", 1000),
    Row("clay_firm", 200, 15, 20, "1.7", 1300),
    Row("clay_stiff", 100, 20, 20, "1.3", 1000),
    Row("clay_stiff", 150, 15, 20, "1.7", 1300),
    Row("clay_stiff", 200, 15, 25, "1.9", 1500),
    Row("clay_very_stiff", 100, 15, 20, "3.4", 2600),
    Row("clay_very_stiff", 150, 15, 25, "3.8", 3000),
    Row("clay_very_stiff", 200, 12, 25, "4.8", 3600),
    Row("silt_medium", 100, 30, 12, "0.7", 550),
    Row("silt_medium", 150, 25, 12, "0.8", 600),
    Row("silt_medium", 200, 20, 12, "1.0", 800),
    Row("silt_medium", 250, 20, 15, "1.1", 850),
    Row("silt_dense", 100, 30, 20, "0.8", 600),
    Row("silt_dense", 150, 25, 20, "1.0", 800),
    Row("silt_dense", 200, 20, 20, "1.3", 1000),
    Row("sand_5_10", 100, 25, 12, "0.8", 600),
    Row("sand_5_10", 200, 20, 15, "1.1", 850),
    Row("sand_5_10", 300, 20, 20, "1.3", 1000),
    Row("sand_10_20", 100, 25, 15, "0.9", 650, 30),
    Row("sand_10_20", 200, 20, 15, "1.1", 850),
    Row("sand_10_20", 300, 15, 20, "1.7", 1300),
    Row("sand_20_30", 100, 25, 20, "1.0", 800, 30),
    Row("sand_20_30", 200, 20, 20, "1.3", 1000),
    Row("sand_20_30", 300, 15, 25, "1.9", 1500),
    Row("sand_over_30", 100, 12, 20, "2.1", 1600),
    Row("sand_over_30", 200, 12, 25, "2.4", 1800),
    Row("gravelly_5_15", 100, 15, 20, "1.7", 1300),
    Row("gravelly_5_15", 200, 15, 25, "1.9", 1500),
    Row("gravelly_over_15", 100, 12, 20, "2.1", 1600),
    Row("gravelly_over_15", 150, 12, 25, "2.4", 1800),
)
# Tables B.0.2 and B.0.3, by shaft diameter: slurry in m³ and cement in kg for a metre of ribs; lift in m/min.
RIB_TABLE = {
    400: ("0.03", "22", "5.0"),
    500: ("0.04", "31", "3.5"),
    600: ("0.06", "46", "2.5"),
    700: ("0.09", "69", "1.6"),
    800: ("0.12", "91", "1.2"),
}
