"""The built site's piles stand on a grid: A-1 to A-3 are its first column, A-4 is beside A-1."""

import datetime as dt

import pytest

from inspections.models import Nonconformity
from qa.standards.items import Stage
from records.models import Log
from tests.records.test_log_services import correct, enter

BULB = "cecs-jet-expanded"


def across(log, key):
    finding = Log.objects.get(pk=log.pk).all_findings().get(key)
    return finding and finding.verdict


def bulb(built, index, start, end, date="2026-04-13", rig=""):
    return enter(built, index, date=date, piling_start=start, piling_end=end, rig=rig)


@pytest.mark.parametrize(
    ("start", "verdict"), [("17:00", "pass"), ("16:59", "fail"), ("08:30", "fail"), ("", "warn")]
)
def test_a_neighbour_waits_eight_hours(build, start, verdict):
    built = build(BULB)
    first = bulb(built, 0, "08:00", "09:00")
    second = bulb(built, 1, start, "17:45" if start else "16:45")
    assert (across(first, "neighbour_rest"), across(second, "neighbour_rest")) == ("pass", verdict)
    assert Log.objects.get(pk=second.pk).status == verdict
    assert Nonconformity.objects.filter(log=second).exists() == (verdict == "fail")


def test_a_diagonal_pile_is_no_neighbour(build):
    built = build(BULB)
    bulb(built, 0, "08:00", "09:00")
    assert across(bulb(built, 4, "09:10", "10:00"), "neighbour_rest") == "pass"  # 1.41 spacings away


def test_the_later_pile_fails_whichever_is_entered_first_and_recovers_with_a_correction(build):
    built = build(BULB)
    later = bulb(built, 1, "02:00", "03:00", date="2026-04-14")
    earlier = bulb(built, 0, "22:00", "23:00")
    assert across(later, "neighbour_rest") == "fail"
    assert later.revisions.get().status == "pass"
    correct(built, earlier, date="2026-04-01")
    assert across(later, "neighbour_rest") == "pass"
    assert Nonconformity.objects.get().state == "withdrawn"


def test_the_open_pile_answers_where_the_later_one_is_locked(build):
    built = build(BULB)
    later = bulb(built, 1, "12:00", "13:00")
    lot = built.add_lot(piles=[built.piles[1]])
    type(lot).objects.filter(pk=lot.pk).update(state="submitted")
    earlier = bulb(built, 0, "08:00", "09:00")
    assert (across(earlier, "neighbour_rest"), across(later, "neighbour_rest")) == ("fail", "pass")


@pytest.mark.parametrize(
    ("start", "rig", "verdict"), [("08:59", "甲", "warn"), ("09:00", "甲", None), ("08:30", "乙", None)]
)
def test_one_rig_on_two_piles_at_once(build, start, rig, verdict):
    built = build(BULB)
    logs = [bulb(built, 0, "08:00", "09:00", rig="甲"), bulb(built, 8, start, "10:00", rig=rig)]
    assert [across(log, "rig_overlap") for log in logs] == [verdict] * 2


def test_ten_identical_logs_in_a_row_warn_and_nine_do_not(build):
    built = build(piles=12)
    copied = built.typed_log(built.piles[0])
    logs = [enter(built, n, **copied | {"date": f"2026-04-{n + 1:02}"}) for n in range(9)]
    assert {across(log, "identical_run") for log in logs} == {None}
    logs.append(enter(built, 9, **copied | {"date": "2026-04-10"}))
    assert {across(log, "identical_run") for log in logs} == {"warn"}
    correct(built, logs[4], cement_kg="3456")
    assert {across(log, "identical_run") for log in logs} == {None}


@pytest.mark.parametrize("stored", [0, 4, 9])
@pytest.mark.parametrize(("alike", "verdict"), [(9, None), (10, "warn")])
def test_a_sheets_rows_make_a_run_with_the_logs_already_stored(build, stored, alike, verdict):
    built = build(piles=alike)
    copied = built.typed_log(built.piles[0])
    days = {pile.number: copied | {"date": f"2026-04-{n:02}"} for n, pile in enumerate(built.piles, 1)}
    built.log(built.piles[:stored], days)
    built.log(built.piles[stored:], days)
    assert [across(log, "identical_run") for log in Log.objects.all()] == [verdict] * alike


@pytest.mark.parametrize(("start", "status"), [("17:00", "pass"), ("16:59", "fail")])
def test_neighbours_in_one_sheet_are_judged_against_each_other(build, start, status):
    built = build(BULB)
    first = {"date": "2026-04-13", "piling_start": "08:00", "piling_end": "09:00"}
    built.log(built.piles[:2], {"A-1": first, "A-2": first | {"piling_start": start, "piling_end": "18:00"}})
    assert [log.status for log in Log.objects.all()] == ["pass", status]
    assert Nonconformity.objects.count() == (status == "fail")


def test_a_date_in_the_future_or_before_the_sign_offs_warns(build, project):
    built = build()
    lot = built.add_lot()
    today, tomorrow = (enter(built, n, date=str(project.today() + dt.timedelta(n))) for n in (0, 1))
    early = enter(built, 2, date=str(built.first_day - dt.timedelta(3)))
    on_the_day = enter(built, 3, date=str(built.first_day - dt.timedelta(1)))
    built.sign_off(lot)  # the day before the first pile
    built.inspect(lot, Stage.BEFORE)  # materials, two days before it
    assert (across(today, "future_date"), across(tomorrow, "future_date")) == (None, "warn")
    assert (across(early, "before_setout"), across(early, "before_materials")) == ("warn", "warn")
    assert (across(on_the_day, "before_setout"), across(on_the_day, "before_materials")) == (None, None)


@pytest.mark.parametrize(
    ("density", "verdict"), [("1.562", None), ("1.563", "warn"), ("1.463", None), ("1.462", "warn")]
)
def test_slurry_density_against_the_ratio(build, density, verdict):
    # 2 ÷ (1/3.1 + 1) = 1.5122
    assert (
        across(enter(build(), water_cement_ratio="1.0", slurry_density_g_cm3=density), "density_agrees")
        == verdict
    )


@pytest.mark.parametrize(("cement", "verdict"), [("6400", None), ("6401", "warn")])
def test_a_main_value_over_twice_the_designs_warns(build, cement, verdict):
    assert across(enter(build(), cement_kg=cement), "far_above") == verdict
