import datetime as dt
from decimal import Decimal as D

import pytest

from qa.sheets.logs import read_logs
from qa.sheets.table import Source, located
from qa.standards.fields import Span
from tests.sheets.making import (
    AUGER,
    BULB,
    CORED,
    PERVIOUS,
    causes,
    column_of,
    judge_of,
    notes,
    refusals,
    xlsx,
)

HEADER = "序号,桩号,施工日期,桩径,孔深,备注\n"


def april(day):
    return dt.date(2026, 4, day)


@pytest.mark.parametrize(
    "row",
    [
        *(
            "合计,,,800,36,",
            ",小 计,,800,36,",
            "合计,2根,,800,36,",
            "平均,,,400,18,",
            ",设计值,,400,18,",
            "3,,,,,",
        ),
        *(
            "备注：雨天停工,,,,,",
            ",注：1.标高为绝对标高,,,,",
            ",以下空白,,,,",
            "质检员：,某某,,监理：,,",
            ",第1页 共2页,,,,",
        ),
    ],
)
def test_totals_notes_and_signatures_are_no_piles(row):
    assert column_of("pile", f"{HEADER}1,A-1,,400,18,\n{row}\n2,A-2,,400,18,") == ["A-1", "A-2"]


@pytest.mark.parametrize(
    "row", ["2,,,370,,", ",,,370,17,", "2,/,,370,17,", "2,,,约370,,", "注：补桩,,,370,17,"]
)
def test_a_row_with_measurements_but_no_pile_is_refused(row):
    assert (3, "This row has values but no pile number") in refusals(f"{HEADER}1,A-1,,400,18,\n{row}")


@pytest.mark.parametrize(
    "row",
    ["2,A-2,,,,", ",A-2,,,,监理：未旁站", "注：补桩,A-2,,370,,", "合计,A-2,,370,17,", "2,A-2,,370,,桩号"],
)
def test_an_odd_pile_row_is_still_a_pile(row):
    assert column_of("pile", f"{HEADER}1,A-1,,400,18,\n{row}") == ["A-1", "A-2"]


def test_a_pile_above_the_header_is_refused():
    assert "above the header" in refusals(f"1,A-1,,370,18,\n{HEADER}2,A-2,,400,18,")[0][1]


def test_every_problem_is_listed_and_the_good_rows_stay_usable():
    table = read_logs(
        AUGER, xlsx([["桩号", "桩径", "孔深"], ["1", "粗", -1], ["2", 400, 18], ["3", 400, "深"]])
    )
    assert [(p.sheet, p.row, p.column_index, p.field) for p in table.problems] == [
        ("S1", 2, 1, "diameter_mm"),
        ("S1", 2, 2, "hole_depth_m"),
        ("S1", 4, 2, "hole_depth_m"),
    ]
    assert located(table.problems[0]).en == "Sheet “S1”, row 2, column B “桩径”: “粗” is not a number"
    assert [row.values["pile"] for row in table.good_rows] == ["2"]


def test_the_same_pile_twice_refuses_both_even_across_sheets():
    table = read_logs(
        AUGER, xlsx([["桩号", "桩径"], ["a-1", 370], ["A-2", 400]], [["桩号", "桩径"], ["A-1#", 400]])
    )
    assert [row.values["pile"] for row in table.good_rows] == ["A-2"]
    assert "sheet “S1”, row 2" in causes(table)[1][1]


def test_a_file_with_no_pile_rows():
    assert refusals(HEADER + "1,,,,,") == [(None, "The file has no pile rows")]


def test_several_sheets_and_one_that_is_no_log():
    table = read_logs(
        AUGER,
        xlsx([["桩号", "桩径"], [1, 400]], [["封面"]], [["桩径", "桩号"], [410, 2]], [["桩号", "X"], [1, 5]]),
    )
    assert [(row.sheet, row.values["diameter_mm"]) for row in table.require_clean()] == [
        ("S1", 400),
        ("S3", 410),
    ]
    assert notes(table).count("skipped") == 2


def test_a_sheet_whose_pile_column_is_misnamed_is_not_skipped():
    misnamed = [["桩", "孔口标高", "孔深", "桩径", "垂直度"], [2, 47, 18, 370, 0.5]]
    assert "no “Pile” column" in refusals(xlsx([["桩号", "桩径"], [1, 400]], misnamed))[0][1]


