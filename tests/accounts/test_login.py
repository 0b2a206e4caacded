import pytest
from django.conf import settings
from django.core.management import call_command

from qa.accounts.first_start import setup_code
from qa.accounts.models import User
from tests.conftest import PASSWORD

FIRST = {"username": "first", "password": PASSWORD, "repeat": PASSWORD}
AT_THE_SERVER = {"HTTP_HOST": "localhost"}


def test_with_no_account_every_page_leads_to_set_up(client, db):
    assert client.get("/tokens/", follow=True).redirect_chain[-1][0] == "/setup/"


def test_set_up_works_once(client, db):
    assert client.post("/setup/", FIRST, **AT_THE_SERVER).url == "/"
    assert client.post("/setup/", {**FIRST, "username": "second"}, **AT_THE_SERVER).url == "/login/"
    third = {"username": "third", "password": FIRST["password"], "code": setup_code()}
    assert client.post("/api/v1/setup/", third).status_code == 403
    assert list(User.objects.values_list("username", "is_superuser")) == [("first", True)]


@pytest.mark.parametrize(
    "origin",
    [
        {"REMOTE_ADDR": "192.0.2.7"},
        {"HTTP_X_FORWARDED_FOR": "192.0.2.7"},
        {"HTTP_HOST": "testserver"},
        {"SERVER_PROTOCOL": "HTTP/1.0"},
    ],
)
def test_set_up_from_elsewhere_needs_the_code(client, db, origin):
    origin = {**AT_THE_SERVER, **origin}
    assert client.post("/setup/", FIRST, **origin).status_code == 400
    assert client.post("/setup/", {**FIRST, "code": "0000"}, **origin).status_code == 400
    assert not User.objects.exists()
    assert client.post("/setup/", {**FIRST, "code": setup_code()}, **origin).status_code == 302


def test_a_weak_password_is_refused_beside_its_field(client, db):
    response = client.post(
        "/setup/", {**FIRST, "password": "12345678", "repeat": "12345678"}, **AT_THE_SERVER
    )
    assert list(response.context["form"].errors) == ["password"]


@pytest.mark.parametrize(("path", "welcome"), [("/login/", 302), ("/api/v1/login/", 201)])
def test_guessing_locks_one_name_at_one_address(client, users, path, welcome):
    def attempt(username, password, address="192.0.2.1"):
        return client.post(
            path, {"username": username, "password": password}, REMOTE_ADDR=address
        ).status_code

    for _ in range(settings.AXES_FAILURE_LIMIT):
        attempt("supervisor", "guess")
    assert attempt("supervisor", PASSWORD) == 429
    assert attempt("recorder", PASSWORD) == welcome
    assert attempt("supervisor", PASSWORD, "192.0.2.2") == welcome


@pytest.mark.parametrize(("path", "welcome"), [("/login/", 302), ("/api/v1/login/", 201)])
def test_logging_in_forgets_the_failures_before_it(client, users, path, welcome):
    for _ in range(2):
        for _ in range(settings.AXES_FAILURE_LIMIT - 1):
            client.post(path, {"username": "viewer", "password": "slip"})
        assert client.post(path, {"username": "viewer", "password": PASSWORD}).status_code == welcome


def test_a_very_long_username_is_only_a_wrong_one(client, users):
    assert client.post("/login/", {"username": "x" * 999, "password": "y"}).status_code == 400


def test_changing_a_password_keeps_this_session_only(users, login, api):
    here, elsewhere, program = login(users.viewer), login(users.viewer), api(users.viewer)
    change = {"old_password": "wrong", "password": "another-long-one", "repeat": "another-long-one"}
    assert here.post("/password/", change).status_code == 400
    assert program.get("/api/v1/me/").status_code == 200
    assert here.post("/password/", {**change, "old_password": PASSWORD}).status_code == 302
    assert (here.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)
    assert program.get("/api/v1/me/").status_code == 401


def test_changing_a_password_by_token_revokes_that_token_and_nobody_elses(users, api):
    own, other = api(users.viewer), api(users.recorder)
    change = {"old_password": PASSWORD, "password": "another-long-one"}
    assert own.post("/api/v1/me/password/", change).status_code == 204
    assert (own.get("/api/v1/me/").status_code, other.get("/api/v1/me/").status_code) == (401, 200)


def test_the_servers_command_revokes_tokens_and_lifts_a_lockout(users, api, client, monkeypatch):
    program = api(users.admin)
    for _ in range(settings.AXES_FAILURE_LIMIT):
        client.post("/login/", {"username": "admin", "password": "forgotten"})
    monkeypatch.setattr("getpass.getpass", lambda prompt: "another-long-one")
    call_command("changepassword", "admin")
    assert program.get("/api/v1/me/").status_code == 401
    assert client.post("/login/", {"username": "admin", "password": "another-long-one"}).status_code == 302


def test_a_token_is_stored_hashed_and_revoked_by_its_owner_alone(users, login, client):
    page = login(users.viewer)
    secret = page.post("/tokens/", {"name": "报表"}).context["secret"]
    token = users.viewer.tokens.get()
    header = {"Authorization": f"Token {secret}"}
    assert secret not in token.digest
    assert login(users.admin).post(f"/tokens/{token.pk}/revoke/").status_code == 404
    assert client.get("/api/v1/me/", headers=header).json()["username"] == "viewer"
    page.post(f"/tokens/{token.pk}/revoke/")
    assert client.get("/api/v1/me/", headers=header).status_code == 401


@pytest.mark.parametrize("by_api", [False, True])
def test_guessing_the_old_password_is_throttled_as_logging_in_is(users, login, by_api):
    page, path = login(users.viewer), "/api/v1/me/password/" if by_api else "/password/"

    def attempt(old):
        repeat = {} if by_api else {"repeat": "another-long-one"}
        return page.post(path, {"old_password": old, "password": "another-long-one", **repeat}).status_code

    limit = settings.AXES_FAILURE_LIMIT
    assert [attempt("guess") for _ in range(limit)] == [400] * (limit - 1) + [429]
    assert attempt(PASSWORD) == 429
    users.viewer.refresh_from_db()
    assert users.viewer.check_password(PASSWORD)
