"""What was tested on another design, unit or pour, and how far it serves."""

import datetime as dt

import pytest

from inspections.acceptance.assess import assess_lot
from inspections.acceptance.plan import Plan
from inspections.acceptance.proposals import proposed_for
from inspections.demo.evidence import paper
from inspections.documents.checklist import checklist
from inspections.documents.evidence import Evidence
from inspections.documents.outcomes import outcome_of, requirement_of
from inspections.documents.rows import lot_rows
from inspections.models import Nonconformity, Remedy
from inspections.services.nonconformities import raise_nonconformity
from inspections.services.pile_tests import add_test
from inspections.services.proof import lacking_evidence
from inspections.services.remedies import add_replacement
from qa.errors import Invalid
from records.services.base import afresh
from records.services.designs import add_design, approve_revision
from records.services.piles import add_piles, change_pile
from tests.documents.reading import unit_text
from tests.inspections.steps import correct, decided, enter_test, finish, obstacles, plate_curve, read


def cubes(strength, count=3):
    return {"strengths_mpa": [strength] * count}


def printed(lot, key):
    evidence = Evidence(assess_lot(afresh(lot)))
    row = next(row for row in lot_rows(evidence) if key in row.keys)
    return requirement_of(evidence, row), outcome_of(evidence, row), evidence.seen[key].readings


def proved(one):
    return lacking_evidence(afresh(one)) is None


def second_design(built, **values):
    """A lot of two logged piles, C-1 and C-2, under a design of their own."""
    users, data = built.users, built.design.revision.data
    data = data | {"design": data["design"] | {"pile_count": 2, **values}}
    design = add_design(
        project=built.project, name="乙型", standard_id=built.standard.id, data=data, by=users.manager
    )
    approve_revision(revision=design.revision, version=1, by=users.supervisor)
    numbers = [{"number": "C-1"}, {"number": "C-2"}]
    piles = add_piles(unit=built.unit, design=afresh(design), piles=numbers, by=users.manager)
    built.log(piles)
    return built.add_lot("2区", piles), afresh(piles[0])


@pytest.mark.parametrize("standard", ["db37-5140", "cecs-jet-expanded", "db37-5124", "db13-123"])
def test_each_design_needs_a_load_test_of_its_own(build, standard):
    built = build(standard, 12)
    built.ready_lot()
    lot, _pile = second_design(built, composite_kpa=600)
    plan = Plan.for_lot(lot)
    line = next(line for line in plan.lines if line.kind == "composite_load")
    assert (line.required, line.done, [str(design) for design in line.untested]) == (4, 3, ["乙型"])
    assert [one.number[0] for one in proposed_for(plan, line)] == ["C"]
    due = [one.message for one in assess_lot(afresh(lot)).obstacles if one.code == "tests_due"]
    assert any("复合地基" in message and "乙型" in message for message in due)
    assert next(line for line in plan.lines if line.kind == "integrity").due == 1


def test_a_lots_record_gives_its_own_designs_limit_and_values(build):
    built = build("db13-123", 12)  # 320 kPa
    built.ready_lot()
    lot, pile = second_design(built, composite_kpa=600)
    requirement, outcome, _listed = printed(lot, "composite_load")
    assert ("≥ 600" in requirement, "320" in requirement, outcome.result) == (True, False, "缺项")
    assert printed(lot, "integrity")[0] == "Ⅰ类或Ⅱ类"
    enter_test(built, "composite_load", pile, readings=plate_curve(610, 1300))
    requirement, outcome, listed = printed(lot, "composite_load")
    assert ("320" in requirement + outcome.record, outcome.result) == (False, "合格")
    assert "实测 610.0 kPa" in outcome.record
    assert ["≥ 320" in one.value for one in listed] == [True, True, True, False]


@pytest.fixture
def neighbours(build):
    """Gives a lot of C25 piles with no specimens, and another unit that its shifts also built."""

    def both(grade):
        built, other = (
            build("db13-123", 3),
            build("db13-123", 3, name="2号楼", design={"strength_mpa": grade}),
        )
        for site in (built, other):
            site.log(changes={pile.number: {"date": str(built.first_day)} for pile in site.piles})
        return built.add_lot(), other

    return both


