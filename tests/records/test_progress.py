import datetime as dt
from decimal import Decimal

import pytest

from records.models import Log
from records.progress.charts import Axis, run_chart
from records.progress.runs import runs_of, thinned
from records.progress.scope import Scope
from records.progress.summary import percent
from records.services.designs import approve_revision, revise_design
from records.services.logs import correct_log


@pytest.fixture
def built(build):
    """Five piles, four logged; the design asks for 3200 kg of cement. Built in the order 4, 3, 1, 2."""
    built = build("db37-5140", 5)
    logged = {
        "A-1": {"date": "2025-03-02", "rig": "2号机", "cement_kg": "3200.1"},
        "A-2": {"date": "2025-03-04", "rig": "2号机", "cement_kg": ""},
        "A-3": {"date": "2025-03-01", "rig": "10号机", "cement_kg": "3199.9"},
        "A-4": {"date": "2025-02-27", "rig": "2号机", "cement_kg": "3300.2"},
    }
    built.log(built.piles[:4], logged)
    return built


def progress(api, built, **filters):
    return api(built.users.viewer).get(f"/api/v1/projects/{built.project.pk}/progress/", filters).json()


def cement(rows):
    return next(row for row in rows if row["key"] == "cement")


def test_piles_by_day_and_by_rig(api, built):
    found = progress(api, built)
    assert (found["figures"]["piles"], found["figures"]["logged"]) == (5, 4)
    assert found["days"][1] == {"date": "2025-03-01", "piles": 1, "failed": 1, "rigs": {"10号机": 1}}
    assert found["rigs"] == [
        {"rig": "2号机", "piles": 3, "failed": 0, "days": 3, "piles_a_day": "1.0"},
        {"rig": "10号机", "piles": 1, "failed": 1, "days": 1, "piles_a_day": "1.0"},
    ]


def test_cement_is_totalled_exactly_over_the_piles_that_logged_it(api, built):
    total = cement(progress(api, built)["standards"][0]["quantities"])
    # 3200.1 + 3199.9 + 3300.2 = 9700.2, against 3 × 3200 = 9600: 101.04 %
    assert (total["piles"], total["used"], total["designed"], total["percent"]) == (
        3,
        "9700.2",
        "9600",
        "101.0",
    )


def test_a_missing_value_is_no_pass(api, built):
    first = progress(api, built)["standards"][0]["pass_rates"][0]
    assert (first["key"], first["passed"], first["failed"], first["missing"]) == ("cement", 2, 1, 1)
    assert first["percent"] == "66.7"


def test_one_failure_in_ten_thousand_does_not_read_as_a_hundred_percent():
    assert percent(9999, 10000) == Decimal("99.99")


def test_filters(api, built, build):
    other = build("cecs-jet-expanded", 3, name="2号楼", prefix="B-")
    other.log()
    assert len(progress(api, built)["standards"]) == 2
    (only,) = progress(api, built, design=other.design.pk)["standards"]
    assert [one["key"] for one in only["quantities"]] == ["cement", "concrete"]
    assert cement(progress(api, built, rig="10号机")["standards"][0]["quantities"])["used"] == "3199.9"
    assert "design" in progress(api, built, design=built.unit.pk)["fields"]


def test_a_correction_shows_at_once(api, built):
    assert progress(api, built)["figures"]["statuses"]["fail"] == 1
    log = Log.objects.get(pile__number="A-1")
    correct_log(
        log=log, version=log.version, typed={"cement_kg": "3000"}, reason="笔误", by=built.users.recorder
    )
    found = progress(api, built)
    assert found["figures"]["statuses"]["fail"] == 2
    assert cement(found["standards"][0]["pass_rates"])["failed"] == 2


def test_a_run_is_in_the_order_of_building(api, built):
    runs = api(built.users.viewer).get(f"/api/v1/designs/{built.design.pk}/runs/").json()["runs"]
    assert [(one["pile"], one["value"], one["verdict"], one["low"]) for one in cement(runs)["points"]] == [
        ("A-4", "3300.2", "pass", "3200"),
        ("A-3", "3199.9", "fail", "3200"),
        ("A-1", "3200.1", "pass", "3200"),
    ]


