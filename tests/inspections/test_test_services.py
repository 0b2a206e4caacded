"""The built site's design: 360 kPa and 1,600 kN on soil-cement of 1.5 MPa; under DB13, 320 kPa and C25."""

import pytest

from inspections.acceptance.plan import Plan
from inspections.acceptance.proposals import proposed_for
from inspections.acceptance.specimens import shifts_of
from inspections.demo.evidence import paper
from inspections.services.nonconformities import declare_specimens_not_taken
from inspections.services.overrides import approve_override, propose_override
from inspections.services.pile_tests import add_test
from qa.errors import Forbidden, Invalid, Locked, NotAcceptable
from records.models import Pile
from records.services.base import afresh
from tests.inspections.steps import enter_test, obstacles, of_kind, plate_curve, retype, strike, unsettled


def required(plan):
    return {(line.kind, line.design and line.design.name): line.required for line in plan.lines}


def untested(built, kind):
    return list(Pile.objects.filter(unit=built.unit).exclude(tests__kind=kind))


def test_the_plan_is_counted_on_the_unit_or_on_a_zone(build):
    built = build(piles=120)
    lot, zone = built.add_lot("1区", built.piles[:112]), built.add_lot("2区", built.piles[112:], by_zone=True)
    loads = {("composite_load", None): 3, ("pile_load", None): 3}
    assert required(Plan.for_lot(lot)) == loads | {("integrity", None): 12}
    assert required(Plan.for_lot(zone)) == loads | {("integrity", None): 8}  # ten, but there are only eight


def test_failures_and_warnings_are_proposed_first_and_the_rest_by_the_seed(build):
    built = build(piles=30)
    built.log(changes={"A-17": {"mixing_count": "250"}, "A-23": built.recipe.main_failure})

    def proposed():
        plan = Plan(built.unit, built.standard)
        return [
            one.number
            for one in proposed_for(plan, next(line for line in plan.lines if line.kind == "integrity"))
        ]

    first = proposed()
    assert (first[:2], len(first), proposed()) == (["A-23", "A-17"], 10, first)
    built.unit.sampling_seed += 1
    assert proposed() != first


def test_testing_one_pile_twice_counts_once(build):
    built = build()
    lot = built.ready_lot()
    first, second, _ = of_kind("pile_load")
    strike(built, first)
    enter_test(built, "pile_load", second.pile)
    assert obstacles(lot) == [(5, "tests_due")]


@pytest.mark.parametrize(
    ("soil", "days", "counts"),
    [("sand", 10, True), ("sand", 9, False), ("silt_clay", 15, True), ("silt_clay", 14, False)],
)
def test_an_early_test_does_not_count_under_db13(build, soil, days, counts):
    built = build("db13-123", design={"soil": soil})
    lot = built.ready_lot()
    test = strike(built, of_kind("composite_load")[0])
    enter_test(built, "composite_load", test.pile, days=days)
    assert obstacles(lot) == ([] if counts else [(5, "tests_due")])


def test_a_point_below_design_opens_a_nonconformity_though_the_group_passes(build):
    built = build()
    lot = built.ready_lot()
    retype(built, of_kind("composite_load")[0], readings=plate_curve(359, 900))  # with two of 405: mean 389.7
    [opened] = unsettled()
    assert (opened.origin, opened.findings) == ("test", {"composite_load": ["fail", "359", "≥ 360"]})
    built.settle(opened)
    assert obstacles(lot) == []


def test_a_group_with_no_value_opens_one_though_every_point_passes(build):
    built = build()
    lot = built.ready_lot()
    retype(
        built, of_kind("composite_load")[0], readings=plate_curve(540, 1200)
    )  # range 135 of a mean of 450: 30 %
    assert obstacles(lot) == []
    retype(built, of_kind("composite_load")[0], readings=plate_curve(541, 1200))
    assert ([one.origin for one in unsettled()], obstacles(lot)) == (["group"], [(3, "nonconformity")])


def test_grade_a_compares_nine_tenths_of_the_group(build):
    built = build("db13-123", design={"grade": "A"})
    lot = built.ready_lot()
    for kpa, expected in ((356, []), (355, [(3, "nonconformity")])):  # 320 ÷ 0.9 = 355.6
        for test in of_kind("composite_load"):
            assert retype(built, test, readings=plate_curve(kpa, 900)).verdict == "pass"
        assert obstacles(lot) == expected


def test_a_load_test_that_stopped_too_soon_blocks_until_that_pile_is_tested_again(build):
    built = build()
    lot = built.ready_lot()
    pile = untested(built, "pile_load")[0]
    short = enter_test(
        built, "pile_load", pile, readings={"load_kn": [1000, 2000, 3199], "settlement_mm": [2, 5, 9]}
    )
    assert (short.verdict, unsettled(), obstacles(lot)) == ("missing", [], [(5, "inconclusive")])
    enter_test(built, "pile_load", pile, retest_of=short)
    assert obstacles(lot) == []


