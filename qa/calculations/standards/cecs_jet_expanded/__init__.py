"""The CECS consultation draft of 2019, chapters 3 to 6. Our copy has lost every formula."""

from dataclasses import replace

from qa.calculations.bounds import between
from qa.calculations.inputs import Given
from qa.calculations.review.bearing import Bearing, Pile
from qa.calculations.review.pressure import base_pressure, soft_layer
from qa.calculations.review.rules import Rules
from qa.calculations.review.settlement import by_composite_modulus
from qa.calculations.standards.cecs_jet_expanded.bulb import BULB, refuse_impossible_bulb
from qa.calculations.standards.cecs_jet_expanded.jetting import JETTING
from qa.calculations.standards.cecs_jet_expanded.proportions import PROPORTIONS
from qa.calculations.standards.cecs_jet_expanded.tables import SIDE, TIP
from qa.calculations.testing.strength import CONCRETE_LOT, CONCRETE_SET
from qa.calculations.working import Working
from qa.text import Text


def _lost(zh: str, en: str) -> Text:
    return Text(f"{zh}：所据征求意见稿文本缺少公式。", f"{en}: our copy of the draft lacks the formulas.")


_PILE_CAPACITY = _lost("由土层估算单桩承载力（5.1.3）", "Pile capacity from the soil (5.1.3)")
_BODY = _lost("桩身强度（5.4、6.0.8）", "Strength of the shaft (5.4, 6.0.8)")


def _check_body(given: Given, work: Working, pile: Pile) -> None:
    refuse_impossible_bulb(given)
    work.not_computed += [_PILE_CAPACITY, _BODY]


_BEARING = Bearing(
    clause="6.0.7; JGJ 79†",
    pile_clause="5.1.1",
    resistances=None,
    pile_factor=between("0.8", "1.0"),
    soil_factor=between("0.9", "1.0"),
    check_body=_check_body,
    own_inputs=(replace(BULB, required=False),),
)

RULES = Rules(
    "cecs-jet-expanded",
    "6.0.6; JGJ 79††",
    (CONCRETE_SET, CONCRETE_LOT),
    (
        PROPORTIONS,
        _BEARING.calculation(),
        base_pressure("6.0.6; JGJ 79†", "GB 50007†", eccentric=False),
        soft_layer("6.0.10; GB 50007†"),
        by_composite_modulus(
            "6.0.9",
            _lost(
                "加固区调整系数和扩径体以下单独的模量提高系数（6.0.9）",
                "The reduction for the treated zone, and a separate gain below the bulb (6.0.9)",
            ),
        ),
        JETTING,
    ),
    (SIDE, TIP),
    (
        _PILE_CAPACITY,
        _lost("抗拔承载力（5.2）", "Uplift (5.2)"),
        _BODY,
        _lost("桩基沉降（5.5）", "Settlement of a pile foundation (5.5)"),
        Text(
            "水平承载力（5.3）、配筋（4.0.5）和抗拔桩的持力层（3.0.3）：由设计单位确定。",
            "Lateral capacity (5.3), reinforcement (4.0.5) and the stratum for uplift (3.0.3): "
            "left to the designer.",
        ),
    ),
)
