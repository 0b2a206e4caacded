import datetime as dt
import re
import uuid

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import translation

from inspections.demo.recipes import RECIPES
from qa.standards import STANDARDS
from records.entry import layout as entry_layout
from records.forms.logs import as_initial
from records.models import Log


@pytest.fixture
def recorder(login, users):
    client = login(users.recorder)
    client.cookies["django_language"] = "en"
    return client


@pytest.fixture
def new(project):
    return reverse("log-new", args=[project.pk])


def posted(built, index=0, **changes):
    pile = built.piles[index]
    typed = as_initial(built.typed_log(pile, **changes))
    return {**typed, "pile": pile.number, "standard_id": built.standard.id, "token": uuid.uuid4()}


def as_shown(form):
    return {field.name: field.value() or "" for field in form}


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_with_no_scripts_a_pile_is_logged_once_and_only_constants_carry(build, recorder, new, standard_id):
    built = build(standard_id, 4)
    data = posted(built, 1)
    assert [recorder.post(new, data).status_code for _tap in range(2)] == [302, 302]
    log = Log.objects.get()
    assert log.status == "pass"

    shown = as_shown(recorder.get(new).context["form"])
    assert (shown["pile"], shown["rig"], shown["date"]) == ("A-3", data["rig"], data["date"])
    assert [key for key, field in built.standard.fields.items() if shown[key] and not field.constant] == [
        "pile"
    ]
    for name, subject in (
        ("log", log),
        ("log-correct", log),
        ("logs", built.project),
        ("log-grid", built.project),
    ):
        page = recorder.get(reverse(name, args=[subject.pk]))
        assert (page.status_code, "征求意见稿" in page.text) == (200, built.standard.draft)


def test_the_date_moves_on_past_midnight_and_overnight(build, recorder, new, project):
    night = {"date": "2025-05-06", "drilling_start": "23:50", "drilling_end": "", "pumping_start": ""}
    recorder.post(new, posted(build("db13-123", 3), **night, pumping_end="00:20"))
    assert recorder.get(new).context["form"]["date"].value() == "2025-05-07"
    Log.objects.update(created_at=Log.objects.get().created_at - dt.timedelta(days=1))
    assert recorder.get(new).context["form"]["date"].value() == project.today().isoformat()


def test_a_refused_form_keeps_what_was_typed(build, recorder, new):
    built = build("db13-123", 3)
    page = recorder.post(new, posted(built, slump_mm="<b>x", diameter_mm="405"))
    assert (page.status_code, list(page.context["form"].errors)) == (400, ["slump_mm"])
    assert 'value="405"' in page.text
    assert "<b>x" not in page.text
    for spoilt in ({"pile": "Z-1"}, {"pile": "\x00"}, {"unit": "x"}, {"token": ""}):
        assert recorder.post(new, posted(built) | spoilt).status_code == 400
    assert (
        recorder.post(new, {"pile": "A-1", "standard_id": "db13-123", "token": uuid.uuid4()}).status_code
        == 400
    )
    assert not Log.objects.exists()


def test_a_pile_of_another_standard_gets_its_own_fields_first(build, recorder, new):
    data = posted(build("db13-123", 3)) | {"pile": "B-1"}
    build("db37-5124", 3, name="2号楼", prefix="B-")
    page = recorder.post(new, data)
    assert (page.status_code, page.context["form"]["standard_id"].value()) == (400, "db37-5124")
    assert not Log.objects.exists()


def test_the_pile_and_the_lot_asked_for(build, recorder, new):
    built = build("db13-123", 6)
    lot = built.add_lot(piles=built.piles[3:])
    built.log(built.piles[3:4])
    assert recorder.get(new, {"lot": lot.pk}).context["pile"].number == "A-5"
    assert recorder.get(new, {"pile": built.piles[1].pk}).context["pile"].number == "A-2"
    assert recorder.get(new, {"pile": built.piles[3].pk}).url == reverse("log", args=[Log.objects.get().pk])
    assert {recorder.get(new, {"pile": bad}).status_code for bad in ("x", uuid.uuid4())} == {404}


@pytest.mark.parametrize(
    ("standard_id", "item", "hint"),
    [
        ("db37-5140", "core_top_level", "19.95 ~ 20.05 m"),  # 20.00 ± 0.05
        ("db37-5140", "diameter", "≥ 0.8 m"),
        ("db37-5140", "verticality", "≤ 1 %"),
        ("cecs-jet-expanded", "top_level", "31.15 ~ 31.23 m"),  # 31.20 - 0.05, + 0.03
        ("cecs-jet-expanded", "cement", "≥ 1.81 t"),
        ("cecs-jet-expanded", "hole_depth", "Hole depth, off design 0 ~ 300 mm"),
        ("db37-5124", "length", "10 ~ 10.1 m"),
    ],
)
def test_a_limit_is_given_in_its_fields_own_terms(build, standard_id, item, hint):
    with translation.override("en"):
        assert entry_layout.hints_of(build(standard_id, 3).design.revision.judge)[item].text == hint


def test_fields_that_do_not_apply(build):
    judge = build("db37-5140", 3, design={"core_joint": "mechanical"}).design.revision.judge
    assert entry_layout.unused_fields(judge) == ["weld_rest_min"]


@pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)
def test_every_field_has_a_place_and_no_needed_one_is_tucked_away(standard):
    sections = entry_layout.sections_of(standard)
    assert sorted(field.key for fields in sections.values() for field in fields) == sorted(
        {*standard.fields} - {"pile"}
    )
    assert not entry_layout.needed_fields(standard) & {field.key for field in sections["optional"]}


