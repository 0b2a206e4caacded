import datetime as dt

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from inspections.acceptance.assess import assess_lot, standing_obstacles
from inspections.demo.evidence import paper
from inspections.models import Nonconformity, Remedy
from inspections.services import remedies
from inspections.services.acceptance import reject_lot
from inspections.services.attachments import attach
from inspections.services.materials import add_machine
from inspections.services.nonconformities import raise_nonconformity
from inspections.services.pile_tests import add_test
from inspections.services.rates import propose_rates
from inspections.services.specimens import register_specimens
from qa.accounts.models import Project, Role
from records.models import Log
from records.services.base import afresh
from records.services.designs import reject_revision
from records.services.logs import correct_log
from records.services.piles import add_piles


@pytest.fixture
def waiting(api, project, users):
    def counts(role):
        answer = api(getattr(users, role)).get(f"/api/v1/projects/{project.pk}/waiting/").json()
        return {task["key"]: task["count"] for task in answer["tasks"]}

    return counts


def test_set_up_goes_step_by_step(api, login, project, users, build):
    def left():
        steps = api(users.manager).get(f"/api/v1/projects/{project.pk}/waiting/").json()["setup"]
        return [(step["key"], bool(step["url"])) for step in steps if not step["done"]]

    project.memberships.filter(role=Role.SUPERVISOR).update(active=False)
    assert left() == [
        *(("members", True), ("unit", True), ("design", True)),
        *(("approval", False), ("piles", False), ("lots", False)),
    ]
    assert "只能由系统管理员指派" in login(users.manager).get(f"/projects/{project.pk}/").text
    project.memberships.update(active=True)
    built = build("db37-5140", 3)
    assert left() == [("lots", True)]
    built.add_lot()
    assert left() == []


def test_a_design_waits_for_the_supervisor_then_for_the_manager(waiting, build, users):
    built = build("db37-5140", 3, approved=False, design={"pile_count": 4})
    assert waiting("supervisor") == {"designs_to_approve": 1}
    reject_revision(revision=built.design.revision, version=1, reason="桩长不符", by=users.supervisor)
    assert waiting("supervisor") == {}
    assert waiting("manager") == {
        "designs_rejected": 1,
        "pile_counts": 1,
        "piles_in_no_lot": 3,
        "piles_to_log": 3,
    }


def test_a_failure_passes_from_role_to_role(waiting, build, project, users):
    built = build("db37-5140", 4)
    built.log(built.piles[:3], {"A-1": built.recipe.main_failure, "A-2": {built.recipe.blank: ""}})
    assert waiting("recorder") == {"logs_incomplete": 1, "piles_to_log": 1}

    def step(service, by, **given):
        one = Nonconformity.objects.get()
        service(project=project, nonconformities={one: one.version}, by=by, **given)

    assert (waiting("supervisor"), waiting("designer")) == ({"to_confirm": 1}, {})
    step(remedies.confirm, users.supervisor)
    assert (waiting("supervisor"), waiting("designer")) == ({}, {"to_decide": 1})
    assert "to_decide" not in waiting("inspector")
    project.memberships.filter(role=Role.DESIGNER).update(active=False)
    assert waiting("inspector")["to_decide"] == 1
    project.memberships.update(active=True)
    step(remedies.decide_remedy, users.designer, remedy=Remedy.RECHECK, text="复核")
    assert waiting("inspector")["remedies"] == 1
    step(remedies.record_remedy, users.inspector, work_done="已复核", evidence=paper("复核"))
    assert waiting("supervisor") == {"to_close": 1}


def test_a_lot_passes_from_role_to_role(waiting, build, users):
    built = build("db13-123", 10)
    lot = built.ready_lot()
    assert waiting("inspector") == {"lots_draft": 1}
    lot = built.submit(lot)
    assert (waiting("inspector"), waiting("supervisor")) == ({}, {"lots_to_approve": 1})
    reject_lot(lot=lot, version=lot.version, reason="补照片", by=users.supervisor)
    assert (waiting("inspector"), waiting("viewer")) == ({"lots_returned": 1}, {})
    built.accept(lot)
    assert (waiting("supervisor"), waiting("viewer")) == ({}, {"lots_accepted": 1, "dossiers": 1})


def test_setting_out_and_rates_wait_for_the_supervisor(waiting, build, project, users):
    built = build("db37-5124", 3)
    built.add_lot()
    built.add_cushion_lot()
    key = built.standard.testing.settings[0].key
    propose_rates(
        project=project, standard_id="db37-5124", rates={key: "90"}, reason="合同", by=users.manager
    )
    assert waiting("supervisor") == {"rates_to_approve": 1, "setout_to_sign": 1}


@pytest.mark.parametrize(
    ("about", "lots"), [("pile", 1), ("lot", 1), ("unit", 1), ("project", 1), ("other", 0)]
)
def test_something_new_against_an_accepted_lot(waiting, build, project, users, about, lots):
    built, other = build("db13-123", 10), build("db13-123", 3, name="2号楼")
    lot = built.accept(built.ready_lot())
    subjects = {"pile": built.piles[0], "lot": lot, "unit": built.unit}
    subject = {"unit": other.unit} if about == "other" else {k: v for k, v in subjects.items() if k == about}
    raise_nonconformity(project=project, description="开挖后发现断桩", by=users.supervisor, **subject)
    assert waiting("supervisor").get("lots_in_doubt", 0) == lots
    assert len(standing_obstacles(assess_lot(afresh(lot)))) == lots


