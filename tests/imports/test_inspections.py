"""Surveys, readings and integrity classes. A-1 stands at north 4061200, east 512400."""

import datetime as dt
import uuid

import pytest
from django.core.files.base import ContentFile

from inspections.models import Attachment, Nonconformity, PileTest, Reading
from qa.errors import Invalid
from qa.jobs.queue import run_pending
from records.exports.files import templates_for
from tests.imports.steps import again, causes, confirm, imported, preview, settled

DAY = dt.date(2026, 1, 5)
NEXT_DAY = DAY + dt.timedelta(1)
SURVEY = {"kind": "survey", "axes": "x_north", "date": DAY}


def found():
    return {one.key: tuple(one.all_findings()[one.key][:2]) for one in Reading.objects.all()}


def test_a_survey_works_out_the_deviations(project, users, build):
    build("db37-5140", 3)
    # 30 mm north and 40 mm east make 50 mm; the design's head is at 20.00 m and its diameter 800 mm.
    sheet = "桩号,X,Y,标高,桩径\nA-1,4061200.030,512400.040,20.020,799"
    upload = preview(project, users.inspector, sheet, **SURVEY)
    assert (upload.rows.get().status, upload.preview["swapped"]) == ("fail", False)
    assert not Reading.objects.exists()
    confirm(upload)
    assert found() == {
        "position": ("pass", "50"),
        "head_level": ("pass", "20"),
        "head_diameter": ("fail", "799"),
    }
    assert Nonconformity.objects.get().reading.key == "head_diameter"
    assert preview(project, users.inspector, sheet, **SURVEY).counts == {"unchanged": 1}
    mended = imported(project, users.inspector, sheet.replace("799", "800"), reason="复测", **SURVEY)
    assert mended.rows.get().detail["before"] == {"diameter_mm": "799"}
    assert (found()["head_diameter"], Reading.objects.count()) == (("pass", "800"), 3)


def test_a_survey_says_what_is_not_judged_and_when_the_axes_look_swapped(project, users, build):
    build("db13-123", 3)
    upload = preview(project, users.inspector, b"A-1,,512400.040,4061200.030,45.31\n", **SURVEY)
    assert upload.preview["swapped"]
    upload = confirm(again(upload, axes="x_east"))
    assert "no after-construction check of “Level”" in upload.rows.get().detail["notes"][0][1]
    assert found() == {"position": ("pass", "50")}


def test_a_pile_with_no_design_place_is_refused_by_name(project, users, build):
    build("db13-123", 3)
    imported(project, users.manager, "桩号\nB-1", "schedule", axes="x_north")
    upload = preview(project, users.inspector, "桩号,X,Y\nB-1,1,2\nA-1,4061200,512400", **SURVEY)
    assert causes(upload) == ["Pile B-1 has no design coordinates to compare with."]
    assert upload.counts == {"new": 1, "refused": 1}


def test_a_supervisors_survey_is_their_own_and_is_added_once(project, users, build):
    build("db13-123", 3)
    sheet = "桩号,X,Y\nA-1,4061200.030,512400.040"
    for user in (users.inspector, users.supervisor, users.supervisor):
        imported(project, user, sheet, **SURVEY)
    assert sorted(Reading.objects.values_list("supervisory", flat=True)) == [False, True]


def test_readings_of_a_lot_are_added_once_even_under_another_date(project, users, build):
    lot = build("db37-5140", 3).add_lot()
    sheet = "部位,桩位放样偏差(mm),水泥及外掺剂质量\n1轴,5,合格\n1轴,5,\n2轴,500,"
    imported(project, users.inspector, sheet, "readings", lot=lot, date=DAY)
    errors = Reading.objects.filter(key="setout_error")
    assert sorted((one.number, one.status) for one in errors) == [(5, "pass"), (5, "pass"), (500, "fail")]
    assert imported(project, users.inspector, sheet, "readings", lot=lot, date=NEXT_DAY).counts == {
        "unchanged": 3
    }
    other = "部位,桩位放样偏差(mm)\n1轴,5"
    assert preview(project, users.inspector, other, "readings", lot=lot, date=NEXT_DAY).counts == {"new": 1}


