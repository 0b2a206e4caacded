"""Every limit of every log item, at its edge and one step past. The designs are the samples'."""

import pytest

from qa.standards import STANDARDS
from tests.standards.sound import AUGER, BULB, CORED, PERVIOUS, judged

# standard, item, field, on the edge, one step past, the verdict there
EDGES = [
    (CORED, "cement", "cement_kg", "3200", "3199.999", "fail"),
    (CORED, "length", "length_m", "18", "17.999", "fail"),
    (CORED, "diameter", "diameter_m", "0.8", "0.7999", "fail"),
    (CORED, "slurry_pressure", "slurry_pressure_mpa", "20", "19.99", "fail"),
    (CORED, "slurry_pressure", "slurry_pressure_mpa", "25", "25.01", "fail"),
    (CORED, "slurry_pressure", "slurry_pressure_mpa", "20~25", "22~25.01", "fail"),
    (CORED, "slurry_pressure", "slurry_pressure_mpa", "20~25", "19.99~22", "fail"),
    (CORED, "water_pressure", "water_pressure_mpa", "20", "19.99", "fail"),
    (CORED, "water_pressure", "water_pressure_mpa", "30", "30.01", "fail"),
    (CORED, "air_pressure", "air_pressure_mpa", "0.6", "0.59", "fail"),
    (CORED, "air_pressure", "air_pressure_mpa", "0.8", "0.81", "fail"),
    (CORED, "water_cement_ratio", "water_cement_ratio", "0.9", "0.89", "fail"),
    (CORED, "water_cement_ratio", "water_cement_ratio", "1.1", "1.11", "fail"),
    (CORED, "sink_speed", "sink_speed_cm_min", "40", "39.9", "fail"),
    (CORED, "sink_speed", "sink_speed_cm_min", "80", "80.1", "fail"),
    (CORED, "lift_speed", "lift_speed_cm_min", "20", "19.9", "fail"),
    (CORED, "lift_speed", "lift_speed_cm_min", "30", "30.1", "fail"),
    (CORED, "rotation_speed", "rotation_rpm", "18", "17.9", "fail"),
    (CORED, "rotation_speed", "rotation_rpm", "23", "23.1", "fail"),
    (CORED, "verticality", "verticality_pct", "1", "1.001", "fail"),
    (CORED, "verticality", "verticality_pct", "-1", "-1.001", "fail"),
    (CORED, "core_verticality", "core_verticality_pct", "-0.5", "-0.501", "fail"),
    (CORED, "core_top_level", "core_top_level_m", "20.05", "20.0501", "fail"),
    (CORED, "core_top_level", "core_top_level_m", "19.95", "19.9499", "fail"),
    (CORED, "joint_quality", "joint_quality", "合格", "不合格", "fail"),
    (CORED, "joint_offset", "joint_offset_mm", "-10", "-10.1", "fail"),
    (CORED, "weld_rest", "weld_rest_min", "5.01", "5", "fail"),
    (CORED, "bottom_level", "bottom_level_m", "2", "2.001", "fail"),  # 20 − 18
    (CORED, "core_length", "core_length_m", "14", "13.99", "fail"),
    (CORED, "working_level", "collar_level_m", "21", "20.999", "fail"),
    (CORED, "slurry_density", "slurry_density_g_cm3", "0", "", "missing"),
    (CORED, "stop_level", "stop_level_m", "20.5", "20.499", "fail"),
    (CORED, "core_position", "core_position_mm", "10", "-10.1", "fail"),
    (CORED, "mix_time", "mix_time_min", "2", "1.99", "fail"),
    (CORED, "slurry_age", "slurry_age_min", "120", "120.1", "fail"),
    (CORED, "remixed", "remixed", "合格", "不合格", "fail"),
    (CORED, "mixing_count", "mixing_count", "301", "300", "warn"),
    (CORED, "core_delay", "core_start", "11:25", "11:25:01", "warn"),  # 09:25 + 120 min
    (CORED, "length_agrees", "length_m", "18.05", "18.051", "warn"),
    (CORED, "length_agrees", "length_m", "17.95", "17.949", "warn"),
    (CORED, "follower_agrees", "follower_depth_m", "1.55", "1.551", "warn"),
    (CORED, "follower_agrees", "follower_depth_m", "1.45", "1.449", "warn"),
    (BULB, "hole_depth", "hole_depth_m", "27", "26.999", "fail"),  # 33.2 − (31.2 − 25)
    (BULB, "hole_depth", "hole_depth_m", "27.3", "27.301", "fail"),
    (BULB, "concrete", "concrete_m3", "5.6", "5.599", "fail"),
    (BULB, "cement", "cement_t", "1.81", "1.8099", "fail"),
    (BULB, "diameter", "diameter_mm", "500", "499.9", "fail"),
    (BULB, "verticality", "verticality_pct", "1", "-1.01", "fail"),
    (BULB, "cage_level", "cage_level_mm", "100", "101", "fail"),
    (BULB, "cage_level", "cage_level_mm", "-100", "-101", "fail"),
    (BULB, "cover", "cover_mm", "50", "49.9", "fail"),
    (BULB, "top_level", "top_level_m", "31.23", "31.231", "fail"),
    (BULB, "top_level", "top_level_m", "31.15", "31.149", "fail"),
    (BULB, "slurry_pressure", "slurry_pressure_mpa", "15", "14.9", "fail"),
    (BULB, "air_pressure", "air_pressure_mpa", "0.8", "0.81", "fail"),
    (BULB, "water_cement_ratio", "water_cement_ratio", "0.9", "0.89", "fail"),
    (BULB, "lift_speed", "lift_speed_cm_min", "20", "20.1", "fail"),
    (BULB, "repress_depth", "repress_depth_m", "1", "0.99", "fail"),
    (BULB, "jet_pressure_floor", "slurry_pressure_mpa", "12~20", "11.9~20", "fail"),
    (BULB, "filling_factor", "concrete_m3", "5.6", "5.599", "fail"),
    (BULB, "filling_factor", "theoretical_m3", "6.44", "6.441", "fail"),  # the row's is the greater
    (BULB, "mix_time", "mix_time_min", "3", "2.99", "fail"),
    (BULB, "slurry_age", "slurry_age_min", "120", "121", "fail"),
    (BULB, "slump", "slump_mm", "230", "229", "warn"),
    (BULB, "slump", "slump_mm", "250", "251", "warn"),
    (BULB, "filling_agrees", "filling_factor", "1.17", "1.171", "warn"),  # 6.44 ÷ 5.6 = 1.15
    (BULB, "filling_agrees", "filling_factor", "1.13", "1.129", "warn"),
    (PERVIOUS, "cement", "cement_kg", "420", "419.9", "fail"),
    (PERVIOUS, "mix", "mix", "合格", "不合格", "fail"),
    (PERVIOUS, "slump", "slump_mm", "10", "9.9", "fail"),
    (PERVIOUS, "slump", "slump_mm", "30", "30.1", "fail"),
    (PERVIOUS, "withdraw_speed", "withdraw_speed_m_min", "2.2", "2.19", "fail"),
    (PERVIOUS, "withdraw_speed", "withdraw_speed_m_min", "2.5", "2.51", "fail"),
    (PERVIOUS, "filling_factor", "volume_m3", "1.3321", "1.3320", "fail"),  # 0.1256637 × 10.6 = 1.332035
    (PERVIOUS, "filling_factor", "volume_m3", "1.3321~1.6", "1.3320~1.6", "fail"),
    (PERVIOUS, "setout", "setout_mm", "10", "-10.1", "fail"),
    (PERVIOUS, "volume", "volume_m3", "1.865", "1.866", "fail"),
    (PERVIOUS, "pour_time", "withdrawal_end", "08:11", "08:10:59", "fail"),  # from 08:06
    (PERVIOUS, "pour_time", "withdrawal_end", "08:21", "08:21:01", "fail"),
    (PERVIOUS, "verticality", "verticality_pct", "1", "1.01", "fail"),
    (PERVIOUS, "top_level", "top_level_m", "12.45", "12.451", "fail"),
    (PERVIOUS, "top_level", "top_level_m", "12.35", "12.349", "fail"),
    (PERVIOUS, "length", "length_m", "10", "9.999", "fail"),
    (PERVIOUS, "length", "length_m", "10.1", "10.101", "fail"),
    (PERVIOUS, "overpour", "overpour_m", "0.5", "0.499", "warn"),
    (AUGER, "hole_depth", "hole_depth_m", "18", "17.999", "fail"),  # 47.3 − (45.3 − 16)
    (AUGER, "diameter", "diameter_mm", "380", "379.9", "fail"),
    (AUGER, "filling_factor", "concrete_m3", "2.0986", "2.0985", "fail"),  # 0.1256637 × 16.7 = 2.098584
    (AUGER, "top_level", "poured_top_level_m", "45.3", "45.299", "fail"),
    (AUGER, "verticality", "verticality_pct", "1", "1.01", "fail"),
    (AUGER, "slump", "slump_mm", "180", "179", "fail"),
    (AUGER, "slump", "slump_mm", "220", "221", "fail"),
    (AUGER, "bearing_stratum", "bearing_stratum", "合格", "不合格", "fail"),
    (AUGER, "lift_speed", "lift_speed_m_min", "2", "1.99", "warn"),
    (AUGER, "lift_speed", "lift_speed_m_min", "3.5", "3.51", "warn"),
    (AUGER, "overpour", "poured_top_level_m", "45.8", "45.799", "warn"),
    (AUGER, "filling_agrees", "filling_factor", "1.170", "1.171", "warn"),  # 2.414 ÷ 2.098584 = 1.1503
]


