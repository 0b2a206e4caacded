from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from qa.standards import STANDARDS
from records.models import Log, PileDesign
from records.services.base import afresh

SAMPLES = Path(__file__).parents[1] / "samples"


def as_shown(response):
    """What a browser would send back from the page's form."""
    values = {field.name: field.value() for field in response.context["form"]}
    return {name: value for name, value in values.items() if value not in (None, False)}


@pytest.fixture
def manager(login, users):
    return login(users.manager)


@pytest.fixture
def revise(manager):
    def send(design, changes):
        url = reverse("design-revise", args=[design.pk])
        return manager.post(url, as_shown(manager.get(url)) | {"reason": "变更", "notice": "BG-1"} | changes)

    return send


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_the_form_gives_back_the_design_that_it_shows(build, project, manager, standard_id):
    design = build(standard_id, 3).design
    typed = as_shown(manager.get(reverse("design-revise", args=[design.pk])))
    url = reverse("design-new", args=[project.pk], query={"standard": standard_id})
    page = manager.post(url, typed | {"name": "ZH-2"}, follow=True)
    assert page.context["design"].name == "ZH-2"
    assert page.context["design"].revision.data == design.revision.data


def test_a_file_fills_in_the_form(project, manager):
    with (SAMPLES / "db37-5140" / "design.toml").open("rb") as file:
        page = manager.post(reverse("design-new", args=[project.pk]), {"file": file}, follow=True)
    shown = as_shown(page)
    assert (shown["design.top_level_m"], shown["method.air_pressure_mpa"]) == ("20.00", "0.6~0.8")
    assert not PileDesign.objects.exists()


def test_a_files_flags_and_unused_ranges_are_shown(project, manager):
    content = b'standard = "cecs-jet-expanded"\ndesign.cage = true\nmethod.air_pressure_mpa = "unused"'
    file = SimpleUploadedFile("d.toml", content)
    form = manager.post(reverse("design-new", args=[project.pk]), {"file": file}, follow=True).context["form"]
    assert '"true" selected' in str(form["design.cage"])
    assert " checked" in str(form["unused.air_pressure_mpa"])


@pytest.mark.parametrize(
    ("content", "named"),
    [(b"standard = ", "TOML"), (b'standard = "x"', "db13-123"), (b'standard = "db13-123"\n[limit]', "limit")],
)
def test_a_bad_file_is_refused_with_its_cause(project, manager, content, named):
    page = manager.post(
        reverse("design-new", args=[project.pk]), {"file": SimpleUploadedFile("d.toml", content)}
    )
    assert page.status_code == 400
    assert named in page.context["form"].errors["file"][0]


def test_the_standards_range_is_offered(project, manager):
    page = manager.get(reverse("design-new", args=[project.pk]), {"standard": "db37-5124"})
    assert as_shown(page)["method.withdraw_speed_m_min"] == "2.2~2.5"


@pytest.mark.parametrize(
    ("name", "typed", "stored"),
    [
        ("design.diameter_mm", "Φ９００ mm", "900"),
        ("method.rotation_rpm", "15-20", ["15", "20"]),
        ("limits.verticality", "0.8", [None, "0.8"]),
        ("limits.core_top_level", "±30", ["-30", "30"]),
        ("limits.core_top_level", "-30~20", ["-30", "20"]),
        ("limits.core_top_level", "<=20", [None, "20"]),
        ("limits.core_top_level", "≥ -20", ["-20", None]),
    ],
)
def test_spellings_survive_a_second_revision(build, revise, name, typed, stored):
    design = build("db37-5140", 3).design
    revise(design, {name: typed})
    revise(design, {"design.cement_kg": "9999"})
    table, key = name.split(".")
    assert design.revisions.get(number=3).data[table][key] == stored


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("design.length_m", "十八"),
        ("design.length_m", "0"),
        ("design.trial_required", ""),
        ("limits.verticality", "1.01"),
        ("limits.verticality", "≤"),
        ("notice", ""),
    ],
)
def test_a_refusal_stands_beside_its_box_and_keeps_what_was_typed(build, revise, name, typed):
    design = build("db37-5140", 3).design
    page = revise(design, {"design.cement_kg": "3300", name: typed})
    assert (page.status_code, list(page.context["form"].errors)) == (400, [name])
    assert page.context["form"][name].value() == typed
    assert design.revisions.count() == 1


def test_unused_and_a_range_exclude_each_other(build, revise):
    design = build("db37-5140", 3).design
    both = {"unused.air_pressure_mpa": "on", "method.air_pressure_mpa": "0.6~0.8"}
    assert list(revise(design, both).context["form"].errors) == ["method.air_pressure_mpa"]
    revise(design, both | {"method.air_pressure_mpa": ""})
    assert design.revisions.last().data["method"]["air_pressure_mpa"] == "unused"


def test_the_query_offers_values(build, manager):
    url = reverse("design-revise", args=[build("db37-5140", 3).design.pk])
    shown = as_shown(
        manager.get(url, {"design.length_m": "19", "method.rotation_rpm": "1~2", "version": "9"})
    )
    assert (shown["design.length_m"], shown["method.rotation_rpm"], shown["version"]) == ("19", "1~2", 1)


def test_the_supervisor_sees_the_change_and_approval_judges_again(build, revise, login, users, manager):
    built = build("db37-5140", 3)
    built.log()
    revise(built.design, {"design.cement_kg": "9999"})
    revision = built.design.revisions.last()
    url, approve = reverse("design", args=[built.design.pk]), reverse("design-approve", args=[revision.pk])
    supervisor = login(users.supervisor)
    page = supervisor.get(url)
    assert [(change.name, change.after) for change in page.context["pending"][0][1]] == [
        ("design.cement_kg", "9999 kg")
    ]
    assert approve in page.text
    assert approve not in manager.get(url).text
    assert manager.post(approve, {"version": 1}).status_code == 403
    assert supervisor.post(approve).status_code == 400
    assert not Log.objects.filter(status="fail").exists()
    assert "≥ 9999" in supervisor.post(approve, {"version": 1}, follow=True).text
    assert Log.objects.filter(status="fail").count() == 3


def test_a_rejected_design_says_why(build, login, users):
    design = build("db13-123", 3, approved=False).design
    url = reverse("design-reject", args=[design.revision.pk])
    page = login(users.supervisor).post(url, {"version": 1, "reason": "桩长与图纸不符"}, follow=True)
    assert "桩长与图纸不符" in page.text
    assert afresh(design).revision.state == "rejected"


def test_a_design_without_a_limit_says_so(build, manager):
    design = build("cecs-jet-expanded", 3, design={"composite_kpa": None}).design
    page = manager.get(reverse("design", args=[design.pk]))
    assert [label.en for label in page.context["lacking"]] == ["Composite capacity"]


def test_rename(build, manager):
    design = build("db13-123", 3).design
    url = reverse("design-rename", args=[design.pk])
    manager.post(url, {"version": design.version, "name": "ZH-9"})
    assert manager.post(url, {"version": design.version, "name": "ZH-8"}).status_code == 409
    assert afresh(design).name == "ZH-9"