def test_readings_of_piles_keep_to_their_lot(project, users, build):
    built = build("db37-5140", 3)
    lot = built.add_lot(piles=built.piles[:2])
    tomorrow = project.today() + dt.timedelta(1)
    sheet = (
        f"桩号,桩位偏差(mm),桩顶标高(m),日期\nA-1,30,20.01,2026-01-02\nA-3,30,20.01,\nA-2,30,20.01,{tomorrow}"
    )
    upload = preview(project, users.inspector, sheet, "readings", lot=lot, date=DAY)
    assert set(causes(upload)) == {"Pile A-3 is not in this lot.", f"The date {tomorrow} is in the future"}
    confirm(upload, readable_only=True)
    assert found() == {"position": ("pass", "30"), "head_level": ("pass", "10")}
    assert {one.taken_on for one in Reading.objects.all()} == {dt.date(2026, 1, 2)}


def test_bare_figures_are_not_guessed_at(project, users, build):
    lot = build("db37-5140", 3).add_lot()
    assert not preview(project, users.inspector, "1,2,3\n4,5,6", "readings", lot=lot, date=DAY).counts


@pytest.mark.parametrize("standard_id", ["db37-5140", "cecs-jet-expanded", "db37-5124", "db13-123"])
def test_every_lot_has_templates_for_its_checks(project, build, standard_id):
    lot = build(standard_id, 3).add_lot()
    templates = templates_for(project, "readings", lot)
    assert {one.key for one in templates} == {"before", "after", "piles"}
    assert all(one.make().startswith(b"PK") for one in templates)


def test_integrity_classes_are_added_once_with_their_report(project, users, build):
    build("db13-123", 4)
    sheet = "桩号,完整性类别\nA-1,Ⅰ类\nA-2,II\nA-3,3\nA-4,V"
    report = ContentFile(b"%PDF-1.4", "报告.pdf")
    upload = preview(
        project, users.inspector, sheet, "integrity", date=DAY, laboratory="检测中心", report=report
    )
    assert causes(upload) == ["“V” is not a class from Ⅰ to Ⅳ."]
    assert [row.status for row in upload.rows.all()] == ["pass", "pass", "fail", ""]
    confirm(upload, readable_only=True)
    assert {(t.pile.number, t.verdict, t.laboratory) for t in PileTest.objects.all()} == {
        ("A-1", "pass", "检测中心"),
        ("A-2", "pass", "检测中心"),
        ("A-3", "fail", "检测中心"),
    }
    assert [one.name for one in Attachment.objects.all()] == ["报告.pdf"] * 3
    assert preview(project, users.inspector, sheet, "integrity", date=NEXT_DAY).counts["unchanged"] == 3


def test_another_class_corrects_that_days_test_and_adds_to_another_days(project, users, build):
    build("db13-123", 3)
    imported(project, users.inspector, "桩号,类别\nA-1,Ⅲ", "integrity", date=DAY)
    failure = Nonconformity.objects.get()
    imported(
        project, users.inspector, "桩号,类别\nA-1,Ⅱ", "integrity", date=NEXT_DAY, nonconformity=failure.pk
    )
    assert [(t.reported, t.ordered_by) for t in PileTest.objects.all()] == [(3, None), (2, failure)]
    upload = imported(project, users.inspector, "桩号,类别\nA-1,Ⅳ", "integrity", date=DAY, reason="抄错")
    assert (upload.counts, [test.reported for test in PileTest.objects.all()]) == ({"changed": 1}, [4, 2])
    with pytest.raises(Invalid, match="nonconformity"):
        preview(
            project, users.inspector, "桩号,类别\nA-1,Ⅱ", "integrity", date=DAY, nonconformity=uuid.uuid4()
        )


def test_an_ordered_test_of_the_same_day_leaves_the_failure_standing(project, users, build):
    build("db13-123", 3)
    imported(project, users.inspector, "桩号,类别\nA-1,Ⅲ", "integrity", date=DAY)
    ordered = {"date": DAY, "nonconformity": Nonconformity.objects.get().pk}
    for _twice in range(2):
        imported(project, users.inspector, "桩号,类别\nA-1,Ⅱ", "integrity", **ordered)
    assert [test.reported for test in PileTest.objects.all()] == [3, 2]


