"""A failure cannot be arranged away, and a slip in the arrangements is no dead end."""

from contextlib import nullcontext
from decimal import Decimal

import pytest
from django.urls import reverse

from inspections.acceptance.assess import assess_lot
from inspections.demo.evidence import paper
from inspections.documents.units import gaps_of, summary_pdf
from inspections.models import Remedy
from inspections.operations.verify import differences
from inspections.services.acceptance import add_site_note
from inspections.services.materials import add_delivery, change_delivery
from inspections.services.remedies import add_replacement
from qa.errors import Conflict, Invalid, Locked
from records.services.base import afresh
from records.services.designs import approve_revision, revise_design
from records.services.lots import change_lot, change_lot_piles, remove_lot
from records.services.piles import remove_piles
from tests.inspections.steps import (
    correct,
    decided,
    enter_test,
    finish,
    obstacles,
    read,
    step,
    strike,
    strike_readings,
    tally,
    unsettled,
)
from tests.pdf.reading import text_of


def refused_if(refused):
    return pytest.raises(Conflict) if refused else nullcontext()


def change(built, lot, **changes):
    return change_lot(lot=lot, version=afresh(lot).version, changes=changes, by=built.users.manager)


def strike_lot(built, lot):
    remove_lot(lot=lot, version=afresh(lot).version, reason="误建", by=built.users.manager)


@pytest.mark.parametrize("confirmed", [False, True])
def test_a_confirmed_failure_of_an_optional_value_cannot_be_blanked(build, users, confirmed):
    built = build("db13-123", 3)
    built.log(changes={"A-1": {"bearing_stratum": "不合格"}})
    if confirmed:
        step(built, "confirm", *unsettled(), users.supervisor)
    with refused_if(confirmed):
        correct(built, "A-1", bearing_stratum="")
    assert len(unsettled()) == confirmed
    correct(built, "A-1", bearing_stratum="合格")
    assert unsettled() == []


@pytest.mark.parametrize("confirmed", [False, True])
def test_nor_can_a_materials_retest(build, project, users, confirmed):
    built = build(piles=3)
    fields = {"material": "cement", "description": "P·O 42.5", "delivered_on": built.first_day}
    fields |= {"quantity": Decimal(200), "quantity_unit": "t", "batch": "1", "retest_passed": False}
    delivery = add_delivery(project=project, fields=fields, by=users.inspector)
    if confirmed:
        step(built, "confirm", *unsettled(), users.supervisor)
    with refused_if(confirmed):
        blank = {"retest_passed": None}
        change_delivery(delivery=delivery, version=1, fields=blank, reason="误录", by=users.inspector)
    assert len(unsettled()) == confirmed


def test_ground_that_failed_is_divided_into_zones_only_when_it_is_settled(build):
    built = build("db13-123", 6)
    built.log()
    lot = built.add_lot("1区", built.piles[:3])
    enter_test(built, "composite_load", afresh(built.piles[5]), reported=100, report=paper("报告"))
    with pytest.raises(Conflict):
        change(built, lot, by_zone=True)
    with pytest.raises(Conflict):
        built.add_lot("2区", built.piles[3:5], by_zone=True)
    assert change(built, lot, name="东区").name == "东区"
    one = decided(built, Remedy.RECHECK, wider_tests={"integrity": 1})
    with pytest.raises(Conflict):
        change(built, lot, by_zone=True)
    for each in unsettled():
        finish(built, each, evidence=paper("复核"))
    with pytest.raises(Conflict):
        change(built, lot, by_zone=True)
    enter_test(built, "integrity", afresh(built.piles[0]), days=40, ordered_by=one)
    assert change(built, lot, by_zone=True).by_zone


def test_one_zones_failure_holds_its_own_piles_and_no_others(build, users):
    built = build("db13-123", 6)
    built.log()
    zone = built.add_lot("1区", built.piles[:3], by_zone=True)
    enter_test(built, "integrity", afresh(built.piles[0]), reported="Ⅳ")
    assert built.add_lot("2区", built.piles[3:], by_zone=True).piles.count() == 3
    with pytest.raises(Conflict):
        change_lot_piles(lot=zone, version=afresh(zone).version, remove=built.piles[1:2], by=users.manager)


def test_a_replacement_that_is_no_longer_needed_is_struck(build, project, users):
    built = build("db13-123", 4)
    lot = built.ready_lot({"A-2": built.recipe.main_failure})
    one = decided(built, Remedy.REPLACEMENT)
    spare = add_replacement(nonconformity=one, pile={"number": "A-2补"}, by=users.inspector)
    built.settle(one)
    assert (1, "not_logged") in obstacles(lot)
    with pytest.raises(Invalid, match="A-2补"):
        change_lot_piles(lot=lot, version=afresh(lot).version, remove=[spare], by=users.manager)
    remove_piles(project=project, piles=[spare], reason="改为设计复核", by=users.manager)
    assert (obstacles(lot), differences()) == ([], [])


