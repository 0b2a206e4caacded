"""Every numeric row of the inspection tables, at its edge and one step past."""

from decimal import Decimal

import pytest

from qa.standards import STANDARDS
from qa.standards.items import Source
from qa.standards.readings import Offset, judge_reading, offset_of
from tests.standards.sound import AUGER, BULB, CORED, PERVIOUS, design_of

MORE = {
    CORED: {"core_type": "pipe", "core_size_mm": 400, "footing": "raft", "cushion_mm": 200},
    BULB: {"footing": "raft"},
    PERVIOUS: {
        "footing": "raft",
        "ground_level_m": "14.4",
        "tube_diameter_mm": 400,
        "tube_length_m": 14,
        "cushion_mm": 200,
    },
    AUGER: {"footing": "raft", "cushion_mm": 200},
}
CUSHION_METHOD = {PERVIOUS: {"cushion_layer_mm": [100, 150], "cushion_compaction": ["0.94", 1]}}
HOLLOW, SOLID = {"core_type": "hollow_square"}, {"core_type": "solid_square"}

# standard, check, edges, one step past each, the verdict there, what the design has otherwise
EDGES = [
    (CORED, "setout_error", "10 -10", "10.1 -10.1", "fail", {}),
    (CORED, "core_bend", "14", "14.1 140", "warn", {}),  # l/1000, then 1 % of 14 m
    (CORED, "core_bend", "14", "140.1", "fail", {}),
    (CORED, "pipe_diameter", "5 -5", "5.1 -5.1", "fail", {}),
    (CORED, "pipe_wall", "5 -5", "5.1 -5.1", "fail", {}),
    (CORED, "pipe_tip", "2", "2.1", "fail", {}),
    (CORED, "pipe_end_tilt", "2", "2.01", "fail", {}),  # 0.5 % of 400
    (CORED, "hollow_side", "4 -2", "4.1 -2.1", "fail", HOLLOW),
    (CORED, "hollow_diagonal", "5", "5.1", "fail", HOLLOW),
    (CORED, "hollow_bore", "0 -20", "0.1 -20.1", "fail", HOLLOW),
    (CORED, "hollow_wall", "0 10", "-0.1 10.1", "fail", HOLLOW),
    (CORED, "hollow_end_tilt", "1.6", "1.61", "fail", HOLLOW),
    (CORED, "solid_side", "4 -2", "4.1 -2.1", "fail", SOLID),
    (CORED, "solid_diagonal", "5", "5.1", "fail", SOLID),
    (CORED, "solid_end_tilt", "2", "2.01", "fail", SOLID),
    (CORED, "pump_rating", "37.5", "37.4", "fail", {}),  # 1.5 × 25
    (CORED, "compressor_rating", "1.2", "1.19", "fail", {}),
    (CORED, "compressor_flow", "1.5", "1.49", "fail", {}),
    (CORED, "head_diameter", "800", "799", "fail", {}),
    (CORED, "position", "320", "321", "fail", {}),
    (CORED, "position", "200", "201", "fail", {"footing": "strip"}),
    (CORED, "head_level", "20.05 19.95", "20.051 19.949", "fail", {}),
    (CORED, "cushion_grain", "20", "21", "warn", {}),
    (CORED, "cushion_ratio", "0.9", "0.901", "fail", {}),
    (CORED, "cushion_thickness", "180 220", "179 221", "fail", {}),
    (BULB, "setout_error", "10", "11", "fail", {}),
    (BULB, "pump_rating", "30", "29.9", "fail", {}),  # 1.2 × 25
    (BULB, "pump_flow", "1.2", "1.19", "fail", {}),
    (BULB, "concrete_pump", "1.2", "1.19", "fail", {}),
    (BULB, "compressor_rating", "0.8", "0.79", "fail", {}),
    (BULB, "compressor_flow", "1", "0.99", "fail", {}),
    (BULB, "rig_rotation", "10 25", "9 26", "warn", {}),
    (BULB, "hose_length", "60", "61", "warn", {}),
    (BULB, "cement_grade", "42.5", "32.5", "warn", {}),
    (BULB, "cage_tip_bend", "15 30", "14 31", "warn", {}),
    (BULB, "cage_guides", "2", "2.1", "fail", {}),
    (BULB, "trial_bulb", "1000", "999", "fail", {}),
    (BULB, "position", "83.33", "83.34", "fail", {}),  # d/6
    (BULB, "position", "100", "101", "fail", {"diameter_mm": 800}),
    (BULB, "head_level", "31.23 31.15", "31.231 31.149", "fail", {}),
    (BULB, "head_diameter", "500", "499", "fail", {}),
    (PERVIOUS, "aggregate_silt", "1", "1.01", "fail", {}),
    (PERVIOUS, "aggregate_crushing", "16", "16.1", "fail", {}),
    (PERVIOUS, "setout_error", "10", "11", "fail", {}),
    (PERVIOUS, "tube_diameter", "5 -5", "6 -6", "fail", {}),
    (PERVIOUS, "tube_length", "14", "13.99", "fail", {}),
    (PERVIOUS, "shoe_centre", "2", "2.1", "fail", {}),
    (PERVIOUS, "tube_end_tilt", "2", "2.1", "fail", {}),
    (PERVIOUS, "tube_bend", "14", "14.1", "fail", {}),
    (PERVIOUS, "trial_holes", "3", "2", "fail", {}),
    (PERVIOUS, "cement_grade", "42.5", "32.5", "warn", {}),
    (PERVIOUS, "aggregate_size", "5 10", "4.9 10.1", "warn", {}),
    (PERVIOUS, "aggregate_largest", "25", "26", "warn", {}),
    (PERVIOUS, "target_porosity", "10 20", "9 21", "warn", {}),
    (PERVIOUS, "first_mixing", "30", "29", "fail", {}),
    (PERVIOUS, "second_mixing", "60", "59", "fail", {}),
    (PERVIOUS, "reinsertion_dwell", "10", "9", "fail", {}),
    (PERVIOUS, "dwell", "10", "9", "fail", {}),
    (PERVIOUS, "position", "110", "110.1", "fail", {}),  # 100 + 0.005 × 2000
    (PERVIOUS, "position_f", "160", "161", "fail", {}),
    (PERVIOUS, "position_f", "100", "101", "fail", {"footing": "strip"}),
    (PERVIOUS, "position_f", "60", "61", "fail", {"footing": "single_row"}),
    (PERVIOUS, "head_diameter", "400", "399", "fail", {}),
    (PERVIOUS, "head_diameter_f", "380", "379", "fail", {}),
    (PERVIOUS, "head_level", "12.45 12.35", "12.451 12.349", "fail", {}),
    (PERVIOUS, "cushion_grain", "30", "31", "fail", {}),
    (PERVIOUS, "cushion_layer", "100 150", "99 151", "fail", {}),
    (PERVIOUS, "cushion_compaction", "0.94", "0.939", "fail", {}),
    (PERVIOUS, "cushion_thickness", "190 210", "189 211", "fail", {}),
    (PERVIOUS, "cushion_ratio", "0.87 0.9", "0.869 0.901", "fail", {}),
    (PERVIOUS, "cushion_ratio", "0.8 0.85", "0.851", "fail", {"cushion_ratio": "0.85"}),
    (AUGER, "retardation", "6", "5.9", "fail", {}),
    (AUGER, "aggregate_largest", "30", "31", "warn", {}),
    (AUGER, "slump_ordered", "180 220", "179 221", "warn", {}),
    (AUGER, "hopper_depth", "400", "399", "fail", {}),
    (AUGER, "position", "70", "71", "fail", {}),
    (AUGER, "cushion_grain", "30", "31", "warn", {}),
    (AUGER, "cushion_thickness", "190 210", "189 211", "fail", {}),
    (AUGER, "cushion_ratio", "0.9", "0.901", "fail", {"cushion_ratio": "0.95"}),
    (AUGER, "cushion_ratio", "0.88", "0.881", "fail", {"cushion_ratio": "0.88"}),
]


