from decimal import Decimal as D

import pytest

from qa.calculations import calculation_of, evaluate, rules_for
from qa.calculations.standards.cecs_jet_expanded.jetting_tables import BULB_TABLE
from qa.standards import STANDARDS
from tests.calculations.cases import AUGER, CORED, JETTED, PERVIOUS, near, refused, run, verdicts


@pytest.mark.parametrize(
    ("kind", "standard", "key", "edge", "past"),
    [
        # fa = 200 + 18 × 2 = 236
        ("base_pressure", AUGER, "mean_kpa", "236", "236.01"),
        ("base_pressure", PERVIOUS, "edge_kpa", "283.2", "283.21"),
        ("base_pressure", CORED, "seismic_mean_kpa", "259.6", "259.61"),
        ("base_pressure", CORED, "seismic_edge_kpa", "311.52", "311.53"),
        ("soft_layer", CORED, "pz_kpa", "60", "60.01"),
        ("stability", CORED, "resisting_knm", "1300", "1299.99"),
        ("stability", AUGER, "resisting_knm", "1200", "1199.99"),
        ("stability", PERVIOUS, "resisting_kn", "700", "699.99"),
        ("stability", PERVIOUS, "below_slip_m", "2.01", "2"),
    ],
)
def test_pressures_and_stability_at_their_limits(kind, standard, key, edge, past):
    assert run(kind, standard, **{key: edge}).verdict == "pass"
    assert run(kind, standard, **{key: past}).verdict == "fail"


def test_a_shallow_foundation_gains_nothing_from_depth():
    assert run("base_pressure", depth_m="0.3").outputs == {"fa_kpa": 200}


def test_pressures_and_factors_that_cannot_stand():
    assert refused("base_pressure", CORED, edge_kpa=235) == ["edge_kpa"]
    assert refused("base_pressure", CORED, seismic_factor=None) == ["seismic_factor"]
    assert refused("base_pressure", AUGER, edge_kpa=300) == ["edge_kpa"]
    assert refused("stability", CORED, safety_factor="1.29") == ["safety_factor"]


@pytest.mark.parametrize("standard", STANDARDS)
def test_a_sound_design_passes_and_a_bare_one_does_not(standard):
    assert run("proportions", standard).verdict == "pass"
    bare = evaluate("proportions", {"standard": standard, "diameter_mm": 500})
    assert bare.verdict == "missing"
    assert len(bare.not_computed) == len({(c.label, c.clause) for c in bare.checks if c.value is None}) > 5


SOFT, HIGH = {"soft_layer": True}, {"bulb_above_tip": True}


