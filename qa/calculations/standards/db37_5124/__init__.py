"""DB37/T 5124-2018, chapter 4 and the mix design of 5.2."""

from qa.calculations.bounds import at_least, at_most, between, over
from qa.calculations.inputs import DIAMETER, Given, number, optional
from qa.calculations.review import proportions as p
from qa.calculations.review.bearing import CHARACTERISTIC, CUBE_STRENGTH, Bearing, Pile, check_strength
from qa.calculations.review.layout import SPACING
from qa.calculations.review.pressure import SAFETY, STABILITY, base_pressure, soft_layer
from qa.calculations.review.proportions import SHALL, SHOULD, direct, in_diameters
from qa.calculations.review.rules import Rules
from qa.calculations.standards.db37_5124.mix import MIX_DESIGN
from qa.calculations.standards.db37_5124.settlement import SETTLEMENT
from qa.calculations.testing.pervious import PERMEABILITY, POROSITY
from qa.calculations.testing.strength import CONCRETE_LOT, CONCRETE_SET
from qa.calculations.working import Calculation, Working
from qa.text import Text

_GRADE = optional("strength_mpa", "混凝土强度等级（C20 填 20）", "Concrete grade (20 for C20)", "MPa")
_FALL = optional("cushion_fall_pct", "褥垫层横向排水坡度", "Drainage fall of the cushion", "%", least=0)
_BELOW_SLIP = optional(
    "below_slip_m", "桩端在危险滑动面以下的深度", "Pile's length below the slip surface", "m", least=0
)

_PROPORTIONS = p.proportions(
    (_GRADE, p.EMBEDMENT, p.CUSHION, p.CUSHION_GRAIN, p.CUSHION_MARGIN, _FALL),
    (
        direct(_GRADE, SHOULD, between(15, 35), "4.1.2"),
        in_diameters(p.EMBEDMENT, SHALL, over(1), "4.2.2", "embedment"),
        direct(DIAMETER, SHOULD, between(300, 500), "4.2.3"),
        in_diameters(SPACING, SHOULD, at_least(3), "4.2.3", "spacing"),
        in_diameters(SPACING, SHOULD, at_most(6), "4.2.3", "greatest_spacing"),
        p.cushion_present("4.2.4"),
        direct(p.CUSHION, SHOULD, between(150, 300), "4.2.4"),
        direct(p.CUSHION_GRAIN, SHALL, at_most(50), "4.2.4", "cushion_grain_limit"),
        direct(p.CUSHION_GRAIN, SHOULD, at_most(30), "4.2.4"),
        direct(p.CUSHION_MARGIN, SHOULD, at_least(500), "4.2.4"),
        direct(_FALL, SHOULD, at_least(4), "4.2.4"),
    ),
)


def _check_body(given: Given, work: Working, pile: Pile) -> None:
    label = Text("桩身强度", "Strength of the shaft")
    if work.has(label, "4.4.2-2", "fcu_mpa"):
        work.let(η=given["strength_factor"], fcu=given["fcu_mpa"] * 1000)
        carries = given["strength_factor"] * given["fcu_mpa"] * 1000 * pile.section_m2
        check_strength(
            work,
            "body_fcu",
            label,
            "R1 = η × fcu × Ap",
            carries=carries,
            load=pile.capacity_kn,
            clause="4.4.2-2",
        )


_BEARING = Bearing(
    clause="4.4.1",
    pile_clause="4.4.2",
    resistances=CHARACTERISTIC,
    pile_factor=between(1, 1),
    soil_factor=between("0.5", "0.9"),
    check_body=_check_body,
    own_inputs=(
        number(
            "tip_factor", "桩端土承载力折减系数 α", "Factor on the tip, α", least=0, most=1, default="1.0"
        ),
        CUBE_STRENGTH,
        number(
            "strength_factor", "桩体强度折减系数 η", "Factor on the cube strength, η", most=1, default="0.33"
        ),
    ),
)


def _stability(given: Given, work: Working) -> None:
    work.let(Ts=given["resisting_kn"], Tt=given["sliding_kn"])
    ratio = work.step(
        SAFETY, "K = Ts / Tt", given["resisting_kn"] / given["sliding_kn"], "", "4.6.2", output="ratio"
    )
    work.check("stability", SAFETY, ratio, at_least(given["safety_factor"]), "", "4.6.2")
    work.has(_BELOW_SLIP.label, "4.6.3", _BELOW_SLIP.key)
    work.check("below_slip", _BELOW_SLIP.label, given.get(_BELOW_SLIP.key), over(2), "m", "4.6.3")
    work.conclude()


_STABILITY = Calculation(
    "stability",
    STABILITY,
    (
        number(
            "resisting_kn", "滑动面上的总抗剪切力", "Shear resistance on the slip surface", "kN", most=10**9
        ),
        number("sliding_kn", "滑动面上的总剪切力", "Shear on the slip surface", "kN", most=10**9),
        number("safety_factor", "要求的安全系数", "Factor required", least=1, most=10),
        _BELOW_SLIP,
    ),
    _stability,
)

RULES = Rules(
    "db37-5124",
    "6.4.6; JGJ 79††",
    (CONCRETE_SET, CONCRETE_LOT, POROSITY, PERMEABILITY),
    (
        _PROPORTIONS,
        _BEARING.calculation(),
        base_pressure("4.4.4", "4.3.3", eccentric=True),
        soft_layer("4.4.3"),
        SETTLEMENT,
        _STABILITY,
        MIX_DESIGN,
    ),
    not_computed=(
        Text(
            "桩进入液化土层以下的长度（4.1.5）和荷载组合（4.3.2）：由设计单位确定。",
            "The length below liquefiable soil (4.1.5) and load combinations (4.3.2): left to the designer.",
        ),
    ),
)
