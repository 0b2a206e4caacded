"""A program written against any release's schema still works."""

import json
from pathlib import Path

import pytest

SCHEMAS = sorted(Path(__file__).parent.glob("*/schema.json"))


class Schema:
    def __init__(self, document):
        self.document = document

    def operations(self):
        paths = self.document["paths"]
        return {(method, path): operation for path in paths for method, operation in paths[path].items()}

    def facts(self, shape, place, seen=()):
        """Each field, type and choice in a shape, and each field that it requires."""
        if (ref := shape.get("$ref")) and ref not in seen:
            yield from self.facts(
                self.document["components"]["schemas"][ref.rpartition("/")[2]], place, (*seen, ref)
            )
        for part in (*shape.get("allOf", ()), *shape.get("oneOf", ()), *shape.get("anyOf", ())):
            yield from self.facts(part, place, seen)
        yield from (("type", place, shape[key]) for key in ["type"] if key in shape)
        yield from (("choice", place, choice) for choice in shape.get("enum", ()))
        yield from (("required", place, name) for name in shape.get("required", ()))
        for name, inner in shape.get("properties", {}).items():
            yield ("field", place, name)
            yield from self.facts(inner, f"{place}.{name}", seen)
        for key in ("items", "additionalProperties"):
            if isinstance(shape.get(key), dict):
                yield from self.facts(shape[key], f"{place}[]", seen)

    def request(self, operation):
        facts = set()
        for parameter in operation.get("parameters", ()):
            facts |= {
                ("field", "?", parameter["name"]),
                *self.facts(parameter["schema"], f"?{parameter['name']}"),
            }
            facts |= {("required", "?", parameter["name"])} if parameter.get("required") else set()
        for media, body in operation.get("requestBody", {}).get("content", {}).items():
            facts |= set(self.facts(body["schema"], media))
        return facts

    def answers(self, operation):
        facts = set()
        for status, answer in operation["responses"].items():
            facts.add(("status", status, None))
            for media, body in answer.get("content", {}).items():
                facts |= set(self.facts(body["schema"], f"{status} {media}"))
        return facts


def breaks(released, today):
    offered = today.operations()
    for route, operation in released.operations().items():
        if route not in offered:
            yield route, "gone"
            continue
        was, now = released.request(operation), today.request(offered[route])
        places = {"?", *(place for _, place, _ in was)}
        yield from ((route, fact) for fact in was - now if fact[0] != "required")
        yield from ((route, fact) for fact in now - was if fact[0] == "required" and fact[1] in places)
        yield from ((route, fact) for fact in released.answers(operation) - today.answers(offered[route]))


@pytest.mark.parametrize("path", SCHEMAS, ids=lambda path: path.parent.name)
def test_all_that_a_release_offered_is_still_served(path, client, db):
    today = Schema(json.loads(client.get("/api/v1/schema/?format=json").content))
    assert list(breaks(Schema(json.loads(path.read_text("utf-8"))), today)) == []


@pytest.mark.parametrize(
    "spoil",
    [
        lambda document: document["paths"].pop("/api/v1/lots/{id}/approve/"),
        lambda document: document["components"]["schemas"]["Log"]["properties"].pop("status"),
        lambda document: document["components"]["schemas"]["VersionRequest"]["required"].append("signature"),
    ],
    ids=["a route gone", "a field gone", "a new required field"],
)
def test_a_break_is_seen(spoil):
    released, today = (json.loads(SCHEMAS[0].read_text("utf-8")) for _ in range(2))
    spoil(today)
    assert list(breaks(Schema(released), Schema(today)))
