"""What counts as evidence of each remedy."""

import datetime as dt

import pytest

from inspections.demo.evidence import paper
from inspections.models import Nonconformity, Reading, Remedy
from inspections.services.attachments import attach, withdraw_attachment
from inspections.services.calculations import save_calculation
from inspections.services.proof import lacking_evidence
from inspections.services.reading_drafts import Entry
from inspections.services.readings import record_readings, strike_reading
from inspections.services.remedies import add_replacement
from qa.errors import Conflict, Invalid
from records.models import Log
from records.services.base import afresh
from records.services.designs import add_design
from records.services.logs import correct_log
from records.services.piles import add_piles
from tests.inspections.steps import (
    correct,
    decided,
    enter_test,
    finish,
    obstacles,
    read,
    retype,
    step,
    strike,
    unsettled,
)

# m = 0.4² ÷ (1.13 × 1.6)² = 0.0489, so 0.9 × 0.0489 × 400 ÷ 0.1257 + 0.9 × 0.9511 × 120 = 243 kPa.
BEARING = {"diameter_mm": 400, "layout": "square", "spacing_m": "1.6", "ra_kn": 400, "soil_kpa": 120}
BEARING |= {"pile_factor": "0.9", "soil_factor": "0.9"}
PASSES, FAILS, UNCOMPARED = {"composite_kpa": 240}, {"composite_kpa": 245}, {}


@pytest.fixture
def built(build):
    built = build("db13-123", 6)
    built.log(changes={"A-2": built.recipe.main_failure})
    return built


def proved(one):
    return lacking_evidence(afresh(one)) is None


def recheck(built, one, compared, **about):
    about = {"design": built.design, "kind": "bearing", **about}
    return save_calculation(inputs=BEARING | compared, nonconformity=one, by=built.users.designer, **about)


def retest(built, lot, first, value):
    entries = [Entry(first.key, {"value": value}, pile=first.pile, retest_of=first)]
    return record_readings(
        project=built.project, lot=lot, entries=entries, taken_on=built.last_day, by=built.users.inspector
    ).new[0]


@pytest.mark.parametrize(
    ("calculations", "with_paper", "enough"),
    [
        ([], False, False),
        ([], True, True),
        ([PASSES], False, True),
        ([UNCOMPARED], False, False),
        ([FAILS], True, False),
        ([FAILS, UNCOMPARED], True, False),
        ([PASSES, FAILS], True, False),
        ([FAILS, PASSES], False, True),
    ],
)
def test_a_recheck_needs_a_pass_or_a_paper_and_no_standing_failure(built, calculations, with_paper, enough):
    one = decided(built, Remedy.RECHECK)
    for compared in calculations:
        recheck(built, one, compared)
    if with_paper:
        attach(subject=one, file=paper("复核"), by=built.users.inspector)
    assert proved(one) == enough


def test_a_recheck_that_fails_after_the_remedy_was_recorded_stops_the_closure(built, users):
    one = decided(built, Remedy.RECHECK)
    step(built, "record_remedy", one, users.inspector, work_done="已复核", evidence=paper("复核"))
    recheck(built, one, FAILS)
    with pytest.raises(Conflict):
        step(built, "close", one, users.supervisor)
    decided(built, Remedy.REWORK)
    assert finish(built, one, evidence=paper("加固照片")).state == "closed"


def test_a_recheck_is_of_the_pile_that_failed(built):
    with pytest.raises(Invalid):
        recheck(built, decided(built, Remedy.RECHECK), PASSES, pile=built.piles[0])


@pytest.mark.parametrize("remedy", [Remedy.REWORK, Remedy.PARAMETERS])
def test_work_is_not_shown_by_the_defects_photo_the_decision_or_a_calculation(built, project, users, remedy):
    [one] = unsettled()
    attach(subject=one, file=paper("缺陷照片"), by=users.supervisor)
    recheck(built, one, PASSES)
    decided(built, remedy, signed_paper=paper("处理意见"))
    assert not proved(one)
    assert finish(built, one, evidence=paper("处理后照片")).state == "closed"


def test_a_verification_test_must_pass_in_time_on_the_pile_whatever_papers_are_attached(built):
    one = decided(built, Remedy.VERIFICATION)
    attach(subject=one, file=paper("说明"), by=built.users.inspector)
    enter_test(built, "pile_load", built.piles[0], ordered_by=one)
    enter_test(built, "pile_load", one.pile, days=9, ordered_by=one)
    assert not proved(one)
    enter_test(built, "pile_load", one.pile, days=15, ordered_by=one)
    assert proved(one)