def test_ditto_repeats_the_cell_above_and_a_blank_does_not():
    table = read_logs(AUGER, "桩号,桩径\n1,400\n2,同上\n3,〃\n4,\n5,同上")
    assert [row.values["diameter_mm"] for row in table.require_clean()] == [400, 400, 400, None, None]
    assert table.rows[2].source("diameter_mm") == Source(2, 1)
    assert [row for row, _ in refusals("桩号,桩径\n1,同上\n2,粗\n3,同上")] == [2, 3, 4]


def test_a_merged_range_repeats_downwards_but_never_across():
    rows = [["桩号", "桩径", "孔深"], [1, 400, 18], [2, None, 17], [3, 400], [4, 400, 16], []]
    table = read_logs(AUGER, xlsx(rows, merges=["B2:B3", "B4:C4", "A5:A6", "B5:B6"]))
    assert [(row.values["pile"], row.values["diameter_mm"]) for row in table.good_rows] == [
        ("1", 400),
        ("2", 400),
        ("4", 400),
    ]
    assert causes(table) == [(4, "A merged cell spans several columns; unmerge it")]


def test_a_blank_date_takes_the_one_above_and_says_so():
    table = read_logs(AUGER, "桩号,日期,桩径\n1,2026-4-20,400\n2,,400\n,2026-4-21,\n3,,400\n4,/,400\n5,,400")
    assert [row.values["date"] for row in table.require_clean()] == [
        april(20),
        april(20),
        april(21),
        None,
        None,
    ]
    assert "Row 3, 5: the date is blank" in notes(table)


def test_the_order_of_day_and_month_is_settled_by_the_other_rows():
    assert column_of("date", "桩号,日期,桩径\n1,05/04/2026,1\n2,20/04/2026,1") == [april(5), april(20)]
    assert [row for row, _ in refusals("桩号,日期,桩径\n1,05/04/2026,1\n2,20/04/2026,1\n3,04/20/2026,1")] == [
        2
    ]


@pytest.mark.parametrize(
    "head", ["2026年4月施工记录", "日期：2026年4月", "年份：,2026", "工程名称：2019年旧改,施工日期：2026.4.1"]
)
def test_a_year_from_the_head(head):
    assert column_of("date", f"{head}\n桩号,日期,桩径\n1,4.20,400") == [april(20)]


def test_a_year_in_the_projects_name_is_not_the_logs():
    assert "no year" in refusals("工程名称：2019年旧改\n桩号,日期,桩径\n1,4.20,400")[0][1]


def test_each_pages_head_serves_its_own_rows():
    page = "施工日期：{},,混合料坍落度：,{}\n桩位编号,有效桩长,坍落度\n{},10,\n{},10,25\n施工员：,,日期：2026-5-1\n"
    text = page.format("2026年4月20日", "2cm", 1, 2) + page.format("2026-4-21", "", 3, 4)
    assert column_of("date", text, PERVIOUS) == [april(20), april(20), april(21), april(21)]
    assert column_of("slump_mm", text, PERVIOUS) == [20, 25, None, 25]


@pytest.mark.parametrize(
    "head",
    [
        "桩机型号与编号：SP-5 2#,水泥品种：P.O 42.5",
        "桩机型号与编号,SP-5 2#,水泥品种,P.O 42.5",
        "工程名称：某工程  桩机型号与编号：SP-5 2#  水泥品种：P.O 42.5",
    ],
)
def test_ways_of_writing_a_head(head):
    (row,) = read_logs(CORED, f"{head}\n桩号,气压\n1,0.7").require_clean()
    assert (row.values["rig"], row.values["cement_type"]) == ("SP-5 2#", "P.O 42.5")


def test_an_unreadable_head_spoils_only_the_rows_that_need_it():
    table = read_logs(PERVIOUS, "混合料坍落度：稀\n桩号,坍落度,有效桩长\n1,,10\n2,20,10")
    assert [row.values["pile"] for row in table.good_rows] == ["2"]
    assert causes(table) == [(1, "“稀” is not a number")]


def test_the_designs_figures_in_a_head_are_no_measurements():
    (row,) = read_logs(BULB, "桩径,500,水灰比,1.0\n桩号,孔深,桩径,水灰比\n1,27,,").require_clean()
    assert (row.values["diameter_mm"], row.values["water_cement_ratio"]) == (None, None)


def test_two_values_in_a_cell():
    text = "桩号,桩顶/底标高(cm),水灰比/水泥浆密度\n1,-150/-1950,1.0\n2,/200,0.9~1.1/1.5g/cm3\n3,2000/,—/1.5"
    keys = ("top_level_m", "bottom_level_m", "water_cement_ratio", "slurry_density_g_cm3")
    assert [[row.values[key] for key in keys] for row in read_logs(CORED, text).require_clean()] == [
        [D("-1.5"), D("-19.5"), 1, None],
        [None, 2, Span(D("0.9"), D("1.1")), D("1.5")],
        [20, None, None, D("1.5")],
    ]
    assert "two values" in refusals("桩号,桩顶/底标高\n1,20", CORED)[0][1]


