import pytest

from inspections.demo.evidence import paper
from inspections.models import Nonconformity, Reading, Remedy
from inspections.services import remedies
from inspections.services.materials import add_delivery
from inspections.services.nonconformities import withdraw_nonconformity
from inspections.services.reading_drafts import Entry
from inspections.services.readings import record_readings
from qa.errors import Conflict, Forbidden, Invalid
from records.services.base import afresh
from records.services.lots import change_lot_piles
from tests.inspections.steps import decided, finish, obstacles, read, step, unsettled


def test_each_step_belongs_to_one_role_and_none_can_be_skipped(build, users):
    built = build()
    built.log(changes={"A-2": built.recipe.main_failure})
    [one] = unsettled()
    steps = [
        ("confirm", users.supervisor, {}),
        ("decide_remedy", users.designer, {"remedy": Remedy.PARAMETERS, "text": "加大喷浆量"}),
        ("record_remedy", users.inspector, {"work_done": "已调整", "evidence": paper("照片")}),
        ("close", users.supervisor, {}),
    ]
    for index, (name, by, arguments) in enumerate(steps):
        for later, later_by, later_arguments in steps[index + 1 :]:
            with pytest.raises(Conflict):
                step(built, later, one, later_by, **later_arguments)
        for other in {users.supervisor, users.designer, users.inspector, users.recorder, users.viewer} - {by}:
            with pytest.raises(Forbidden):
                step(built, name, one, other, **arguments)
        step(built, name, one, by, **arguments)
    assert afresh(one).state == "closed"


def test_a_failure_cannot_be_withdrawn_by_hand(build, users):
    built = build()
    built.log(changes={"A-2": built.recipe.main_failure})
    with pytest.raises(Conflict):
        withdraw_nonconformity(nonconformity=unsettled()[0], version=1, reason="算了", by=users.supervisor)


def test_one_decision_covers_many_piles(build, project, users):
    built = build()
    built.log(changes=dict.fromkeys(["A-1", "A-2", "A-3"], built.recipe.main_failure))
    remedies.confirm(project=project, nonconformities=dict.fromkeys(unsettled(), 1), by=users.supervisor)
    decision = remedies.decide_remedy(
        project=project,
        nonconformities=dict.fromkeys(unsettled(), 2),
        remedy=Remedy.RECHECK,
        text="满足",
        by=users.designer,
    )
    assert decision.nonconformities.filter(state="decided").count() == 3


def test_with_no_designers_account_the_inspector_attaches_the_signed_decision(build, project, users):
    built = build()
    built.log(changes={"A-2": built.recipe.main_failure})
    [one] = unsettled()
    step(built, "confirm", one, users.supervisor)
    project.memberships.filter(role="designer").update(active=False)
    decision = {"remedy": Remedy.RECHECK, "text": "复核满足", "signed_by": "设计负责人"}
    with pytest.raises(Invalid):
        step(built, "decide_remedy", one, users.inspector, **decision)
    step(built, "decide_remedy", one, users.inspector, **decision, signed_paper=paper("处理意见"))
    assert finish(built, one).state == "closed"


def test_a_retest_is_evidence_and_leaves_the_failed_reading_on_record(build, project, users):
    built = build()
    lot = built.ready_lot()
    [failed] = read(built, lot, "materials", ["不合格"]).corrected
    one = decided(built, Remedy.VERIFICATION)
    retest = Entry("materials", {"value": "合格"}, retest_of=failed)
    record_readings(project=project, lot=lot, entries=[retest], taken_on=built.last_day, by=users.inspector)
    assert obstacles(lot) == [(3, "nonconformity")]
    finish(built, one)
    assert (obstacles(lot), Reading.objects.get(pk=failed.pk).status) == ([], "fail")


def test_a_replacement_must_be_built_and_stays_with_the_pile_that_it_replaces(build, users):
    built = build(piles=14)
    lot = built.ready_lot({"A-2": built.recipe.main_failure})
    one = decided(built, Remedy.REPLACEMENT)
    replacement = remedies.add_replacement(nonconformity=one, pile={"number": "A-2补"}, by=users.inspector)
    with pytest.raises(Conflict):
        finish(built, one)
    built.log([replacement])
    finish(built, one)
    with pytest.raises(Invalid):
        change_lot_piles(lot=lot, version=afresh(lot).version, remove=[replacement], by=users.manager)
    assert afresh(replacement).lot == lot
    # A-2's three tests passed, but it is gone; and the new pile's shift has no specimens.
    assert obstacles(lot) == [(5, "tests_due")] * 3 + [(5, "specimens")]
    built.run_tests(lot)
    assert built.accept(lot).state == "accepted"


def test_redriving_is_recorded_with_all_its_conditions(build):
    built = build("db37-5124")
    built.log(changes={"A-2": {"volume_m3": "1.31", "length_m": "10.05", "overpour_m": "0.55"}})
    one = decided(built, Remedy.REWORK)
    conditions = ["depth", "cleaned", "same_axis", "before_set"]
    with pytest.raises(Invalid):
        finish(built, one, evidence=paper("照片"), conditions_met=conditions[:3])
    assert finish(built, one, evidence=paper("照片"), conditions_met=conditions).conditions_met == conditions


def test_a_failed_material_retest_holds_back_the_lots(build, project, users):
    built = build()
    lot = built.ready_lot()
    fields = {
        "material": "cement",
        "description": "P·O 42.5",
        "quantity": 1,
        "quantity_unit": "t",
        "retest_passed": False,
    }
    add_delivery(project=project, fields=fields | {"delivered_on": built.first_day}, by=users.inspector)
    assert obstacles(lot) == [(3, "nonconformity")]
    built.settle(Nonconformity.objects.get())
    assert obstacles(lot) == []
