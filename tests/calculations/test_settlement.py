"""Under the centre of a 4 m square, the mean corner factors of the handbooks' tables for l/b = 1 are
0.2346 at 1.6 m, 0.2252 at 2 m and 0.1746 at 4 m. Times 4 z: 1.5014, 1.8016 and 2.7936 m."""

from decimal import Decimal as D

import pytest

from qa.calculations.review.stress import stress_area, stress_factor
from tests.calculations.cases import AUGER, CORED, JETTED, PERVIOUS, near, refused, run, verdicts


@pytest.mark.parametrize(
    ("length", "depth", "corner"), [(2, 0, "0.2500"), (2, 1, "0.1752"), (2, 2, "0.0840"), (4, 2, "0.1202")]
)
def test_boussinesq_under_a_corner(length, depth, corner):
    assert stress_factor([D(length), D(2)], D(depth)) / 4 == near(corner)


def test_the_closed_integral_agrees_with_adding_up_thin_layers():
    raft = [D(30), D(12)]
    added = sum(stress_factor(raft, (n + D("0.5")) / 20) for n in range(500)) / 20
    assert stress_area(raft, D(25)) == pytest.approx(added, abs=D("0.0001"))


@pytest.mark.parametrize("standard", [AUGER, JETTED])
def test_composite_modulus(standard):
    # 200 × (1.8016 / 15 + 0.992 / 10) = 43.86; Es = 200 × 2.7936 / 43.86 = 12.74
    # ψ = 0.7 - 0.3 × 5.74 / 8 = 0.485
    outputs = run("settlement", standard).outputs
    assert outputs == {
        "equivalent_es_mpa": near("12.74"),
        "psi": near("0.485"),
        "settlement_mm": near("21.27"),
    }
    assert run("settlement", standard, psi=1).outputs["settlement_mm"] == near("43.86")


def test_a_layer_is_split_at_the_treated_depth():
    # 200 × (1.8016 / 15 + 0.992 / 5)
    one = [{"thickness_m": 4, "es_mpa": 5}]
    assert run("settlement", layers=one, psi=1).outputs["settlement_mm"] == near("63.7")


@pytest.mark.parametrize(
    ("modulus", "psi"),
    [(2, "1.000"), (4, "1.000"), (7, "0.700"), (15, "0.400"), (20, "0.250"), (29, "0.220"), (80, "0.200")],
)
def test_psi_is_interpolated_and_held_at_the_ends(modulus, psi):
    layers = [{"thickness_m": 4, "es_mpa": modulus}]
    assert run("settlement", layers=layers, fspk_kpa=100).outputs["psi"] == near(psi)


def test_verdicts():
    assert run("settlement").verdict is None
    assert run("settlement", allowed_mm="21.3").verdict == "pass"
    assert run("settlement", allowed_mm="21.2").verdict == "fail"
    assert run("settlement", allowed_mm=100, treated_depth_m=4).verdict == "missing"
    assert refused("settlement", treated_depth_m="4.01") == ["layers"]


def test_a_cored_pile_settles_in_three_parts():
    # m = 0.565² / 2.26² = 0.0625; mcor = 0.09 / 0.250719 = 0.358968; Ecp = 10,926
    # Esp1 = 687.57, Esp2 = 20
    outputs = run("settlement", CORED).outputs
    assert outputs["s1_mm"] == near("0.0873")  # 0.2 × 200 × 1.5014 / 687.57
    assert outputs["s2_mm"] == near("1.20")  # 0.4 × 200 × 0.3002 / 20
    assert outputs["s3_mm"] == near("15.87")  # 0.8 × 200 × 0.992 / 10
    assert outputs["settlement_mm"] == near("17.16")
    assert run("settlement", CORED, core_length_m=2).outputs["s2_mm"] == 0
    assert refused("settlement", CORED, core_type="pipe") == ["core_bore_mm"]


def test_a_cored_piles_calculation_must_go_deep_enough():
    # σz = 200 × 4 × 0.08403 = 67.22
    assert verdicts(run("settlement", CORED, overburden_kpa=673))["stress_at_depth"] == "pass"
    assert run("settlement", CORED, overburden_kpa=672, allowed_mm=200).verdict == "missing"


def test_a_pervious_pile_and_its_equivalent_block():
    outputs = run("settlement", PERVIOUS, measured_mm=10).outputs
    assert outputs["s1_mm"] == near("0.9549")  # 2 × 300 × 2000 / (10⁷ × 0.125664)
    assert outputs["pz_kpa"] == 165  # 200 - 14 × 2 × 20 / 16
    assert outputs["s2_mm"] == near("23.78")  # 0.8 × 165 × 1.8016 / 10
    assert (outputs["settlement_mm"], outputs["remaining_mm"]) == (near("24.74"), near("14.74"))
    assert run("settlement", PERVIOUS, side_kpa=200).outputs["s2_mm"] == 0
