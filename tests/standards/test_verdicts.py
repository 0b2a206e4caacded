from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qa.problems import Refused
from qa.standards import STANDARDS
from qa.standards.design import read_design
from qa.standards.judge import Judge
from qa.standards.limits import Limit
from tests.standards.sound import AUGER, BULB, CORED, judged, typed_log

seeded = settings(derandomize=True, max_examples=150, deadline=None)


def verdicts(judgement, *items):
    return [judgement.findings[item].verdict for item in items]


def test_status_is_the_first_of_fail_incomplete_warn():
    assert judged(CORED, mixing_count="200").status == "warn"
    assert judged(CORED, mixing_count="200", rotation_rpm="").status == "incomplete"
    assert judged(CORED, mixing_count="200", rotation_rpm="", cement_kg="0").status == "fail"


def test_a_blank_is_missing_only_for_a_binding_item_that_is_not_optional():
    blanks = dict.fromkeys(
        ["cement_kg", "verticality_pct", "stop_level_m", "mixing_count", "follower_depth_m"]
    )
    items = ("cement", "verticality", "stop_level", "mixing_count", "follower_agrees")
    assert verdicts(judged(CORED, **blanks), *items) == ["missing", "missing", "na", "na", "na"]


@pytest.mark.parametrize(
    ("joint", "expected"),
    [("none", ["na", "na", "na"]), ("mechanical", ["fail", "fail", "na"]), (None, ["missing"] * 3)],
)
def test_joint_items_follow_the_designs_joint(joint, expected):
    bad = {"joint_quality": "不合格", "joint_offset_mm": "30", "weld_rest_min": "1"}
    judgement = judged(CORED, design={"core_joint": joint}, **bad)
    assert verdicts(judgement, "joint_quality", "joint_offset", "weld_rest") == expected


@pytest.mark.parametrize(("cage", "expected"), [(False, "na"), (None, "missing")])
def test_cage_items_follow_the_design(cage, expected):
    assert verdicts(judged(BULB, design={"cage": cage}), "cage_level", "cover") == [expected] * 2


def test_unused_water_does_not_apply_whatever_is_logged():
    judgement = judged(CORED, method={"water_pressure_mpa": "unused"}, water_pressure_mpa="99")
    assert (judgement.status, judgement.findings["water_pressure"].verdict) == ("pass", "na")


def test_a_design_with_no_limit_gives_missing_even_for_an_optional_item_with_a_value():
    judgement = judged(CORED, design={"top_level_m": None}, method={"rotation_rpm": None})
    assert (
        verdicts(judgement, "stop_level", "core_top_level", "bottom_level", "rotation_speed")
        == ["missing"] * 4
    )


def test_the_core_may_have_a_top_level_of_its_own_even_zero():
    judgement = judged(CORED, design={"core_top_level_m": 0}, core_top_level_m="0.05")
    assert judgement.findings["core_top_level"] == ("pass", "50", "±50")


def test_a_failing_value_never_prints_as_its_limit():
    # 5.58 ÷ 5.6 = 0.99643; 2.0985 ÷ 2.098584 = 0.99996
    assert judged(BULB, concrete_m3="5.58").findings["filling_factor"] == ("fail", "0.996", "≥ 1")
    assert judged(AUGER, concrete_m3="2.0985").findings["filling_factor"].value == "0.99996"


def test_display_rounds_half_to_even():
    assert [Limit().show(Decimal(text), 2) for text in ("1.125", "1.135")] == ["1.12", "1.14"]


@pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)
def test_nothing_passes_on_an_empty_log(standard):
    judgement = Judge(standard, read_design(standard, {}))({})
    assert judgement.status == "incomplete"
    assert {finding.verdict for finding in judgement.findings.values()} == {"missing", "na"}


@seeded
@given(st.sampled_from(list(STANDARDS)), st.data())
def test_blanking_fields_never_passes_an_item_that_needs_them(standard_id, data):
    blanked = data.draw(st.sets(st.sampled_from(sorted(typed_log(standard_id))), min_size=1))
    findings = judged(standard_id, **dict.fromkeys(blanked)).findings
    for item in STANDARDS[standard_id].items:
        if blanked & set(item.measure.needs):
            assert findings[item.key].verdict in ("missing", "na")


numbers = st.decimals(min_value=-1000, max_value=1000, places=9)


@seeded
@given(
    numbers, st.decimals(min_value="-0.001", max_value="0.001", places=12), st.booleans(), st.integers(0, 3)
)
def test_a_printed_value_lies_on_the_same_side_of_the_limit(bound, nudge, is_floor, places):
    limit, value = Limit(low=bound) if is_floor else Limit(high=bound), bound + nudge
    shown = Decimal(limit.show(value, places))
    assert (shown >= bound if is_floor else shown <= bound) == (nudge >= 0 if is_floor else nudge <= 0)


@pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)
def test_a_declaration_names_only_what_it_declares(standard):
    everything = (*standard.items, *standard.across_items, *standard.checks)
    assert len(standard.criteria) == len(everything)
    for item in (*standard.items, *standard.site_items):
        assert set(item.measure.fields) <= set(standard.fields)
    for row in (*standard.lot_form.rows, *(row for table in standard.tables for row in table.rows)):
        assert row.keys
        assert set(row.keys) <= set(standard.criteria)


@pytest.mark.parametrize(
    ("standard", "field", "typed"),
    [
        (CORED, "diameter_m", "780"),
        (CORED, "length_m", "1790"),
        (BULB, "cement_t", "1700"),
        (AUGER, "hole_depth_m", "1790"),
    ],
)
def test_a_failing_value_in_the_wrong_unit_is_refused_rather_than_passed(standard, field, typed):
    with pytest.raises(Refused):
        judged(standard, **{field: typed})
