"""Chapters 3, 4 and 6. The copy has lost its symbols; where one is a diameter, we read the shaft's."""

from dataclasses import replace
from decimal import Decimal

from qa.calculations.bounds import at_least, at_most, between, over
from qa.calculations.inputs import DIAMETER, Given, Input, flag, optional
from qa.calculations.review import proportions as p
from qa.calculations.review.layout import LENGTH, SPACING
from qa.calculations.review.proportions import SHALL, SHOULD, Proportion, direct, in_diameters, when
from qa.calculations.standards.cecs_jet_expanded.bulb import BULB, USE, expansion_mm, refuse_impossible_bulb
from qa.text import Text

_USE = replace(USE, default="composite")  # which has the more rules
_LOWER = optional(
    "lower_diameter_mm", "扩径体以下桩径（变径时）", "Diameter below the bulb, if it differs", "mm", least=100
)
_ABOVE_BULB = optional("above_bulb_m", "扩径体以上桩长", "Length above the bulb", "m", least=0)
_HIGH_BULB = flag("bulb_above_tip", "扩径体设在桩底部以上", "The bulb is above the tip")
_RIBS = optional("rib_length_m", "肋板长度", "Length of the ribs", "m", least=0, most=150)
_RIB_TOP = optional("rib_top_m", "肋板顶面至桩顶的距离", "Top of the ribs below the pile's top", "m", least=0)
_BULB_IN = optional(
    "bulb_embedment_m", "扩径体下端进入持力层深度", "Bulb's depth into its stratum", "m", least=0
)
_BELOW_BULB = optional("below_bulb_m", "扩径体以下持力层厚度", "Stratum below the bulb", "m", least=0)
_TIP_IN_SAND = flag("tip_in_sand", "桩端持力层为砂土", "The tip is in sand")
_WATER = optional("water_cement_ratio", "水泥浆水灰比", "Water-cement ratio of the slurry", most=5)


def _composite(given: Given) -> bool:
    return bool(given["use"] == "composite")


def _stepped(given: Given) -> bool:
    return bool(given.get(_LOWER.key, given[DIAMETER.key]) != given[DIAMETER.key])


def _clear_m(spacing: list[Decimal], bulb_mm: Decimal) -> Decimal:
    return min(spacing) - bulb_mm / 1000


def _below_bulb(key: str, usual: str, over_soft: str, of: Input = DIAMETER) -> tuple[Proportion, Proportion]:
    rule = in_diameters(_BELOW_BULB, SHALL, at_least(usual), "3.0.3", key, of=of)
    return (
        when(lambda given: not p.over_soft_layer(given), rule),
        when(p.over_soft_layer, replace(rule, limit=at_least(over_soft))),
    )


_TIP = in_diameters(p.EMBEDMENT, SHOULD, at_least(2), "3.0.3", "embedment")
_LOWER_SIZE = direct(_LOWER, SHOULD, between(400, 600), "4.0.1")

PROPORTIONS = p.proportions(
    (
        *(_USE, LENGTH, BULB, _LOWER, _ABOVE_BULB, _HIGH_BULB, _RIBS, _RIB_TOP, _BULB_IN, _BELOW_BULB),
        *(p.EMBEDMENT, _TIP_IN_SAND, p.SOFT_LAYER, p.BELOW_TIP, _WATER, p.CEMENT_GRADE, p.CUSHION),
    ),
    (
        direct(_BULB_IN, SHALL, at_least("1.2"), "3.0.3"),
        *_below_bulb("below_bulb", "2", "3"),
        *_below_bulb("below_bulb_to_bulb", "1", "1.5", BULB),
        when(lambda given: not given[_TIP_IN_SAND.key], _TIP),
        when(lambda given: given[_TIP_IN_SAND.key], replace(_TIP, limit=at_least("1.5"))),
        when(p.over_soft_layer, in_diameters(p.BELOW_TIP, SHOULD, at_least(3), "3.0.3", "below_tip")),
        in_diameters(SPACING, SHALL, at_least(3), "3.0.4", "spacing"),
        Proportion(
            "bulb_clearance",
            Text("扩径体水平净距", "Clear distance between bulbs"),
            SHALL,
            at_least("0.5"),
            "m",
            "3.0.4",
            (SPACING.key, BULB.key),
            _clear_m,
        ),
        direct(DIAMETER, SHOULD, between(400, 800), "4.0.1"),
        Proportion(
            "diameter_step",
            Text("上下桩身直径之差", "Upper diameter less the lower"),
            SHALL,
            between(0, 300),
            "mm",
            "4.0.1",
            (DIAMETER.key, _LOWER.key),
            lambda upper, lower: upper - lower,
            _stepped,
        ),
        when(lambda given: _stepped(given) and not _composite(given), _LOWER_SIZE),
        when(
            lambda given: _stepped(given) and _composite(given),
            replace(_LOWER_SIZE, limit=between(300, 600), clause="6.0.2"),
        ),
        Proportion(
            "expansion",
            Text("扩出尺寸", "Expansion of the bulb"),
            SHALL,
            at_most(300),
            "mm",
            "4.0.1, 表 4.0.2-1",
            (BULB.key, DIAMETER.key),
            expansion_mm,
        ),
        when(lambda given: given[_HIGH_BULB.key], direct(_RIBS, SHALL, over(0), "4.0.3", "ribs_present")),
        when(lambda given: given[_HIGH_BULB.key], direct(_RIB_TOP, SHALL, at_least(3), "4.0.3")),
        direct(_WATER, SHOULD, between("0.9", "1.5"), "4.0.4"),
        direct(p.CEMENT_GRADE, SHOULD, at_least("42.5"), "4.0.4"),
        when(_composite, direct(_ABOVE_BULB, SHALL, at_least(2), "6.0.3")),
        when(_composite, in_diameters(SPACING, SHOULD, at_most(4), "6.0.4", "greatest_spacing")),
        when(_composite, p.cushion_present("6.0.5")),
        when(_composite, direct(p.CUSHION, SHOULD, between(200, 300), "6.0.5")),
    ),
    refuse_impossible_bulb,
)
