"""A pile's standing, on the plan, in the schedule and on its own page."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from inspections.models import Remedy
from inspections.services.nonconformities import declare_log_values_not_taken
from inspections.services.remedies import add_replacement
from records.models import Log
from tests.inspections import steps

WORDS = {
    "pass": "</span> 合格<",
    "fail": "</span> 不合格<",
    "warn": "</span> 提醒<",
    "incomplete": "</span> 不完整<",
    "resolved": ">处理后合格<",
    "replaced": ">已由补桩替代<",
}


@pytest.fixture
def stands(login, api, users):
    def check(pile, standing, log):
        columns = api(users.viewer).get(f"/api/v1/units/{pile.unit_id}/plan/").json()
        at = columns["id"].index(str(pile.pk))
        assert (columns["standing"][at], columns["status"][at]) == (standing, log)
        client = login(users.viewer)
        for address, start, end in (
            (f"/piles/{pile.pk}/", "<h1>", "</h1>"),
            (f"/piles/{pile.pk}/summary/", "<h2>", "</h2>"),
            (
                f"/projects/{pile.project_id}/piles/",
                f">{pile}</a>",
                '</td>\n        <td class="wide-only"><span',
            ),
        ):
            assert WORDS[standing] in client.get(address).text.partition(start)[2].partition(end)[0], address

    return check


def test_a_failed_test_fails_a_pile_whose_log_passes_until_it_is_closed(build, stands):
    built = build(piles=3)
    built.log()
    steps.enter_test(built, "integrity", built.piles[0], reported="3")
    stands(built.piles[0], "fail", log="pass")
    stands(built.piles[1], "pass", log="pass")
    built.settle(steps.unsettled()[0])
    stands(built.piles[0], "resolved", log="pass")


def test_a_failed_position_fails_the_pile_until_it_is_corrected(build, stands):
    built = build(piles=3)
    lot = built.add_lot()
    built.log()
    steps.read(built, lot, "position", ["900"], built.piles)
    stands(built.piles[0], "fail", log="pass")
    steps.read(built, lot, "position", ["9"], built.piles)
    stands(built.piles[0], "pass", log="pass")


def test_a_closed_failure_does_not_hide_a_blank(build, users, stands):
    built = build(piles=3)
    built.log(changes={"A-1": {"cement_kg": "3000", "verticality_pct": ""}})
    built.settle(steps.unsettled()[0])
    stands(built.piles[0], "incomplete", log="fail")
    log = Log.objects.get(pile=built.piles[0])
    declare_log_values_not_taken(log=log, items=["verticality"], reason="漏测", by=users.inspector)
    stands(built.piles[0], "incomplete", log="fail")
    built.settle(steps.unsettled()[0])
    stands(built.piles[0], "resolved", log="fail")


def test_a_replaced_pile_never_shows_as_passing(build, users, stands):
    built = build(piles=3)
    built.log(changes={"A-1": built.recipe.main_failure})
    one = steps.decided(built, Remedy.REPLACEMENT)
    replacement = add_replacement(nonconformity=one, pile={"number": "A-1补"}, by=users.inspector)
    built.log([replacement])
    stands(built.piles[0], "fail", log="fail")
    steps.finish(built, one)
    stands(built.piles[0], "replaced", log="fail")
    stands(replacement, "pass", log="pass")


def test_a_deviation_that_the_approval_confirmed_is_a_warning(build, stands):
    built = build(piles=10)
    lot = built.ready_lot()
    steps.read(built, lot, "head_level", ["29", *["20"] * 9], built.piles)
    built.accept(lot)
    stands(built.piles[0], "warn", log="pass")


def test_more_failures_take_no_more_queries(build, login, users):
    built, client, counts = build(piles=8), login(users.viewer), []
    for piles in (built.piles[:1], built.piles[1:]):
        built.log(piles, {pile.number: built.recipe.main_failure for pile in piles})
        with CaptureQueriesContext(connection) as queries:
            for address in (f"/api/v1/units/{built.unit.pk}/plan/", f"/projects/{built.project.pk}/piles/"):
                assert client.get(address).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]
