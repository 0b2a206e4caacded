"""Appendices A and B."""

from qa.calculations.review import rules as r
from qa.calculations.review.rules import ResistanceTable, depths, soil
from qa.text import same

SIDE = ResistanceTable(
    "side_kpa",
    r.SIDE_RESISTANCE,
    "附录 A",
    (same("qsik"),),
    (
        soil(r.FILL, r.ANY, "18~26"),
        soil(r.MUD, r.ANY, "10~16"),
        soil(r.MUDDY_SOIL, r.ANY, "18~26"),
        soil(r.CLAY, r.FLUID, "20~34"),
        soil(r.CLAY, r.SOFT, "34~48"),
        soil(r.CLAY, r.FIRM, "48~62"),
        soil(r.CLAY, r.STIFF, "62~76"),
        soil(r.CLAY, r.VERY_STIFF, "76~86"),
        soil(r.CLAY, r.HARD, "86~96"),
        soil(r.SILT, r.LOOSE_SILT, "20~40"),
        soil(r.SILT, r.MEDIUM_SILT, "40~60"),
        soil(r.SILT, r.DENSE_SILT, "60~80"),
        soil(r.SILTY_FINE_SAND, r.SLIGHTLY_DENSE, "20~40"),
        soil(r.SILTY_FINE_SAND, r.MEDIUM_DENSE, "40~60"),
        soil(r.SILTY_FINE_SAND, r.DENSE, "60~80"),
        soil(r.MEDIUM_SAND, r.MEDIUM_DENSE, "50~70"),
        soil(r.MEDIUM_SAND, r.DENSE, "70~90"),
        soil(r.COARSE_SAND, r.MEDIUM_DENSE, "70~90"),
        soil(r.COARSE_SAND, r.DENSE, "90~110"),
        soil(r.GRAVELLY_SAND, r.MEDIUM_OR_DENSE, "110~130"),
        soil(r.GRAVEL, r.MEDIUM_OR_DENSE, "135~150"),
        soil(r.COBBLES, r.MEDIUM_OR_DENSE, "150~170"),
    ),
)

TIP = ResistanceTable(
    "tip_kpa",
    r.TIP_RESISTANCE,
    "附录 B",
    depths("> 5", "> 10", "> 15"),
    (
        soil(r.CLAY, r.SOFT, "200~400 400~700 700~950"),
        soil(r.CLAY, r.FIRM, "420~630 740~950 950~1200"),
        soil(r.CLAY, r.STIFF, "850~1100 1500~1700 1700~1900"),
        soil(r.CLAY, r.VERY_STIFF, "1600~1800 2200~2400 2600~2800"),
        soil(r.SILT, r.MEDIUM_SILT, "600~1000 1000~1400 1400~1600"),
        soil(r.SILT, r.DENSE_SILT, "1200~1700 1400~1900 1600~2100"),
        soil(r.SILTY_SAND, r.SLIGHTLY_DENSE, "500~900 1000~1400 1500~1700"),
        soil(r.SILTY_SAND, r.MEDIUM_OR_DENSE, "850~1000 1500~1700 1700~1900"),
        soil(r.FINE_SAND, r.MEDIUM_OR_DENSE, "1200~1400 1900~2100 2200~2400"),
        soil(r.MEDIUM_SAND, r.MEDIUM_OR_DENSE, "1800~2000 2800~3000 3300~3500"),
        soil(r.COARSE_SAND, r.MEDIUM_OR_DENSE, "2900~3200 4200~4600 4900~5200"),
        soil(r.GRAVELLY_SAND, r.MEDIUM_OR_DENSE, "3200~5300 " * 3),
        soil(r.GRAVEL, r.MEDIUM_OR_DENSE, "3600~5800 " * 3),
        soil(r.COBBLES, r.MEDIUM_OR_DENSE, "4000~6300 " * 3),
    ),
    (r.DENSER_IS_HIGHER,),
)
