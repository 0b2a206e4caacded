import io
from decimal import Decimal

import pytest
from django.core.management import call_command
from django.test import Client

from qa.api.formats import JSONParser


def refused(response):
    assert set(response.json()) == {"code", "message", "fields", "details"}
    return response.status_code, response.json()["code"]


def test_refusals_come_in_order_and_in_one_shape(project, users, api, client):
    url = f"/api/v1/projects/{project.pk}/"
    bad = {"version": 9, "name": ""}
    assert refused(client.patch(url)) == (401, "not_authenticated")
    assert refused(api(users.outsider).patch(url, bad)) == (404, "not_found")
    assert refused(api(users.viewer).patch(url, bad)) == (403, "forbidden")
    manager = api(users.manager)
    assert refused(manager.patch(url, bad)) == (400, "invalid")
    assert list(manager.patch(url, bad).json()["fields"]) == ["name"]
    assert refused(manager.patch(url, {"version": 9})) == (409, "stale")
    assert refused(manager.delete(url)) == (405, "method_not_allowed")
    assert refused(manager.get("/api/v1/nothing/")) == (404, "not_found")
    assert refused(manager.get(f"{url}audit/?page=99999999999999999999999")) == (404, "not_found")
    assert refused(manager.get(f"{url}audit/?q=%00")) == (400, "invalid")
    assert refused(manager.get(f"{url}audit/?date_from=soon")) == (400, "invalid")
    assert refused(manager.patch(url, "x", content_type="text/plain")) == (415, "unsupported_media_type")


@pytest.mark.parametrize(
    "body",
    [
        b"{",
        b"[]",
        b"\xff\xfe\xfd",
        b'{"name": "\\u0000"}',
        b'{"name": "\\ud800"}',
        b'{"version": NaN}',
        b'{"version": 9223372036854775808}',
        b'{"version": 1e99999999999999999999}',
        pytest.param(b'{"a":' * 5000 + b"1" + b"}" * 5000, id="deep"),
    ],
)
def test_an_unreadable_body_is_a_400(project, users, api, body):
    response = api(users.manager).patch(
        f"/api/v1/projects/{project.pk}/", body, content_type="application/json"
    )
    assert refused(response) == (400, "parse_error")


def test_a_body_too_large_is_a_413(users, api, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 10
    assert refused(api(users.viewer).post("/api/v1/tokens/", {"name": "x" * 20})) == (413, "too_large")


def test_a_json_number_never_becomes_a_float():
    assert JSONParser().parse(io.BytesIO(b'{"kg": 3199.99999999999999999}')) == {
        "kg": Decimal("3199.99999999999999999")
    }


def test_a_session_needs_its_csrf_token(users):
    client = Client(enforce_csrf_checks=True)
    client.force_login(users.viewer, backend="django.contrib.auth.backends.ModelBackend")
    assert client.get("/api/v1/me/").status_code == 200
    assert refused(client.post("/api/v1/tokens/", {"name": "x"})) == (403, "forbidden")


def test_the_schema_is_valid_and_served(client, db, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert "/api/v1/projects/" in client.get("/api/v1/schema/?format=json").json()["paths"]