@pytest.mark.parametrize(("grade", "serves"), [(25, True), (15, False), (30, False)])
def test_another_units_set_serves_only_its_own_grade(neighbours, grade, serves):
    lot, other = neighbours(grade)
    enter_test(other, "concrete_set", afresh(other.piles[0]), readings=cubes(40))
    assert ((5, "specimens") not in obstacles(lot)) is serves


@pytest.mark.parametrize(("strength", "sound"), [("28.8", True), ("28.7", False)])
def test_and_brings_its_evaluation_along(neighbours, strength, sound):
    lot, other = neighbours(25)  # one set must reach 1.15 × 25 = 28.75
    enter_test(other, "concrete_set", afresh(other.piles[0]), readings=cubes(strength))
    assert ((3, "nonconformity") not in obstacles(lot)) is sound
    _requirement, outcome, [listed] = printed(lot, "strength")
    assert (outcome.result == "合格", f"实测 {strength} MPa" in outcome.record) == (sound, True)
    assert listed.value == f"{strength}（同台班，2号楼）"


def test_which_waits_for_sets_that_are_still_curing(neighbours):
    lot, other = neighbours(25)
    enter_test(other, "concrete_set", afresh(other.piles[0]), readings=cubes(40))
    add_test(pile=other.piles[1], kind="concrete_set", fields={}, by=other.users.inspector)
    assert (5, "specimens") in obstacles(lot)


def test_a_shift_with_its_own_set_borrows_none(neighbours):
    lot, other = neighbours(25)
    enter_test(other, "concrete_set", afresh(other.piles[0]), readings=cubes(26))
    enter_test(other, "concrete_set", lot.piles.first(), readings=cubes(40))
    assert (printed(lot, "strength")[1].sampled, (3, "nonconformity") in obstacles(lot)) == ("1/1", False)


def test_a_failed_evaluation_is_not_verified_by_more_cubes(build):
    built = build("db13-123", 4)
    built.log()
    weak, other = map(afresh, built.piles[:2])
    enter_test(built, "concrete_set", weak, readings=cubes(12))
    one = Nonconformity.objects.get(origin="group")
    with pytest.raises(Invalid):
        decided(built, Remedy.VERIFICATION, one, test_kind="concrete_set")
    decided(built, Remedy.VERIFICATION, one)
    enter_test(built, "concrete_set", other, readings=cubes(33), ordered_by=one)
    assert not proved(one)
    enter_test(built, "core_set", weak, ordered_by=one)
    assert proved(one)


@pytest.mark.parametrize(
    ("other", "serves"), [({}, True), ({"rig": "乙机"}, False), ({"date": "2026-04-14"}, False)]
)
def test_a_failed_set_is_verified_only_by_specimens_of_its_own_shift(build, other, serves):
    built, shift = build("db37-5140", 2), {"date": "2026-04-13", "rig": "甲机"}
    built.log(changes={"A-1": shift, "A-2": shift | other})
    first, second = map(afresh, built.piles)
    enter_test(built, "soil_cement_set", first, readings=cubes("1.2", 6))
    one = decided(built, Remedy.VERIFICATION)
    enter_test(built, "soil_cement_set", second, ordered_by=one)
    assert proved(one) is serves


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize("kind", ["integrity", "core_set"])
@pytest.mark.parametrize("failing", ["log", "materials"])
def test_only_a_load_test_verifies_the_pile_as_built_unless_another_is_named(build, failing, kind, named):
    built = build("db13-123", 3)
    built.log(changes={"A-1": built.recipe.main_failure} if failing == "log" else None)
    if failing == "materials":
        read(built, built.add_lot(), "materials", ["不合格"])
    one = decided(built, Remedy.VERIFICATION, test_kind=kind if named else "")
    enter_test(built, kind, afresh(built.piles[0]), days=40, ordered_by=one)
    assert proved(one) is named