@pytest.mark.parametrize("remedy", [Remedy.VERIFICATION, Remedy.REWORK])
def test_a_failed_verification_is_not_outweighed_by_a_second_try(built, remedy):
    one = decided(built, remedy, test_kind="integrity" if remedy == Remedy.VERIFICATION else "")
    failed = enter_test(built, "integrity", one.pile, reported="Ⅲ", ordered_by=one)
    enter_test(built, "integrity", one.pile, ordered_by=one)
    assert not proved(one)
    built.settle(failed.nonconformities.get())
    assert proved(one)


def test_a_failed_test_is_overturned_only_by_its_like_on_its_own_pile(built):
    first, second = built.piles[2:4]
    tests = [
        enter_test(built, "pile_load", pile, reported=1, report=paper("报告")) for pile in (first, second)
    ]
    one, other = (test.nonconformities.get() for test in tests)
    decided(built, Remedy.VERIFICATION, one, other)
    enter_test(built, "integrity", first, retest_of=tests[0])
    enter_test(built, "pile_load", second, retest_of=tests[1])
    assert (proved(one), proved(other)) == (False, True)


def test_one_test_verifies_all_the_logs_of_a_decision(build):
    built = build("db13-123", 4)
    built.log(changes=dict.fromkeys(("A-1", "A-2"), built.recipe.main_failure))
    one = decided(built, Remedy.VERIFICATION)
    enter_test(built, "pile_load", one.pile, ordered_by=one)
    assert [proved(each) for each in unsettled()] == [True, True]


def test_a_reading_needs_its_own_retest_and_the_last_one_decides(build):
    built = build("db13-123", 4)
    lot = built.add_lot()
    read(built, lot, "position", [400, 400], built.piles[:2])
    one, other = unsettled()
    decided(built, Remedy.REWORK)
    retest(built, lot, one.reading, 10)
    assert (proved(one), proved(other)) == (True, False)
    retest(built, lot, one.reading, 300)
    attach(subject=one, file=paper("照片"), by=built.users.inspector)
    assert not proved(one)


def test_a_replacement_that_fails_replaces_nothing(built):
    one = decided(built, Remedy.REPLACEMENT)
    pile = add_replacement(nonconformity=one, pile={"number": "A-2补"}, by=built.users.inspector)
    built.log([pile], changes={"A-2补": built.recipe.main_failure})
    assert not proved(one)
    built.settle(pile.nonconformities.get())
    assert proved(one)


@pytest.mark.parametrize("undo", [strike, lambda built, test: retype(built, test, reported="Ⅳ")])
def test_a_closure_falls_with_its_test(build, undo):
    built = build("db13-123", 10)
    lot = built.ready_lot({"A-2": built.recipe.main_failure})
    one = decided(built, Remedy.VERIFICATION, test_kind="integrity")
    test = enter_test(built, "integrity", one.pile, ordered_by=one)
    finish(built, one)
    retype(built, test, laboratory="另一检测单位")
    assert obstacles(lot) == []
    undo(built, test)
    assert afresh(one).state == "decided"
    assert (3, "nonconformity") in obstacles(lot)


def test_a_closure_falls_with_its_retest(build, users):
    built = build("db13-123", 4)
    lot = built.add_lot()
    read(built, lot, "materials", ["不合格"])
    one = decided(built, Remedy.VERIFICATION)
    again = retest(built, lot, Reading.objects.get(), "合格")
    finish(built, one)
    strike_reading(reading=again, version=1, reason="误录", by=users.inspector)
    assert afresh(one).state == "decided"


def test_a_closure_falls_with_the_paper_that_it_shared(build, users):
    built = build("db13-123", 4)
    built.log(changes=dict.fromkeys(("A-1", "A-2"), built.recipe.main_failure))
    one, other = unsettled()
    decided(built, Remedy.REWORK)
    shared = attach(subject=other, file=paper("照片"), by=users.inspector)
    finish(built, one)
    withdraw_attachment(attachment=shared, version=1, reason="传错", by=users.inspector)
    assert afresh(one).state == "decided"


def test_the_verification_test_is_of_the_kind_that_the_designer_named(built):
    pile = built.piles[1]
    one = decided(built, Remedy.VERIFICATION, test_kind="pile_load")
    enter_test(built, "integrity", pile, ordered_by=one)
    assert "单桩" in lacking_evidence(afresh(one))
    enter_test(built, "pile_load", pile, ordered_by=one)
    assert finish(built, one).state == "closed"


