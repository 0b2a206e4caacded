"""A sound input for every kind under every standard. Tests change what they are about."""

from decimal import Decimal

import pytest

from qa.calculations import evaluate
from qa.problems import Refused

CORED, JETTED, PERVIOUS, AUGER = "db37-5140", "cecs-jet-expanded", "db37-5124", "db13-123"

_SOIL = {"layout": "square", "pile_factor": "0.9", "soil_factor": "0.9", "soil_kpa": 100}
_ALONG = [{"thickness_m": 4, "side_kpa": 40}, {"thickness_m": 6, "side_kpa": 60}]
_BELOW = [{"thickness_m": 2, "es_mpa": 5}, {"thickness_m": 2, "es_mpa": 10}]
_RAFT = {"raft_m": [4, 4], "pressure_kpa": 200, "layers": _BELOW}
_MODULUS = {**_RAFT, "treated_depth_m": 2, "fspk_kpa": 300, "fak_kpa": 100}
_CORE = {"core_type": "pipe", "core_size_mm": 400, "core_bore_mm": 200}
_BASE = {"fspk_kpa": 200, "depth_m": "2.5", "unit_weight_kn_m3": 18, "mean_kpa": 236}
_MOMENTS = {"resisting_knm": 1300, "sliding_knm": 1000}