def verdict(standard_id, key, value, design=None, edge=None):
    standard = STANDARDS[standard_id]
    values = design_of(standard_id, MORE[standard_id] | (design or {}), CUSHION_METHOD.get(standard_id))
    reading_key = standard.checks_by_key[key].reading_key
    if isinstance(value, str):
        value = Offset(Decimal(value)) if reading_key == "position" else Decimal(value)
    return judge_reading(standard, values, reading_key, value, edge=edge)[key].verdict


@pytest.mark.parametrize(("standard", "key", "edges", "pasts", "outside", "design"), EDGES)
def test_edge_passes_and_one_step_past_does_not(standard, key, edges, pasts, outside, design):
    assert {verdict(standard, key, value, design) for value in edges.split()} == {"pass"}
    assert {verdict(standard, key, value, design) for value in pasts.split()} == {outside}


@pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)
def test_every_numeric_check_has_an_edge_here(standard):
    numeric = [
        c for c in standard.checks if c.takes_readings and not c.is_outcome and c.source is not Source.COUNT
    ]
    assert {check.key for check in numeric} == {key for of, key, *_ in EDGES if of == standard.id}


def test_only_the_designs_core_type_applies():
    assert verdict(CORED, "hollow_side", "99") == "na"


@pytest.mark.parametrize(("standard", "inner"), [(BULB, 125), (AUGER, 150)])
def test_only_a_pile_known_to_be_inner_gets_the_wider_limit(standard, inner):
    assert verdict(standard, "position", str(inner), edge=False) == "pass"
    assert verdict(standard, "position", str(inner + 1), edge=False) == "fail"
    assert verdict(standard, "position", str(inner), edge=True) == "fail"
    assert verdict(standard, "position", str(inner), edge=None) == "fail"
    assert verdict(standard, "position", str(inner), {"footing": "pad"}, edge=False) == "fail"


@pytest.mark.parametrize(
    ("north", "east", "azimuth", "expected"),
    [
        (150, 70, 0, "pass"),  # a strip running north: 150 along, 70 across
        (151, 0, 0, "fail"),
        (0, -71, 0, "fail"),
        (70, -150, 90, "pass"),
        (150, 70, 90, "fail"),
        (100, 100, 45, "pass"),  # 141 along
        (100, -100, 45, "fail"),  # 141 across
        (100, 0, None, "fail"),  # direction unknown
    ],
)
def test_a_strip_is_judged_along_and_across(north, east, azimuth, expected):
    offset = offset_of(Decimal(north), Decimal(east), None if azimuth is None else Decimal(azimuth))
    assert verdict(AUGER, "position", offset, {"footing": "strip"}) == expected
