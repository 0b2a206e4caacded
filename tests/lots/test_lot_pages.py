import re
import uuid

import pytest
from django.urls import reverse

from inspections.models import Nonconformity, Reading
from qa.standards import STANDARDS
from records.services.designs import add_design
from records.services.logs import correct_log
from records.services.piles import add_piles


@pytest.fixture
def fill(built, login, users):
    lot = built.add_lot()

    def post(stage, boxes, by=users.inspector, **more):
        body = {"batch_id": uuid.uuid4(), "taken_on": built.last_day, **more}
        for key, (owner, text) in boxes.items():
            body[f"{key}.{owner.pk}.value"] = text
        return login(by).post(reverse("lot-inspection", args=[lot.pk, stage]), body)

    post.lot = lot
    return post


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_every_obstacle_of_a_table_links_to_its_row(build, login, read, users, standard_id):
    lot = build(standard_id, 10).add_lot()
    links = re.findall(r'inspection/(\w+)/#(\w+)"', read(users.inspector, "lot", lot.pk))
    pages = {
        stage: read(users.inspector, "lot-inspection", lot.pk, stage)
        for stage in ("before", "during", "after")
    }
    assert {"materials", "position"} <= {key for _stage, key in links}
    assert [key for stage, key in links if f'id="{key}"' not in pages[stage]] == []
    assert " checked" not in pages["before"]
    assert login(users.viewer).get(reverse("lot-inspection", args=[lot.pk, "cushion"])).status_code == 404
    assert 'name="materials.' not in read(users.viewer, "lot-inspection", lot.pk, "before")


def test_one_form_takes_a_table_once(built, fill):
    boxes = {"materials": (built.design, "pass"), "retardation": (built.design, "6 7.5 h、８")}
    batch = uuid.uuid4()
    assert [fill("before", boxes, batch_id=batch).status_code for _ in range(2)] == [302, 302]
    assert sorted(str(one.number) for one in Reading.objects.all()) == ["6", "7.5", "8", "None"]


@pytest.mark.parametrize("typed", ["6 七", "200,210", "6 - 7"])
def test_a_bad_box_saves_nothing_and_keeps_what_was_typed(built, fill, typed):
    refused = fill("before", {"materials": (built.design, "pass"), "retardation": (built.design, typed)})
    assert refused.status_code == 400
    assert list(refused.context["form"].errors) == [f"retardation.{built.design.pk}.value"]
    assert f'value="{typed}"' in refused.text
    assert not Reading.objects.exists()


def test_a_box_that_another_filled_meanwhile_needs_a_reason(built, fill):
    pile = built.piles[0]
    fill("after", {"position": (pile, "30")})
    refused = fill("after", {"position": (pile, "40")})
    assert (refused.status_code, list(refused.context["form"].errors)) == (400, ["reason"])
    fill("after", {"position": (pile, "40")}, reason="复核后的数")
    assert Reading.objects.get().number == 40


def test_the_supervisors_readings_fill_in_nothing(built, fill, read, users):
    fill("before", {"materials": (built.design, "pass")}, by=users.supervisor)
    page = read(users.inspector, "lot-inspection", fill.lot.pk, "before")
    assert 'class="parallel"' in page
    assert 'name="materials.' in page


def test_a_reading_is_corrected_retested_and_struck_by_its_pages(built, fill, login, read, users):
    fill("after", {"position": (built.piles[0], "900")})
    reading, client = Reading.objects.get(), login(users.inspector)
    url, body = reverse("reading", args=[reading.pk]), {"taken_on": built.last_day, "reason": "笔误"}
    retest = {"batch_id": uuid.uuid4(), **body}
    assert list(client.post(url + "retest/", retest).context["form"].errors) == ["value"]
    assert str(Nonconformity.objects.get().pk) in client.post(url + "retest/", retest | {"value": "20"}).url
    assert (
        client.post(url + "correct/", {"version": 1, "across_mm": "30", "along_mm": "40", **body}).url == url
    )
    assert "50 mm" in read(users.viewer, "reading", reading.pk)  # √(30² + 40²)
    assert client.post(url + "strike/", {"version": 2, **body}).url == url
    assert "Struck out" in read(users.viewer, "lot-inspection", fill.lot.pk, "after")


