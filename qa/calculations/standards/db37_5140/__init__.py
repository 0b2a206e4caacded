"""DB37/T 5140-2019, chapter 4."""

from qa.calculations.review import rules as r
from qa.calculations.review.pressure import base_pressure, soft_layer, stability_by_moments
from qa.calculations.review.rules import ResistanceTable, Rules, soil
from qa.calculations.standards.db37_5140.bearing import BEARING
from qa.calculations.standards.db37_5140.proportions import PROPORTIONS
from qa.calculations.standards.db37_5140.settlement import SETTLEMENT
from qa.calculations.testing.strength import CORE_SET, SOIL_CEMENT_SET
from qa.text import Text, same

_SIDE = ResistanceTable(
    "side_kpa",
    r.SIDE_RESISTANCE,
    "条文说明 4.3.4 表 1",
    (same("qsik"),),
    (
        soil(r.FILL, r.ANY, "30~42"),
        soil(r.MUD, r.ANY, "18~28"),
        soil(r.MUDDY_SOIL, r.ANY, "30~42"),
        soil(r.CLAY, r.FLUID, "38~58"),
        soil(r.CLAY, r.SOFT, "58~80"),
        soil(r.CLAY, r.FIRM, "80~102"),
        soil(r.CLAY, r.STIFF, "102~126"),
        soil(r.CLAY, r.VERY_STIFF, "126~144"),
        soil(r.CLAY, r.HARD, "144~152"),
        soil(r.SILT, r.LOOSE_SILT, "36~64"),
        soil(r.SILT, r.MEDIUM_SILT, "64~94"),
        soil(r.SILT, r.DENSE_SILT, "94~124"),
        soil(r.SILTY_FINE_SAND, r.SLIGHTLY_DENSE, "34~70"),
        soil(r.SILTY_FINE_SAND, r.MEDIUM_DENSE, "70~96"),
        soil(r.SILTY_FINE_SAND, r.DENSE, "96~130"),
    ),
    (
        Text(
            "端阻力没有表格：无地区经验时取泥浆护壁钻孔桩的 0.8 倍（4.3.4）。",
            "There is no table for the tip: without local experience, 0.8 of a slurry-bored pile's (4.3.4).",
        ),
    ),
)

RULES = Rules(
    "db37-5140",
    "6.4.4; JGJ 79†",
    (SOIL_CEMENT_SET, CORE_SET),
    (
        PROPORTIONS,
        BEARING,
        base_pressure("4.3.2", "4.3.1", eccentric=True, seismic=True),
        soft_layer("4.3.6"),
        SETTLEMENT,
        stability_by_moments("4.5.1", "1.30"),
    ),
    (_SIDE,),
)
