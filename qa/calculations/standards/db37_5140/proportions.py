"""4.1.4, 4.2 and 4.6."""

from decimal import Decimal

from qa.calculations.bounds import at_least, at_most, between, over
from qa.calculations.inputs import DIAMETER, optional
from qa.calculations.review import proportions as p
from qa.calculations.review.layout import LENGTH, SPACING
from qa.calculations.review.proportions import SHALL, SHOULD, Proportion, direct, in_diameters, when
from qa.calculations.standards.db37_5140 import core
from qa.calculations.standards.db37_5140.core import CORE_LENGTH, CORE_SIZE, CORE_TYPE, SOIL_CEMENT
from qa.text import Text

_CORE_GRADE = optional(
    "core_grade_mpa", "芯桩混凝土强度等级（C60 填 60）", "Grade of the core (60 for C60)", "MPa"
)
_JOINTS = optional("core_joints", "芯桩接头数", "Joints in the core", least=0, most=20, whole=True)
_CEMENT_CONTENT = optional("cement_content_pct", "水泥掺量", "Cement content", "%", least=1)


def _surround(diameter: Decimal, core_type: str, size: Decimal) -> Decimal:
    return diameter - core.across_corners(core_type, size)


PROPORTIONS = p.proportions(
    (
        *(LENGTH, CORE_TYPE, CORE_SIZE, CORE_LENGTH, _CORE_GRADE, _JOINTS),
        *(SOIL_CEMENT, p.CEMENT_GRADE, _CEMENT_CONTENT),
        *(p.EDGE, p.EMBEDMENT, p.SOFT_LAYER, p.BELOW_TIP, p.CUSHION, p.CUSHION_GRAIN, p.CUSHION_MARGIN),
    ),
    (
        direct(p.CEMENT_GRADE, SHOULD, at_least("42.5"), "4.1.4"),
        direct(_CEMENT_CONTENT, SHOULD, at_least(12), "4.1.4"),
        direct(DIAMETER, SHALL, at_least(500), "4.2.1"),
        direct(CORE_SIZE, SHALL, at_least(300), "4.2.1"),
        Proportion(
            "core_surround",
            Text("桩径与芯桩外接圆直径之差", "Pile diameter less the core across its corners"),
            SHOULD,
            at_least(200),
            "mm",
            "4.2.1",
            (DIAMETER.key, CORE_TYPE.key, CORE_SIZE.key),
            _surround,
        ),
        in_diameters(DIAMETER, SHOULD, at_most(3), "4.2.1", "diameter_to_core", of=CORE_SIZE),
        Proportion(
            "core_length",
            Text("芯桩长度/桩长", "Core length / Pile length"),
            SHOULD,
            between("0.67", 1),
            "",
            "4.2.1",
            (CORE_LENGTH.key, LENGTH.key),
            lambda cored, length: cored / length,
        ),
        direct(_CORE_GRADE, SHALL, at_least(40), "4.2.1"),
        in_diameters(p.EDGE, SHOULD, at_least("0.5"), "4.2.2", "edge_distance"),
        in_diameters(p.EDGE, SHOULD, at_least(1), "4.2.2", "edge_to_core", of=CORE_SIZE),
        in_diameters(SPACING, SHOULD, at_least("2.5"), "4.2.2", "spacing"),
        in_diameters(SPACING, SHOULD, at_least(4), "4.2.2", "spacing_to_core", of=CORE_SIZE),
        in_diameters(p.EMBEDMENT, SHALL, over("1.5"), "4.2.2", "embedment"),
        when(p.over_soft_layer, in_diameters(p.BELOW_TIP, SHOULD, at_least(3), "4.2.2", "below_tip")),
        direct(SOIL_CEMENT, SHALL, at_least(1), "4.6.1", "soil_cement_strength"),
        direct(_JOINTS, SHOULD, at_most(1), "4.6.2"),
        p.cushion_present("4.6.3"),
        direct(p.CUSHION, SHOULD, between(150, 300), "4.6.3"),
        in_diameters(p.CUSHION, SHOULD, at_least("0.5"), "4.6.3", "cushion_to_core", of=CORE_SIZE),
        direct(p.CUSHION_GRAIN, SHOULD, at_most(20), "4.6.3"),
        direct(p.CUSHION_MARGIN, SHOULD, between(200, 300), "4.6.3"),
    ),
    core.refuse_impossible_core,
)
