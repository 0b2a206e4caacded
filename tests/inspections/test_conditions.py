"""Each of the five conditions alone blocks a lot that is otherwise ready."""

import pytest

from inspections.models import Nonconformity, Remedy
from inspections.services.nonconformities import (
    declare_log_values_not_taken,
    declare_readings_not_taken,
    raise_nonconformity,
)
from inspections.services.rates import approve_rates, propose_rates
from qa.errors import NotAcceptable
from qa.standards import STANDARDS
from records.models import Log, Lot
from records.services.base import afresh
from records.services.lots import add_lot, change_lot_piles
from records.services.piles import add_piles
from tests.inspections.steps import (
    correct,
    obstacles,
    of_kind,
    read,
    strike,
    strike_readings,
    tally,
    unsettled,
)


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_a_standard_goes_from_an_empty_project_to_accepted_lots(build, standard_id):
    built = build(standard_id)
    assert built.accept(built.ready_lot()).state == "accepted"
    if built.standard.has_cushion:
        cushion = built.add_cushion_lot()
        assert set(obstacles(cushion)) == {(2, "readings")}
        built.inspect(cushion)
        assert built.accept(cushion).state == "accepted"


def test_an_empty_lot_is_not_acceptable(build, users):
    lot = add_lot(unit=build().unit, name="空", standard_id="db37-5140", by=users.manager)
    assert (1, "no_piles") in obstacles(lot)


def test_1_an_unapproved_design(build):
    built = build(approved=False)
    lot = built.ready_lot()
    assert obstacles(lot) == [(1, "design_not_approved")]
    with pytest.raises(NotAcceptable):
        built.submit(lot)


def test_1_a_pile_with_no_log(build):
    built = build(piles=12)
    lot = built.add_lot()
    built.log(built.piles[:-1])
    built.sign_off(lot)
    built.inspect(lot)
    built.run_tests(lot)
    assert [one for one in obstacles(lot) if one[0] != 5] == [(1, "not_logged")]  # its tests wait for it too
    built.log(built.piles[-1:])
    built.run_tests(lot)
    assert obstacles(lot) == []


def test_1_a_schedule_that_differs_from_the_designs_count(build, users):
    built = build()
    lot = built.ready_lot()
    add_piles(unit=built.unit, design=built.design, piles=[{"number": "A-99"}], by=users.manager)
    assert obstacles(lot) == [(1, "pile_count")]


def test_1_a_missing_item_until_it_is_settled_as_never_taken(build, users):
    built = build()
    lot = built.ready_lot({"A-2": {"rotation_rpm": None}})
    assert obstacles(lot) == [(1, "missing_items")]
    log = Log.objects.get(status="incomplete")
    declared = declare_log_values_not_taken(
        log=log, items=["rotation_speed"], reason="仪表故障", by=users.inspector
    )
    assert obstacles(lot) == [(1, "missing_items"), (3, "nonconformity")]
    built.settle(declared)
    assert (obstacles(lot), tally(lot, "rotation_speed").never_taken) == ([], 1)
    correct(built, "A-2", cement_kg=None)
    assert obstacles(lot) == [(1, "missing_items")]


def test_2_a_row_left_blank_until_it_is_settled_as_never_taken(build, users):
    built = build()
    lot = built.ready_lot()
    strike_readings(built, "pipe_wall")
    assert obstacles(lot) == [(2, "readings")]
    built.settle(
        declare_readings_not_taken(lot=lot, items=["pipe_wall"], reason="芯桩已入土", by=users.inspector)
    )
    assert obstacles(lot) == []


def test_2_the_setting_out_not_signed(build):
    lot = build().ready_lot()
    Lot.objects.update(setout_signed_on=None)
    assert obstacles(lot) == [(2, "setout")]


def test_2_a_fifth_of_the_piles_is_measured_unless_the_project_sets_otherwise(build, project, users):
    built = build(piles=11)  # 20 % is 2.2, so 3
    lot = built.ready_lot()
    strike_readings(built, "head_level", keep=3)
    assert obstacles(lot) == []
    strike_readings(built, "head_level", keep=2)
    assert obstacles(lot) == [(2, "readings")]
    rates = {"measured_percent": "15"}  # 1.65, so 2
    setting = propose_rates(
        project=project, standard_id="db37-5140", rates=rates, reason="地方规定", by=users.manager
    )
    assert obstacles(lot) == [(2, "readings")]
    approve_rates(setting=setting, version=1, by=users.supervisor)
    assert obstacles(lot) == []


@pytest.mark.parametrize("standard_id", ["cecs-jet-expanded", "db37-5124"])
def test_2_position_is_measured_on_every_pile_where_it_is_main(build, standard_id):
    built = build(standard_id)
    lot = built.ready_lot()
    strike_readings(built, "position", keep=9)
    assert obstacles(lot) == [(2, "readings")]


