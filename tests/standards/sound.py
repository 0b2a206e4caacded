"""The sample designs, and for each a log that passes every item, typed by hand."""

import tomllib
from decimal import Decimal
from pathlib import Path

from qa.sheets.typed import read_typed
from qa.standards import STANDARDS
from qa.standards.clock import settle_times
from qa.standards.design import read_design
from qa.standards.judge import Judge

CORED, BULB, PERVIOUS, AUGER = "db37-5140", "cecs-jet-expanded", "db37-5124", "db13-123"
SAMPLES = Path(__file__).parent.parent / "samples"

_LOGS = {
    CORED: "date=2026-04-13 collar_level_m=21.50 jetting_start=08:10 jetting_end=09:25 top_level_m=20.00 "
    "bottom_level_m=2.00 length_m=18.0 diameter_m=0.8 water_cement_ratio=1.0 slurry_density_g_cm3=1.51 "
    "slurry_pressure_mpa=22.5 air_pressure_mpa=0.7 water_pressure_mpa=25 cement_kg=3260 core_start=09:55 "
    "core_length_m=14 core_top_level_m=20.00 follower_depth_m=1.50 sink_speed_cm_min=60 lift_speed_cm_min=25 "
    "rotation_rpm=20.5 verticality_pct=0.4 core_verticality_pct=0.2 joint_quality=合格 joint_offset_mm=4 "
    "weld_rest_min=8 stop_level_m=20.60 core_position_mm=5 mixing_count=340 mix_time_min=3 slurry_age_min=45 "
    "remixed=合格",
    BULB: "date=2026-04-13 collar_level_m=33.20 top_level_m=31.20 hole_depth_m=27.1 slurry_pressure_mpa=20 "
    "air_pressure_mpa=0.7 repress_depth_m=1.5 piling_start=08:10 piling_end=08:55 cement_t=1.86 theoretical_m3=5.6 "
    "concrete_m3=6.44 filling_factor=1.15 diameter_mm=510 verticality_pct=0.5 water_cement_ratio=1.0 "
    "lift_speed_cm_min=16 cage_level_mm=20 cover_mm=55 slump_mm=240 mix_time_min=4 slurry_age_min=50",
    PERVIOUS: "date=2026-04-13 driven_depth_m=12.0 length_m=10.05 sinking_start=08:00 sinking_end=08:06 "
    "withdrawal_start=08:10 withdrawal_end=08:15 volume_m3=1.532 cement_kg=430 mix=合格 slump_mm=20 "
    "withdraw_speed_m_min=2.4 setout_mm=6 verticality_pct=0.6 top_level_m=12.41 overpour_m=0.55",
    AUGER: "date=2026-04-13 collar_level_m=47.30 hole_depth_m=18.1 diameter_mm=400 lift_speed_m_min=2.8 slump_mm=200 "
    "concrete_m3=2.414 filling_factor=1.15 poured_top_level_m=45.90 verticality_pct=0.5 bearing_stratum=合格",
}


def typed_log(standard_id):
    return dict(pair.split("=") for pair in _LOGS[standard_id].split())


def design_of(standard_id, design=None, method=None, limits=None):
    data = tomllib.loads((SAMPLES / standard_id / "design.toml").read_text("utf-8"), parse_float=Decimal)
    tables = {"design": data["design"] | (design or {}), "method": data.get("method", {}) | (method or {})}
    return read_design(STANDARDS[standard_id], tables | {"limits": limits or {}})


def judged(standard_id, design=None, method=None, limits=None, **changes):
    standard = STANDARDS[standard_id]
    values = read_typed(standard.fields, typed_log(standard_id) | changes)
    settle_times(standard, values)
    return Judge(standard, design_of(standard_id, design, method, limits))(values)