def test_but_not_one_that_was_built(build, project, users):
    built = build("db13-123", 4)
    built.log(changes={"A-2": built.recipe.main_failure})
    one = decided(built, Remedy.REPLACEMENT)
    built.log([new := add_replacement(nonconformity=one, pile={"number": "A-2补"}, by=users.inspector)])
    with pytest.raises(Conflict):
        remove_piles(project=project, piles=[new], reason="不用", by=users.manager)


@pytest.fixture
def complete(build):
    built = build("db13-123", 3)
    built.accept(built.ready_lot())
    built.inspect(cushion := built.add_cushion_lot())
    built.accept(cushion)
    assert gaps_of(built.unit) == []
    return built


def test_lots_made_by_mistake_are_struck_by_page_and_by_api(complete, login, api, users):
    empty, cushion = complete.add_lot("误建", []), complete.add_cushion_lot("重复")
    assert gaps_of(complete.unit)
    url, body = reverse("lot-strike", args=[empty.pk]), {"version": 1, "reason": "误建"}
    assert url in login(users.manager).get(reverse("lot", args=[empty.pk])).text
    assert login(users.manager).post(url, body).status_code == 302
    assert api(users.manager).post(reverse("api-lot-strike", args=[cushion.pk]), body).status_code == 204
    assert api(users.manager).get(reverse("api-lot", args=[cushion.pk])).status_code == 404
    assert (gaps_of(complete.unit), differences()) == ([], [])
    assert complete.add_lot("误建", []).number == 5


def test_a_lot_with_piles_or_a_past_stays(build):
    built = build("db13-123", 3)
    lot, cushion = built.add_lot(), built.add_cushion_lot()
    read(built, cushion, "cushion_thickness", [100])
    strike_readings(built, "cushion_thickness")
    for one in (lot, cushion):
        with pytest.raises(Conflict):
            strike_lot(built, one)


def test_a_struck_lot_takes_no_more_records(build):
    built = build("db13-123", 3)
    strike_lot(built, cushion := built.add_cushion_lot())
    with pytest.raises(Locked):
        read(built, cushion, "cushion_thickness", [200])


def revise(built, **values):
    design = afresh(built.design)
    data = design.revision.data | {"design": design.revision.data["design"] | values}
    revision = revise_design(
        design=design, version=design.version, data=data, reason="变更", notice="变-7", by=built.users.manager
    )
    approve_revision(revision=revision, version=1, by=built.users.supervisor)


def test_a_unit_is_not_complete_while_its_design_has_more_piles(complete):
    revise(complete, pile_count=4)
    assert ["4" in gap and "3" in gap for gap in gaps_of(complete.unit)] == [True]


def test_the_summary_names_a_revision_that_came_after_acceptance(complete):
    assert "未按修改后" not in text_of(summary_pdf(complete.unit))
    revise(complete, length_m=20)
    text = text_of(summary_pdf(complete.unit))
    assert (text.count("未按修改后"), "变-7" in text) == (2, True)


@pytest.mark.parametrize(("area", "flagged"), [("12.8", False), ("12.79", True)])
def test_a_cushion_far_smaller_than_its_piles_ground_is_flagged(build, area, flagged):
    built = build("db13-123", 10)  # 10 × 1.6² = 25.6 m², and half is 12.8
    cushion = change(built, built.add_cushion_lot(), area_m2=Decimal(area))
    assert ("small_cushion" in [one.code for one in assess_lot(cushion).notices]) is flagged


@pytest.mark.parametrize(
    ("standard", "failing", "blank"),
    [
        ("db37-5124", {"volume_m3": "1.35", "length_m": "10.05", "overpour_m": "1.5"}, "overpour_m"),
        ("db37-5124", {"withdraw_speed_m_min": "4"}, "withdraw_speed_m_min"),
        ("cecs-jet-expanded", {"theoretical_m3": "9"}, "theoretical_m3"),
        ("db13-123", {"concrete_m3": "1.5"}, "concrete_m3"),
    ],
)
def test_nor_can_a_value_that_a_confirmed_failure_was_worked_out_from(build, users, standard, failing, blank):
    built = build(standard, 3)
    built.log(changes={"A-1": failing})
    step(built, "confirm", *unsettled(), users.supervisor)
    with pytest.raises(Conflict):
        correct(built, "A-1", **{blank: ""})


def test_but_a_true_correction_may_blank_something_else(build, users):
    built = build("db13-123", 3)
    built.log(changes={"A-1": {"verticality_pct": "2", "bearing_stratum": "合格"}})
    step(built, "confirm", *unsettled(), users.supervisor)
    correct(built, "A-1", verticality_pct="0.2", bearing_stratum="")
    assert unsettled() == []


