"""A pile is not inspected before it is built."""

import datetime as dt

import pytest

from inspections.models import Reading, Remedy
from inspections.services.reading_drafts import Entry
from inspections.services.readings import correct_reading, record_readings
from qa.errors import Invalid
from records.services.base import afresh
from tests.inspections.steps import correct, decided, finish, obstacles

DAY = dt.timedelta(1)


def record(built, lot, day, key, value, pile=None):
    entries = [Entry(key, {"value": value}, pile=pile)]
    by = built.users.inspector
    return record_readings(project=built.project, lot=lot, entries=entries, taken_on=day, by=by).new


def test_a_reading_from_before_its_pile_is_refused(build):
    built = build("db13-123", 4)
    lot = built.add_lot()
    built.log()
    pile = afresh(built.piles[1])
    with pytest.raises(Invalid) as refused:
        record(built, lot, pile.log.date - DAY, "position", 20, pile)
    assert str(pile.log.date) in refused.value.fields["taken_on"][0]
    assert not Reading.objects.exists()
    [reading] = record(built, lot, pile.log.date, "position", 20, pile)
    with pytest.raises(Invalid):
        correct_reading(
            reading=reading,
            version=1,
            typed={"value": 20},
            taken_on=pile.log.date - DAY,
            reason="笔误",
            by=built.users.inspector,
        )


@pytest.mark.parametrize(
    ("cushion", "key", "value"), [(False, "pile_count", 4), (True, "cushion_ratio", "0.88")]
)
def test_a_lots_own_reading_follows_its_first_pile(build, cushion, key, value):
    built = build("db37-5140", 4)
    lot = built.add_cushion_lot() if cushion else built.add_lot()
    built.log()
    with pytest.raises(Invalid):
        record(built, lot, built.first_day - DAY, key, value)
    assert record(built, lot, built.first_day, key, value)


def test_a_log_dated_after_its_piles_reading_holds_the_lot_back(build):
    built = build("db13-123", 4)
    lot = built.ready_lot()
    reading = Reading.objects.filter(key="position").first()
    correct(built, reading.pile.number, date=str(reading.taken_on))
    assert (2, "misdated") not in obstacles(lot)
    correct(built, reading.pile.number, date=str(reading.taken_on + DAY))
    assert (2, "misdated") in obstacles(lot)


def test_a_retest_follows_its_reading_and_stops_proving_when_it_no_longer_does(build):
    built = build("db13-123", 4)
    lot = built.add_lot()
    built.log()
    day, pile, by = built.last_day + 5 * DAY, built.piles[0], built.users.inspector
    [first] = record(built, lot, day, "position", 201, pile)
    one = decided(built, Remedy.VERIFICATION)
    again = [Entry("position", {"value": 30}, pile=pile, retest_of=first)]
    with pytest.raises(Invalid):
        record_readings(project=built.project, lot=lot, entries=again, taken_on=day - DAY, by=by)
    record_readings(project=built.project, lot=lot, entries=again, taken_on=day, by=by)
    assert finish(built, one).state == "closed"
    correct_reading(reading=first, version=1, typed={"value": 201}, taken_on=day + DAY, reason="笔误", by=by)
    assert afresh(one).state == "decided"
