"""Single steps on a built site, for the tests of the acceptance rule."""

import datetime as dt

from inspections.acceptance.assess import assess_lot
from inspections.demo.evidence import result_of
from inspections.models import Nonconformity, PileTest, Reading
from inspections.services import remedies
from inspections.services.pile_tests import add_test, correct_test, strike_test
from inspections.services.reading_drafts import Entry
from inspections.services.readings import record_readings, strike_reading
from records.models import Log
from records.services.base import afresh
from records.services.logs import correct_log


def obstacles(lot):
    return [(int(obstacle.condition), obstacle.code) for obstacle in assess_lot(afresh(lot)).obstacles]


def tally(lot, key):
    return assess_lot(afresh(lot)).tallies[key]


def unsettled():
    return list(Nonconformity.objects.unsettled().order_by("number"))


def read(built, lot, key, values, piles=None, by=None, reason="复测"):
    entries = [
        Entry(key, value if isinstance(value, dict) else {"value": value}, pile=piles[n] if piles else None)
        for n, value in enumerate(values)
    ]
    by = by or built.users.inspector
    return record_readings(
        project=built.project, lot=lot, entries=entries, taken_on=built.last_day, reason=reason, by=by
    )


def strike_readings(built, key, keep=0):
    for reading in Reading.objects.filter(key=key, struck=False)[keep:]:
        strike_reading(reading=reading, version=reading.version, reason="误录", by=built.users.inspector)


def correct(built, number, **typed):
    log = Log.objects.get(pile__number=number)
    return correct_log(log=log, version=log.version, typed=typed, reason="笔误", by=built.users.recorder)


def enter_test(built, kind, pile, days=32, **options):
    given = {key: options.pop(key) for key in ("readings", "reported", "curing") if key in options}
    fields = {"tested_on": pile.log.date + dt.timedelta(days), **(given or result_of(built, kind))}
    return add_test(pile=pile, kind=kind, fields=fields, by=built.users.inspector, **options)


def of_kind(kind):
    return list(PileTest.objects.filter(kind=kind, struck=False))


def retype(built, test, **fields):
    return correct_test(
        test=test, version=afresh(test).version, fields=fields, reason="更正", by=built.users.inspector
    )


def strike(built, test):
    return strike_test(test=test, version=afresh(test).version, reason="误录", by=built.users.inspector)


def step(built, name, nonconformity, by, **arguments):
    versions = {nonconformity: afresh(nonconformity).version}
    return getattr(remedies, name)(project=built.project, nonconformities=versions, by=by, **arguments)


def plate_curve(at_20_mm_kpa, greatest_kpa):
    """On a 2 m plate at s/b = 0.01 the characteristic value is `at_20_mm_kpa`, or half the greatest if less."""
    pressures = [at_20_mm_kpa / 2, at_20_mm_kpa, (at_20_mm_kpa + greatest_kpa) / 2, greatest_kpa]
    return {"plate_m": "2", "ratio": "0.01", "pressure_kpa": pressures, "settlement_mm": [8, 20, 45, 90]}


def decided(built, remedy, *chosen, **decision):
    """Takes these, or else all that are unsettled, to one decision, and gives the first."""
    chosen = chosen or unsettled()
    for one in chosen:
        if afresh(one).state == "open":
            step(built, "confirm", one, built.users.supervisor)
    versions = {one: afresh(one).version for one in chosen}
    remedies.decide_remedy(
        project=built.project,
        nonconformities=versions,
        remedy=remedy,
        text="处理意见",
        by=built.users.designer,
        **decision,
    )
    return afresh(chosen[0])


def finish(built, one, **arguments):
    arguments.setdefault("reworked_on", one.failed_on or built.last_day)
    step(built, "record_remedy", one, built.users.inspector, work_done="已处理", **arguments)
    return step(built, "close", one, built.users.supervisor)[0]