@pytest.mark.parametrize(("standard", "item", "field", "edge", "past", "verdict"), EDGES)
def test_edge_passes_and_one_step_past_does_not(standard, item, field, edge, past, verdict):
    assert judged(standard, **{field: edge}).findings[item].verdict == "pass"
    assert judged(standard, **{field: past}).findings[item].verdict == verdict


@pytest.mark.parametrize("standard", STANDARDS)
def test_every_item_has_an_edge_here_and_passes_on_the_sound_log(standard):
    findings = judged(standard).findings
    assert {item for of, item, *_ in EDGES if of == standard} == set(findings)
    assert {finding.verdict for finding in findings.values()} == {"pass"}


@pytest.mark.parametrize(
    ("end", "verdict"),
    [
        ("08:13", "fail"),  # 12 m in 3 min: even 4 min gives 3.0 m/min
        ("08:14", "pass"),  # 5 min gives 2.4
        ("08:16", "pass"),
        ("08:17", "fail"),  # 6 min gives 2.0
        ("08:10", "fail"),  # no time at all
    ],
)
def test_withdrawal_speed_from_the_clock_is_given_a_minute(end, verdict):
    findings = judged(PERVIOUS, withdraw_speed_m_min="", withdrawal_end=end).findings
    assert findings["withdraw_speed"].verdict == verdict


def test_overpour_not_logged_counts_as_half_a_metre():
    # 0.1256637 × (10.05 + 0.5) = 1.325752
    assert judged(PERVIOUS, overpour_m="", volume_m3="1.3258").findings["filling_factor"].verdict == "pass"
    assert judged(PERVIOUS, overpour_m="", volume_m3="1.3257").findings["filling_factor"].verdict == "fail"


def test_a_small_theoretical_volume_cannot_flatter_the_filling_factor():
    assert judged(BULB, theoretical_m3="1", concrete_m3="5.5").findings["filling_factor"].verdict == "fail"


@pytest.mark.parametrize("top", ["29.20", "20"])
def test_a_pile_with_no_height_has_no_filling_factor(top):
    assert judged(AUGER, poured_top_level_m=top).findings["filling_factor"].verdict == "missing"