def cement_run(built):
    return next(run for run in runs_of(Scope(built.project, built.design)) if run.key == "cement")


def log_daily(built, amounts):
    days = (dt.date(2024, 1, 1) + dt.timedelta(days=n) for n in range(len(amounts)))
    rows = zip(built.piles, days, amounts, strict=True)
    built.log(changes={pile.number: {"date": str(day), "cement_kg": str(kg)} for pile, day, kg in rows})


def test_the_moving_mean_shows_a_drift(build):
    built = build("db37-5140", 11)
    log_daily(built, range(3310, 3200, -10))
    # (3310 + 3220) / 2, then (3300 + 3210) / 2
    assert [point.mean for point in cement_run(built).points] == [None] * 9 + [3265, 3255]


def test_the_overview_keeps_to_recent_piles_and_says_so(login, build, monkeypatch):
    monkeypatch.setattr("records.progress.runs.RECENT", 2)
    built = build("db37-5140", 4)
    log_daily(built, [3100, 3101, 3300, 3300])
    client, address = login(built.users.viewer), f"/projects/{built.project.pk}/progress/runs/"
    brief = client.get(f"{address}?brief").text
    assert (">A-1<" in brief, ">A-2<" in brief, "2024-01-02 以来" in brief) == (False, True, True)
    assert ">A-1<" in client.get(address).text


def test_thinning_keeps_every_failure(build):
    built = build("db37-5140", 240)
    # Four piles to a stretch: the second of these failures is neither its least nor its greatest.
    log_daily(built, [3100, 3150, 3300, 3400] * 2 + [3300, 3310, 3320, 3330] * 58)
    run = cement_run(built)
    assert (run.piles, len(run.points)) == (240, 122)
    assert [point.pile for point in run.failures] == ["A-1", "A-2", "A-5", "A-6"]
    assert run_chart(run)["marks"]["fail"].count("M") == 4


def test_thinning_keeps_a_lone_spike():
    values = [Decimal(5)] * 10_000
    values[4321], values[8765] = Decimal(9), Decimal(1)
    kept = thinned(values)
    assert {0, 4321, 8765, 9999} <= kept
    assert len(kept) <= 122


def test_an_accepted_pile_keeps_the_limit_that_it_was_judged_by(api, build):
    built = build("db37-5140", 10)
    built.accept(built.ready_lot())
    data = built.design.revision.data
    data["design"]["cement_kg"] = "4000"
    users = built.users
    revision = revise_design(
        design=built.design,
        version=built.design.version,
        data=data,
        reason="变更",
        notice="1",
        by=users.manager,
    )
    approve_revision(revision=revision, version=1, by=users.supervisor)
    assert {point.low for point in cement_run(built).points} == {3200}
    assert cement(progress(api, built)["standards"][0]["quantities"])["designed"] == "32000"


@pytest.mark.parametrize(
    ("low", "high", "labels"),
    [
        ("3150", "3410", "3100 3200 3300 3400 3500"),
        ("0", "0", "-1 0 1"),
        ("-0.3", "0.4", "-0.4 -0.2 0 0.2 0.4"),
    ],
)
def test_an_axis_has_round_steps(low, high, labels):
    assert [label for _y, label in Axis.covering(Decimal(low), Decimal(high)).ticks] == labels.split()


@pytest.mark.parametrize("standard", ["db37-5140", "db37-5124", "db13-123", "cecs-jet-expanded"])
def test_the_pages_draw_under_every_standard(login, build, standard):
    built = build(standard, 4)
    built.log(changes={"A-2": built.recipe.main_failure, "A-3": {"date": "", "rig": ""}})
    client, address = login(built.users.viewer), f"/projects/{built.project.pk}/progress/"
    assert built.standard.name.zh in client.get(f"{address}summary/").text
    assert f'href="/piles/{built.piles[1].pk}/"' in client.get(f"{address}runs/").text
    assert "field-error" in client.get(address, {"design": "x", "rig": "无此桩机"}).text