@pytest.mark.parametrize(("days_ago", "serves"), [(0, True), (1, False)])
def test_a_test_from_before_the_supervisor_saw_the_damage_proves_nothing(build, users, days_ago, serves):
    built = build("db13-123", 3)
    built.log()
    pile, day = built.piles[0], built.project.today() - dt.timedelta(days_ago)
    raise_nonconformity(project=built.project, description="挖断", pile=pile, by=users.supervisor)
    one = decided(built, Remedy.VERIFICATION)
    fields = {"tested_on": day, "reported": "Ⅰ"}
    add_test(pile=pile, kind="integrity", fields=fields, ordered_by=one, by=users.inspector)
    assert proved(one) is serves


@pytest.mark.parametrize(
    ("percent", "flagged"), [("9.9", True), ("10", False), ("20", False), ("20.1", True)]
)
def test_a_porosity_outside_the_advised_range_is_flagged(build, percent, flagged):
    built = build("db37-5124", 3)
    built.log()
    enter_test(built, "porosity", afresh(built.piles[0]), reported=percent, report=paper("报告"))
    assert ("porosity" in [one.code for one in assess_lot(built.add_lot()).notices]) is flagged


@pytest.mark.parametrize(("strength", "held"), [("25", False), ("24.9", True)])
def test_but_answers_for_one_of_its_sets_that_is_under_the_grade(neighbours, strength, held):
    lot, other = neighbours(25)
    enter_test(other, "concrete_set", afresh(other.piles[0]), readings=cubes(strength))
    enter_test(other, "concrete_set", lot.piles.first(), readings=cubes(40))
    assert ((3, "nonconformity") in obstacles(lot)) is held


@pytest.mark.parametrize(("rig", "cores"), [("甲机A", 3), ("甲机a", 3), ("乙机", 0)])
def test_a_failed_set_calls_for_cores_wherever_its_shift_built(build, rig, cores):
    built, other = build("db37-5140", 3), build("db37-5140", 3, name="2号楼")
    for site, its_rig in ((built, rig), (other, "甲机A")):
        site.log(changes={pile.number: {"date": "2026-04-13", "rig": its_rig} for pile in site.piles})
    enter_test(other, "soil_cement_set", afresh(other.piles[0]), readings=cubes("0.8", 6))
    lines = Plan(built.unit, built.standard).lines  # six cores are asked, but there are only three piles
    assert sum(line.required for line in lines if line.kind == "core_set") == cores


def test_a_design_is_not_shown_sound_by_its_pile_that_was_replaced(build, users):
    built = build("db37-5140", 12)
    built.ready_lot()
    lot, pile = second_design(built)
    enter_test(built, "integrity", pile, reported="Ⅳ")
    one = decided(built, Remedy.REPLACEMENT)
    built.log([add_replacement(nonconformity=one, pile={"number": "C-1补"}, by=users.inspector)])
    finish(built, one)
    line = next(line for line in Plan.for_lot(lot).lines if line.kind == "integrity")
    assert (line.done, line.due) == (11, 1)


@pytest.mark.parametrize("standard", ["db37-5140", "db37-5124"])
def test_a_replacement_may_have_a_design_of_its_own(build, users, standard):
    built = build(standard, 12)
    lot = built.ready_lot({"A-2": built.recipe.main_failure})
    one, data = decided(built, Remedy.REPLACEMENT), built.design.revision.data
    data = data | {"design": data["design"] | {"pile_count": 1}}
    design = add_design(project=built.project, name="补桩", standard_id=standard, data=data, by=users.manager)
    approve_revision(revision=design.revision, version=1, by=users.supervisor)
    new = add_replacement(nonconformity=one, pile={"number": "A-2补"}, by=users.inspector)
    change_pile(pile=new, version=1, changes={"design": afresh(design)}, reason="加长", by=users.manager)
    built.log([afresh(new)])
    finish(built, one)
    built.run_tests(lot)
    assert {code for _condition, code in obstacles(lot)} == {"readings"}  # the new design's own table
    assert {test.kind for test in new.tests.all()} >= {"composite_load", "pile_load", "integrity"}


