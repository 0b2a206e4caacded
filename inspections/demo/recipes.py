"""For each standard, a believable design and the logs of sound piles built to it."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Any

Typed = dict[str, Any]


@dataclass(frozen=True)
class Recipe:
    name: str
    design: Typed
    method: Typed
    log: Callable[["Scatter"], Typed]
    minutes: tuple[int, ...]  # from the start of a pile to each of its clock times
    main_failure: Typed
    general_failure: Typed
    blank: str  # a field whose absence makes a log incomplete


class Scatter(Random):
    def near(self, middle: float, spread: float, places: int = 0) -> str:
        """Bell-shaped, and never further than `spread` from the middle."""
        offset = max(-spread, min(spread, self.gauss(0, spread / 2.5)))
        return f"{middle + offset:.{places}f}"


def clock(start: dt.datetime, minutes: int) -> str:
    return (start + dt.timedelta(minutes=minutes)).strftime("%H:%M")


def _cored(s: Scatter) -> Typed:
    collar, bottom, core_top = s.near(21.5, 0.2, 2), s.near(1.9, 0.09, 2), s.near(20, 0.04, 3)
    ratio = s.near(1, 0.07, 2)
    return {
        "collar_level_m": collar,
        "top_level_m": "20.00",
        "bottom_level_m": bottom,
        "length_m": f"{20 - float(bottom):.2f}",
        "diameter_m": s.near(0.82, 0.02, 2),
        "water_cement_ratio": ratio,
        "slurry_density_g_cm3": s.near((1 + float(ratio)) / (1 / 3.1 + float(ratio)), 0.02, 2),
        "slurry_pressure_mpa": s.near(22.5, 2, 1),
        "air_pressure_mpa": s.near(0.7, 0.08, 2),
        "water_pressure_mpa": s.near(25, 3.5, 1),
        "cement_kg": s.near(3310, 100),
        "core_model": "PHC400AB95",
        "core_length_m": "14",
        "core_top_level_m": core_top,
        "follower_depth_m": f"{float(collar) - float(core_top):.2f}",
        "joint_time_min": s.near(12, 3),
        "sink_speed_cm_min": s.near(62, 14),
        "lift_speed_cm_min": s.near(26, 3.5),
        "rotation_rpm": s.near(20.5, 2),
        "verticality_pct": s.near(0.45, 0.35, 2),
        "core_verticality_pct": s.near(0.25, 0.2, 2),
        "joint_quality": True,
        "joint_offset_mm": s.near(4, 4),
        "weld_rest_min": s.near(8, 2),
        "stop_level_m": s.near(20.65, 0.12, 2),
        "core_position_mm": s.near(5, 4),
        "mixing_count": s.near(345, 35),
        "mix_time_min": s.near(3.5, 1),
        "slurry_age_min": s.near(50, 30),
        "remixed": True,
        "cement_type": "P·O 42.5",
    }


def _bulb(s: Scatter) -> Typed:
    collar, concrete = s.near(33.2, 0.2, 2), s.near(6.4, 0.45, 2)
    return {
        "collar_level_m": collar,
        "top_level_m": s.near(31.19, 0.03, 3),
        "hole_depth_m": s.near(float(collar) - 6.2 + 0.14, 0.11, 2),
        "slurry_pressure_mpa": s.near(20, 3.5, 1),
        "air_pressure_mpa": s.near(0.7, 0.08, 2),
        "bulb_time_min": s.near(10, 2),
        "repress_depth_m": s.near(1.5, 0.35, 1),
        "cement_t": s.near(1.89, 0.07, 2),
        "theoretical_m3": "5.6",
        "concrete_m3": concrete,
        "filling_factor": f"{float(concrete) / 5.6:.2f}",
        "diameter_mm": s.near(512, 11),
        "verticality_pct": s.near(0.45, 0.35, 2),
        "water_cement_ratio": s.near(1, 0.07, 2),
        "lift_speed_cm_min": s.near(16, 3),
        "cage_level_mm": s.near(0, 70),
        "cover_mm": s.near(57, 6),
        "slump_mm": s.near(240, 9),
        "mix_time_min": s.near(4.5, 1),
        "slurry_age_min": s.near(50, 30),
    }


def _pervious(s: Scatter) -> Typed:
    return {
        "driven_depth_m": s.near(12, 0.1, 2),
        "length_m": s.near(10.05, 0.04, 2),
        "volume_m3": s.near(1.53, 0.12, 2),
        "laitance_mm": s.near(60, 25),
        **{f"current_{n}_a_m": s.near(35 + 7 * n, 4) for n in range(1, 6)},
        "cement_kg": s.near(442, 18),
        "mix": True,
        "slump_mm": s.near(20, 7),
        "withdraw_speed_m_min": s.near(2.35, 0.12, 2),
        "setout_mm": s.near(5, 4),
        "verticality_pct": s.near(0.5, 0.35, 2),
        "top_level_m": s.near(12.4, 0.04, 3),
        "overpour_m": s.near(0.58, 0.07, 2),
        "pile_type": "透水混凝土桩",
        "shoe_type": "预制混凝土桩尖",
    }


def _auger(s: Scatter) -> Typed:
    collar, top, factor = s.near(47.3, 0.2, 2), s.near(45.92, 0.1, 2), s.near(1.15, 0.09, 2)
    depth = s.near(float(collar) - 29.3 + 0.15, 0.12, 2)
    return {
        "collar_level_m": collar,
        "hole_depth_m": depth,
        "diameter_mm": s.near(408, 8),
        "final_current_a": s.near(150, 25),
        "lift_speed_m_min": s.near(2.8, 0.55, 1),
        "slump_mm": s.near(200, 16),
        "concrete_m3": f"{float(factor) * 0.12566 * (float(top) - float(collar) + float(depth)):.2f}",
        "filling_factor": factor,
        "poured_top_level_m": top,
        "verticality_pct": s.near(0.5, 0.35, 2),
        "bearing_stratum": True,
    }


_RAFT = {"footing": "raft", "grade": "B"}
_LEANING = {"verticality_pct": "1.2"}
RECIPES = {
    "db37-5140": Recipe(
        "组合桩 D800",
        _RAFT | {"diameter_mm": 800, "length_m": 18, "top_level_m": "20.00", "cement_kg": 3200, "core_length_m": 14,
                 "core_joint": "welded", "core_type": "pipe", "core_size_mm": 400, "spacing_m": "2.4", "pile_kn": 1600,
                 "composite_kpa": 360, "strength_mpa": "1.5", "cushion_mm": 250, "trial_required": True},
        {"slurry_pressure_mpa": [20, 25], "water_pressure_mpa": [20, 30], "air_pressure_mpa": ["0.6", "0.8"],
         "water_cement_ratio": ["0.9", "1.1"], "sink_speed_cm_min": [40, 80], "lift_speed_cm_min": [20, 30],
         "rotation_rpm": [18, 23]},
        _cored, (0, 98, 112, 134), {"cement_kg": "3080"}, _LEANING, "rotation_rpm",
    ),
    "cecs-jet-expanded": Recipe(
        "喷扩桩 d500",
        _RAFT | {"diameter_mm": 500, "length_m": 25, "top_level_m": "31.20", "bulb_diameter_mm": 1000,
                 "cement_kg": 1810, "concrete_m3": "5.6", "cage": True, "cover_mm": 50, "use": "composite",
                 "spacing_m": "2.0", "pile_kn": 1500, "composite_kpa": 450, "strength_mpa": 30},
        {"slurry_pressure_mpa": [15, 25], "air_pressure_mpa": ["0.6", "0.8"], "water_cement_ratio": ["0.9", "1.1"],
         "lift_speed_cm_min": [12, 20], "repress_depth_m": ["1.0", "2.0"]},
        _bulb, (0, 48), {"cement_t": "1.72"}, _LEANING, "cover_mm",
    ),
    "db37-5124": Recipe(
        "透水桩 d400",
        _RAFT | {"diameter_mm": 400, "length_m": 10, "top_level_m": "12.40", "cement_kg": 420,
                 "ground_level_m": "14.35", "tube_diameter_mm": 400, "tube_length_m": 14, "spacing_m": "1.6",
                 "pile_kn": 320, "composite_kpa": 200, "strength_mpa": 20, "cushion_mm": 200},
        {"slump_mm": [10, 30], "withdraw_speed_m_min": ["2.2", "2.5"], "volume_m3": ["1.3", "1.8"],
         "pour_minutes": [5, 15], "cushion_layer_mm": [100, 150], "cushion_compaction": ["0.94", "1.00"]},
        _pervious, (0, 6, 10, 15), {"cement_kg": "396"}, _LEANING, "setout_mm",
    ),
    "db13-123": Recipe(
        "CFG桩 d400",
        _RAFT | {"diameter_mm": 400, "length_m": 16, "top_level_m": "45.30", "slump_mm": 200, "spacing_m": "1.6",
                 "pile_kn": 600, "composite_kpa": 320, "strength_mpa": 25, "cushion_mm": 200, "soil": "silt_clay",
                 "trial_required": True, "pile_tests_required": True, "unreliable": False},
        {},
        _auger, (0, 12, 13, 20), {"concrete_m3": "1.95", "filling_factor": None}, _LEANING, "slump_mm",
    ),
}  # fmt: skip
