import pytest

from tests.calculations.cases import AUGER, CORED, JETTED, PERVIOUS, near, refused, run, verdicts


def test_ultimate_resistances_are_halved():
    # (π × 0.4 × 520 + 1000 × 0.125664) / 2 = 389.557; m = 0.16 / 1.808² = 0.048947
    # 0.9 × 0.048947 × 3100 + 0.9 × 0.951053 × 100 = 136.561 + 85.595
    assert run("bearing").outputs == {
        "ra_kn": near("389.557"),
        "replacement_ratio": near("0.048947"),
        "fspk_kpa": near("222.156"),
    }


def test_characteristic_resistances_are_not():
    # 653.451 + 125.664; 273.122 + 85.595
    outputs = run("bearing", PERVIOUS).outputs
    assert (outputs["ra_kn"], outputs["fspk_kpa"]) == (near("779.115"), near("358.717"))
    assert run("bearing", PERVIOUS, tip_factor="0.5").outputs["ra_kn"] == near("716.283")


def test_the_draft_takes_a_tested_capacity_and_guesses_nothing():
    # m = 0.25 / 2.26² = 0.048947; 0.9 × 0.048947 × 1000 / 0.19635 + 85.595
    result = run("bearing", JETTED)
    assert result.outputs["fspk_kpa"] == near("309.95")
    assert len(result.not_computed) == 2
    assert refused("bearing", JETTED, ra_kn=None, tip_kpa=900) == ["tip_kpa", "ra_kn"]


@pytest.mark.parametrize(
    ("layout", "spacing", "ratio"),
    [("triangle", "1.6", "0.056689"), ("rectangle", ["1.5", 2], "0.041768")],  # 0.16 / 2.8224; 0.16 / 3.8307
)
def test_replacement_ratio(layout, spacing, ratio):
    assert run("bearing", layout=layout, spacing_m=spacing).outputs["replacement_ratio"] == near(ratio)


def test_grade_a_takes_nine_tenths():
    assert run("bearing", grade="A").outputs["fspk_kpa"] == near("199.940")
    assert run("bearing", grade="A", composite_kpa=200).verdict == "fail"
    assert run("bearing", PERVIOUS, grade="A").outputs["fspk_kpa"] == near("358.717")


def test_a_shorter_pile_takes_only_the_layers_along_it():
    # (π × 0.4 × (160 + 300) + 125.664) / 2
    assert run("bearing", length_m=9).outputs["ra_kn"] == near("351.858")


def test_verdicts():
    assert run("bearing").verdict is None
    assert run("bearing", composite_kpa="222.15", pile_kn="389.55").verdict == "pass"
    assert run("bearing", composite_kpa="222.16").verdict == "fail"
    assert run("bearing", pile_kn="389.56").verdict == "fail"
    assert run("bearing", composite_kpa=200, soil_factor="0.91").verdict == "warn"
    assert run("bearing", composite_kpa=200, fcu_mpa=5).verdict == "fail"
    assert run("bearing", fcu_mpa=5).verdict == "fail"


def test_shaft_strength_of_an_auger_pile():
    # 0.6 × 9600 × 0.125664; Ra / Ap is 3100 kPa, so the cubes need 9.3 MPa.
    result = run("bearing", fc_mpa="9.6", process_factor="0.6", fcu_mpa="9.31")
    assert (result.outputs["body_fc_kn"], result.outputs["body_fcu_kn"]) == (near("723.82"), near("389.98"))
    assert verdicts(result)["body_fcu"] == "pass"
    assert verdicts(run("bearing", fcu_mpa="9.29"))["body_fcu"] == "fail"


def test_shaft_strength_of_a_pervious_pile():
    # 0.33 × 15,000 × 0.125664, under the soil's 779
    result = run("bearing", PERVIOUS, fcu_mpa=15)
    assert (result.outputs["body_fcu_kn"], verdicts(result)["body_fcu"]) == (near("622.04"), "fail")


def test_the_four_strengths_of_a_cored_pile():
    # Ap = 0.502655, Acor = 0.094248, Acs = 0.376991
    result = run("bearing", CORED)
    assert result.outputs["ra_kn"] == near("904.78")  # (1306.90 + 502.65) / 2
    assert result.outputs["head_soil_cement_kn"] == near("1747.87")  # 772.727 × 2.261947
    assert result.outputs["head_core_kn"] == near("1958.26")  # 17,314.8 × 0.113097
    assert result.outputs["below_core_kn"] == near("959.61")  # π × 0.8 × 400 / 2 + 456.96
    assert result.outputs["interface_kn"] == near("1507.96")  # 0.15 × 2000 × 1.256637 × 8 / 2
    assert set(verdicts(result).values()) == {"pass"}
    assert verdicts(run("bearing", CORED, strength_mpa="1.75"))["below_core"] == "fail"  # 902.49


def test_a_square_core():
    # Acor = 0.16, Acs = 0.342655: 772.727 × 3.542655; 0.15 × 2000 × 1.6 × 10 / 2
    outputs = run("bearing", CORED, core_type="solid_square", core_bore_mm=None, core_length_m=10).outputs
    assert (outputs["head_soil_cement_kn"], outputs["interface_kn"]) == (near("2737.51"), 2400)
    assert "below_core_kn" not in outputs


def test_a_check_without_its_inputs_is_listed():
    result = run("bearing", CORED, core_bore_mm=None)
    assert "head_core" not in verdicts(result)
    assert ["Bore of a hollow core" in text.en for text in result.not_computed] == [True, True]


@pytest.mark.parametrize(
    ("standard", "changes", "named"),
    [
        (AUGER, {"spacing_m": "0.399"}, "spacing_m"),
        (AUGER, {"layout": "rectangle"}, "spacing_m"),
        (AUGER, {"spacing_m": [2, 3]}, "spacing_m"),
        (AUGER, {"length_m": "10.01"}, "layers"),
        (AUGER, {"ra_kn": 500}, "ra_kn"),
        (AUGER, {"tip_kpa": None}, "tip_kpa"),
        (AUGER, {"diameter_mm": "0.4"}, "diameter_mm"),
        (JETTED, {"bulb_diameter_mm": 2001}, "spacing_m"),
        (CORED, {"core_size_mm": 800}, "core_size_mm"),
        (CORED, {"core_type": "hollow_square", "core_size_mm": 566}, "core_size_mm"),  # 800.4 across
        (CORED, {"core_bore_mm": 400}, "core_bore_mm"),
        (CORED, {"core_length_m": "10.1"}, "core_length_m"),
    ],
)
def test_impossible_designs(standard, changes, named):
    assert refused("bearing", standard, **changes) == [named]
