from pathlib import Path

import pytest
from django.urls import reverse

from records.models import Pile
from records.services.units import add_unit

SAMPLES = Path(__file__).parents[1] / "samples"


@pytest.fixture
def manager(api, users):
    return api(users.manager)


def url(name, subject):
    return reverse(name, args=[subject["id"] if isinstance(subject, dict) else subject.pk])


def test_a_project_is_set_up_from_a_design_file(project, manager, api, users):
    unit = manager.post(url("api-units", project), {"name": "1号楼"}).json()
    assert manager.patch(url("api-unit", unit), {"name": "2号楼", "version": 1}).json()["version"] == 2
    with (SAMPLES / "db13-123" / "design.toml").open("rb") as file:
        body = manager.post(url("api-design-file", project), {"file": file}, format="multipart").json()
    body["name"] = "ZH-1"
    assert "design.pile_count" in manager.post(url("api-designs", project), body).json()["fields"]
    body["design"] |= {
        **{"pile_count": 3, "spacing_m": 1.6, "footing": "raft", "grade": "B", "soil": "sand"},
        **{"pile_kn": 600, "composite_kpa": 400, "strength_mpa": 20, "cushion_mm": 200},
        **dict.fromkeys(("trial_required", "pile_tests_required", "unreliable"), False),
    }
    design = manager.post(url("api-designs", project), body).json()
    assert (design["approved"], design["revision"]["values"]["design"]["spacing_m"]) == (False, "1.6")
    assert manager.post(url("api-piles", project), {"numbers": "A-1~A-3"}).json()["count"] == 3
    assert (
        api(users.supervisor).post(url("api-design-approve", design["pending"]), {"version": 1}).status_code
        == 200
    )
    design = manager.get(url("api-design", design)).json()
    assert (design["approved"], design["pile_count"], design["pending"]) == (True, 3, None)


def test_a_revision_shows_its_changes_and_takes_effect_on_approval(build, manager, api, users):
    design, supervisor = build("db13-123", 3).design, api(users.supervisor)
    body = design.revision.data | {
        "limits": {"verticality": "0.8"},
        "version": 1,
        "reason": "从严",
        "notice": "BG-1",
    }
    revisions = url("api-design-revisions", design)
    assert list(manager.post(revisions, body | {"limit": {}}).json()["fields"]) == ["limit"]
    revision = manager.post(revisions, body).json()
    assert [(change["key"], change["after"]) for change in revision["changes"]] == [
        ("limits.verticality", "≤ 0.8 %")
    ]
    assert manager.post(revisions, body).status_code == 409

    def limits():
        return {row["key"]: row for row in manager.get(url("api-design-limits", design)).json()["limits"]}

    assert limits()["verticality"]["limit"] == "≤ 1"
    assert manager.post(url("api-design-approve", revision), {"version": 1}).status_code == 403
    supervisor.post(url("api-design-approve", revision), {"version": 1})
    assert limits()["verticality"]["limit"] == "≤ 0.8"
    assert (limits()["position"]["limit"], limits()["position"]["relaxed"]) == ("≤ 70", "≤ 150")
    assert (
        supervisor.post(url("api-design-reject", revision), {"version": 2, "reason": "迟了"}).status_code
        == 409
    )
    assert [each["number"] for each in manager.get(revisions).json()["results"]] == [1, 2]


def test_piles_are_added_changed_and_struck(build, project, manager):
    build("db13-123", 3)
    piles = url("api-piles", project)
    manager.post(piles, {"piles": [{"number": "B-1", "north_m": "10.250", "east_m": 3}, {"number": "B-2"}]})
    [pile] = manager.get(piles, {"number": "b-1#"}).json()["results"]
    assert (pile["north_m"], pile["edge"], pile["status"]) == ("10.250", None, None)
    assert manager.patch(url("api-pile", pile), {"version": 1, "edge": False}).json()["north_m"] == "10.250"
    assert manager.patch(url("api-pile", pile), {"version": 1, "edge": True}).status_code == 409
    assert manager.patch(url("api-pile", pile), {"version": 2, "lot": None}).status_code == 400
    moved = {"version": 2, "north_m": "11", "reason": "更正"}
    assert manager.patch(url("api-pile", pile), moved, format="multipart").json()["edge"] is False
    changed = manager.post(url("api-piles-change", project), {"numbers": "B-1~B-2", "edge": False})
    assert changed.json()["count"] == 1
    manager.post(url("api-piles-strike", project), {"numbers": "B-1~B-2", "reason": "误列"})
    assert manager.get(piles, {"in_lot": False, "logged": False}).json()["count"] == 3
    assert manager.get(url("api-pile", pile)).status_code == 404


@pytest.mark.parametrize(
    "body",
    [
        {},
        [],
        {"numbers": "B-9~B-1"},
        {"numbers": "B-1", "piles": []},
        {"piles": []},
        {"piles": [None]},
        {"piles": [{"number": "B-1", "north_m": 1}]},
        {"piles": [{"number": "B-1", "north_m": "1e30", "east_m": 1}]},
        {"piles": [{"number": "B-1"}, {"number": "A-1"}]},
        {"numbers": "B-1", "lot": "1"},
    ],
)
def test_bad_piles_store_nothing(build, project, manager, body):
    build("db13-123", 3)
    assert manager.post(url("api-piles", project), body).status_code == 400
    assert Pile.objects.count() == 3


def test_only_the_projects_manager_sets_up(build, project, manager, api, users):
    built = build("db13-123", 3)
    foreign = add_unit(project=users.outsider.memberships.get().project, name="别处", by=users.outsider)
    refused = manager.post(url("api-piles", project), {"numbers": "B-1", "unit": foreign.pk})
    assert list(refused.json()["fields"]) == ["unit"]
    inspector, outsider = api(users.inspector), api(users.outsider)
    posts = (
        "api-units",
        "api-designs",
        "api-design-file",
        "api-piles",
        "api-piles-change",
        "api-piles-strike",
    )
    for method, path in (
        *(("post", url(name, project)) for name in posts),
        ("post", url("api-design-revisions", built.design)),
        ("patch", url("api-unit", built.unit)),
        ("patch", url("api-design", built.design)),
        ("patch", url("api-pile", built.piles[0])),
    ):
        assert [getattr(client, method)(path, {}).status_code for client in (inspector, outsider)] == [
            403,
            404,
        ]