def test_specimens_do_not_verify_a_pile_as_built(built):
    with pytest.raises(Invalid):
        decided(built, Remedy.VERIFICATION, test_kind="concrete_set")
    one = decided(built, Remedy.VERIFICATION)
    enter_test(built, "concrete_set", built.piles[1], ordered_by=one)
    assert not proved(one)


def test_a_kind_of_test_goes_only_with_a_verification_test(built):
    with pytest.raises(Invalid):
        decided(built, Remedy.REWORK, test_kind="pile_load")


@pytest.mark.parametrize(("diameter", "sound"), [(760, True), (761, False)])
def test_a_retest_that_looks_mistyped_proves_nothing(build, diameter, sound):
    built = build("db37-5124", 4)  # form F asks 380 mm; over twice that is taken for a slip
    lot = built.add_lot()
    read(built, lot, "head_diameter", [300], built.piles[:1])
    one = decided(built, Remedy.VERIFICATION)
    retest(built, lot, one.reading, diameter)
    assert proved(one) is sound


def test_a_test_under_a_lesser_design_verifies_nothing(build, users):
    built = build("db37-5140", 2)  # 1.5 MPa
    data = built.design.revision.data
    lesser = data | {"design": data["design"] | {"strength_mpa": "1.0"}}
    design = add_design(
        project=built.project, name="乙型", standard_id="db37-5140", data=lesser, by=users.manager
    )
    [other] = add_piles(unit=built.unit, design=design, piles=[{"number": "B-1"}], by=users.manager)
    built.log()
    enter_test(built, "soil_cement_set", built.piles[0], readings={"strengths_mpa": ["1.2"] * 6})
    one = decided(built, Remedy.VERIFICATION)

    def cores(pile, load_n):  # of 100 mm: 9,500 N is 1.21 MPa, and 11,800 N is 1.50
        readings = {"loads_n": [load_n] * 3, "diameters_mm": [100] * 3}
        return enter_test(built, "core_set", afresh(pile), readings=readings, ordered_by=one)

    built.log([other], changes={"B-1": {"date": str(built.last_day)}})
    assert (cores(other, 9500).verdict, proved(one)) == ("pass", False)
    assert (cores(built.piles[1], 11800).verdict, proved(one)) == ("pass", True)


def test_a_mistyped_retest_does_not_cancel_one_that_failed(build):
    built = build("db37-5124", 4)
    lot = built.add_lot()
    read(built, lot, "head_diameter", [300], built.piles[:1])
    one = decided(built, Remedy.REWORK)
    attach(subject=one, file=paper("照片"), by=built.users.inspector)
    retest(built, lot, one.reading, 310)
    retest(built, lot, one.reading, 3100)
    assert not proved(one)


def test_a_reworked_pile_that_failed_a_test_must_pass_one(build):
    built = build("db13-123", 4)
    built.log()
    pile = afresh(built.piles[0])
    enter_test(built, "integrity", pile, reported="Ⅳ")
    one = decided(built, Remedy.REWORK)
    attach(subject=one, file=paper("照片"), by=built.users.inspector)
    assert not proved(one)
    enter_test(built, "integrity", pile, reported="Ⅱ", ordered_by=one)
    assert proved(one)


@pytest.mark.parametrize(("days", "expected"), [(1, True), (-1, False)])
def test_a_replacement_is_not_built_before_the_pile_that_it_replaces(built, days, expected):
    one = decided(built, Remedy.REPLACEMENT)
    pile = add_replacement(nonconformity=one, pile={"number": "A-2补"}, by=built.users.inspector)
    built.log([pile], changes={"A-2补": {"date": str(one.log.date + dt.timedelta(days))}})
    assert proved(one) is expected


@pytest.mark.parametrize(("start", "expected"), [("09:00", True), ("06:00", False)])
def test_nor_earlier_on_the_same_day(build, start, expected):
    def at(clock):
        return {"date": "2026-04-13", **dict.fromkeys(built.standard.time_keys, clock)}

    built = build("db13-123", 3)
    built.log(changes={"A-2": built.recipe.main_failure | at("08:00")})
    one = decided(built, Remedy.REPLACEMENT)
    pile = add_replacement(nonconformity=one, pile={"number": "A-2补"}, by=built.users.inspector)
    built.log([pile], changes={"A-2补": at(start)})
    assert proved(one) is expected


@pytest.mark.parametrize(("days", "expected"), [(32, True), (31, False)])
def test_a_pass_from_before_the_failure_does_not_overturn_it(build, days, expected):
    built = build("db13-123", 4)
    built.log()
    pile = afresh(built.piles[0])
    enter_test(built, "integrity", pile, days=32, reported="Ⅳ")
    one = decided(built, Remedy.REWORK)
    enter_test(built, "integrity", pile, days=days, reported="Ⅰ", ordered_by=one)
    assert proved(one) is expected