def test_a_failed_test_elsewhere_in_the_unit_casts_doubt(waiting, build, project, users):
    built = build("db13-123", 10)
    lot = built.accept(built.ready_lot())
    (extra,) = add_piles(unit=built.unit, design=built.design, piles=[{"number": "A-11"}], by=users.manager)
    built.log([extra])
    fields = {"reported": "Ⅳ", "tested_on": project.today()}
    add_test(pile=extra, kind="integrity", fields=fields, report=paper("报告"), by=users.inspector)
    assert standing_obstacles(assess_lot(afresh(lot)))
    assert waiting("supervisor")["lots_in_doubt"] == 1


def test_specimens_follow_the_calendar(waiting, build, project, users, monkeypatch):
    built, today = build("db13-123", 3), project.today()
    built.log(built.piles[:1], {"A-1": {"date": str(today)}})

    def after(days, role):
        monkeypatch.setattr(Project, "today", lambda project: today + dt.timedelta(days=days))
        return waiting(role)

    assert "specimens_to_make" not in after(2, "recorder")
    assert after(1, "recorder")["specimens_to_make"] == 1
    register_specimens(pile=built.piles[0], by=users.inspector)
    assert "specimens_to_make" not in after(1, "recorder")
    assert "specimens_due" not in after(24, "inspector")
    assert after(25, "inspector")["specimens_due"] == 1


def test_a_calibration_is_good_through_its_last_day(waiting, project, users):
    for days in (0, 1):
        until = project.today() - dt.timedelta(days=days)
        fields = {"name": "流量计", "calibrated_on": dt.date(2020, 1, 1), "valid_until": until}
        add_machine(project=project, fields=fields, by=users.inspector)
    assert waiting("inspector") == {"calibrations": 1}


@pytest.mark.parametrize("role", Role.values)
def test_every_link_of_the_home_page_opens(api, login, build, project, users, role):
    built = build("db37-5140", 12)
    built.add_lot("东区", built.piles[:3])
    built.add_lot("西区", built.piles[3:6])
    spoilt = {
        "A-1": built.recipe.main_failure,
        "A-2": built.recipe.main_failure,
        "A-3": {built.recipe.blank: ""},
    }
    built.log(built.piles[:8], spoilt | {"A-4": {"date": str(project.today())}})
    client = login(getattr(users, role))
    assert client.get(f"/projects/{project.pk}/").status_code == 200
    for task in api(getattr(users, role)).get(f"/api/v1/projects/{project.pk}/waiting/").json()["tasks"]:
        for url in (task["url"], task["links"][0]["url"]):
            assert client.get(url, follow=True).status_code == 200, url


def test_more_piles_take_no_more_queries(login, build, project, users):
    built, client = build("db37-5140", 60), login(users.manager)
    built.add_lot("东区", built.piles[:3])
    asked = []
    for piles in (built.piles[:5], built.piles[5:55]):
        built.log(piles, {pile.number: built.recipe.main_failure for pile in piles[::5]})
        with CaptureQueriesContext(connection) as queries:
            for page in ("", "progress/summary/", "progress/runs/", "plan/"):
                assert client.get(f"/projects/{project.pk}/{page}").status_code == 200
        asked.append(len(queries))
    assert asked[1] <= asked[0]


def test_a_piles_history_keeps_a_failure_that_was_corrected(api, login, build, users):
    built = build("db37-5140", 10)
    built.ready_lot(changes={"A-1": {"cement_kg": "3111"}})
    log = Log.objects.get(pile__number="A-1")
    correct_log(
        log=log, version=log.version, typed={"cement_kg": "3311"}, reason="<b>抄错", by=users.recorder
    )
    attach(subject=log, file=paper("称重单"), by=users.recorder)
    page = login(users.viewer).get(f"/piles/{log.pile_id}/").text
    for words in ("<del>3111</del>", "&lt;b&gt;抄错", "NC-001", "称重单", "/readings/", "/tests/"):
        assert words in page
    assert f"/logs/{log.pk}/correct/" not in page
    found = api(users.viewer).get(f"/api/v1/piles/{log.pile_id}/history/").json()
    assert (found["log"]["status"], found["revisions"][0]["status"]) == ("pass", "fail")
    assert [one["state"] for one in found["nonconformities"]] == ["withdrawn"]


def test_a_pile_with_no_history(api, login, build, users):
    pile = build("db37-5140", 3).piles[0]
    assert f"logs/new/?pile={pile.pk}" in login(users.recorder).get(f"/piles/{pile.pk}/").text
    found = api(users.viewer).get(f"/api/v1/piles/{pile.pk}/history/").json()
    assert (found["log"], found["revisions"], found["replaces"]) == (None, [], None)
