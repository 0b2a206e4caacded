from decimal import Decimal

import pytest

from qa.calculations import evaluate
from tests.calculations.cases import AUGER, CORED, JETTED, PERVIOUS, near, refused, run


def composite(standard=AUGER, **changes):
    outputs = run("composite_load", standard, **changes).outputs
    return outputs["characteristic_kpa"], outputs["governed_by"]


def pile(settlement_mm, **changes):
    outputs = run("pile_load", settlement_mm=settlement_mm, **changes).outputs
    assert outputs["characteristic_kn"] * 2 == outputs["ultimate_kn"]
    return outputs["ultimate_kn"], outputs["governed_by"]


def test_pressure_is_interpolated_at_the_relative_settlement():
    # 10 mm lies half way from (200, 8) to (300, 12).
    assert composite() == (250, "settlement")
    assert composite(ratio="0.008") == (200, "settlement")


def test_the_curve_starts_at_the_origin_whether_or_not_it_is_given():
    # 10 mm is half of the first step's 20.
    curve = {"pressure_kpa": [100, 200, 300], "settlement_mm": [20, 45, 80]}
    assert composite(**curve) == (50, "settlement")
    assert composite(**{key: [0, *values] for key, values in curve.items()}) == (50, "settlement")


@pytest.mark.parametrize(("standard", "kpa"), [(AUGER, 400), (CORED, 300), (PERVIOUS, 200), (JETTED, 200)])
def test_a_wide_plate_counts_as_its_standard_says(standard, kpa):
    # 10 kPa a millimetre; a 4 m plate counts as 4, 3 and 2 m.
    curve = {"pressure_kpa": [300, 600, 900], "settlement_mm": [30, 60, 90]}
    assert composite(standard, plate_m=4, **curve) == (kpa, "settlement")


@pytest.mark.parametrize(
    ("changes", "found", "verdict"),
    [
        ({"design_kpa": 250}, (250, "settlement"), "pass"),
        ({"design_kpa": "250.001"}, (250, "settlement"), "fail"),
        ({"plate_m": "1.2", "design_kpa": 301}, (300, "settlement"), "fail"),  # a tie: 12 mm at 600 / 2
        ({"plate_m": 2, "design_kpa": 300}, (300, "half_maximum"), "pass"),
        ({"plate_m": 2, "design_kpa": 301}, (300, "half_maximum"), "missing"),
        ({"plate_m": 5, "design_kpa": 301}, (300, "half_maximum"), "missing"),  # 50 mm never reached
        ({"ultimate_kpa": 500, "proportional_kpa": 250, "design_kpa": 250}, (250, "proportional"), "pass"),
        ({"ultimate_kpa": 500, "proportional_kpa": 251, "design_kpa": 251}, (250, "half_ultimate"), "fail"),
        ({"ultimate_kpa": 400, "design_kpa": 200}, (200, "half_ultimate"), "pass"),
        ({"ultimate_kpa": 600, "design_kpa": 301}, (300, "half_ultimate"), "fail"),
        ({"ultimate_kpa": 900, "proportional_kpa": 400, "design_kpa": 400}, (300, "half_maximum"), "missing"),
        ({"proportional_kpa": 400, "design_kpa": 300}, (250, "settlement"), "fail"),
    ],
)
def test_what_governs_a_composite_test(changes, found, verdict):
    assert composite(**changes) == found
    assert run("composite_load", **changes).verdict == verdict


def test_grade_a_compares_nine_tenths_only_where_the_standard_says():
    result = run("composite_load", grade="A", design_kpa=226)
    assert (result.outputs["characteristic_kpa"], result.outputs["reduced_kpa"]) == (250, 225)
    assert result.verdict == "fail"
    assert run("composite_load", grade="A", design_kpa=225).verdict == "pass"
    assert run("composite_load", grade="B", design_kpa=250).verdict == "pass"
    assert run("composite_load", CORED, grade="A", design_kpa=250).verdict == "pass"


def test_unloading_is_plotted_but_not_evaluated():
    result = run("composite_load", pressure_kpa=[100, 200, 400, 200, 0], settlement_mm=[2, 4, 9, 14, 7])
    [curve] = result.curves
    assert result.outputs == {"characteristic_kpa": 200, "governed_by": "half_maximum"}
    assert curve.points == ((0, 0), (100, 2), (200, 4), (400, 9))
    assert curve.unloading == ((400, 9), (200, 14), (0, 7))
    assert curve.marked == (200, 4)
    assert any("grew after the load fell" in note.en for note in result.notes)


def test_a_held_load_counts_at_its_last_reading():
    # From (100, 4) to (200, 16), not to (200, 8): 10 mm at 150.
    curve = {"pressure_kpa": [100, 200, 200, 600], "settlement_mm": [4, 8, 16, 40]}
    assert composite(**curve) == (150, "settlement")


