import pytest
from django.http import Http404

from qa.accounts import services
from qa.accounts.access import MANAGERS, lock_project, role_of
from qa.accounts.audit import verify_chain
from qa.accounts.models import Project, User
from qa.errors import Conflict, Forbidden, Invalid

NEW = "another-long-one"


def test_the_administrator_is_no_member(project, users):
    assert not Project.objects.visible_to(users.admin).exists()
    with pytest.raises(Http404):
        lock_project(project, by=users.admin, roles=MANAGERS)


@pytest.mark.parametrize("role", ["supervisor", "designer"])
def test_a_manager_cannot_appoint_change_or_remove_the_independent(project, users, role):
    holder = getattr(users, role)
    for attempt in (
        lambda: services.set_member(project=project, user=users.viewer, role=role, by=users.manager),
        lambda: services.add_member(project=project, username="x", password=NEW, role=role, by=users.manager),
        lambda: services.set_member(project=project, user=holder, role="viewer", by=users.manager),
        lambda: services.remove_member(project=project, user=holder, by=users.manager),
        lambda: services.reset_member_password(project=project, user=holder, password=NEW, by=users.manager),
    ):
        with pytest.raises(Forbidden):
            attempt()
    assert role_of(holder, project) == role
    assert not User.objects.filter(username="x").exists()


@pytest.mark.parametrize("who", ["supervisor", "admin", "outsider"])
def test_making_someone_a_viewer_does_not_open_their_password(project, users, who):
    user = getattr(users, who)
    services.set_member(project=project, user=user, role="viewer", by=users.admin)
    with pytest.raises(Forbidden):
        services.reset_member_password(project=project, user=user, password=NEW, by=users.manager)


def test_adding_an_account_that_exists_cannot_set_its_password(project, users):
    with pytest.raises(Invalid):
        services.add_member(
            project=project, username="outsider", password=NEW, role="viewer", by=users.manager
        )


@pytest.mark.parametrize("how", ["created", "reset"])
def test_an_account_that_a_manager_could_enter_needs_a_new_password_to_be_appointed(project, users, api, how):
    if how == "created":
        user = services.add_member(
            project=project, username="x", password=NEW, role="viewer", by=users.manager
        ).user
    else:
        user = users.viewer
        services.reset_member_password(project=project, user=user, password=NEW, by=users.manager)
    kept_by_the_manager = api(user)

    with pytest.raises(Invalid) as refusal:
        services.set_member(project=project, user=user, role="supervisor", by=users.admin)
    assert list(refusal.value.fields) == ["password"]

    services.set_member(
        project=project, user=user, role="supervisor", by=users.admin, password="known-to-one"
    )
    user.refresh_from_db()
    assert not user.check_password(NEW)
    assert kept_by_the_manager.get("/api/v1/me/").status_code == 401


def test_a_reset_ends_sessions_and_tokens(project, users, login, api):
    browser, program = login(users.recorder), api(users.recorder)
    assert browser.get("/").status_code == 200
    services.reset_member_password(project=project, user=users.recorder, password=NEW, by=users.manager)
    assert browser.get("/").status_code == 302
    assert program.get("/api/v1/me/").status_code == 401


def test_the_last_manager_stays(project, users):
    with pytest.raises(Conflict):
        services.remove_member(project=project, user=users.manager, by=users.manager)
    with pytest.raises(Conflict):
        services.set_member(project=project, user=users.manager, role="viewer", by=users.admin)


def test_a_removed_member_is_an_outsider_and_can_come_back(project, users, login):
    services.remove_member(project=project, user=users.recorder, by=users.manager)
    assert login(users.recorder).get(f"/projects/{project.pk}/members/").status_code == 404
    services.add_member(project=project, username="Recorder", role="inspector", by=users.manager)
    assert role_of(users.recorder, project) == "inspector"
    assert [entry.action for entry in project.audit_entries.all()[:2]] == ["member.added", "member.removed"]
    assert verify_chain(project) == []
