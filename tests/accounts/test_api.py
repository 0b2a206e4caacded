import pytest

from tests.conftest import PASSWORD

OFF = {"version": 1, "is_active": False}


def test_a_caller_sees_only_their_projects(project, users, api):
    page = api(users.viewer).get("/api/v1/projects/").json()
    assert (page["count"], page["next"]) == (1, None)
    assert (page["results"][0]["id"], page["results"][0]["role"]) == (str(project.pk), "viewer")


@pytest.mark.parametrize(("who", "status"), [("admin", 201), ("manager", 201), ("supervisor", 403)])
def test_who_may_create_a_project(project, users, api, who, status):
    assert api(getattr(users, who)).post("/api/v1/projects/", {"name": "二期"}).status_code == status


def test_a_change_is_audited_and_needs_the_current_version(project, users, api):
    client, url = api(users.manager), f"/api/v1/projects/{project.pk}/"
    assert client.patch(url, {"version": 1, "owner": "新业主"}).json()["version"] == 2
    assert client.patch(url, {"version": 1, "owner": "另一家"}).json()["code"] == "stale"
    [entry] = client.get(f"{url}audit/", {"action": "project.changed"}).json()["results"]
    assert (entry["before"], entry["after"]) == ({"owner": "试验置业有限公司"}, {"owner": "新业主"})


def test_the_administrator_appoints_without_being_a_member(project, users, api):
    url = f"/api/v1/admin/projects/{project.pk}/members/"
    body = {"username": "jianli", "password": PASSWORD, "role": "supervisor"}
    assert api(users.manager).post(url, body).status_code == 403
    assert api(users.manager).post(f"/api/v1/projects/{project.pk}/members/", body).status_code == 403
    admin = api(users.admin)
    member = admin.post(url, body).json()
    assert admin.get(url, {"role": "supervisor"}).json()["count"] == 2
    assert admin.get(f"/api/v1/projects/{project.pk}/").status_code == 404
    assert admin.delete(f"/api/v1/admin/members/{member['id']}/").status_code == 204
    assert admin.get(url, {"role": "supervisor"}).json()["count"] == 1


def test_a_disabled_account_is_shut_out(project, users, api):
    admin, recorder = api(users.admin), api(users.recorder)
    assert admin.patch(f"/api/v1/admin/users/{users.recorder.pk}/", OFF).status_code == 200
    assert recorder.get("/api/v1/me/").status_code == 401
    assert admin.patch(f"/api/v1/admin/users/{users.admin.pk}/", OFF).json()["code"] == "conflict"


def test_an_older_page_does_not_open_an_account_that_was_disabled_since(users, api, login):
    page, url = login(users.admin), f"/admin/users/{users.recorder.pk}/"
    shown = page.get(url).context["form"].initial
    assert api(users.admin).patch(f"/api/v1{url}", OFF).json()["version"] == 2
    assert page.post(url, shown | {"name": "改名"}).status_code == 409
    renamed = api(users.admin).patch(f"/api/v1{url}", {"version": 2, "name": "改名"}).json()
    assert (renamed["name"], renamed["is_active"], renamed["version"]) == ("改名", False, 3)


def test_a_role_that_was_taken_away_does_not_come_back_by_an_older_read(project, users, api, login):
    client, page = api(users.manager), login(users.manager)
    url = f"/members/{project.memberships.get(user=users.inspector).pk}/"
    shown = page.get(url).context["form"].initial
    assert client.patch(f"/api/v1{url}", {"role": "viewer"}).status_code == 400
    assert client.patch(f"/api/v1{url}", {"role": "viewer", "version": 1}).json()["version"] == 2
    assert client.patch(f"/api/v1{url}", shown).json()["code"] == "stale"
    assert page.post(url, shown).status_code == 409
    again = client.post(
        f"/api/v1/projects/{project.pk}/members/", {"username": "inspector", "role": "inspector"}
    )
    assert again.json()["code"] == "already_member"
    assert client.get(f"/api/v1{url}").json()["role"] == "viewer"
    assert page.post(url, shown | {"version": 2}).status_code == 302