TESTS = {
    "composite_load": {
        "plate_m": 1,
        "ratio": "0.01",
        "pressure_kpa": [0, 100, 200, 300, 400, 500, 600],
        "settlement_mm": [0, 3, 8, 12, 18, 26, 36],
    },
    "pile_load": {"diameter_mm": 500, "load_kn": [200, 400, 600, 800], "settlement_mm": [2, 5, 10, 20]},
    "load_group": {"values": [200, 210, 220]},
    "concrete_set": {"strengths_mpa": [30, 31, 33]},
    "concrete_lot": {"grade_mpa": 30, "strengths_mpa": [32, 38] * 5},
    "soil_cement_set": {"strengths_mpa": "1.0 2.0 2.1 2.2 2.3 2.4"},
    "core_set": {"loads_n": [15000, 16000, 17500], "diameters_mm": [100, 100, 100]},
    "porosity": {"m1_g": 4000, "m2_g": 6700, "v_cm3": 3375},
    "permeability": {"q_mm3_s": [9000, 10000, 11000], "l_mm": 150, "a_mm2": 7500, "dh_mm": 50},
    "sampling": {"piles": 1001, "area_m2": 250},
}
REVIEW = {
    ("bearing", CORED): {
        **_SOIL,
        **_CORE,
        "diameter_mm": 800,
        "spacing_m": 2,
        "layers": _ALONG,
        "tip_kpa": 1000,
        "core_length_m": 8,
        "strength_mpa": 2,
        "core_fc_mpa": "27.5",
        "stress_ratio": 20,
    },
    ("bearing", AUGER): {**_SOIL, "diameter_mm": 400, "spacing_m": "1.6", "layers": _ALONG, "tip_kpa": 1000},
    ("bearing", PERVIOUS): {
        **_SOIL,
        "diameter_mm": 400,
        "spacing_m": "1.6",
        "layers": _ALONG,
        "tip_kpa": 1000,
    },
    ("bearing", JETTED): {**_SOIL, "diameter_mm": 500, "spacing_m": 2, "ra_kn": 1000},
    ("settlement", AUGER): _MODULUS,
    ("settlement", JETTED): _MODULUS,
    ("settlement", CORED): {
        **_RAFT,
        "diameter_mm": 565,
        "layout": "square",
        "spacing_m": 2,
        "length_m": 2,
        "core_type": "solid_square",
        "core_size_mm": 300,
        "core_length_m": "1.6",
        "core_modulus_mpa": 30000,
        "pile_modulus_mpa": 245,
        "psi_1": "0.2",
        "psi_2": "0.4",
        "psi_3": "0.8",
    },
    ("settlement", PERVIOUS): {
        **_RAFT,
        "diameter_mm": 400,
        "length_m": 2,
        "pile_load_kn": 300,
        "pile_modulus_mpa": 10000,
        "block_m": ["3.5", "3.5"],
        "side_kpa": 20,
        "psi_1": 2,
        "psi_2": "0.8",
    },
    ("proportions", CORED): {
        "diameter_mm": 800,
        "spacing_m": "2.4",
        "length_m": 10,
        "core_type": "pipe",
        "core_size_mm": 400,
        "core_length_m": 8,
        "core_grade_mpa": 60,
        "core_joints": 0,
        "strength_mpa": 2,
        "cement_grade_mpa": "42.5",
        "cement_content_pct": 20,
        "edge_distance_m": "0.6",
        "embedment_m": 2,
        "cushion_mm": 250,
        "cushion_grain_mm": 15,
        "cushion_margin_mm": 250,
    },
    ("proportions", AUGER): {
        "diameter_mm": 400,
        "spacing_m": "1.6",
        "edge_distance_m": "0.5",
        "embedment_m": 1,
        "cushion_mm": 200,
        "cushion_margin_mm": 300,
        "cushion_ratio": "0.88",
        "cushion_grain_mm": 20,
    },
    ("proportions", PERVIOUS): {
        "diameter_mm": 400,
        "spacing_m": "1.6",
        "strength_mpa": 20,
        "embedment_m": 1,
        "cushion_mm": 200,
        "cushion_grain_mm": 20,
        "cushion_margin_mm": 500,
        "cushion_fall_pct": 4,
    },
    ("proportions", JETTED): {
        "diameter_mm": 500,
        "spacing_m": "1.8",
        "length_m": 20,
        "bulb_diameter_mm": 900,
        "above_bulb_m": 5,
        "bulb_embedment_m": 2,
        "below_bulb_m": 3,
        "embedment_m": 2,
        "water_cement_ratio": 1,
        "cement_grade_mpa": "42.5",
        "cushion_mm": 250,
    },
    ("base_pressure", CORED): {**_BASE, "edge_kpa": 250, "seismic_mean_kpa": 250, "seismic_factor": "1.1"},
    **{("base_pressure", standard): _BASE for standard in (JETTED, PERVIOUS, AUGER)},
    **{
        ("soft_layer", standard): {"pz_kpa": 60, "pcz_kpa": 180, "faz_kpa": 240}
        for standard in (CORED, JETTED, PERVIOUS, AUGER)
    },
    ("stability", CORED): _MOMENTS,
    ("stability", AUGER): {**_MOMENTS, "safety_factor": "1.2"},
    ("stability", PERVIOUS): {
        "resisting_kn": 700,
        "sliding_kn": 500,
        "safety_factor": "1.4",
        "below_slip_m": 3,
    },
    ("jetting", JETTED): {
        "bulb_soil": "sand_20_30",
        "diameter_mm": 500,
        "bulb_diameter_mm": 1100,
        "rib_length_m": 10,
    },
    ("mix_design", PERVIOUS): {
        "voids_pct": 40,
        "porosity_pct": 15,
        "water_cement_ratio": "0.3",
        "packed_density_kg_m3": 1600,
    },
}


def sound(kind, standard):
    return {"standard": standard, **(TESTS.get(kind) or REVIEW[kind, standard])}


def run(kind, standard=AUGER, **changes):
    return evaluate(kind, sound(kind, standard) | changes)


def refused(kind, standard=AUGER, **changes):
    """The inputs that the refusal names."""
    with pytest.raises(Refused) as caught:
        run(kind, standard, **changes)
    return [problem.field for problem in caught.value.problems]


def verdicts(result):
    return {check.key: check.verdict for check in result.checks}


def near(figure):
    """Equal to within one in the last digit written."""
    figure = Decimal(figure)
    return pytest.approx(figure, abs=Decimal(1).scaleb(figure.as_tuple().exponent))
