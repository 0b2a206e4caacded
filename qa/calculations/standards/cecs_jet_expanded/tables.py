"""Appendices C and D."""

from qa.calculations.review import rules as r
from qa.calculations.review.rules import ResistanceTable, depths, soil
from qa.text import Text, same

SIDE = ResistanceTable(
    "side_kpa",
    r.SIDE_RESISTANCE,
    "附录 C",
    (same("qsik"),),
    (
        soil(r.FILL, r.ANY, "20~28"),
        soil(r.MUD, r.ANY, "12~18"),
        soil(r.MUDDY_SOIL, r.ANY, "20~28"),
        soil(r.CLAY, r.FLUID, "21~38"),
        soil(r.CLAY, r.SOFT, "38~53"),
        soil(r.CLAY, r.FIRM, "53~68"),
        soil(r.CLAY, r.STIFF, "68~84"),
        soil(r.CLAY, r.VERY_STIFF, "84~96"),
        soil(r.CLAY, r.HARD, "96~102"),
        soil(r.SILT, r.LOOSE_SILT, "24~42"),
        soil(r.SILT, r.MEDIUM_SILT, "42~62"),
        soil(r.SILT, r.DENSE_SILT, "62~82"),
        soil(r.SILTY_FINE_SAND, same("10 < N ≤ 15"), "22~46"),
        soil(r.SILTY_FINE_SAND, same("15 < N ≤ 30"), "46~64"),
        soil(r.SILTY_FINE_SAND, same("N > 30"), "64~86"),
        soil(r.MEDIUM_SAND, same("15 < N ≤ 30"), "53~72"),
        soil(r.MEDIUM_SAND, same("N > 30"), "72~94"),
        soil(r.COARSE_SAND, same("15 < N ≤ 30"), "74~95"),
        soil(r.COARSE_SAND, same("N > 30"), "95~116"),
        soil(r.GRAVELLY_SAND, r.SLIGHTLY_DENSE, "50~90"),
        soil(r.GRAVELLY_SAND, r.MEDIUM_OR_DENSE, "116~130"),
        soil(r.GRAVEL, r.MEDIUM_OR_DENSE, "135~150"),
        soil(r.COBBLES, r.MEDIUM_OR_DENSE, "140~170"),
    ),
    (
        Text(
            "淤泥、新近沉积土、可液化土和生活垃圾杂填土的侧阻力不计。",
            "Count nothing for mud, recent deposits, liquefiable soil or refuse fill.",
        ),
    ),
)

TIP = ResistanceTable(
    "tip_kpa",
    r.TIP_RESISTANCE,
    "附录 D",
    depths("5～10", "10～15", "15～30", "≥ 30"),
    (
        soil(r.CLAY, r.FIRM, "350~450 450~600 600~750 750~800"),
        soil(r.CLAY, r.STIFF, "800~900 900~1000 1000~1200 1200~1400"),
        soil(r.CLAY, r.VERY_STIFF, "1100~1200 1200~1400 1400~1600 1600~1800"),
        soil(r.SILT, r.MEDIUM_SILT, "300~500 500~650 650~750 750~850"),
        soil(r.SILT, r.DENSE_SILT, "650~900 750~950 900~1100 1100~1200"),
        soil(r.SILTY_SAND, r.SLIGHTLY_DENSE, "350~500 450~600 600~700 650~750"),
        soil(r.SILTY_SAND, r.MEDIUM_OR_DENSE, "600~750 750~900 900~1100 1100~1200"),
        soil(r.FINE_SAND, r.MEDIUM_OR_DENSE, "650~850 900~1200 1200~1500 1500~1800"),
        soil(r.MEDIUM_SAND, r.MEDIUM_OR_DENSE, "850~1050 1100~1500 1500~1900 1900~2100"),
        soil(r.COARSE_SAND, r.MEDIUM_OR_DENSE, "1500~1800 2100~2400 2400~2600 2600~2800"),
        soil(r.GRAVELLY_SAND, r.MEDIUM_OR_DENSE, "1400~2000 1400~2000 2000~3200 2000~3200"),
        soil(r.GRAVEL, r.MEDIUM_OR_DENSE, "1800~2200 1800~2200 2200~3600 2200~3600"),
        soil(r.COBBLES, r.MEDIUM_OR_DENSE, "2000~3000 2000~3000 3000~4000 3000~4000"),
    ),
    (
        r.DENSER_IS_HIGHER,
        Text(
            "末三行原表只有两个范围，按 15 m 分界理解。本表也用于扩径体。",
            "The last three rows print two ranges, which we read as parting at 15 m. "
            "The table serves the bulb too.",
        ),
    ),
)
