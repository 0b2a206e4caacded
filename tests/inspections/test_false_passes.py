"""Ways in which a lot might look acceptable while its tests say otherwise, or say nothing."""

from contextlib import nullcontext

import pytest

from inspections.acceptance.assess import assess_lot
from inspections.acceptance.plan import Plan
from inspections.demo.evidence import paper
from inspections.models import Remedy
from inspections.services.overrides import propose_override, reject_override
from inspections.services.remedies import add_replacement
from qa.errors import Conflict, Invalid
from records.models import Pile
from records.services.base import afresh
from records.services.designs import add_design, approve_revision
from records.services.lots import change_lot_piles
from records.services.piles import add_piles
from tests.inspections.steps import (
    correct,
    decided,
    enter_test,
    finish,
    obstacles,
    of_kind,
    plate_curve,
    read,
    retype,
    strike,
    unsettled,
)


def cubes(strength, count=3):
    return {"strengths_mpa": [strength] * count}


def test_a_laboratorys_lower_value_cannot_be_left_pending(build, users):
    built = build("db13-123")
    lot = built.ready_lot()
    test = of_kind("composite_load")[0]
    override = propose_override(
        test=test, version=1, value="250", reason="正式报告", report=paper("报告"), by=users.inspector
    )
    assert obstacles(lot) == [(5, "override_pending")]
    reject_override(override=override, version=1, reason="非本桩报告", by=users.supervisor)
    assert obstacles(lot) == []


@pytest.mark.parametrize(("days", "expected"), [(0, []), (-1, [(5, "tests_due")])])
def test_a_test_from_before_its_pile_was_built_never_counts(build, days, expected):
    built = build("db37-5124")
    lot = built.ready_lot()
    enter_test(built, "integrity", strike(built, of_kind("integrity")[0]).pile, days=days)
    assert obstacles(lot) == expected


def test_a_strong_point_entered_again_does_not_lift_its_group(build):
    built = build("db13-123", design={"grade": "A"})  # needs 320 ÷ 0.9 = 355.6
    lot = built.ready_lot()
    tests = of_kind("composite_load")
    for test, kpa in zip(tests, (330, 330, 400), strict=True):  # 353.3; with 400 twice, 365
        retype(built, test, readings=plate_curve(kpa, 900))
    enter_test(built, "composite_load", tests[2].pile, readings=plate_curve(400, 900))
    assert obstacles(lot) == [(3, "nonconformity")]


def test_a_shifts_failed_set_holds_back_every_zone_that_the_shift_built(build):
    built = build(piles=12)
    zone = built.add_lot("1区", built.piles[:6], by_zone=True)
    built.sign_off(zone)
    built.log()
    built.inspect(zone)
    built.run_tests(zone)
    assert obstacles(zone) == []
    own = of_kind("soil_cement_set")[0].pile.log
    outside = Pile.objects.filter(lot=None, log__date=own.date, log__rig=own.rig).first()
    enter_test(built, "soil_cement_set", outside, readings=cubes("1.49", 6))
    assert obstacles(zone) == [(3, "nonconformity"), (5, "tests_due")]  # and it calls for cores


def test_each_grade_of_concrete_needs_a_result_of_its_own(build, project, users):
    built = build("db13-123")
    lot = built.ready_lot()
    data = {
        "design": built.recipe.design | {"pile_count": 1, "strength_mpa": 30},
        "method": built.recipe.method,
    }
    design = add_design(project=project, name="C30", standard_id="db13-123", data=data, by=users.manager)
    approve_revision(revision=design.revision, version=1, by=users.supervisor)
    [pile] = add_piles(
        unit=built.unit, design=afresh(design), piles=[{"number": "C-1"}], lot=lot, by=users.manager
    )
    built.log([pile], changes={"C-1": {"date": built.last_day.isoformat()}})
    assert (5, "specimens") in obstacles(lot)
    enter_test(built, "concrete_set", afresh(pile), readings=cubes(40))
    assert (5, "specimens") not in obstacles(lot)