def test_the_design_value_is_never_taken_from_the_user(build):
    built = build()
    built.log()
    with pytest.raises(Invalid) as invalid:
        enter_test(
            built, "composite_load", Pile.objects.first(), readings=plate_curve(100, 900) | {"design_kpa": 50}
        )
    assert list(invalid.value.fields) == ["design_kpa"]


def test_a_void_set_opens_a_nonconformity_and_a_weak_one_calls_for_cores(build):
    built = build()
    lot = built.ready_lot()
    void, weak, *_ = of_kind("soil_cement_set")
    retype(built, void, readings={"strengths_mpa": [1, 1, 2, 3, 4, 4]})
    built.settle(*unsettled())
    assert obstacles(lot) == []
    retype(built, weak, readings={"strengths_mpa": ["1.49"] * 6})
    built.settle(*unsettled())
    assert obstacles(lot) == [(5, "tests_due")]
    assert required(Plan.for_lot(lot))["core_set", None] == 6


def test_concrete_is_judged_on_all_its_sets_together(build):
    built = build("db13-123")
    lot = built.ready_lot()
    first, second = of_kind("concrete_set")
    # Under ten sets of C25: a mean of 28.75 and a least of 23.75.
    for low, high, expected in [("23.8", "33.7", []), ("23.7", "40", ["group"]), ("28.7", "28.7", ["group"])]:
        retype(built, second, readings={"strengths_mpa": [high] * 3})
        retype(built, first, readings={"strengths_mpa": [low] * 3})
        assert [one.origin for one in unsettled()] == expected
        assert bool(obstacles(lot)) == bool(expected)


def test_specimens_are_registered_when_made_and_count_once_tested(build, users):
    built = build("db13-123")
    lot = built.ready_lot()
    pile = strike(built, of_kind("concrete_set")[0]).pile
    made = add_test(pile=pile, kind="concrete_set", fields={}, by=users.inspector)
    [shift] = [one for one in shifts_of(Plan.for_lot(lot), lot.piles.all()) if one.lacking]
    assert (shift.unmade, obstacles(lot)) == (0, [(5, "specimens")])
    retype(built, made, tested_on=built.project.today(), readings={"strengths_mpa": [33, 34, 35]})
    assert obstacles(lot) == []


def test_a_shift_that_made_no_specimens_is_settled_through_a_nonconformity(build, users):
    built = build()
    lot = built.ready_lot()
    strike(built, of_kind("soil_cement_set")[0])
    [shift] = [one for one in shifts_of(Plan.for_lot(lot), lot.piles.all()) if one.lacking]
    built.settle(declare_specimens_not_taken(lot=lot, shift=shift.subject, reason="漏做", by=users.inspector))
    assert obstacles(lot) == []


def test_wider_testing_counts_other_piles_linked_to_the_nonconformity(build):
    built = build(piles=14)
    lot = built.ready_lot()
    bad = retype(built, of_kind("integrity")[0], reported="III类")
    closed = built.settle(*unsettled(), wider_tests={"integrity": 2})
    others = untested(built, "integrity")
    enter_test(built, "integrity", bad.pile, days=40, ordered_by=closed)
    enter_test(built, "integrity", others[0], days=40, ordered_by=closed)
    enter_test(built, "integrity", others[1], days=40)
    assert obstacles(lot) == [(5, "wider_testing")]
    enter_test(built, "integrity", others[2], days=40, ordered_by=closed)
    assert obstacles(lot) == []


def test_a_reported_value_needs_its_report(build):
    built = build()
    built.log()
    pile = Pile.objects.first()
    with pytest.raises(Invalid):
        enter_test(built, "pile_load", pile, reported="1600")
    assert enter_test(built, "pile_load", pile, reported="1600", report=paper("报告")).verdict == "pass"
    assert (
        enter_test(built, "pile_load", pile, reported="1599.99", report=paper("报告")).shown_value
        == "1599.99"
    )


def test_an_override_counts_only_once_approved_and_both_values_are_kept(build, users):
    built = build()
    lot = built.ready_lot()
    test = retype(built, of_kind("composite_load")[0], readings=plate_curve(350, 900))
    override = propose_override(
        test=test, version=test.version, value="370", reason="报告", report=paper("报告"), by=users.inspector
    )
    assert afresh(test).verdict == "fail"
    with pytest.raises(Forbidden):
        approve_override(override=override, version=1, by=users.manager)
    approve_override(override=override, version=1, by=users.supervisor)
    test = afresh(test)
    assert (test.verdict, test.value, test.evaluated, obstacles(lot)) == ("pass", 370, 350, [])
    assert retype(built, test, readings=plate_curve(340, 900)).verdict == "fail"


def test_a_failure_found_after_submission_is_taken_and_stops_the_approval(build):
    built = build(piles=12)
    lot = built.submit(built.ready_lot())
    with pytest.raises(Locked):
        strike(built, of_kind("integrity")[0])
    enter_test(built, "integrity", untested(built, "integrity")[0], reported="Ⅳ")
    with pytest.raises(NotAcceptable):
        built.approve(lot)
