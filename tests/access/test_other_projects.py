"""Another project's id is refused, though every caller here has the same role in both."""

import json
import re
from urllib.parse import urlencode

import pytest
from drf_spectacular.generators import SchemaGenerator

from tests.access.bodies import BODIES, send
from tests.access.filling import filled, posted_forms
from tests.access.table import FORMS, PAGES, ROUTES, path_of

# A query parameter, and the record that it names.
ASKED = {name: name for name in ("unit", "lot", "design", "pile", "nonconformity")}
IN_PAGES = ASKED | {"retest_of": "test", "subject": "log", "subject_id": "log"}


@pytest.mark.parametrize(("caller", "method", "path", "body"), BODIES, ids=[row[2] for row in BODIES])
def test_in_a_body(world, caller, method, path, body):
    sound = send(world, caller, method, path, body, world.ours)
    assert sound.status_code < 300 or sound.json()["code"] == "stale", sound.json()
    for name in set(re.findall(r"\{(\w+)\}", json.dumps(body))) - {"today", "reading_key"}:
        answer = send(world, caller, method, path, body, world.ours | {name: world.theirs[name]})
        assert (name, answer.status_code, answer.audited) == (name, 400, 0)


def operations():
    schema = SchemaGenerator().get_schema(public=True)
    for path, methods in schema["paths"].items():
        for method, operation in methods.items():
            yield method.upper(), path, operation, schema["components"]["schemas"]


def takes_an_id(shape, components):
    if isinstance(shape, list):
        return any(takes_an_id(part, components) for part in shape)
    if not isinstance(shape, dict):
        return False
    if "$ref" in shape:
        return takes_an_id(components[shape["$ref"].rpartition("/")[2]], components)
    inner = [part for name, part in shape.items() if name != "batch_id"]  # which the client makes up
    return shape.get("format") == "uuid" or takes_an_id(inner, components)


def as_in_schema(path):
    return re.sub(r"\{\w+\}", "{id}", path.partition("?")[0])


def test_every_body_that_takes_an_id_is_tried():
    taking = {
        (method, path)
        for method, path, operation, components in operations()
        if takes_an_id(operation.get("requestBody"), components)
    }
    assert taking - {(method, as_in_schema(path)) for _, method, path, _ in BODIES} == set()


def test_in_the_query_of_a_route(world):
    paths = {as_in_schema(route.path): route.path.partition("?")[0] for route in ROUTES}
    records = ASKED | {"pile_id": "pile", "retest_of": "reading"}
    tried = {}
    for method, path, operation, _ in operations():
        for parameter in operation.get("parameters", ()):
            if (name := parameter["name"]) in records and parameter["schema"].get("format") == "uuid":
                url = f"{paths[path.replace('{extension}', 'csv').replace('{kind}/{key}', 'logs/{id}')]}?{name}="
                answer = world.callers["manager"].send(
                    method, url.format(**world.ours) + world.theirs[records[name]]
                )
                tried[method, url] = answer.status_code
    assert len(tried) > 25
    assert {asked: status for asked, status in tried.items() if status != 400} == {}


@pytest.mark.parametrize(
    "route", [one for one in PAGES if "GET" in one.rules and "{" in one.path], ids=path_of
)
def test_in_the_query_of_a_page(route, world):
    """A page refuses it or finds nothing under it."""
    url, caller = route.path.format(**world.ours), world.callers[route.one_who_may("GET")]

    def visit(*names):
        query = urlencode({name: world.theirs[IN_PAGES[name]] for name in names})
        answer = caller.send("GET", f"{url}{'&' if '?' in url else '?'}{query}")
        assert "别处".encode() not in answer.body, names
        return answer.status_code

    if visit(*IN_PAGES) != 200:  # One refusal would hide what another parameter shows.
        assert {visit(name) for name in IN_PAGES} <= {200, 302, 400, 404, 409}


@pytest.mark.parametrize("route", FORMS, ids=path_of)
def test_in_a_form(route, world):
    url, caller = route.path.format(**world.ours), world.callers[route.one_who_may("POST")]
    twins = {world.ours[name]: theirs for name, theirs in world.theirs.items() if len(theirs) == 36}
    for action, form in posted_forms(caller, url):
        for control in form.controls:
            for ours in twins.keys() & {control.get("value"), *control["options"]}:
                answer = caller.send(
                    "POST", action, filled(form, world.ours) | {control["name"]: twins[ours]}
                )
                assert (control["name"], answer.status_code in (400, 404), answer.audited) == (
                    control["name"],
                    True,
                    0,
                )
                assert "别处".encode() not in answer.body