def test_a_small_dip_never_raises_the_result_and_a_large_one_is_refused():
    # From (200, 8), not (200, 7), to (300, 12): 250, not 260.
    assert composite(settlement_mm=[0, 8, 7, 12, 18, 26, 36]) == (250, "settlement")
    assert refused("composite_load", settlement_mm=[0, 8, "6.99", 12, 18, 26, 36]) == ["settlement_mm"]


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"ratio": "0.0079"}, "ratio"),
        ({"ratio": "0.0101"}, "ratio"),
        ({"plate_m": 1500}, "plate_m"),
        ({"settlement_mm": [0, 1, 2]}, "settlement_mm"),
        ({"settlement_mm": [0] * 7}, "settlement_mm"),
        ({"settlement_mm": [1, 3, 8, 12, 18, 26, 36]}, "settlement_mm"),
        ({"pressure_kpa": [0], "settlement_mm": [0]}, "pressure_kpa"),
        ({"pressure_kpa": [0, 100, 200, 300, 500, 400, 600]}, "pressure_kpa"),
        ({"pressure_kpa": [600, 500, 400, 300, 200, 100, 0]}, "pressure_kpa"),
        ({"pressure_kpa": []}, "pressure_kpa"),
        ({"ultimate_kpa": 300, "proportional_kpa": 301}, "proportional_kpa"),
    ],
)
def test_readings_that_cannot_be_evaluated(changes, named):
    assert refused("composite_load", **changes) == [named]


@pytest.mark.parametrize(
    ("settlements", "found"),
    [
        ([2, 5, 10, 20], (800, "maximum")),
        ([2, 5, 10, 50], (600, "steep_drop")),
        ([2, 5, 10, 40], (800, "settlement")),  # steep, but not past 40 mm; ties with the maximum
        ([2, 10, 20, 70], (680, "settlement")),  # exactly five times; 600 + 200 × 20 / 50
        ([2, 10, 20, "70.01"], (600, "steep_drop")),
        ([2, 10, 10, 41], (600, "steep_drop")),  # after a step that did not settle
        ([0, 0, 10, 20], (800, "maximum")),
        ([10, 39, 40, 60], (600, "steep_drop")),  # a tie with the load at 40 mm
        ([30, 50, 52, 90], (300, "settlement")),  # 40 mm comes before the drop
        ([50, 60, 70, 80], (160, "settlement")),  # a first step has none before it
    ],
)
def test_what_governs_a_pile_test(settlements, found):
    assert pile(settlements) == found


def test_a_large_pile_may_settle_a_twentieth_of_its_diameter():
    assert pile([10, 20, 40, 60], diameter_mm=799) == (600, "settlement")
    assert pile([10, 20, 40, 60], diameter_mm=820) == (610, "settlement")  # 41 mm


def test_a_pile_test_stopped_too_soon_is_missing_not_failed():
    assert run("pile_load", design_kn=400).verdict == "pass"
    assert run("pile_load", design_kn="400.1").verdict == "missing"
    assert run("pile_load", design_kn="300.1", settlement_mm=[2, 5, 10, 50]).verdict == "fail"
    assert run("pile_load").verdict is None


@pytest.mark.parametrize(
    ("changes", "value"),
    [
        ({}, 210),
        ({"values": [170, 200, 230]}, 200),  # 60 is 30 % of 200
        ({"values": [170, 200, "230.01"]}, None),
        ({"values": [100, 300]}, 100),
        ({"values": [100, 200, 300], "few_piles": True}, 100),
        ({"values": [200, 200, 201]}, near("200.3333")),
    ],
)
def test_a_groups_value(changes, value):
    assert run("load_group", **changes).outputs["value"] == value


def test_a_groups_verdict():
    result = run("load_group", design_kpa=210)
    assert (result.verdict, result.outputs["points_below_design"]) == ("pass", 1)
    assert run("load_group", design_kpa=189, grade="A").verdict == "pass"  # 0.9 × 210
    assert run("load_group", design_kpa="189.1", grade="A").verdict == "fail"
    assert run("load_group", design_kpa=50, values=[100, 200, 300]).verdict == "missing"
    assert refused("load_group", None, grade="A") == ["standard"]


def test_a_curve_of_one_or_two_steps_is_evaluated():
    # 10 mm lies halfway from 5 to 15 mm: 250 kPa, over half of 400.
    assert composite(pressure_kpa=[100, 400], settlement_mm=[5, 15]) == (200, "half_maximum")
    # 10 mm is a quarter of the only step's 40.
    assert composite(pressure_kpa=[0, 400], settlement_mm=[0, 40]) == (100, "settlement")


def test_a_point_that_does_not_end_is_listed_cut_short():
    result = evaluate("load_group", {"values": [350, "350.25", Decimal(860) / 3]})
    assert result.given[0].value.zh == "350, 350.25, 286.666…"


@pytest.mark.parametrize(("after_mm", "verdict"), [("40", "pass"), ("40.1", "missing")])
def test_a_pile_that_plunges_as_the_load_slips_has_not_held_it(after_mm, verdict):
    # The last step settles 6 mm, so a steep drop is over 30 mm more, and ends past 40 mm.
    curve = {"load_kn": [400, 800, 1000, 950], "settlement_mm": [2, 4, 10, after_mm]}
    result = evaluate("pile_load", {"diameter_mm": 400, "design_kn": 500, **curve})
    assert (result.outputs["ultimate_kn"], result.verdict) == (1000, verdict)
