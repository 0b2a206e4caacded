"""What holds for every import, shown on logs. The design asks for 3200 kg of cement."""

import io
from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from python_calamine import CalamineWorkbook

from qa.accounts.models import Role
from qa.accounts.services import set_member
from qa.errors import Conflict, Forbidden, Invalid, Stale
from qa.jobs.models import Job
from qa.jobs.queue import run_pending
from records.imports import running
from records.imports.services import confirm_import, start_import
from records.imports.showing import marked_copy
from records.models import Import, Log, Unit
from records.services.logs import correct_log
from tests.imports.steps import again, causes, confirm, imported, preview, settled
from tests.sheets.making import hide_second_sheet, xlsx

HEAD = "桩号,水泥用量(kg)\n"


def log_of(number):
    return Log.objects.get(pile__number=number)


def correct(number, by, **typed):
    log = log_of(number)
    correct_log(log=log, version=log.version, typed=typed, reason="复核磅单", by=by)


@pytest.fixture
def built(build):
    return build("db37-5140", 4)


def test_a_correction_keeps_what_the_sheet_has_no_column_for(project, users, built):
    built.log()
    before = log_of("A-1").values
    upload = preview(project, users.recorder, HEAD + "a-1#,3199")
    row = upload.rows.get()
    assert (row.state, row.status) == ("changed", "fail")
    assert row.detail["before"] == {"cement_kg": str(before["cement_kg"])}
    with pytest.raises(Invalid, match="reason"):
        confirm(upload)
    confirm(upload, reason="按磅单更正")
    assert log_of("A-1").values == before | {"cement_kg": Decimal(3199)}
    assert log_of("A-1").revisions.get(corrected=True).reason == "按磅单更正"


def test_the_same_file_twice_changes_nothing(project, users, built):
    imported(project, users.recorder, HEAD + "A-1,3200\nA-2,3300")
    assert imported(project, users.recorder, HEAD + "A-1,3200\nA-2,3300").counts == {"unchanged": 2}
    assert [log.version for log in Log.objects.all()] == [1, 1]


def test_it_is_all_or_nothing_unless_the_readable_rows_are_chosen(project, users, built):
    upload = preview(
        project, users.recorder, HEAD + "A-1,3200\nA2,3200\nB-9,3200\nA-3,很多\nA-4,3200\na-4,3300"
    )
    assert upload.counts == {"new": 1, "refused": 5}
    assert causes(upload)[:2] == [
        "There is no pile A2 in the schedule. Did you mean A-2?",
        "There is no pile B-9 in the schedule. Check the number, or have the manager schedule it first.",
    ]
    with pytest.raises(Invalid, match="readable_only"):
        confirm(upload)
    confirm(upload, readable_only=True)
    assert [log.pile.number for log in Log.objects.all()] == ["A-1"]


def test_a_correction_made_after_the_preview_is_not_overwritten(project, users, built):
    built.log()
    upload = preview(project, users.recorder, HEAD + "A-1,3500\nA-2,3500")
    correct("A-1", users.inspector, cement_kg="3100")
    after = confirm(upload, reason="更正")
    assert (after.state, after.outdated) == ("previewed", True)
    assert log_of("A-1").values["cement_kg"] == 3100
    assert log_of("A-2").values["cement_kg"] != 3500
    assert "复核磅单" in after.rows.get(pile="A-1").detail["notes"][0][0]
    with pytest.raises(Stale):
        confirm(upload, reason="更正")
    assert confirm(after, reason="更正").state == "done"
    assert log_of("A-1").values["cement_kg"] == 3500


def test_confirming_an_old_page_leads_to_the_new_preview(project, users, built, login):
    upload = again(preview(project, users.recorder, HEAD + "A-1,3200"))
    page = login(users.recorder).post(f"/imports/{upload.pk}/", {"version": 1}, follow=True)
    assert ("已重新预览" in page.text, page.context["form"]["version"].value()) == (True, 2)
    assert settled(upload).state == "previewed"