def test_times_past_midnight_and_a_likely_slip():
    text = "桩号,成桩时间\n1,23:50-0:30\n2,8:55\n3,2026-04-20 08:00~2026-04-22 09:00"
    assert [end / dt.timedelta(minutes=1) for end in column_of("piling_end", text, BULB)] == [1470, 535, 3420]
    assert "likely slip" in refusals("桩号,成桩时间\n1,9:00-8:00", BULB)[0][1]


def test_a_range_passes_only_if_both_ends_do():
    rows = read_logs(
        CORED, "桩号,浆液压力\n1,20~25\n2,20~25.1\n3,19.9~25"
    ).require_clean()  # the method says 20 to 25
    assert [judge_of(CORED)(row.values).findings["slurry_pressure"].verdict for row in rows] == [
        "pass",
        "fail",
        "fail",
    ]


@pytest.mark.parametrize(
    "row",
    [
        *("总进尺(m),,,,36,", "Σ,,,,36,", "合计桩数,2,,,,", "合计,2个,,800,36,", "一号机小计,,,,36,"),
        *(
            ",,2026/4/20 汇总,,36,",
            "规范要求,,,≥380,,",
            "机长,王五,,,,",
            "检查结论,合格,,,,",
            "2,下雨停工,2026-4-21,,,",
        ),
        *(",2、桩径单位mm,,,,", ",,,2026年4月20日,,", ",".join(["-----"] * 6)),
    ],
)
def test_what_else_stands_between_piles(row):
    assert column_of("pile", f"{HEADER}1,A-1,,400,18,\n{row}\n2,A-2,,400,18,") == ["A-1", "A-2"]


@pytest.mark.parametrize(
    ("row", "pile"), [("平均电流偏高,12,370", "12"), (",试桩甲,", "试桩甲"), (",东一,370", "东一")]
)
def test_a_pile_is_not_lost_for_the_words_in_its_row(row, pile):
    assert column_of("pile", f"备注,桩号,桩径\n{row}") == [pile]


@pytest.mark.parametrize(
    "head", ["设计桩长,16,设计桩径,400,16,", ",,,400,16,", "工程名称,某工程,桩号,A1~A20,,"]
)
def test_a_head_is_neither_a_pile_nor_the_header(head):
    assert column_of("diameter_mm", f"{head}\n{HEADER}1,A-1,,370,18,") == [370]


def test_a_summary_sheet_is_skipped_but_a_short_table_of_piles_is_not():
    summary = [["日期", "桩数", "孔深", "灌注量", "备注"], ["2026-4-20", 2, 36, 5]]
    table = read_logs(
        AUGER, xlsx([["桩号", "桩径"], [1, 400]], summary, [["孔位", "孔深", "桩径"], [2, 18, 370]])
    )
    assert [problem.sheet for problem in table.problems] == ["S3"]


def test_the_heads_year_settles_a_short_year_but_not_a_sheet_that_runs_into_the_next():
    text = "2026年施工记录\n桩号,日期,桩径\n"
    assert column_of("date", text + "1,26.4.20,400") == [april(20)]
    assert [row for row, _ in refusals(text + "1,12.31,400\n2,1.1,400\n3,2027.1.2,400")] == [3, 4]


def test_a_heads_value_may_run_over_several_cells():
    text = "施工日期,2026,年,4,月,20,日,混合料坍落度,2,cm\n桩号,有效桩长\n1,10"
    (row,) = read_logs(PERVIOUS, text).require_clean()
    assert (row.values["date"], row.values["slump_mm"]) == (april(20), 20)


def test_litres_are_not_taken_for_cubic_metres():
    assert [row for row, _ in refusals("桩号,灌注量\n1,1000\n2,1001")] == [3]


@pytest.mark.parametrize("cells", [(1, True, 1, True), (True, 1, True, 1)])
def test_true_is_never_taken_for_the_one_in_another_row(cells):
    rows = [[f"A-{n}", 400, cell] for n, cell in enumerate(cells)]
    table = read_logs(AUGER, xlsx([["桩号", "桩径", "垂直度"], *rows]))
    assert [bool(row.problems) for row in table.rows] == [cell is True for cell in cells]
