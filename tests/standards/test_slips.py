"""What passes every limit and yet can hardly be true."""

import json

import pytest

from qa.problems import Refused
from qa.sheets.logs import read_logs
from qa.sheets.typed import read_typed
from qa.standards import STANDARDS
from qa.standards.clock import settle_times
from qa.standards.design import require_buildable
from qa.standards.judge import Judge
from tests.standards.sound import AUGER, BULB, CORED, PERVIOUS, SAMPLES, design_of, typed_log
from tests.standards.test_check_limits import verdict

PUMPED = {"pumping_start": "14:00", "lift_speed_m_min": "2"}  # 16 m take 8 minutes

# standard, item, the field changed, its edge, one step past, what else the log has
LOGS = [
    (PERVIOUS, "depth_agrees", "driven_depth_m", "10.00", "9.99", {}),  # 10.05 m long
    (PERVIOUS, "tube_agrees", "driven_depth_m", "14", "14.01", {}),
    # From 08:10, 12 m at 2.4 m/min take 5 minutes; twice that, and a minute for the clock, is 11.
    (PERVIOUS, "speed_agrees", "withdrawal_end", "08:21", "08:22", {}),
    (PERVIOUS, "speed_agrees", "withdrawal_end", "08:12", "08:11", {}),
    (PERVIOUS, "speed_agrees", "withdrawal_end", "08:23", "08:24", {"withdraw_speed_m_min": "2~2.4"}),
    (PERVIOUS, "speed_agrees", "withdrawal_end", "08:19", "08:20", {"driven_depth_m": ""}),  # 4.19 minutes
    (AUGER, "top_agrees", "poured_top_level_m", "47.35", "47.36", {}),
    (AUGER, "speed_agrees", "pumping_end", "14:17", "14:18", PUMPED),
    (AUGER, "speed_agrees", "pumping_end", "14:03", "14:02", PUMPED),
    (BULB, "top_agrees", "collar_level_m", "31.15", "31.14", {}),
    (BULB, "cover_agrees", "cover_mm", "100", "101", {}),
    (CORED, "top_agrees", "top_level_m", "21.55", "21.56", {}),
    (CORED, "stop_agrees", "stop_level_m", "21.55", "21.56", {}),
    (CORED, "core_agrees", "core_length_m", "28", "28.1", {}),
    # From 08:10, 18 m down at 60 cm/min and up at 25 take 102 minutes; half, less a minute, is 50.
    (CORED, "speed_agrees", "jetting_end", "09:00", "08:59", {}),
]


def doubts(standard_id, changes):
    standard = STANDARDS[standard_id]
    values = read_typed(standard.fields, typed_log(standard_id) | changes)
    settle_times(standard, values)
    judge = Judge(standard, design_of(standard_id, {"tube_length_m": 14} if standard_id == PERVIOUS else {}))
    return judge.doubts(values, judge(values).findings)


@pytest.mark.parametrize(("standard", "key", "field", "edge", "past", "others"), LOGS)
def test_a_log_that_disagrees_with_itself_warns(standard, key, field, edge, past, others):
    assert not doubts(standard, others | {field: edge})
    assert list(doubts(standard, others | {field: past})) == [key]


def test_a_speed_of_zero_is_left_to_its_own_item():
    assert not doubts(PERVIOUS, {"withdraw_speed_m_min": "0"})


@pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)
def test_no_sample_that_passes_is_doubted(standard):
    expected = json.loads((SAMPLES / standard.id / "expected.json").read_text("utf-8"))
    judge = Judge(standard, design_of(standard.id))
    rows = read_logs(standard, (SAMPLES / standard.id / "logs.csv").read_bytes()).require_clean()
    passing = [row.values for row in rows if expected[row.values["pile"]]["status"] == "pass"]
    assert passing
    assert not [found for values in passing if (found := judge.doubts(values, judge(values).findings))]


@pytest.mark.parametrize(
    ("standard", "key", "edge", "past"),
    [
        (PERVIOUS, "head_diameter", "800", "801"),
        (PERVIOUS, "head_diameter_f", "760", "761"),
        (PERVIOUS, "tube_length", "42", "42.1"),
        (PERVIOUS, "aggregate_crushing", "3.2", "3.1"),
        (CORED, "head_diameter", "1600", "1601"),
        (CORED, "cushion_ratio", "0.45", "0.449"),
        (CORED, "pump_rating", "225", "226"),  # 6 × 37.5
        (BULB, "trial_bulb", "2000", "2001"),
        (AUGER, "cushion_ratio", "0.45", "0.088"),
        (AUGER, "retardation", "36", "37"),
    ],
)
def test_a_reading_far_on_the_passing_side_warns(standard, key, edge, past):
    assert (verdict(standard, key, edge), verdict(standard, key, past)) == ("pass", "warn")


def test_a_deviation_of_zero_is_no_slip():
    assert {verdict(PERVIOUS, key, "0") for key in ("setout_error", "aggregate_silt", "position")} == {"pass"}


@pytest.mark.parametrize(
    ("standard", "field", "sound", "unsound"),
    [
        (BULB, "bulb_diameter_mm", {"bulb_diameter_mm": 501}, {"bulb_diameter_mm": 500}),
        (BULB, "cover_mm", {"cage": False, "cover_mm": None}, {"cover_mm": None}),
        (CORED, "diameter_mm", {"core_size_mm": 799}, {"core_size_mm": 800}),
        (PERVIOUS, "tube_length_m", {"tube_length_m": 10}, {"tube_length_m": "9.9"}),
        (
            PERVIOUS,
            "cushion_ratio",
            {"cushion_ratio": "0.88", "cushion_ratio_least": "0.88"},
            {"cushion_ratio": "0.87", "cushion_ratio_least": "0.88"},
        ),
    ],
)
def test_a_design_that_contradicts_itself_cannot_be_built(standard, field, sound, unsound):
    require_buildable(STANDARDS[standard], design_of(standard, sound))
    design = design_of(standard, unsound)  # a design file is still read
    with pytest.raises(Refused) as refused:
        require_buildable(STANDARDS[standard], design)
    assert [problem.field for problem in refused.value.problems] == [f"design.{field}"]