@pytest.mark.parametrize(
    ("standard", "check", "key", "edge", "past", "verdict", "others"),
    [
        (CORED, "cement_grade", "cement_grade_mpa", "42.5", "42.4", "warn", {}),
        (CORED, "cement_content", "cement_content_pct", 12, "11.9", "warn", {}),
        (CORED, "diameter", "diameter_mm", 500, 499, "fail", {}),
        (CORED, "core_size", "core_size_mm", 300, 299, "fail", {}),
        (CORED, "core_surround", "core_size_mm", 600, 601, "warn", {}),
        (CORED, "core_surround", "core_size_mm", 424, 425, "warn", {"core_type": "solid_square"}),
        (CORED, "diameter_to_core", "diameter_mm", 1200, 1201, "warn", {}),
        (CORED, "core_length", "core_length_m", "6.7", "6.69", "warn", {}),
        (CORED, "core_length", "core_length_m", 10, "10.01", "warn", {}),
        (CORED, "core_grade", "core_grade_mpa", 40, 35, "fail", {}),
        (CORED, "edge_distance", "edge_distance_m", "0.4", "0.399", "warn", {}),
        (CORED, "edge_to_core", "edge_distance_m", "0.4", "0.399", "warn", {}),
        (CORED, "spacing", "spacing_m", [3, 2], [3, "1.99"], "warn", {}),
        (CORED, "spacing_to_core", "spacing_m", "1.6", "1.59", "warn", {}),
        (CORED, "embedment", "embedment_m", "1.21", "1.2", "fail", {}),
        (CORED, "below_tip", "below_tip_m", "2.4", "2.39", "warn", SOFT),
        (CORED, "soil_cement_strength", "strength_mpa", 1, "0.99", "fail", {}),
        (CORED, "core_joints", "core_joints", 1, 2, "warn", {}),
        (CORED, "cushion_present", "cushion_mm", 1, 0, "fail", {}),
        (CORED, "cushion", "cushion_mm", 300, 301, "warn", {}),
        (CORED, "cushion_to_core", "cushion_mm", 200, 199, "warn", {}),
        (CORED, "cushion_grain", "cushion_grain_mm", 20, 21, "warn", {}),
        (CORED, "cushion_margin", "cushion_margin_mm", 200, 199, "warn", {}),
        (AUGER, "edge_distance", "edge_distance_m", "0.4", "0.39", "fail", {}),
        (AUGER, "edge_to_spacing", "edge_distance_m", "0.8", "0.81", "fail", {}),
        (AUGER, "diameter", "diameter_mm", 600, 601, "warn", {}),
        (AUGER, "spacing", "spacing_m", "1.2", "1.19", "fail", {}),
        (AUGER, "spacing", "spacing_m", 1, "0.99", "fail", {"small_group": True}),
        (AUGER, "greatest_spacing", "spacing_m", ["1.5", 2], ["1.5", "2.01"], "warn", {}),
        (AUGER, "embedment", "embedment_m", "0.41", "0.4", "fail", {}),
        (AUGER, "below_tip", "below_tip_m", "1.2", "1.19", "warn", SOFT),
        (AUGER, "cushion", "cushion_mm", 150, 149, "warn", {}),
        (AUGER, "cushion_margin", "cushion_margin_mm", 200, 199, "fail", {}),
        (AUGER, "cushion_ratio", "cushion_ratio", "0.9", "0.91", "fail", {}),
        (AUGER, "cushion_grain", "cushion_grain_mm", 30, 31, "warn", {}),
        (PERVIOUS, "strength", "strength_mpa", 35, 40, "warn", {}),
        (PERVIOUS, "embedment", "embedment_m", "0.41", "0.4", "fail", {}),
        (PERVIOUS, "diameter", "diameter_mm", 300, 299, "warn", {}),
        (PERVIOUS, "spacing", "spacing_m", "1.2", "1.19", "warn", {}),
        (PERVIOUS, "greatest_spacing", "spacing_m", "2.4", "2.41", "warn", {}),
        (PERVIOUS, "cushion_grain", "cushion_grain_mm", 30, 31, "warn", {}),
        (PERVIOUS, "cushion_grain_limit", "cushion_grain_mm", 50, 51, "fail", {}),
        (PERVIOUS, "cushion_margin", "cushion_margin_mm", 500, 499, "warn", {}),
        (PERVIOUS, "cushion_fall", "cushion_fall_pct", 4, "3.9", "warn", {}),
        (JETTED, "bulb_embedment", "bulb_embedment_m", "1.2", "1.19", "fail", {}),
        (JETTED, "below_bulb", "below_bulb_m", 1, "0.99", "fail", {}),
        (JETTED, "below_bulb", "below_bulb_m", "1.5", "1.49", "fail", SOFT),
        (JETTED, "below_bulb_to_bulb", "below_bulb_m", "0.9", "0.89", "fail", {}),
        (JETTED, "below_bulb_to_bulb", "below_bulb_m", "1.35", "1.34", "fail", SOFT),
        (JETTED, "embedment", "embedment_m", 1, "0.99", "warn", {}),
        (JETTED, "embedment", "embedment_m", "0.75", "0.74", "warn", {"tip_in_sand": True}),
        (JETTED, "spacing", "spacing_m", "1.5", "1.49", "fail", {}),
        (JETTED, "greatest_spacing", "spacing_m", 2, "2.01", "warn", {}),
        (JETTED, "bulb_clearance", "spacing_m", "1.4", "1.39", "fail", {}),
        (JETTED, "diameter_step", "lower_diameter_mm", 200, 199, "fail", {}),
        (JETTED, "lower_diameter", "lower_diameter_mm", 300, 299, "warn", {}),
        (JETTED, "lower_diameter", "lower_diameter_mm", 400, 399, "warn", {"use": "foundation"}),
        (JETTED, "expansion", "bulb_diameter_mm", 1100, 1101, "fail", {}),
        (JETTED, "ribs_present", "rib_length_m", 1, 0, "fail", HIGH),
        (JETTED, "rib_top", "rib_top_m", 3, "2.99", "fail", HIGH),
        (JETTED, "water_cement_ratio", "water_cement_ratio", "1.5", "1.51", "warn", {}),
        (JETTED, "above_bulb", "above_bulb_m", 2, "1.99", "fail", {}),
        (JETTED, "cushion", "cushion_mm", 200, 199, "warn", {}),
    ],
)
def test_each_proportion_at_its_edge(standard, check, key, edge, past, verdict, others):
    assert verdicts(run("proportions", standard, **others, **{key: edge}))[check] == "pass"
    assert verdicts(run("proportions", standard, **others, **{key: past}))[check] == verdict


