"""Files in which a failing result might be overwritten, left out, or taken for a nominal value."""

import datetime as dt
from decimal import Decimal

import pytest

from inspections.models import Nonconformity, PileTest, Reading
from tests.imports.steps import causes, imported, preview
from tests.sheets.making import xlsx

DAY = dt.date(2026, 1, 5)
CUBES = "桩号,强度1,强度2,强度3\n"
CLASSES = [["桩号", "完整性类别"], ["A-1", "Ⅰ"]]


@pytest.fixture
def built(build):
    return build("db13-123", 3)  # C25; A-1 stands at north 4061200, east 512400


@pytest.fixture
def take(built, project, users):
    def take(kind, sheet, step=imported, date=DAY, **options):
        return step(project, users.inspector, sheet, kind, date=date, **options)

    return take


def values():
    return sorted(test.value for test in PileTest.objects.all())


@pytest.mark.parametrize("first", ["A-1,18,19,20\nA-1,30,31,32", "A-1,30,31,32\nA-1,18,19,20"])
def test_a_correction_goes_to_the_set_that_it_is_like(take, first):
    take("specimens", CUBES + first)
    assert take("specimens", CUBES + "A-1,30,31,35", reason="抄错").counts == {"changed": 1}
    assert values() == [19, 32]


def test_a_set_unlike_the_stored_one_is_another_and_says_so(take):
    take("specimens", CUBES + "A-1,18,19,20")
    upload = take("specimens", CUBES + "A-1,20,22,21")
    assert (values(), "18, 19, 20" in upload.rows.get().detail["notes"][0][1]) == ([19, 21], True)


def test_a_sheet_with_no_factor_leaves_the_stored_one(take):
    take("specimens", "桩号,强度1,强度2,强度3,换算系数\nA-1,25,26,27,0.95")
    assert take("specimens", CUBES + "A-1,25,26,27").counts == {"unchanged": 1}
    take("specimens", CUBES + "A-1,25,26,24", reason="抄错")
    assert values() == [Decimal("23.8")]  # 25 × 0.95 = 23.75


def test_a_reports_head_serves_its_rows(take):
    head = [
        "试件尺寸：100mm",
        "尺寸换算系数：0.95",
        "养护方式：同条件",
        "试验日期：2026-01-03",
        "报告编号：X9",
    ]
    take("specimens", xlsx([head, ["桩号", "第一块", "第二块", "第三块"], ["A-1", 25, 26, 27]]))
    test = PileTest.objects.get()
    assert (test.value, test.verdict) == (Decimal("24.7"), "fail")  # 26 × 0.95, cured on site
    assert (test.curing, test.tested_on.day, test.report_number) == ("site", 3, "X9")


@pytest.mark.parametrize(
    ("size", "factor", "refused"),
    [("100×100×100", "", True), ("100×100×100", "1", False), ("150*150*150", "", False)],
)
def test_cubes_of_another_size_need_their_factor(take, size, factor, refused):
    sheet = f"桩号,强度1,强度2,强度3,试件尺寸(mm),换算系数\nA-1,25,26,27,{size},{factor}"
    assert ["size factor" in cause for cause in causes(take("specimens", sheet, preview))] == [True] * refused


@pytest.mark.parametrize(("report", "classes"), [("R1", [1]), ("R3", [1, 4])])
def test_another_reports_class_is_another_test(take, report, classes):
    take("integrity", "桩号,类别\nA-1,Ⅳ", report_number="R1")
    take("integrity", f"桩号,类别,报告编号\nA-1,Ⅰ,{report}", reason="更正")
    assert (values(), Nonconformity.objects.unsettled().count()) == (classes, len(classes) - 1)


@pytest.mark.parametrize(
    "second",
    [[["A-2", "Ⅳ"]], [["12", "Ⅳ"]], [[2, "A-2", 16, "Ⅳ"]], [["试桩编号", "完整性类别"], ["12", "Ⅳ"]]],
)
def test_a_second_page_of_classes_is_never_skipped(take, second):
    assert len(causes(take("integrity", xlsx(CLASSES, second), preview))) == 1