@pytest.mark.parametrize("confirmed", [False, True])
def test_a_confirmed_failure_is_not_struck_out(build, users, confirmed):
    built = build("db37-5140", 3)
    built.log()
    read(built, built.add_lot(), "head_diameter", [600], built.piles[:1])
    test = enter_test(built, "integrity", afresh(built.piles[1]), reported="Ⅳ")
    for one in unsettled() if confirmed else ():
        step(built, "confirm", one, users.supervisor)
    with refused_if(confirmed):
        strike_readings(built, "head_diameter")
    with refused_if(confirmed):
        strike(built, test)


@pytest.mark.parametrize("confirmed", [False, True])
def test_undersized_piles_do_not_leave_a_confirmed_share(build, users, confirmed):
    built = build("db13-123", 4)
    lot = built.add_lot()
    built.log(changes={"A-1": {"diameter_mm": "385"}})
    if confirmed:
        step(built, "confirm", *unsettled(), users.supervisor)
    with refused_if(confirmed):
        change_lot_piles(lot=lot, version=afresh(lot).version, remove=built.piles[:1], by=users.manager)


@pytest.mark.parametrize(("failing", "held"), [(1, False), (2, True)])
def test_the_supervisors_failures_enter_the_pass_rate(build, users, failing, held):
    built = build("db37-5140", 5)  # heads at 20.00 m ± 50 mm: 4 of 5 pass, or 3
    lot = built.add_lot()
    read(built, lot, "head_level", ["20.00"] * 5, built.piles)
    for _twice in range(2):
        read(built, lot, "head_level", ["19.60"] * failing, built.piles, by=users.supervisor)
    counted = tally(lot, "head_level")
    assert (counted.taken, counted.failed, (4, "pass_rate") in obstacles(lot)) == (5, failing, held)
    for one in unsettled():
        built.settle(one)
    assert (tally(lot, "head_level").resolved, (4, "pass_rate") in obstacles(lot)) == (failing, False)


def test_a_lot_with_a_site_note_stays_but_holds_nothing_back(complete, users):
    built = complete
    lot = built.add_lot("空", [])
    add_site_note(lot=lot, watched_on=built.first_day, place="A-1", text="旁站", by=users.supervisor)
    with pytest.raises(Conflict):
        strike_lot(built, lot)
    assert gaps_of(built.unit) == []
    assert "未验收" not in text_of(summary_pdf(built.unit))


def test_the_supervisor_takes_back_the_confirmation_of_a_slip(build, login, users):
    built = build("db13-123", 3)
    built.log()
    test = enter_test(built, "integrity", afresh(built.piles[0]), reported="Ⅲ")
    one, client = decided(built, Remedy.REWORK), login(users.supervisor)
    url = (
        reverse("nonconformity-step", args=[built.project.pk, "unconfirm"])
        + f"?chosen={one.pk}:{one.version}"
    )
    assert url in client.get(reverse("nonconformity", args=[one.pk])).text
    assert client.post(url, {"reason": "录错了桩"}).status_code == 302
    assert (afresh(one).state, afresh(one).decision) == ("open", None)
    strike(built, test)
    assert (unsettled(), differences()) == ([], [])


def test_an_unbuilt_replacement_is_named_as_why_a_pass_does_not_count(build, users):
    built = build("db13-123", 3)
    built.log(changes={"A-2": built.recipe.main_failure})
    one = decided(built, Remedy.REPLACEMENT)
    add_replacement(nonconformity=one, pile={"number": "A-2补"}, by=users.inspector)
    decided(built, Remedy.VERIFICATION)
    enter_test(built, "pile_load", one.pile, ordered_by=one)
    with pytest.raises(Conflict, match="A-2补"):
        finish(built, one)


def test_the_plan_points_to_wider_testing_until_it_is_done(build, login, users):
    built = build("db13-123", 3)
    built.log()
    enter_test(built, "integrity", afresh(built.piles[0]), reported="Ⅳ")
    one, url = (
        decided(built, Remedy.RECHECK, wider_tests={"integrity": 1}),
        reverse("sampling", args=[built.unit.pk]),
    )
    assert str(one.pk) in login(users.inspector).get(url).text
    importing = reverse("import-new", args=[built.project.pk])
    query = f"?kind=integrity&unit={built.unit.pk}&nonconformity={one.pk}"
    page = login(users.inspector).get(reverse("nonconformity", args=[one.pk])).text
    assert importing + query.replace("&", "&amp;") in page
    assert f'name="nonconformity" value="{one.pk}"' in login(users.inspector).get(importing + query).text
    enter_test(built, "integrity", afresh(built.piles[1]), days=40, ordered_by=one)
    assert str(one.pk) not in login(users.inspector).get(url).text
