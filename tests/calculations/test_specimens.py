from decimal import Decimal as D

import pytest

from tests.calculations.cases import AUGER, CORED, JETTED, PERVIOUS, near, refused, run, verdicts


@pytest.mark.parametrize(
    ("strengths", "factor", "strength"),
    [
        ("30 31 33", 1, "31.3"),
        ("40 34 41", 1, "38.3"),  # 34 is exactly 15 % under 40
        ("40 33.9 41", 1, "40.0"),
        ("39 40 46", 1, "41.7"),
        ("39 40 46.1", 1, "40.0"),
        ("33.9 40 46.1", 1, None),
        ("30 31 32", "0.95", "29.4"),  # 29.45, half to even
    ],
)
def test_concrete_set(strengths, factor, strength):
    result = run("concrete_set", strengths_mpa=strengths, size_factor=factor)
    assert result.to_json()["strength_mpa"] == strength


@pytest.mark.parametrize(
    ("strengths", "strength"),
    [
        ("1.6 2 2 2 2.1 2.3", "2.00"),  # 1.6 is exactly 20 % under the mean, 2
        ("1.59 2 2 2 2.1 2.31", "2.02"),  # 8.1 / 4 = 2.025, half to even
        ("1 1.6 2 2 2.4 9", "2.00"),
        ("1 1.59 2 2 2.41 9", None),
    ],
)
def test_soil_cement_set(strengths, strength):
    assert run("soil_cement_set", strengths_mpa=strengths).to_json()["strength_mpa"] == strength


def test_cores_are_rounded_one_by_one():
    # On 7,854 mm²: 1.91, 2.04 and 2.23, whose mean is 2.06.
    assert run("core_set").outputs["strength_mpa"] == D("2.06")
    # 2.0046, 2.0046 and 2.0142 are 2.00, 2.00 and 2.01; unrounded, their mean would give 2.01.
    assert run("core_set", loads_n=[15744, 15744, 15820]).outputs["strength_mpa"] == D("2.00")


def test_a_set_is_judged_unrounded_and_shows_why_it_failed():
    result = run("concrete_set", strengths_mpa="29.9 30 30", design_mpa=30)
    assert (result.outputs["strength_mpa"], result.verdict) == (30, "fail")
    assert (result.checks[0].value, result.summary[0].value.en) == ("29.967", "30.0 (29.967)")
    assert run("concrete_set", strengths_mpa="29.9 30 30.1", design_mpa=30).verdict == "pass"


def test_a_void_set_never_passes():
    assert run("concrete_set", strengths_mpa="30 40 50", design_mpa=1).verdict == "missing"
    assert run("soil_cement_set", strengths_mpa="1 1 1 9 9 9", design_mpa="0.5").verdict == "missing"


@pytest.mark.parametrize(
    ("grade", "strengths", "mean_needed", "least_needed"),
    [
        (30, [35] * 9, "34.50", "28.50"),
        (55, [70] * 3, "63.25", "52.25"),
        (60, [70] * 3, "66.00", "57.00"),
        (30, [35] * 10, "32.875", "27.00"),  # S counts as 2.5
        (30, [35] * 14, "32.875", "27.00"),
        (30, [35] * 15, "32.625", "25.50"),
        (30, [35] * 19, "32.625", "25.50"),
        (30, [35] * 20, "32.375", "25.50"),
        (30, [32, 38] * 5, "33.6366", "27.00"),  # S = √(90 / 9) = 3.16228
    ],
)
def test_what_a_concrete_lot_needs(grade, strengths, mean_needed, least_needed):
    outputs = run("concrete_lot", grade_mpa=grade, strengths_mpa=strengths).outputs
    assert (outputs["mean_needed_mpa"], outputs["min_needed_mpa"]) == (near(mean_needed), D(least_needed))


@pytest.mark.parametrize(
    ("strengths", "mean", "least", "verdict"),
    [
        ("28.5 40.5", "pass", "pass", "pass"),
        ("28.5 40.4", "fail", "pass", "fail"),
        ("28.4 50", "pass", "fail", "fail"),
    ],
)
def test_a_concrete_lot_needs_both(strengths, mean, least, verdict):
    result = run("concrete_lot", strengths_mpa=strengths)
    assert (verdicts(result), result.verdict) == ({"mean": mean, "least": least}, verdict)


def test_porosity():
    # 1 - 2700 / 3375 = 20 %
    assert run("porosity").outputs == {"porosity_pct": 20}
    assert run("porosity", design_pct=20).verdict == "pass"
    assert run("porosity", design_pct="20.01").verdict == "fail"
    assert refused("porosity", m2_g=4000) == ["m2_g"]
    assert refused("porosity", v_cm3=2699) == ["v_cm3"]


def test_permeability():
    # 10,000 × 150 / (7,500 × 50) = 4
    assert (
        run("permeability").outputs == run("permeability", q_mm3_s=10000).outputs == {"permeability_mm_s": 4}
    )
    assert run("permeability", design_mm_s=4).verdict == "pass"
    assert run("permeability", design_mm_s="4.01").verdict == "fail"


@pytest.mark.parametrize(
    ("kind", "changes"),
    [
        ("concrete_set", {"strengths_mpa": [30, 31]}),
        ("concrete_set", {"strengths_mpa": [30, 31, 0]}),
        ("concrete_lot", {"strengths_mpa": []}),
        ("soil_cement_set", {"strengths_mpa": [2] * 7}),
        ("core_set", {"diameters_mm": [100, 100, 0]}),
        ("sampling", {"piles": "10.5"}),
        ("sampling", {"piles": 0}),
    ],
)
def test_refusals(kind, changes):
    assert refused(kind, **changes) == list(changes)


@pytest.mark.parametrize(
    ("standard", "changes", "counts"),
    [
        (CORED, {"strength_abnormal": True}, (6, 6, 101, 51, 3)),
        (CORED, {"piles": 2, "area_m2": None}, (2, 2, 2, 0, 0)),
        (PERVIOUS, {"piles": 49}, (3, 2, 10, 0, 3)),
        (AUGER, {}, (6, 0, 101, 0, 0)),
        (AUGER, {"grade": "A", "pile_tests_required": True}, (11, 11, 301, 0, 0)),
        (AUGER, {"unreliable": True}, (6, 0, 1001, 0, 0)),
        (JETTED, {"use": "foundation"}, (0, 11, 201, 0, 0)),
    ],
)
def test_sampling(standard, changes, counts):
    names = ("composite_load", "pile_load", "integrity", "cores", "cushion")
    assert run("sampling", standard, **changes).outputs == dict(zip(names, counts, strict=True))