def test_a_pile_foundation_needs_no_cushion():
    assert run("proportions", JETTED, use="foundation", cushion_mm=None).verdict == "pass"


def test_the_drafts_worked_example():
    # 1.9 + 10 × 0.04 m³; 1500 + 10 × 31 kg
    outputs = run("jetting", JETTED).outputs
    assert (outputs["slurry_m3"], outputs["cement_kg"]) == (D("2.3"), 1810)
    assert (outputs["lift_speed_cm_min"], outputs["slurry_pressure_mpa"]) == (15, 25)


def test_composite_ground_saves_cement_in_the_bulb_only():
    assert run("jetting", JETTED, use="composite").outputs["cement_kg"] == 1510  # 0.8 × 1500 + 310


def test_an_expansion_between_rows_takes_the_greater_and_one_past_the_table_is_refused():
    assert run("jetting", JETTED, bulb_diameter_mm=902, rib_length_m=0).outputs["cement_kg"] == 1500
    assert refused("jetting", JETTED, bulb_diameter_mm=1101) == ["bulb_diameter_mm"]
    assert refused("jetting", JETTED, bulb_diameter_mm=500) == ["bulb_diameter_mm"]
    assert refused("jetting", JETTED, diameter_mm=550) == ["diameter_mm"]


def test_where_the_two_tables_disagree_the_slower_lift_is_taken():
    result = run("jetting", JETTED, bulb_diameter_mm=700)
    assert result.outputs["lift_speed_cm_min"] == 25
    assert "lifts at 30 cm/min" in result.notes[0].en


def test_each_row_of_slurry_holds_its_cement():
    # At a ratio of 1, a cubic metre holds 1000 / (1 + 1 / 3.1) = 756 kg.
    assert all(720 <= row.cement_kg / D(row.slurry_m3) <= 800 for row in BULB_TABLE)


def test_what_jetting_offers_are_a_designs_own_keys():
    standard = STANDARDS[JETTED]
    keys = {item.key for item in (*standard.design_fields, *standard.method_ranges)}
    assert set(calculation_of("jetting").offers) == keys & set(run("jetting", JETTED).outputs)


def test_mix_design():
    # 0.25 × 3100 / (1 + 3.1 × 0.3) = 401.55; × 0.3; 0.98 × 1600
    assert run("mix_design", PERVIOUS).outputs == {
        "cement_kg_m3": near("401.55"),
        "water_kg_m3": near("120.47"),
        "aggregate_kg_m3": 1568,
    }
    assert verdicts(run("mix_design", PERVIOUS, porosity_pct="20.1")) == {"porosity": "warn"}
    assert refused("mix_design", PERVIOUS, porosity_pct=40) == ["porosity_pct"]


@pytest.mark.parametrize("standard", [CORED, JETTED, AUGER])
def test_resistance_tables_are_whole_and_never_fall_with_depth(standard):
    assert rules_for(standard).tables
    for table in rules_for(standard).tables:
        for row in table.rows:
            assert len(row.ranges) == len(table.columns)
            assert all(low < high for low, high in row.ranges)
            assert list(row.ranges) == sorted(row.ranges)
