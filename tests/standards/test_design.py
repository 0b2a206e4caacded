import pytest

from qa.problems import Refused
from qa.standards import STANDARDS
from qa.standards.design import design_data, read_design
from tests.standards.sound import BULB, CORED, design_of, judged


@pytest.mark.parametrize(
    ("tables", "field"),
    [
        ({"design": {"lenght_m": 18}}, "design.lenght_m"),
        ({"design": {"cement_kg": 0}}, "design.cement_kg"),
        ({"design": {"cement_kg": -1}}, "design.cement_kg"),
        ({"design": {"cement_kg": True}}, "design.cement_kg"),
        ({"design": {"cement_kg": float("nan")}}, "design.cement_kg"),
        ({"design": {"cement_kg": "1e999999"}}, "design.cement_kg"),
        ({"design": {"core_joint": "glued"}}, "design.core_joint"),
        ({"design": {"pile_count": "10.5"}}, "design.pile_count"),
        ({"method": {"rotation_rpm": [23, 18]}}, "method.rotation_rpm"),
        ({"method": {"rotation_rpm": 20}}, "method.rotation_rpm"),
        ({"method": {"slurry_pressure_mpa": "unused"}}, "method.slurry_pressure_mpa"),
        ({"limits": {"verticality": "1.01"}}, "limits.verticality"),
        ({"limits": {"core_top_level": 51}}, "limits.core_top_level"),
        ({"limits": {"core_top_level": [-51, 10]}}, "limits.core_top_level"),
        ({"limits": {"cement": 3199}}, "limits.cement"),
        ({"limits": {"slurry_pressure": 22}}, "limits.slurry_pressure"),
        ({"limits": {"joint_quality": 1}}, "limits.joint_quality"),
        ({"limits": {"upright": 1}}, "limits.upright"),
    ],
)
def test_refused_by_name(tables, field):
    with pytest.raises(Refused) as refused:
        design_of(CORED, **tables)
    assert [problem.field for problem in refused.value.problems] == [field]


@pytest.mark.parametrize(
    ("limits", "item", "field", "edge", "past"),
    [
        ({"verticality": "0.8"}, "verticality", "verticality_pct", "0.8", "0.81"),
        ({"verticality": [0, "0.8"]}, "verticality", "verticality_pct", "-0.8", "-0.81"),
        ({"core_top_level": 30}, "core_top_level", "core_top_level_m", "19.97", "19.969"),
        ({"core_top_level": {"max": 20}}, "core_top_level", "core_top_level_m", "20.02", "20.021"),
        ({"cement": 3300}, "cement", "cement_kg", "3300", "3299"),
        ({"weld_rest": 5}, "weld_rest", "weld_rest_min", "5.1", "5"),  # "over 5" must not become "5 or more"
        ({"weld_rest": 8}, "weld_rest", "weld_rest_min", "8.1", "8"),
    ],
)
def test_a_tightened_limit_is_the_one_judged(limits, item, field, edge, past):
    assert judged(CORED, limits=limits, **{field: edge}).findings[item].verdict == "pass"
    assert judged(CORED, limits=limits, **{field: past}).findings[item].verdict == "fail"


def test_a_design_reads_back_from_its_stored_form():
    design = design_of(BULB, method={"air_pressure_mpa": "unused"}, limits={"top_level": [-40, 30]})
    assert read_design(STANDARDS[BULB], design_data(design)) == design
