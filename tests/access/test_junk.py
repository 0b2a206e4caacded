"""No input gives a 500, and every answer of the API is as its schema says."""

import os
import re
import uuid

import pytest
import schemathesis
from django.core import signals
from django.core.files.base import ContentFile
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from tests.access.bodies import BODIES, send
from tests.access.filling import filled, kind_of, posted_forms
from tests.access.table import FORMS, ROUTES, path_of
from tests.access.visiting import undone

EXAMPLES = int(os.environ.get("PILEQA_FUZZ_EXAMPLES", "4"))
# Each is typed into every control of its kind at once, the others staying plausible.
JUNK = {
    "text": ["a\x00b", "长" * 5000, "9" * 400],
    "number": ["9" * 400, "1e-400", "-99999999999999999999.5", "0", "NaN"],
    "date": ["0001-01-01", "9999-12-31", "2026-02-30"],
    "choice": [str(uuid.UUID(int=1)), "\x00"],
    "hidden": ["9" * 30, "\x00"],
    "file": [b"", b"PK\x03\x04\xff"],
}


def afterwards(world):
    """Junk that is stored must not break the pages that work something out from it."""
    pages = (
        "/projects/{project}/",
        "/lots/{lot}/",
        "/units/{unit}/sampling/",
        "/api/v1/projects/{project}/progress/",
    )
    return [page.format(**world.ours) for page in pages]


@pytest.mark.parametrize("route", FORMS, ids=path_of)
def test_junk_in_a_form(route, world):
    url, caller = route.path.format(**world.ours), world.callers[route.one_who_may("POST")]
    for action, form in posted_forms(caller, url):
        assert caller.send("POST", action, filled(form, world.ours)).status_code < 500
        for kind, samples in JUNK.items():
            names = [control["name"] for control in form.controls if kind_of(control) == kind]
            for junk in samples if names else ():
                typed = {name: ContentFile(junk, name="a.xlsx") if kind == "file" else junk for name in names}
                answer = caller.send("POST", action, filled(form, world.ours) | typed, then=afterwards(world))
                assert answer.status_code < 500
                assert answer.status_code < 400 or not answer.audited


@pytest.mark.parametrize(
    "route", [one for one in ROUTES if "GET" in one.rules and "{project}" in one.path], ids=path_of
)
def test_junk_in_a_query(route, world):
    url, caller = route.path.format(**world.ours), world.callers[route.one_who_may("GET")]
    for names, samples in (
        (("date_from", "date_to", "since", "until", "date"), ("0001-01-01", "9999-12-31")),
        (
            ("page", "page_size", "unit", "lot", "pile", "design", "kind", "standard", "q", "search"),
            ("9" * 30,),
        ),
    ):
        for junk in samples:
            query = "&".join(f"{name}={junk}" for name in names)
            assert caller.send("GET", f"{url}{'&' if '?' in url else '?'}{query}").status_code < 500


def spoilt(body):
    """The body with one value at a time replaced by junk."""
    if isinstance(body, dict):
        return [body | {key: junk} for key, part in body.items() for junk in spoilt(part)]
    if isinstance(body, list):
        return [[junk] for junk in spoilt(body[0])]
    return JUNK["date"][:2] if body == "{today}" else ["9" * 400, 2**62]


@pytest.mark.parametrize(("caller", "method", "path", "body"), BODIES, ids=[row[2] for row in BODIES])
def test_junk_in_a_sound_body(world, caller, method, path, body):
    """What schemathesis makes up has no real ids, so it seldom gets this far."""
    for junk in spoilt(body):
        assert send(world, caller, method, path, junk, world.ours, afterwards(world)).status_code < 500


@pytest.fixture(scope="module")
def schema(_world):
    # As Django's own test client does: a request must not close the connection that holds the site.
    ends = (signals.request_started, signals.request_finished)
    for signal in ends:
        signal.disconnect(close_old_connections)
    yield schemathesis.openapi.from_wsgi("/api/v1/schema/?format=json", get_wsgi_application())
    for signal in ends:
        signal.connect(close_old_connections)


OPERATIONS = [
    (route, method)
    for route in ROUTES
    if route.in_api and "schema" not in route.path
    for method in route.rules
]


@pytest.mark.parametrize(
    ("route", "method"), OPERATIONS, ids=[f"{method} {one.path}" for one, method in OPERATIONS]
)
def test_what_schemathesis_makes_up(route, method, world, schema):
    path = route.path.partition("?")[0].format(**world.ours)
    # Of `logs/pdf/` and `logs/{id}/`, the one with fewer parameters is meant.
    template = min(
        (one for one in schema.raw_schema["paths"] if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", one), path)),
        key=lambda one: one.count("{"),
    )
    real = re.fullmatch(re.sub(r"\{(\w+)\}", r"(?P<\1>[^/]+)", template), path).groupdict()
    operation, headers = schema[template][method], world.callers[route.one_who_may(method)].headers

    def check(case):
        case.path_parameters = real
        if isinstance(case.body, dict) and "version" in case.body:
            case.body["version"] = 1  # Or nearly everything would stop at being stale.
        with undone():
            answer = case.call(headers=headers | {"Accept-Encoding": "identity"})
        assert answer.status_code < 500
        case.validate_response(answer, checks=[status_code_conformance, response_schema_conformance])

    if method == "GET":  # Made-up filters find nothing, so the real rows are checked first.
        check(operation.Case(path_parameters=real))
    definition = operation.definition.raw
    if "requestBody" in definition or any(one["in"] == "query" for one in definition.get("parameters", ())):
        bounded = settings(
            max_examples=EXAMPLES,
            derandomize=True,
            database=None,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        bounded(given(operation.as_strategy(path_parameters=real))(check))()