def test_wider_testing_is_of_further_piles_of_the_unit_until_they_run_out(build):
    built, other = build("db13-123", 11), build("db13-123", 3, name="2号楼", prefix="B-")
    other.log()
    lot = built.ready_lot()
    bad, *good = of_kind("integrity")
    retype(built, bad, reported="Ⅲ")
    closed = built.settle(*unsettled(), wider_tests={"integrity": 2})
    for pile in (good[0].pile, good[1].pile, afresh(other.piles[0])):
        enter_test(built, "integrity", pile, days=40, ordered_by=closed)
    assert obstacles(lot) == [(5, "wider_testing")]
    untested = built.unit.piles.exclude(tests__kind="integrity").get()
    enter_test(built, "integrity", untested, days=40, ordered_by=closed)
    assert obstacles(lot) == []


@pytest.mark.parametrize(("strength", "state"), [("24.1", "decided"), ("23.9", "confirmed")])
def test_a_decision_does_not_cover_concrete_that_turns_out_weaker(build, strength, state):
    built = build("db13-123")
    built.ready_lot()
    for test in of_kind("concrete_set"):
        retype(built, test, readings=cubes(24))  # C25 needs a mean of 28.75
    one = decided(built, Remedy.RECHECK)
    enter_test(built, "concrete_set", test.pile, readings=cubes(strength))
    assert afresh(one).state == state
    if state == "confirmed":
        with pytest.raises(Conflict):
            finish(built, one, evidence=paper("复核"))


def test_failures_that_were_struck_or_corrected_away_are_shown_on_every_lot_of_the_unit(build):
    built = build("db13-123")
    lot = built.add_lot("1区", built.piles[:2])
    built.log()
    pile = afresh(built.piles[-1])
    strike(built, enter_test(built, "integrity", pile, reported="Ⅳ"))
    retype(built, enter_test(built, "concrete_set", pile, readings=cubes(26)), readings=cubes(36))
    assert [one.origin for one in assess_lot(afresh(lot)).withdrawn] == ["test", "group"]


def test_piles_cannot_be_moved_away_from_their_lots_failure(build, users):
    built = build("db13-123", 4)
    lot = built.add_lot()
    read(built, lot, "materials", ["不合格"])
    with pytest.raises(Conflict):
        built.add_lot("2区")
    with pytest.raises(Conflict):
        change_lot_piles(lot=lot, version=afresh(lot).version, remove=built.piles, by=users.manager)
    built.settle(*unsettled())
    assert built.add_lot("2区").piles.count() == 4


@pytest.mark.parametrize(("passes", "held"), [(4, False), (3, True)])
def test_nor_from_a_general_item_under_the_pass_rate(build, passes, held):
    built = build("db13-123", 4)
    lot = built.add_lot()
    read(built, lot, "retardation", [5, *[6] * passes])  # 6 h is needed: 4 of 5 pass, or 3 of 4
    with pytest.raises(Conflict) if held else nullcontext():
        built.add_lot("2区")
    assert afresh(lot).piles.count() == (4 if held else 0)


def test_passes_on_a_pile_that_was_replaced_do_not_count(build, users):
    built = build("db13-123", 6)
    lot = built.ready_lot(changes={"A-2": built.recipe.main_failure})
    one = decided(built, "replacement_pile")
    new = add_replacement(nonconformity=one, pile={"number": "A-2a"}, by=users.inspector)
    # All six piles need an integrity test, and A-2 was the first proposed for a plate test too.
    lines = {line.kind: line.due for line in Plan.for_lot(afresh(lot)).lines}
    assert (lines["integrity"], lines["composite_load"]) == (1, 1)
    assert new.replaces.tests.filter(kind="integrity", verdict="pass").exists()


def test_a_pile_tested_twice_is_one_pile_on_the_forms(build):
    built = build("db13-123", 6)
    lot = built.ready_lot()
    enter_test(built, "integrity", built.piles[0], days=33)
    enter_test(built, "composite_load", of_kind("composite_load")[0].pile, days=33)
    tallies = assess_lot(afresh(lot)).tallies
    assert (tallies["integrity"].taken, tallies["composite_load"].taken) == (6, 3)