def test_a_write_between_planning_and_the_lock_is_noticed(project, users, built, monkeypatch):
    built.log()
    upload, plan = preview(project, users.recorder, HEAD + "A-1,3500"), running._plan

    def plan_then_race(*args):
        steps = plan(*args)
        monkeypatch.undo()
        correct("A-1", users.inspector, cement_kg="3100")
        return steps

    monkeypatch.setattr(running, "_plan", plan_then_race)
    assert confirm(upload, reason="更正").outdated
    assert log_of("A-1").values["cement_kg"] == 3100


def test_other_peoples_work_on_other_piles_does_not_hold_it_up(project, users, built):
    upload = preview(project, users.recorder, HEAD + "A-1,3500")
    built.log(built.piles[1:])
    assert confirm(upload).state == "done"


def test_a_double_confirm_and_a_repeated_job_write_once(project, users, built):
    upload = preview(project, users.recorder, HEAD + "A-1,3200")
    for _click in range(2):
        confirm_import(upload=upload, version=upload.version, by=users.recorder)
    assert run_pending() == 1
    correct("A-1", users.inspector, cement_kg="3100")
    Job.objects.update(state="running", lease_until=timezone.now() - timedelta(minutes=1))
    assert run_pending() == 2
    assert confirm(upload).state == "done"
    assert (log_of("A-1").version, log_of("A-1").values["cement_kg"]) == (2, 3100)


def test_the_role_is_checked_again_when_the_job_runs(project, users, built):
    upload = preview(project, users.recorder, HEAD + "A-1,3200")
    confirm_import(upload=upload, version=upload.version, by=users.recorder)
    set_member(project=project, user=users.recorder, role=Role.VIEWER, by=users.admin)
    assert settled(upload).state == "failed"
    assert not Log.objects.exists()
    set_member(project=project, user=users.recorder, role=Role.RECORDER, by=users.admin)
    assert confirm(again(settled(upload))).state == "done"


def test_only_the_uploader_confirms(project, users, built):
    upload = preview(project, users.recorder, HEAD + "A-1,3200")
    with pytest.raises(Forbidden):
        confirm_import(upload=upload, version=upload.version, by=users.manager)


def test_a_locked_lot_turns_away_only_what_would_change(project, users, build):
    built = build("db13-123", 4)
    built.submit(built.ready_lot())
    same = log_of("A-2").values["slump_mm"]
    upload = preview(project, users.recorder, f"桩号,坍落度(mm)\nA-1,150\nA-2,{same}")
    assert [row.state for row in upload.rows.all()] == ["locked", "unchanged"]


def test_a_mapping_is_remembered_said_aloud_and_can_be_undone(project, users, built, login):
    sheet = "桩号,灰量(t),水灰比\nA-1,3.2,1.0"
    upload, client = preview(project, users.recorder, sheet), login(users.recorder)
    assert [column["key"] for column in upload.preview["unrecognised"]] == ["灰量(t)"]
    client.post(f"/imports/{upload.pk}/preview/", {"version": 1, "map:灰量(t)": "cement_kg"})
    confirm(settled(upload))
    assert log_of("A-1").values["cement_kg"] == 3200
    later = preview(project, users.inspector, sheet.replace("A-1", "A-2"))
    assert Decimal(later.rows.get().detail["values"]["cement_kg"]) == 3200
    assert "as mapped by hand" in later.preview["notes"][-1][1]
    with pytest.raises(Invalid, match="mapping"):
        again(later, mapping={"灰量(t)": "nonsense"})
    assert "cement_kg" not in again(later, mapping={"灰量(t)": ""}).rows.get().detail["values"]


def test_the_file_comes_back_with_its_problems(project, users, built, login):
    upload = preview(project, users.recorder, HEAD + "A-1,很多\nB-9,3200")
    answer = login(users.viewer).get(f"/imports/{upload.pk}/marked/")
    book = CalamineWorkbook.from_filelike(io.BytesIO(b"".join(answer.streaming_content)))
    assert [cells[1:3] for cells in book.get_sheet_by_name("问题清单").to_python()[1:]] == [
        [2, "B"],
        [3, "A"],
    ]
    with pytest.raises(Conflict):
        confirm(upload, readable_only=True)