def test_but_a_count_of_each_class_is(take):
    summary = [["类别", "根数"], ["Ⅰ类", 1], ["Ⅳ类", 0]]
    assert take("integrity", xlsx(CLASSES, summary)).counts == {"new": 1}


def test_a_row_marked_as_a_remark_keeps_its_class(take):
    take("integrity", "序号,桩号,类别\n1,A-1,Ⅰ\n备注,A-2,Ⅲ")
    assert values() == [1, 3]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("X,Y,竣工X,竣工Y", "4061200,512400,4061200.3,512400"),
        ("X,Y,复测后X,复测后Y", "4061200,512400,4061200.3,512400"),
        ("X,Y,X偏差(mm),Y偏差(mm)", "4061200,512400,300,200"),
        ("桩径(mm),实测直径(mm)", "400,350"),
        ("桩径(mm),开挖后实测桩头径(mm)", "400,350"),
    ],
)
def test_a_surveys_design_column_is_not_taken_for_the_measurement(take, headings, cells):
    upload = take("survey", f"桩号,{headings}\nA-1,{cells}", preview, axes="x_north")
    assert causes(upload) and "new" not in upload.counts


def test_offsets_beside_surveyed_points_do_no_harm(take):
    take("survey", "桩号,X,Y,X偏差(mm),实测Y偏差\nA-1,4061200.03,512400.04,30,40", axes="x_north")
    assert Reading.objects.get().all_findings()["position"].value == "50"


@pytest.mark.parametrize(
    ("heading", "second", "refused"),
    [("桩位偏差", "0.99", 2), ("桩位偏差", "1", 0), ("桩位偏差(m)", "0.1", 0)],
)
def test_offsets_that_must_be_metres_need_their_unit(built, take, heading, second, refused):
    upload = take("readings", f"桩号,{heading}\nA-1,0.25\nA-2,{second}", preview, lot=built.add_lot())
    assert upload.counts.get("refused", 0) == refused


@pytest.mark.parametrize(("days", "state"), [(0, "changed"), (-1, "refused")])
def test_an_older_survey_does_not_replace_a_failure(built, take, days, state):
    lot = built.add_lot()
    take("readings", "桩号,桩位偏差\nA-1,71", lot=lot)
    upload = take("readings", "桩号,桩位偏差\nA-1,30", preview, date=DAY + dt.timedelta(days), lot=lot)
    assert upload.counts == {state: 1}


def test_a_schedule_says_which_failures_it_bears_on(built, take, project, users):
    take("readings", "桩号,桩位偏差\nA-1,71\nA-2,70", lot=built.add_lot())
    upload = preview(project, users.manager, "桩号,位置\nA-1,中间桩\nA-2,中间桩", "schedule")
    assert [len(row.detail.get("notes", ())) for row in upload.rows.all()] == [1, 0]


@pytest.mark.parametrize(
    ("last", "problems"), [(["强度等级", "C20"], False), (["评定", 4], True), (["其他", "Ⅳ"], True)]
)
def test_a_sheet_of_the_piles_sizes_is_passed_over_unless_it_may_hold_classes(take, last, problems):
    sizes = [["桩号", "桩径", last[0]], ["A-1", 400, last[1]]]
    assert bool(causes(take("integrity", xlsx(CLASSES, sizes), preview))) is problems


def test_a_laboratorys_usual_layout_is_read(take):
    rows = [
        ["桩号", "试压日期", "破坏荷载(kN)", None, None, "抗压强度(MPa)", None, None],
        [None, None, 1, 2, 3, 1, 2, 3],
        ["A-1", "2026-01-03", 675, 698, 720, 30, 31, 32],
        ["结论", "符合设计要求"],
        ["试验人", "甲", "批准", "乙"],
    ]
    assert take("specimens", xlsx(rows, merges=["C1:E1", "F1:H1"])).counts == {"new": 1}
    assert (values(), PileTest.objects.get().tested_on.day) == ([31], 3)