@pytest.mark.parametrize(("plate", "flagged"), [("1.28", False), ("1.279", True), ("401 mm", True)])
def test_a_plate_much_narrower_than_the_spacing_is_flagged(build, plate, flagged):
    built = build("db13-123", 6)  # 400 mm piles at 1.6 m, and 0.8 × 1.6 = 1.28
    lot = built.ready_lot()
    readings = {"plate_m": plate, "ratio": "0.01", "pressure_kpa": [400, 800], "settlement_mm": [4, 9]}
    enter_test(built, "composite_load", built.piles[0], readings=readings)
    assert ("small_plate" in [one.code for one in assess_lot(afresh(lot)).notices]) is flagged
    with pytest.raises(Invalid, match="承压板"):
        enter_test(built, "composite_load", built.piles[0], readings=readings | {"plate_m": "0.4"})


def test_a_cushion_waits_for_the_piles_under_it(build):
    built = build("db13-123", 6)
    piles, cushion = built.ready_lot(), built.add_cushion_lot()
    built.inspect(cushion)
    assert obstacles(cushion) == [(1, "piles_not_accepted")]
    built.accept(piles)
    assert obstacles(cushion) == []


@pytest.mark.parametrize(("strength", "flagged"), [("9", False), ("9.01", True)])
def test_a_result_many_times_the_designs_is_flagged(build, strength, flagged):
    built = build("db37-5140", 4)  # 1.5 MPa, and 6 × 1.5 = 9
    lot = built.ready_lot()
    enter_test(built, "soil_cement_set", built.piles[0], readings={"strengths_mpa": [strength] * 6})
    assert ("far_above" in [one.code for one in assess_lot(afresh(lot)).notices]) is flagged


@pytest.mark.parametrize("number", ["A-1", "A-10"])
def test_a_test_counts_only_once_its_pile_has_a_dated_log(build, number):
    built = build("db37-5124")  # all ten piles need an integrity test
    lot = built.ready_lot()
    pile = built.unit.piles.get(number=number)
    built_on = pile.log.date
    correct(built, pile.number, date="")
    assessment = assess_lot(afresh(lot))
    assert "tests_due" in [one.code for one in assessment.obstacles]
    named = {one.message.split("：")[-1] for one in assessment.notices if one.code == "early_test"}
    assert named == {number}
    correct(built, pile.number, date=str(built_on))
    assert obstacles(lot) == []


def test_a_group_is_judged_again_when_a_log_brings_its_point_in(build):
    built = build("db13-123", design={"grade": "A"})  # needs 320 ÷ 0.9 = 355.6
    lot = built.ready_lot()
    test = of_kind("composite_load")[0]
    built_on = test.pile.log.date
    correct(built, test.pile.number, date="")
    for other in of_kind("composite_load")[1:]:
        retype(built, other, readings=plate_curve(360, 900))
    retype(built, test, readings=plate_curve(330, 900))  # (330 + 360 + 360) ÷ 3 = 350
    assert unsettled() == []
    correct(built, test.pile.number, date=str(built_on))
    assert [one.origin for one in unsettled()] == ["group"]
    assert obstacles(lot) == [(3, "nonconformity")]


def test_what_passed_on_a_replaced_pile_lifts_no_pass_rate(build):
    built = build("db13-123", 6)
    lot = built.add_lot()
    built.log(changes={"A-4": built.recipe.main_failure})
    one = decided(built, Remedy.REPLACEMENT)
    read(built, lot, "position", [20, 201, 20, 20, 20], built.piles[:5])  # 4 of 5; without A-4, 3 of 4
    assert (4, "pass_rate") not in obstacles(lot)
    add_replacement(nonconformity=one, pile={"number": "A-4补"}, by=built.users.inspector)
    assert (4, "pass_rate") in obstacles(lot)