def test_units_that_share_numbers_must_be_told_apart(project, users, built, build):
    second = build("db37-5140", 4, name="2号楼")
    upload = preview(project, users.recorder, HEAD + "A-1,3200")
    assert "1号楼, 2号楼 each have a pile A-1" in causes(upload)[0]
    confirm(again(upload, unit=second.unit))
    assert Log.objects.get().pile.unit == second.unit
    named = preview(project, users.recorder, "桩号,水泥用量,单位工程\nA-2,3200,1号楼", unit=second.unit)
    assert causes(named) == ["This row is of “1号楼”, not of the chosen “2号楼”"]


@pytest.mark.parametrize(
    ("kind", "allowed"),
    [
        ("logs", {"manager", "inspector", "recorder"}),
        ("schedule", {"manager"}),
        ("survey", {"manager", "inspector", "supervisor"}),
        ("readings", {"manager", "inspector", "supervisor"}),
        ("integrity", {"manager", "inspector"}),
    ],
)
def test_each_kind_needs_its_role(project, users, login, api, kind, allowed):
    for role in (*Role.values, "outsider"):
        user, refusal = getattr(users, role), 404 if role == "outsider" else 403
        page = login(user).get(f"/projects/{project.pk}/imports/new/?kind={kind}")
        answer = api(user).post(f"/api/v1/projects/{project.pk}/imports/", {"kind": kind})
        assert (page.status_code, answer.status_code) == (
            (200, 400) if role in allowed else (refusal, refusal)
        )


def test_another_projects_unit_is_refused(project, users):
    elsewhere = Unit.objects.create(project=users.outsider.memberships.get().project, name="别处")
    with pytest.raises(Invalid, match="unit"):
        start_import(project=project, kind="logs", by=users.manager, text=HEAD, unit=elsewhere)
    assert not Import.objects.exists()


def test_the_queries_of_a_preview_do_not_grow(project, users, build, login, api):
    build("db37-5140", 60)
    page, client = login(users.recorder), api(users.recorder)

    def queries(rows):
        upload = preview(project, users.recorder, HEAD + "".join(f"A-{n + 1},3200\n" for n in range(rows)))
        with CaptureQueriesContext(connection) as made:
            for url in (f"/imports/{upload.pk}/", f"/projects/{project.pk}/imports/"):
                assert page.get(url).status_code == client.get(f"/api/v1{url}").status_code == 200
            client.get(f"/api/v1/imports/{upload.pk}/rows/")
        return len(made)

    queries(1)
    assert queries(2) == queries(60)


def test_a_hidden_sheet_is_previewed_and_comes_back_in_the_marked_copy(project, users, built):
    header = ["桩号", "水泥用量(kg)"]
    data = xlsx([header, ["A-1", 3200]], [header, ["A-2", 3199], ["A-3", "约3200"]], change=hide_second_sheet)
    upload = preview(project, users.recorder, data)
    assert [(row.state, row.status) for row in upload.rows.filter(sheet="S2").order_by("number")] == [
        ("new", "fail"),
        ("refused", ""),
    ]
    copy = CalamineWorkbook.from_filelike(io.BytesIO(marked_copy(upload).getvalue()))
    assert copy.sheet_names[:2] == ["S1", "S2"]


def test_a_wholly_refused_file_is_not_called_previewed(project, users, built, login):
    client = login(users.recorder)
    for sheet, unreadable in (
        ("封面", True),
        (HEAD + "A-1,很多", True),
        (HEAD + "A-1,很多\nA-2,3200", False),
    ):
        page = client.get(f"/imports/{preview(project, users.recorder, sheet).pk}/").text
        assert ("无法读取<" in page, "已预览，未保存" in page) == (unreadable, not unreadable)
    assert client.get(f"/projects/{project.pk}/imports/").text.count("无法读取<") == 2


def test_the_sheets_standard_settles_a_number_that_units_share(project, users, built, build):
    build("db13-123", 3, name="2号楼")
    imported(project, users.recorder, HEAD + "A-1,3200")
    assert Log.objects.get().pile.unit == built.unit
    either = "桩号,孔口标高(m)\nA-2,21.5"  # both forms have this column
    assert "each have a pile A-2" in causes(preview(project, users.recorder, either))[0]
    assert preview(project, users.recorder, either, standard_id="db13-123").counts == {"new": 1}
    build("db37-5140", 3, name="3号楼")
    assert "1号楼, 3号楼 each have" in causes(preview(project, users.recorder, HEAD + "A-2,3200"))[0]
