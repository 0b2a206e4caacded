import uuid

import pytest
from django.urls import reverse

from inspections.demo.evidence import paper
from inspections.demo.site import Site
from inspections.models import PileTest
from qa.accounts.services import create_project, set_member


@pytest.fixture
def built(build):
    built = build("db13-123", 4)
    built.log()
    return built


@pytest.fixture
def cubes(built):
    readings = {"strengths_mpa": [30, "31", 35.0]}
    return {
        "kind": "concrete_set",
        "pile_id": built.piles[0].pk,
        "tested_on": built.project.today(),
        "readings": readings,
    }


@pytest.fixture
def enter(built, api):
    return lambda body, name="api-tests": api(built.users.inspector).post(
        reverse(name, args=[built.project.pk]), body
    )


def test_a_repeat_enters_nothing_and_other_content_conflicts(enter, cubes):
    cubes["id"] = uuid.uuid4()
    assert [enter(cubes).json()["value"] for _twice in range(2)] == ["32.0", "32.0"]
    assert enter(cubes | {"remarks": "x"}).status_code == 409
    assert PileTest.objects.count() == 1


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"readings": [1]}, "readings"),
        ({"readings": {}}, "strengths_mpa"),
        ({"readings": {"strengths_mpa": [30, 31]}}, "strengths_mpa"),
        ({"readings": {"strengths_mpa": [30, 31, 32], "design_mpa": 1}}, "design_mpa"),
        ({"kind": "porosity"}, "kind"),
        ({"tested_on": None}, "tested_on"),
        ({"pile_id": "x"}, "pile_id"),
        ({"readings": None, "reported": True}, "reported"),
        ({"readings": None, "reported": "NaN"}, "reported"),
    ],
)
def test_bad_input_names_its_field(enter, cubes, change, field):
    answer = enter(cubes | change)
    assert (answer.status_code, list(answer.json()["fields"])) == (400, [field])


def test_another_projects_pile_is_refused(enter, cubes, users):
    other = create_project(by=users.admin, name="另一工程")
    set_member(project=other, user=users.manager, role="manager", by=users.admin)
    stranger = Site(other, users, "db13-123", 3, approved=False).piles[0]
    assert list(enter(cubes | {"pile_id": stranger.pk}).json()["fields"]) == ["pile_id"]


def test_a_batch_is_whole_or_nothing(built, enter):
    def batch(*classes):
        rows = zip(built.piles, classes, strict=False)
        tests = [
            {"pile_id": pile.pk, "reported": one, "tested_on": built.project.today()} for pile, one in rows
        ]
        return enter({"kind": "integrity", "tests": tests}, "api-tests-batch")

    assert batch("Ⅱ", "Ⅴ").status_code == 400
    assert not PileTest.objects.exists()
    assert [test["verdict"] for test in batch("Ⅱ", 3).json()["tests"]] == ["pass", "fail"]


def test_correct_override_and_strike(built, api, enter, cubes):
    pk, inspector = enter(cubes).json()["id"], api(built.users.inspector)
    url, change = reverse("api-test", args=[pk]), {"version": 1, "readings": {"strengths_mpa": [33, 33, 33]}}
    assert inspector.patch(url, change).status_code == 400
    assert inspector.patch(url, change | {"reason": "抄错"}).json()["value"] == "33.0"
    assert inspector.patch(url, change | {"reason": "抄错"}).status_code == 409
    proposal = {"version": 2, "value": "31.5", "reason": "尺寸换算", "report": paper("报告")}
    override = inspector.post(reverse("api-test-overrides", args=[pk]), proposal, format="multipart").json()
    api(built.users.supervisor).post(reverse("api-override-approve", args=[override["id"]]), {"version": 1})
    test = inspector.get(url).json()
    assert (test["evaluated"], test["value"]) == ("33.0", "31.5")
    struck = inspector.post(
        reverse("api-test-strike", args=[pk]), {"version": test["version"], "reason": "误录"}
    )
    assert struck.json()["struck"]


def test_evaluate_stores_nothing(api, users):
    def evaluate(strengths):
        body = {"kind": "concrete_set", "inputs": {"strengths_mpa": strengths}}
        return api(users.viewer).post(reverse("api-evaluate"), body)

    assert evaluate([30, 31, 40]).json()["strength_mpa"] == "31.0"  # 40 is over 15 % from the middle
    assert list(evaluate([]).json()["fields"]) == ["strengths_mpa"]
    assert not PileTest.objects.exists()