def test_2_the_supervisors_own_readings_do_not_fill_the_contractors_table(build, users):
    built = build()
    lot = built.ready_lot()
    strike_readings(built, "pipe_wall")
    read(built, lot, "pipe_wall", ["1"], by=users.supervisor)
    assert obstacles(lot) == [(2, "readings")]


def test_3_a_failed_log_until_its_nonconformity_is_closed(build):
    built = build()
    lot = built.ready_lot({"A-2": built.recipe.main_failure})
    assert obstacles(lot) == [(3, "nonconformity")]
    built.settle(*unsettled())
    assert (obstacles(lot), tally(lot, "cement").resolved) == ([], 1)


def test_3_one_general_failure_in_a_log_needs_the_designer_too(build):
    built = build()
    assert obstacles(built.ready_lot({"A-2": built.recipe.general_failure})) == [(3, "nonconformity")]


def test_3_a_closed_nonconformity_answers_only_the_value_that_it_was_about(build):
    built = build()
    lot = built.ready_lot({"A-2": {"cement_kg": "3190"}})
    built.settle(*unsettled())
    correct(built, "A-2", remarks="已复核")
    assert obstacles(lot) == []
    correct(built, "A-2", cement_kg="2000")
    assert obstacles(lot) == [(3, "nonconformity")]


def test_3_a_failure_blocks_even_if_its_nonconformity_were_lost(build):
    built = build()
    lot = built.ready_lot({"A-2": built.recipe.main_failure})
    Nonconformity.objects.update(state="withdrawn")
    assert obstacles(lot) == [(3, "failure")]


@pytest.mark.parametrize("about", ["pile", "lot", "unit", None])
def test_3_one_that_the_supervisor_raised(build, project, users, about):
    built = build()
    lot = built.ready_lot()
    subject = {"pile": built.piles[0], "lot": lot, "unit": built.unit}
    raise_nonconformity(
        project=project, description="冒浆", by=users.supervisor, **({about: subject[about]} if about else {})
    )
    assert obstacles(lot) == [(3, "nonconformity")]


def test_3_a_pile_takes_its_failure_to_another_lot(build, users):
    built = build(piles=12)
    first = built.ready_lot({"A-2": built.recipe.main_failure})
    second = built.add_lot("2区", [])
    change_lot_piles(lot=second, version=second.version, add=[built.piles[1]], by=users.manager)
    [failed] = [one for one in unsettled() if one.origin == "log"]
    assert failed.its_lot == second
    assert (3, "nonconformity") in obstacles(second)
    assert tally(first, "pile_count").verdict == "fail"  # twelve were counted, and the lot now has eleven


def test_3_over_five_per_cent_of_auger_piles_under_size(build):
    built = build("db13-123", 20)
    lot = built.ready_lot({"A-1": {"diameter_mm": "390"}})
    assert obstacles(lot) == []
    correct(built, "A-2", diameter_mm="399")
    assert obstacles(lot) == [(3, "nonconformity")]
    assert unsettled()[0].findings == {"undersize_share": ["fail", "10.0", "≤ 5"]}


def test_4_exactly_80_per_cent_passes_and_approval_confirms_the_failures(build):
    built = build()
    lot = built.ready_lot()
    read(built, lot, "position", ["321", "321"], built.piles)
    assert (obstacles(lot), tally(lot, "position").percent) == ([], 80)
    built.accept(lot)
    assert list(Nonconformity.objects.values_list("state", flat=True)) == ["tolerated"] * 2


def test_4_under_80_per_cent_until_the_designer_resolves_one(build):
    built = build()
    lot = built.ready_lot()
    read(built, lot, "position", ["321"] * 3, built.piles)
    assert obstacles(lot) == [(4, "pass_rate")]
    built.settle(unsettled()[0])
    assert obstacles(lot) == []


def test_4_form_f_and_table_e_are_both_judged(build):
    built = build("db37-5124", design={"footing": "single_row"})
    lot = built.ready_lot()
    read(built, lot, "position", ["61"] * 3 + ["10"] * 7, built.piles)  # within E's 109.75, past F's 60
    assert obstacles(lot) == [(4, "pass_rate")]


@pytest.mark.parametrize("kind", ["composite_load", "pile_load", "integrity"])
def test_5_one_test_too_few(build, kind):
    built = build()
    lot = built.ready_lot()
    strike(built, of_kind(kind)[0])
    assert obstacles(lot) == [(5, "tests_due")]


def test_5_a_shift_without_its_specimens(build):
    built = build()
    lot = built.ready_lot()
    strike(built, of_kind("soil_cement_set")[0])
    assert obstacles(lot) == [(5, "specimens")]


def test_5_wider_testing_that_is_not_done(build):
    built = build()
    lot = built.ready_lot({"A-2": built.recipe.main_failure})
    built.settle(*unsettled(), remedy=Remedy.RECHECK, wider_tests={"pile_load": 1})
    assert obstacles(afresh(lot)) == [(5, "wider_testing")]