def test_a_correction_shows_in_the_history(build, recorder):
    built = build("db37-5140", 3)
    built.log(built.piles[:1], changes={"A-1": {"cement_kg": "3150"}})
    log = Log.objects.get()
    url = reverse("log-correct", args=[log.pk])
    shown = as_shown(recorder.get(url).context["form"]) | {"reason": "Misread"}
    assert "Nothing differs" in recorder.post(url, shown).text
    assert recorder.post(url, shown | {"cement_kg": "3250", "reason": ""}).status_code == 400

    page = recorder.post(url, shown | {"cement_kg": "3250", "pile": "A-2"}, follow=True)
    (change,) = page.context["history"]
    assert change["step"].values == {"pile": ("A-1", "A-2"), "cement_kg": ("3150", "3250")}
    assert (change["step"].old_status, change["step"].new_status) == ("fail", "pass")
    assert "Misread" in page.text
    assert recorder.post(url, shown | {"cement_kg": "3300"}).status_code == 409


def test_buttons_follow_the_role_and_the_lock(build, login, users, new):
    built = build("db13-123", 3)
    lot = built.ready_lot()
    log = Log.objects.first()
    page, correct = reverse("log", args=[log.pk]), reverse("log-correct", args=[log.pk])
    viewer, inspector = login(users.viewer), login(users.inspector)
    assert (correct in viewer.get(page).text, correct in inspector.get(page).text) == (False, True)
    assert (viewer.get(new).status_code, login(users.outsider).get(page).status_code) == (403, 404)
    built.submit(lot)
    assert correct not in inspector.get(page).text
    assert inspector.get(correct).status_code == 409


def test_the_list_passes_its_filter_on_and_asks_no_more_for_more(build, recorder, project, new):
    built = build("db13-123", 8)
    url, counts = reverse("logs", args=[project.pk]), []
    for piles in (built.piles[:1], built.piles[1:6]):
        built.log(piles, changes={"A-3": {"slump_mm": "221"}})
        with CaptureQueriesContext(connection) as queries:
            recorder.get(url), recorder.get(new)
        counts.append(len(queries))
    assert counts[1] <= counts[0]
    page = recorder.get(url, {"status": "fail", "rig": "", "page": 1})
    assert [(log.pile.number, faults) for log, faults in page.context["rows"]] == [("A-3", ["Slump"])]
    assert f'{reverse("record-pdf", args=[project.pk])}?status=fail"' in page.text
    assert recorder.get(url, {"date_from": "soon"}).status_code == 400


def test_an_empty_project_says_what_to_do(recorder, project, new):
    for url in (new, reverse("logs", args=[project.pk]), reverse("log-grid", args=[project.pk])):
        assert "no piles in the schedule" in recorder.get(url).text


def test_an_imported_sheet_lends_no_date_and_a_typed_one_is_pointed_out(build, recorder, new, project):
    built = build(piles=4)
    built.log(built.piles[:1])
    page = recorder.get(new)
    assert page.context["form"]["date"].value() == project.today().isoformat()
    assert 'id="other-day" role="status" hidden>' in page.text
    recorder.post(new, posted(built, 1, date="2025-04-14"))
    assert '"status">This log is not dated today: <b class="nowrap">2025-04-14' in recorder.get(new).text


def test_a_limit_that_the_design_lacks_is_not_shown_as_a_missing_value(build, login, users, monkeypatch):
    monkeypatch.delitem(RECIPES["cecs-jet-expanded"].method, "repress_depth_m")
    built = build("cecs-jet-expanded", 3)
    built.log()
    log, client = Log.objects.first(), login(users.recorder)
    for name, subject in (
        ("log", log),
        ("logs", built.project),
        ("pile", log.pile),
        ("pile-summary", log.pile),
    ):
        page = client.get(reverse(name, args=[subject.pk])).text
        assert "设计未给出限值" in page, name
        assert "</span> 缺项" not in page.partition('<template id="log-words">')[0], name
    page = client.get(reverse("log", args=[log.pk]))
    assert not page.context["missing"]
    assert ">附录 H<" in page.text


def test_a_likely_slip_names_its_item(build, recorder):
    built = build(piles=3)
    built.log(built.piles[:1], {"A-1": {"cement_kg": "6500"}})
    page = recorder.get(reverse("log", args=[Log.objects.get().pk])).text
    assert re.search(r"<strong>Cement[^<]*\(kg\)</strong> 6500", page)


def test_too_short_a_rest_names_the_neighbour(build, recorder):
    built = build("cecs-jet-expanded", 6)  # A-2 stands between, and beside A-5
    first, *others = built.standard.time_keys
    starts = {
        "A-1": ("2025-05-06", 7),
        "A-3": ("2025-05-04", 7),
        "A-6": ("2025-05-06", 7),
        "A-2": ("2025-05-06", 9),
    }
    times = {
        number: {"date": day, "rig": number, first: f"{hour}:00"}
        | {key: f"{hour}:{n}0" for n, key in enumerate(others, 1)}
        for number, (day, hour) in starts.items()
    }
    built.log([pile for pile in built.piles if pile.number in times], times)
    page = recorder.get(reverse("log", args=[Log.objects.get(pile__number="A-2").pk])).text
    assert "<td><strong>A-1</strong> 1." in page
    opened = Log.objects.get(pile__number="A-2").nonconformities.get()
    assert "<td><strong>A-1</strong> 1." in recorder.get(reverse("nonconformity", args=[opened.pk])).text
