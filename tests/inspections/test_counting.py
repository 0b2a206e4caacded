"""Tests that passed are counted in groups. A group must never carry one that would not count alone."""

import datetime as dt

import pytest

from inspections.acceptance.plan import Plan
from inspections.demo.evidence import paper
from inspections.models import PileTest
from inspections.services.pile_tests import add_tests
from records.models import Log
from tests.inspections.steps import tally


def load_test(built, values, days):
    """On as many piles that were all built on one day."""
    logs = Log.objects.filter(date=built.first_day)
    tested_on = built.first_day + dt.timedelta(days)
    rows = [
        (log.pile, {"tested_on": tested_on, "reported": value})
        for log, value in zip(logs, values, strict=False)
    ]
    assert len(rows) == len(values)
    by, report = built.users.inspector, paper("报告")
    return add_tests(project=built.project, kind="pile_load", rows=rows, report=report, by=by)


def done(lot):
    return next(line.done for line in Plan.for_lot(lot).lines if line.kind == "pile_load")


@pytest.mark.parametrize("stale", [0, 1, 2])
def test_a_pass_under_an_earlier_design_is_not_counted_with_those_of_its_day(build, stale):
    built = build()
    lot = built.add_lot()
    built.log()
    tests = load_test(built, ["1600", "1600.0", "1700"], days=32)
    assert (done(lot), tally(lot, "pile_load").passed) == (3, 3)
    # As a locked lot's test stands after the design is raised: stored as a pass, under the 1,600 kN now in force.
    PileTest.objects.filter(pk=tests[stale].pk).update(reported="1599.999999999999999999")
    assert (done(lot), tally(lot, "pile_load").passed) == (2, 2)


def test_a_pile_counts_once_however_often_it_is_tested(build):
    built = build()
    lot = built.add_lot()
    built.log()
    for days in (32, 32, 33):
        load_test(built, ["1600", "1600"], days)
    assert (done(lot), tally(lot, "pile_load").passed) == (2, 2)
