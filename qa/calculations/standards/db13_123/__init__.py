"""DB13(J)/T 123-2011, chapter 4."""

from qa.calculations.bounds import at_least, at_most, between, over
from qa.calculations.inputs import DIAMETER, Given, flag, optional
from qa.calculations.review import proportions as p
from qa.calculations.review.bearing import CUBE_STRENGTH, ULTIMATE, Bearing, Pile, check_strength
from qa.calculations.review.layout import SPACING
from qa.calculations.review.pressure import base_pressure, soft_layer, stability_by_moments
from qa.calculations.review.proportions import SHALL, SHOULD, Proportion, direct, in_diameters, when
from qa.calculations.review.rules import Rules
from qa.calculations.review.settlement import by_composite_modulus
from qa.calculations.standards.db13_123.tables import SIDE, TIP
from qa.calculations.testing.strength import CONCRETE_LOT, CONCRETE_SET
from qa.calculations.working import Working
from qa.text import Text

_SMALL_GROUP = flag(
    "small_group", "少于 3 排、少于 9 根，或非摩擦型桩", "Under 3 rows or 9 piles, or not friction piles"
)
_COMPACTION = optional("cushion_ratio", "褥垫层夯填度", "Cushion's compacted over loose thickness", most=1)

_PROPORTIONS = p.proportions(
    (
        _SMALL_GROUP,
        p.EDGE,
        p.EMBEDMENT,
        p.SOFT_LAYER,
        p.BELOW_TIP,
        p.CUSHION,
        p.CUSHION_MARGIN,
        _COMPACTION,
        p.CUSHION_GRAIN,
    ),
    (
        in_diameters(p.EDGE, SHALL, at_least(1), "4.1.1", "edge_distance"),
        Proportion(
            "edge_to_spacing",
            Text("桩中心至基础边缘距离/桩间距", "Pile centre to the footing's edge / Spacing"),
            SHALL,
            at_most("0.5"),
            "",
            "4.1.1",
            (p.EDGE.key, SPACING.key),
            lambda edge, spacing: edge / min(spacing),
        ),
        direct(DIAMETER, SHOULD, between(400, 600), "4.1.1"),
        when(
            lambda given: not given["small_group"],
            in_diameters(SPACING, SHALL, at_least(3), "4.1.1", "spacing"),
        ),
        when(
            lambda given: given["small_group"],
            in_diameters(SPACING, SHALL, at_least("2.5"), "4.1.1", "spacing"),
        ),
        in_diameters(SPACING, SHOULD, at_most(5), "4.1.1", "greatest_spacing"),
        in_diameters(p.EMBEDMENT, SHALL, over(1), "4.1.1", "embedment"),
        when(p.over_soft_layer, in_diameters(p.BELOW_TIP, SHOULD, at_least(3), "4.1.1", "below_tip")),
        p.cushion_present("4.1.2"),
        direct(p.CUSHION, SHOULD, between(150, 300), "4.1.2"),
        Proportion(
            "cushion_margin",
            Text("褥垫层超出宽度减其厚度", "Cushion beyond the footing, less its thickness"),
            SHALL,
            at_least(0),
            "mm",
            "4.1.2",
            (p.CUSHION_MARGIN.key, p.CUSHION.key),
            lambda margin, thickness: margin - thickness,
        ),
        direct(_COMPACTION, SHALL, at_most("0.9"), "4.1.2"),
        direct(p.CUSHION_GRAIN, SHOULD, at_most(30), "4.1.2"),
    ),
)


def _check_body(given: Given, work: Working, pile: Pile) -> None:
    label = Text("桩身强度（搅拌质量稳定）", "Strength of the shaft, with well-controlled mixing")
    if work.has(label, "4.3.5-1", "fc_mpa", "process_factor"):
        work.let(ψc=given["process_factor"], fc=given["fc_mpa"] * 1000)
        carries = given["process_factor"] * given["fc_mpa"] * 1000 * pile.section_m2
        check_strength(
            work,
            "body_fc",
            label,
            "R1 = ψc × fc × Ap",
            carries=carries,
            load=pile.capacity_kn,
            clause="4.3.5-1",
        )
    label = Text("桩身强度（搅拌质量不易控制）", "Strength of the shaft, with mixing hard to control")
    if work.has(label, "4.3.5-2", "fcu_mpa"):
        work.let(fcu=given["fcu_mpa"] * 1000)
        carries = given["fcu_mpa"] * 1000 * pile.section_m2 / 3
        check_strength(
            work,
            "body_fcu",
            label,
            "R2 = fcu × Ap / 3",
            carries=carries,
            load=pile.capacity_kn,
            clause="4.3.5-2",
        )


_BEARING = Bearing(
    clause="4.3.1",
    pile_clause="4.3.2, 4.3.4",
    resistances=ULTIMATE,
    pile_factor=between("0.7", "1.0"),
    soil_factor=between("0.75", "0.90"),
    check_body=_check_body,
    own_inputs=(
        optional("fc_mpa", "混凝土轴心抗压强度设计值 fc", "Design strength of the concrete, fc", "MPa"),
        optional(
            "process_factor",
            "施工工艺系数 ψc",
            "Process factor, ψc",
            most="0.8",
            hint=Text("无地下水取 0.7～0.8，有地下水取 0.6", "0.7 to 0.8 without groundwater; 0.6 with it"),
        ),
        CUBE_STRENGTH,
    ),
)

RULES = Rules(
    "db13-123",
    "C.0.9",
    (CONCRETE_SET, CONCRETE_LOT),
    (
        _PROPORTIONS,
        _BEARING.calculation(),
        base_pressure("4.1.3", "GB 50007†", eccentric=False),
        soft_layer("4.3.9; GB 50007†"),
        by_composite_modulus("4.3.6, 4.3.7"),
        stability_by_moments("3.1.6", None),
    ),
    (SIDE, TIP),
)