def test_the_supervisor_is_shown_a_failure_that_a_correction_took_away(built, failed, read, users):
    log = failed[0].log
    spoilt, typed = built.recipe.main_failure, built.typed_log(log.pile)
    sound = {key: typed[key] for key in spoilt}
    correct_log(log=log, version=log.version, typed=sound, reason="<b>抄错</b>", by=users.recorder)
    built.settle(failed[1])
    page = read(users.supervisor, "lot", built.submit(failed[0].its_lot).pk)
    withdrawn = page[page.index('id="withdrawn"') : page.index('id="corrections"')]
    assert all(said in withdrawn for said in ("A-3", "<del>", "recorder", "&lt;b&gt;抄错"))
    assert f"<del>1.95</del> → {sound['concrete_m3']}" in page
    assert "Design recheck" in page[page.index('id="failures"') : page.index('id="withdrawn"')]


def test_an_accepted_lot_shows_what_came_to_light_and_is_revoked(built, login, read, users):
    lot, client = built.accept(built.ready_lot()), login(users.supervisor)
    client.post(
        reverse("nonconformity-new", args=[lot.project_id]), {"description": "桩头开裂", "pile": "a-2"}
    )
    page = read(users.viewer, "lot", lot.pk)
    assert "桩头开裂" in page[page.index("Come to light since acceptance") :]
    client.post(reverse("lot-revoke", args=[lot.pk]), {"version": lot.version, "reason": "须处理"})
    assert "须处理" in read(users.viewer, "lot", lot.pk).partition("Why the acceptance was revoked")[2]


def test_a_strip_takes_a_position_in_its_two_parts(build, login, read, users):
    built = build("db13-123", 10, design={"footing": "strip"})
    lot, name = built.add_lot(), f"position.{built.piles[0].pk}"
    assert "along the strip" in read(users.inspector, "lot-inspection", lot.pk, "after")
    url = reverse("lot-inspection", args=[lot.pk, "after"])
    body = {"batch_id": uuid.uuid4(), "taken_on": built.last_day, f"{name}.across_mm": "-30"}
    assert login(users.inspector).post(url, body).status_code == 400
    login(users.inspector).post(url, body | {f"{name}.along_mm": "40"})
    assert list(Reading.objects.values_list("across_mm", "along_mm")) == [(-30, 40)]


def test_a_cushion_has_one_table_and_is_submitted_from_its_page(built, login, read, users):
    lot = built.add_cushion_lot()
    assert 'name="cushion_ratio.' in read(users.inspector, "lot-inspection", lot.pk, "cushion")
    url, client = reverse("lot-submit", args=[lot.pk]), login(users.inspector)
    assert client.post(url, {"version": lot.version}, follow=True).context["lot"].state == "draft"
    built.inspect(lot)
    built.accept(built.ready_lot())
    assert client.post(url, {"version": lot.version}, follow=True).context["lot"].state == "submitted"
    assert client.post(url, {"version": "x"}).status_code == 400


def test_a_lot_of_two_designs_is_inspected_under_each(built, fill, read, users):
    second = add_design(
        project=built.project,
        name="乙型",
        standard_id="db13-123",
        data=built.design.revision.data,
        by=users.manager,
    )
    add_piles(unit=built.unit, design=second, piles=[{"number": "B-1"}], lot=fill.lot, by=users.manager)
    fill("before", {"materials": (second, "pass")})
    page = read(users.inspector, "lot-inspection", fill.lot.pk, "before")
    assert [f'name="materials.{design.pk}' in page for design in (built.design, second)] == [True, False]
    found = read(users.inspector, "lot-inspection", fill.lot.pk, "after", query="?piles=a-2~a-3,B-1")
    assert len(re.findall(r'name="position\.', found)) == 3