@pytest.mark.parametrize(("retested", "serves"), [(0, True), (1, False)])
def test_reworked_ground_is_tested_where_it_failed(build, retested, serves):
    built = build("db13-123", 3)
    built.log()
    failed = enter_test(built, "composite_load", afresh(built.piles[0]), reported=100, report=paper("报告"))
    one = decided(built, Remedy.REWORK, failed.nonconformities.get())
    enter_test(built, "composite_load", afresh(built.piles[retested]), days=40, ordered_by=one)
    assert proved(one) is serves


@pytest.mark.parametrize(("days", "counts"), [(32, True), (31, False)])
def test_wider_testing_is_no_older_than_the_failure(build, days, counts):
    built = build("db13-123", 3)
    built.log(changes={pile.number: {"date": "2026-04-13"} for pile in built.piles})
    enter_test(built, "integrity", afresh(built.piles[0]), days=32, reported="Ⅳ")
    one = decided(built, Remedy.RECHECK, wider_tests={"integrity": 1})
    enter_test(built, "integrity", afresh(built.piles[1]), days=days, ordered_by=one)
    assert ((5, "wider_testing") not in obstacles(built.add_lot())) is counts


def test_a_closure_falls_when_its_pile_turns_out_younger_than_its_rework(build):
    built = build("db13-123", 3)
    built.log(changes={"A-1": built.recipe.main_failure | {"date": "2026-04-13"}})
    one = finish(built, decided(built, Remedy.REWORK), evidence=paper("照片"))
    correct(built, "A-1", date="2026-04-14")
    assert afresh(one).state == "decided"
    assert finish(built, afresh(one)).reworked_on == dt.date(2026, 4, 14)


@pytest.mark.parametrize(("strength", "conclusion"), [(40, "合格。共1项"), (26, "不合格。共1项")])
def test_a_units_papers_give_the_sets_that_it_borrows(neighbours, strength, conclusion):
    lot, other = neighbours(25)
    enter_test(other, "concrete_set", afresh(other.piles[0]), readings=cubes(strength))
    text = unit_text(afresh(lot.unit), "strength-evaluation")
    assert ("同台班，2号楼" in text, conclusion in text, "不合格。" in text) == (True, True, strength == 26)
    absent = [said for shelf in checklist(afresh(lot.unit)) if "强度" in shelf.title for said in shelf.absent]
    assert any("报告" in said and "1" in said for said in absent)


def test_a_record_does_not_call_a_resolved_failure_a_pass(build, users):
    built, other = build("db37-5140", 2), build("db37-5140", 2, name="2号楼")
    for site in (built, other):
        site.log(changes={pile.number: {"date": "2026-04-13", "rig": "甲机"} for pile in site.piles})
    lot = built.add_lot()
    enter_test(other, "soil_cement_set", afresh(other.piles[0]), readings=cubes("1.1", 6))
    read(built, lot, "head_diameter", [820], built.piles[:1])
    read(built, lot, "head_diameter", [760], built.piles[:1], by=users.supervisor)
    for one in Nonconformity.objects.all():
        built.settle(one)
    assert "不合格经处理 1 组" in printed(lot, "strength")[1].record
    assert "不合格经处理 1 根；实测 760~820 mm" in printed(lot, "head_diameter")[1].record


def test_nor_a_group_that_was_settled_lacking(build):
    built = build("db13-123", 3)
    built.log()
    for pile, kpa in zip(built.piles, (330, 340, 500), strict=True):  # a range of 170 on a mean of 390
        enter_test(built, "composite_load", afresh(pile), readings=plate_curve(kpa, 1100))
    lot = built.add_lot()
    assert "无法取值（≥ 320）缺项" in printed(lot, "composite_load")[1].record
    built.settle(Nonconformity.objects.get())
    assert "无法取值（≥ 320）已按设计意见处理" in printed(lot, "composite_load")[1].record