@pytest.mark.parametrize(
    ("kind", "sheet", "fields"),
    [
        ("survey", "桩号,X,Y\nA-1,4061200.030,512400.040", {"axes": "x_north"}),
        ("readings", "桩号,桩位偏差\nA-1,50", {}),
        ("integrity", "桩号,类别\nA-1,Ⅰ", {"laboratory": "检测中心"}),
        ("specimens", "桩号,强度1,强度2,强度3\nA-1,30,31,32", {}),
    ],
)
def test_each_kind_goes_through_the_pages_and_the_api(project, users, build, login, api, kind, sheet, fields):
    lot, page, client = build("db13-123", 3).add_lot(), login(users.inspector), api(users.inspector)
    sent = {"text": sheet, "lot": str(lot.pk), "date": str(DAY), **fields}
    url = page.post(f"/projects/{project.pk}/imports/new/?kind={kind}&lot={lot.pk}", sent).url
    assert "正在读取" in page.get(url).text
    run_pending()
    assert "确认并保存 1 行" in page.get(url).text
    page.post(url, {"version": 1})
    run_pending()
    assert f"/lots/{lot.pk}/" in page.get(url).text
    assert Reading.objects.count() + PileTest.objects.count() == 1
    second = client.post(f"/api/v1/projects/{project.pk}/imports/", sent | {"kind": kind}).json()["id"]
    run_pending()
    assert client.get(f"/api/v1/imports/{second}/").json()["counts"]["unchanged"] == 1
    assert client.post(f"/api/v1/imports/{second}/preview/", {"version": 1}).status_code == 202
    assert client.post(f"/api/v1/imports/{second}/confirm/", {"version": 1}).status_code == 409


def notes(upload):
    return {row.pile: " ".join(en for _zh, en in row.detail.get("notes", ())) for row in upload.rows.all()}


@pytest.mark.parametrize(("footing", "said"), [("raft", "edge or inner"), ("strip", "no strip direction")])
def test_a_survey_says_when_an_unknown_place_took_the_strict_limit(project, users, build, footing, said):
    build("db13-123", 3, design={"footing": footing})
    placed = "桩号,北坐标,东坐标,位置,条基方位角\nB-1,0,0,,\nB-2,0,0,,\nB-3,0,0,边桩,90"
    imported(project, users.manager, placed, "schedule")
    sheet = "桩号,北坐标,东坐标\nB-1,0.071,0\nB-2,0.070,0\nB-3,0.071,0"
    upload = preview(project, users.inspector, sheet, "survey", date=DAY)
    assert [row.status for row in upload.rows.all()] == ["fail", "pass", "fail"]
    assert [said in note for note in notes(upload).values()] == [True, False, False]


def test_a_reading_ten_times_too_large_is_named_as_a_slip(project, users, build):
    build("db37-5124", 3)
    upload = imported(project, users.inspector, "桩号,桩径\nA-1,4100\nA-2,410", "survey", date=DAY)
    assert notes(upload) == {
        "A-1": "Diameter at the head is very far from its limit; check it for a slip",
        "A-2": "",
    }
    assert sorted(Reading.objects.values_list("status", flat=True)) == ["pass", "warn"]


def test_the_preview_asks_for_the_laboratorys_report_and_takes_it(project, users, build, login):
    build("db13-123", 3)
    upload = preview(project, users.inspector, "桩号,类别\nA-1,Ⅰ", "integrity", date=DAY)
    client, url = login(users.inspector), f"/imports/{upload.pk}/"
    assert "竣工验收资料须附检测报告" in client.get(url).text
    source = {
        "laboratory": "检测中心",
        "report_number": "DY-1",
        "report": ContentFile(b"%PDF-1.4", "报告.pdf"),
    }
    client.post(f"{url}preview/", {"version": 1, "date": DAY, **source})
    upload = settled(upload)
    assert "竣工验收资料须附检测报告" not in client.get(url).text
    confirm(upload)
    assert (PileTest.objects.get().report_number, Attachment.objects.get().name) == ("DY-1", "报告.pdf")


def test_a_survey_row_from_before_its_pile_is_refused_by_name(project, users, build):
    built = build("db13-123", 3)
    built.log(changes={"A-1": {"date": str(DAY)}, "A-2": {"date": str(NEXT_DAY)}})
    sheet = "桩号,X,Y\nA-1,4061200,512400\nA-2,4061200,512400"
    upload = preview(project, users.inspector, sheet, **SURVEY)
    assert upload.counts == {"new": 1, "refused": 1}
    assert "before the pile was built on 2026-01-06" in causes(upload)[0]


def test_a_survey_imported_again_mends_a_date_from_before_its_pile(project, users, build):
    built = build("db13-123", 3)
    sheet = "桩号,X,Y\nA-1,4061200,512400"
    imported(project, users.inspector, sheet, **SURVEY)
    later = SURVEY | {"date": NEXT_DAY}
    assert preview(project, users.inspector, sheet, **later).counts == {"unchanged": 1}
    built.log(changes={"A-1": {"date": str(NEXT_DAY)}})
    assert imported(project, users.inspector, sheet, reason="日期笔误", **later).counts == {"changed": 1}
    assert Reading.objects.get().taken_on == NEXT_DAY
