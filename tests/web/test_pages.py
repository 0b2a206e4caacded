import errno
import re

import pytest
from django.db import OperationalError
from django.test import Client
from django.urls import reverse

from qa.accounts import services
from qa.web.responses import download


def test_chinese_until_switched_whatever_the_browser_says(client, users):
    assert "登录" in client.get("/login/", headers={"Accept-Language": "en"}).text
    assert client.get("/language/en/?next=/login/").url == "/login/"
    assert "Log in" in client.get("/login/").text
    assert client.get("/language/en/?next=//elsewhere.invalid/").url == "/"


def test_a_page_admits_by_role(project, users, login, client):
    url = f"/projects/{project.pk}/details/edit/"
    statuses = [
        login(user).get(url).status_code
        for user in (users.manager, users.viewer, users.outsider, users.admin)
    ]
    assert statuses == [200, 403, 404, 404]
    assert client.get(url).url == f"/login/?next={url}"
    assert client.get(url, headers={"HX-Request": "true"})["HX-Redirect"].startswith("/login/")


def test_a_stale_form_keeps_what_was_typed(project, users, login):
    typed = {"name": "<b>改名</b>", "timezone": "Asia/Shanghai", "version": 7}
    response = login(users.manager).post(f"/projects/{project.pk}/details/edit/", typed)
    assert response.status_code == 409
    assert 'value="&lt;b&gt;改名&lt;/b&gt;"' in response.text
    assert "script-src" not in response["Content-Security-Policy"]
    assert "default-src 'self'" in response["Content-Security-Policy"]


@pytest.mark.parametrize(
    ("fault", "status"), [(OSError(errno.ENOSPC, "full"), 507), (OperationalError("no server"), 503)]
)
def test_an_outage_is_named_and_keeps_what_was_typed(users, login, api, monkeypatch, fault, status):
    def fail(**kwargs):
        raise fault

    monkeypatch.setattr(services, "create_project", fail)
    typed = {"name": "二期工程", "timezone": "UTC"}
    page = login(users.admin).post("/projects/new/", typed)
    assert (page.status_code, "二期工程" in page.text) == (status, True)
    assert api(users.admin).post("/api/v1/projects/", typed).status_code == status


def test_with_no_database_the_error_page_still_shows(users, login, monkeypatch):
    def fail(*args):
        raise OperationalError("no server")

    page = login(users.viewer)
    page.raise_request_exception = False
    assert Client().get("/healthz").json() == {"status": "ok"}
    monkeypatch.setattr("django.db.backends.utils.CursorWrapper.execute", fail)
    answers = [page.get("/"), page.get("/healthz")]
    monkeypatch.undo()
    assert [(answer.status_code, "数据库" in answer.text) for answer in answers] == [(503, True)] * 2


def test_pages_of_a_list_keep_the_filter(project, users, login):
    for version in range(1, 53):
        services.update_project(project=project, version=version, by=users.manager, code=str(version))
    page = login(users.viewer).get(f"/projects/{project.pk}/audit/?action=project.changed")
    assert 'href="?action=project.changed&amp;page=2"' in page.text
    assert "<del>51</del> → 52" in page.text


def test_times_are_the_projects(project, users, login):
    services.update_project(project=project, version=1, by=users.manager, timezone="UTC")
    at = project.audit_entries.first().at
    assert f"{at:%Y-%m-%d %H:%M}" in login(users.viewer).get(f"/projects/{project.pk}/audit/").text


def test_a_file_name_may_be_chinese_and_cannot_break_its_header():
    response = download(b"x", '桩\r\n"/.pdf', "application/pdf")
    assert response["Content-Disposition"] == "attachment; filename*=utf-8''%E6%A1%A9____.pdf"


def test_each_page_of_a_project_under_the_draft_says_that_it_is_one(build, project, users, login):
    def page():
        return login(users.viewer).get(f"/projects/{project.pk}/materials/").content.decode()

    build("db13-123", 3)
    assert "征求意见稿" not in page()
    build("cecs-jet-expanded", 3, name="2号楼")
    assert "征求意见稿" in page()


def test_in_a_mixed_project_only_the_pages_that_show_the_draft_say_so(build, project, users, login):
    client = login(users.manager)
    sites = [build("db37-5140", 3), build("cecs-jet-expanded", 3, name="2号楼", prefix="B-")]
    lots = [built.ready_lot() for built in sites]
    for built, lot in zip(sites, lots, strict=True):
        pile, of_unit = built.piles[0], f"?unit={built.unit.pk}"
        addresses = [
            reverse(name, args=[project.pk]) + of_unit for name in ("logs", "plan", "tests", "test-new")
        ]
        subjects = {"log": pile.log, "pile": pile, "pile-edit": pile, "lot": lot}
        subjects |= {"design": built.design, "sampling": built.unit, "dossier": built.unit}
        addresses += [reverse(name, args=[one.pk]) for name, one in subjects.items()]
        for address in addresses:
            page = client.get(address)
            shown = re.sub(r"<option.*?</option>", "", page.text)
            assert (page.status_code, "征求意见稿" in shown) == (200, built.standard.draft), address
    assert "征求意见稿" in client.get(reverse("logs", args=[project.pk])).text


def test_the_time_zones_of_china_come_first(users, login):
    page = login(users.admin).get(reverse("project-new"))
    zones = [(zone, str(label)) for zone, label in page.context["form"].fields["timezone"].choices]
    assert zones[:2] == [("Asia/Shanghai", "北京时间"), ("Asia/Urumqi", "乌鲁木齐时间")]
    assert len(dict(zones)) == len(zones) > 100
