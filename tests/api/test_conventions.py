"""What docs/api.md promises of every route."""

import pytest
from drf_spectacular.generators import SchemaGenerator


@pytest.fixture(scope="module")
def schema():
    return SchemaGenerator().get_schema(public=True)


def fields(schema):
    for name, component in schema["components"]["schemas"].items():
        for key, shape in component.get("properties", {}).items():
            yield name, key, shape


def test_a_user_is_always_an_id_and_a_name(schema):
    users = {(name, key): shape for name, key, shape in fields(schema) if key == "by" or key.endswith("_by")}
    # Somebody without an account signs a decision on paper.
    others = [
        place for place, shape in users.items() if "/Person'" not in str(shape) and place[1] != "signed_by"
    ]
    assert len(users) > 20
    assert others == []


def test_pile_is_always_a_number_and_pile_id_an_id(schema):
    named = [(key, shape) for _, key, shape in fields(schema)]
    for methods in schema["paths"].values():
        named += [(one["name"], one["schema"]) for op in methods.values() for one in op.get("parameters", ())]
    formats = {
        (key, shape.get("format")) for key, shape in named if key in ("pile", "pile_id", "pile_number")
    }
    assert formats == {("pile", None), ("pile_id", "uuid")}


def test_no_answer_is_a_bare_list(schema):
    for path, methods in schema["paths"].items():
        for operation in methods.values():
            for answer in operation["responses"].values():
                assert all(
                    one["schema"].get("type") != "array" for one in answer.get("content", {}).values()
                ), path


def test_a_patch_needs_a_version(schema):
    without = set()
    for path, methods in schema["paths"].items():
        if "patch" in methods:
            name = methods["patch"]["requestBody"]["content"]["application/json"]["schema"]["$ref"].split(
                "/"
            )[-1]
            if "version" not in schema["components"]["schemas"][name].get("required", ()):
                without.add(path.removeprefix("/api/v1/"))
    assert without == set()


@pytest.mark.parametrize(
    ("route", "body", "form", "named"),
    [
        ("units", {"name": "1号楼", "nmae": "x"}, "json", "nmae"),
        ("units", {"name": "1号楼", "nmae": "x"}, "multipart", "nmae"),
        ("piles", {"piles": [{"number": "A-1"}, {"number": "A-2", "north": "1"}]}, "json", "piles.1.north"),
        ("machines", {"name": "全站仪", "expired": False}, "json", "expired"),
    ],
)
def test_a_key_that_nothing_would_read_is_refused(project, users, api, route, body, form, named):
    answer = api(users.manager).post(f"/api/v1/projects/{project.pk}/{route}/", body, format=form)
    assert (answer.status_code, list(answer.json()["fields"])) == (400, [named])
