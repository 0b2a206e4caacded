"""The sample forms rearranged and annotated as people do: the piles read must not change."""

import csv
import datetime as dt
import io
import re
from pathlib import Path

import openpyxl
import pytest

from qa.sheets.logs import read_logs
from qa.standards import get_standard

SAMPLES = Path(__file__).parents[1] / "samples"
LAST_HEADER_ROW = {"db37-5140": 5, "cecs-jet-expanded": 3, "db37-5124": 4, "db13-123": 4}
every_standard = pytest.mark.parametrize("standard", LAST_HEADER_ROW)


def flat(standard):
    return list(csv.reader((SAMPLES / standard / "logs.csv").read_text("utf-8-sig").splitlines()))[:3]


def form_header(standard):
    rows = list(openpyxl.load_workbook(SAMPLES / standard / "form.xlsx").active.values)
    return [[str(cell or "") for cell in row] for row in rows[2 : LAST_HEADER_ROW[standard]]]


def pasted(rows):
    return "\n".join("\t".join(row) for row in rows)


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"day {number}")
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def values(standard, data):
    return [row.values for row in read_logs(get_standard(standard), data).require_clean()]


@every_standard
def test_group_names_may_stand_over_their_last_column(standard):
    rows = form_header(standard) + flat(standard)[1:]
    assert values(standard, pasted(row[::-1] for row in rows)) == values(standard, pasted(flat(standard)))


@pytest.mark.parametrize("numbers", ["１２３４５", "54321", "31254"])
def test_numbered_headings_may_be_wide_or_in_any_order(numbers):
    header, row = form_header("db37-5124"), flat("db37-5124")[1]
    header[1][10:15] = numbers
    row[10:15] = [row[9 + int(number)] for number in numbers]
    assert values("db37-5124", pasted([*header, row])) == values("db37-5124", pasted(flat("db37-5124")[:2]))


@pytest.mark.parametrize(
    "foot",
    [
        ["备注：", "今日下雨，停工2小时"],
        ["说明：", "天气晴"],
        ["", "年  月  日"],
        ["本日完成", "2根", "", "20.1"],
        ["", "合计共2根", "", "20.1"],
    ],
)
def test_words_in_the_pile_column_make_no_pile(foot):
    table = read_logs(get_standard("db37-5124"), pasted([*flat("db37-5124"), foot]))
    assert [row.values["pile"] for row in table.require_clean()] == ["A-1", "A-2"]
    assert any("第 4 行" in note.zh for note in table.notes)


def test_a_sheet_that_carries_on_without_a_header_is_refused():
    header, first, second = flat("db13-123")
    table = read_logs(get_standard("db13-123"), workbook([header, first], [["续表"], second]))
    assert [problem.sheet for problem in table.problems] == ["day 2"]


def test_another_sheet_settles_day_and_month():
    header, first, second = flat("db13-123")
    first[1], second[1] = "12/04/2026", "13/04/2026"
    read = values("db13-123", workbook([header, first], [header, second]))
    assert [row["date"] for row in read] == [dt.date(2026, 4, 12), dt.date(2026, 4, 13)]


@pytest.mark.parametrize("field", ["混合料坍落度 25mm", "混合料坍落度25", "坍落度(cm) 2.5"])
def test_a_head_field_needs_no_colon(field):
    [row] = values("db37-5124", pasted([[field], ["桩位编号", "有效桩长(m)"], ["A-1", "10"]]))
    assert row["slump_mm"] == 25


@pytest.mark.parametrize("row", [["#N/A", "10"], ["A-1", "#DIV/0!"]])
def test_an_error_cell_saved_as_text_is_refused_by_name(row):
    table = read_logs(get_standard("db37-5124"), pasted([["桩位编号", "有效桩长(m)"], row]))
    assert [(problem.row, "holds an error" in problem.message.en) for problem in table.problems] == [
        (2, True)
    ]


@every_standard
@pytest.mark.parametrize("gap", [" ", "\n"])
def test_headings_may_be_spaced_or_wrapped_anywhere(standard, gap):
    header, *rows = flat(standard)
    spaced = [re.sub(r"(?<=[\u4e00-\u9fff])(?=.)", gap, heading) for heading in header]
    csv.writer(file := io.StringIO()).writerows([spaced, *rows])
    assert values(standard, file.getvalue()) == values(standard, pasted(flat(standard)))


def test_a_head_filled_in_on_its_ruled_lines():
    head = ["施工日期: __2026__ 年 __4__ 月   20  日", "混合料坍落度: __20___ mm"]
    [row] = values("db37-5124", pasted([head, ["桩位编号", "有效桩长(m)"], ["A-1", "10"]]))
    assert (row["date"], row["slump_mm"]) == (dt.date(2026, 4, 20), 20)
