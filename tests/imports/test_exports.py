import io
import json
import zipfile
from urllib.parse import unquote

import pytest
from django.utils import translation

from inspections.services.nonconformities import declare_log_values_not_taken
from qa.jobs.queue import run_pending
from qa.standards import STANDARDS
from records.exports import logs
from records.exports.logs import export_logs
from records.exports.schedule import export_schedule
from records.models import Log
from records.services.logs import correct_log
from tests.imports.steps import causes, preview


def body(answer):
    return b"".join(answer.streaming_content)


def spoilt(build, standard_id, **options):
    """With a failure, a blank, a failure since corrected, and a remark that looks like a formula."""
    built = build(standard_id, 6, **options)
    recipe = built.recipe
    changes = {"A-1": recipe.main_failure, "A-2": {recipe.blank: None}, "A-3": recipe.general_failure}
    built.log(changes=changes | {"A-4": {"remarks": "=SUM(A1) 同上\n<b>"}})
    log = Log.objects.get(pile=built.piles[2])
    correct_log(
        log=log, version=log.version, typed={"verticality_pct": "0.4"}, reason="抄错", by=built.users.recorder
    )
    return built


def assert_unchanged(upload, rows):
    assert (causes(upload), upload.preview["unrecognised"], upload.counts) == ([], [], {"unchanged": rows})


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_an_export_imports_with_nothing_changed_though_units_share_numbers(
    project, users, build, standard_id
):
    spoilt(build, standard_id)
    spoilt(build, standard_id, name="2号楼")
    for language, extension in (("zh-hans", "xlsx"), ("zh-hans", "csv"), ("en", "xlsx"), ("en", "csv")):
        with translation.override(language):
            sheet, schedule = export_logs(project, {}, extension), export_schedule(project, extension)
        assert_unchanged(preview(project, users.recorder, sheet.content), 12)
        assert_unchanged(preview(project, users.manager, schedule.content, "schedule", axes="x_east"), 12)


@pytest.mark.parametrize("extension", ["xlsx", "csv"])
def test_several_standards_give_a_sheet_each_and_each_is_recognised(project, users, build, extension):
    for index, standard_id in enumerate(STANDARDS):
        spoilt(build, standard_id, name=f"{index + 1}号楼")
    with zipfile.ZipFile(io.BytesIO(export_logs(project, {}, extension).content)) as archive:
        uploads = [preview(project, users.recorder, archive.read(name)) for name in archive.namelist()]
    assert [upload.preview["standard"] for upload in uploads] == list(STANDARDS)
    for upload in uploads:
        assert_unchanged(upload, 6)


def test_a_corrected_failure_and_a_value_never_taken_are_told(project, users, build):
    built = spoilt(build, "db13-123")
    blank = Log.objects.get(pile__number="A-2")
    built.settle(declare_log_values_not_taken(log=blank, items=["slump"], reason="漏测", by=users.inspector))
    with translation.override("zh-hans"):
        lines = export_logs(project, {}, "csv").content.decode().split("\r\n")
    assert "坍落度：未记录" in lines[2]
    assert "曾不合格：1.2 %" in lines[3]
    assert "抄错" in lines[3]
    exported = json.loads(export_logs(project, {}, "json").content)["logs"]
    assert exported[1]["never_taken"] == ["slump"]
    assert [(one["item"], one["value"], one["reason"]) for one in exported[2]["earlier_failures"]] == [
        ("verticality", "1.2", "抄错")
    ]
    assert (exported[0]["status"], exported[0]["earlier_failures"]) == ("fail", [])


def test_any_member_exports_by_filter_under_a_chinese_name(project, users, build, login, api):
    spoilt(build, "db13-123")
    path = f"/projects/{project.pk}/exports/"
    assert login(users.viewer).get(f"{path}?status=fail").context["count"] == 1
    for client, prefix in ((login(users.viewer), ""), (api(users.viewer), "/api/v1")):
        answer = client.get(f"{prefix}{path}logs/json/?status=fail")
        assert "试验住宅楼工程-施工记录" in unquote(answer["Content-Disposition"])
        assert [log["pile"] for log in json.loads(body(answer))["logs"]] == ["A-1"]
        assert client.get(f"{prefix}{path}logs/csv/?date_from=soon").status_code == 400
        assert client.get(f"{prefix}{path}logs/csv/?rig=none").status_code == 409
        assert client.get(f"{prefix}{path}logs/doc/").status_code == 404
        assert body(client.get(f"{prefix}{path}schedule/xlsx/")).startswith(b"PK")
    assert login(users.outsider).get(f"{path}logs/csv/").status_code == 404


def test_a_large_export_is_a_job_whose_link_stays(project, users, build, login, api, monkeypatch):
    spoilt(build, "db13-123")
    monkeypatch.setattr(logs, "AT_ONCE", 5)
    client, url = api(users.viewer), f"/api/v1/projects/{project.pk}/exports/logs/json/"
    assert client.get(url).json()["code"] == "too_large"
    job = client.post(f"{url}?status=fail").json()["id"]
    run_pending()
    assert len(json.loads(body(client.get(f"/api/v1/jobs/{job}/file/")))["logs"]) == 1
    page = login(users.designer).get(f"/projects/{project.pk}/exports/").text
    assert f"/jobs/{job}/download/" in page
    assert "formaction" in page


def test_every_listed_template_downloads(project, users, build, api):
    lot = build("db13-123", 3).add_lot()
    client, url = api(users.viewer), f"/api/v1/projects/{project.pk}/templates/"
    listed = client.get(f"{url}?lot={lot.pk}").json()["results"]
    assert {one["kind"] for one in listed} == {
        "logs",
        "schedule",
        "survey",
        "readings",
        "integrity",
        "specimens",
    }
    for one in listed:
        assert body(client.get(f"{url}{one['kind']}/{one['key']}/?lot={lot.pk}")).startswith(b"PK")
    assert client.get(f"{url}logs/none/").status_code == 404