def test_a_closure_falls_when_the_failure_turns_out_to_be_the_later_result(build):
    built = build("db13-123", 4)
    built.log()
    pile = afresh(built.piles[0])
    failed = enter_test(built, "integrity", pile, days=30, reported="Ⅳ")
    one = decided(built, Remedy.VERIFICATION)
    passed = enter_test(built, "integrity", pile, days=31, ordered_by=one)
    finish(built, one)
    retype(built, failed, tested_on=passed.tested_on + dt.timedelta(1))
    assert afresh(one).state == "decided"


@pytest.mark.parametrize(("days", "state"), [(17, "closed"), (18, "decided")])
def test_a_closure_falls_when_its_pile_turns_out_not_to_have_rested(build, days, state):
    built = build("db13-123", 4, design={"soil": "silt_clay"})  # tested on day 32, and clay needs 15
    built.log(changes={"A-2": built.recipe.main_failure})
    one = decided(built, Remedy.VERIFICATION)
    enter_test(built, "pile_load", one.pile, days=32, ordered_by=one)
    finish(built, one)
    correct(built, "A-2", date=str(one.log.date + dt.timedelta(days)))
    assert afresh(one).state == state


def test_so_do_those_that_another_piles_test_served(build):
    built = build("db13-123", 4)
    built.log()
    enter_test(built, "composite_load", afresh(built.piles[0]), reported=1, report=paper("报告"))
    one = decided(built, Remedy.VERIFICATION, Nonconformity.objects.get(origin="test"))
    enter_test(built, "composite_load", afresh(built.piles[1]), days=35, ordered_by=one)
    finish(built, one)
    correct(built, "A-2", date="")
    assert afresh(one).state == "decided"


@pytest.fixture
def replaced(built):
    one = decided(built, Remedy.REPLACEMENT)
    built.log([add_replacement(nonconformity=one, pile={"number": "A-2补"}, by=built.users.inspector)])
    return finish(built, one)


@pytest.mark.parametrize(("number", "days"), [("A-2补", -1), ("A-2", 10)])
def test_a_closure_falls_when_its_replacement_turns_out_the_older(built, replaced, number, days):
    correct(built, number, remarks="补记")
    assert afresh(replaced).state == "closed"
    correct(built, number, date=str(replaced.log.date + dt.timedelta(days)))
    assert afresh(replaced).state == "decided"


def test_a_closure_falls_when_its_replacements_log_is_another_piles(built, users, replaced):
    [other] = add_piles(unit=built.unit, design=built.design, piles=[{"number": "A-7"}], by=users.manager)
    log = Log.objects.get(pile__number="A-2补")
    correct_log(log=log, version=log.version, typed={}, pile=other, reason="桩号有误", by=users.recorder)
    assert afresh(replaced).state == "decided"


def test_a_test_from_before_the_rework_does_not_test_it(built):
    pile = afresh(built.piles[0])
    failed = enter_test(built, "integrity", pile, days=30, reported="Ⅳ")
    one = decided(built, Remedy.REWORK, failed.nonconformities.get())
    passed = enter_test(built, "integrity", pile, days=35, ordered_by=one)
    with pytest.raises(Conflict):
        finish(built, one, reworked_on=passed.tested_on + dt.timedelta(1))
    assert (afresh(one).state, afresh(one).reworked_on) == ("decided", None)
    assert finish(built, one, reworked_on=passed.tested_on).state == "closed"
    retype(built, passed, tested_on=passed.tested_on - dt.timedelta(1))
    assert afresh(one).state == "decided"


def test_nor_does_a_retest(build):
    built = build("db13-123", 4)
    lot = built.add_lot()
    read(built, lot, "position", [400], built.piles[:1])
    one = decided(built, Remedy.REWORK)
    again = retest(built, lot, one.reading, 10)
    with pytest.raises(Conflict):
        finish(built, one, reworked_on=again.taken_on + dt.timedelta(1))
    assert finish(built, one, reworked_on=again.taken_on).state == "closed"


def test_rework_is_dated_between_the_failure_and_today(built):
    one, day = decided(built, Remedy.REWORK), dt.timedelta(1)
    for wrong in (None, one.log.date - day, built.project.today() + day):
        with pytest.raises(Invalid, match="reworked_on"):
            finish(built, one, reworked_on=wrong, evidence=paper("照片"))
    assert finish(built, one, reworked_on=one.log.date, evidence=paper("照片")).reworked_on == one.log.date
