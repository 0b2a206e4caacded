import csv
import datetime as dt
import io
import json
from decimal import Decimal as D

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from qa.sheets.coordinates import SCHEDULE_COLUMNS, Axes, read_schedule
from qa.sheets.exports import log_template, logs_csv, logs_xlsx, plain_log, template
from qa.sheets.layout import Line
from qa.sheets.logs import read_logs
from qa.sheets.marked import marked_file
from qa.sheets.typed import read_typed
from qa.sheets.write_csv import write_csv
from qa.sheets.write_xlsx import write_xlsx
from qa.standards import STANDARDS
from qa.standards.clock import settle_times
from qa.standards.fields import Kind, Span, column
from tests.sheets.making import AUGER, BULB, CORED, SAMPLES, causes, column_of, judge_of, refusals, xlsx

each_standard = pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)
TEXTS = [
    "=1+1",
    "@a",
    "-",
    "无",
    "同上",
    '"',
    "合计",
    "'",
    "'a",
    "a\x01b",
    "_x0041_",
    "<r>a</r>",
    "a\nb",
    "桩号",
    "注：a",
    '="a"',
    "a,b;c",
]
PILES = [
    "007",
    "1-2",
    "58#",
    "12",
    "合计",
    "同上",
    "桩号",
    "=A1",
    "备注",
    "1e3",
    "试桩",
    "1.10",
    "-5",
    "监理1",
]


def value_of(field):
    if field.kind is Kind.NUMBER:
        digits = st.integers(-(10**5) * field.signed, 10**5) | st.integers(10**18, 10**20)
        number = digits.flatmap(
            lambda n: st.sampled_from([12, 25] if n > 10**5 else [0, 1, 3, 30]).map(lambda p: D(n).scaleb(-p))
        )
        if field.most:
            number = number.map(lambda value: value if value <= field.most else D(field.most))
        return (
            number | st.lists(number, min_size=2, max_size=2).map(lambda ends: Span(*sorted(ends)))
            if field.ranged
            else number
        )
    if field.kind is Kind.TEXT:
        typed = st.text(st.characters(exclude_categories=["Cs", "Cn"], exclude_characters="\0\r"), max_size=8)
        return st.sampled_from(TEXTS) | typed.map(lambda text: text.strip() or None)
    if field.kind is Kind.TIME:
        return st.sampled_from([0, 59, 3600, 43200, 43201, 86400, 200_000]).map(
            lambda s: dt.timedelta(seconds=s)
        )
    return st.dates(dt.date(2000, 1, 1), dt.date(2099, 1, 1)) if field.kind is Kind.DATE else st.booleans()


@st.composite
def logs_of(draw, standard):
    logs = []
    for pile in draw(st.lists(st.sampled_from(PILES), min_size=1, max_size=4, unique=True)):
        values = {
            key: draw(st.none() | value_of(field)) for key, field in standard.fields.items() if key != "pile"
        }
        elapsed = dt.timedelta()
        for key in standard.time_keys:
            if values[key] is not None:
                values[key] = elapsed = elapsed + values[key]
        logs.append(values | {"pile": pile})
    return logs


@each_standard
@pytest.mark.parametrize(("write", "examples"), [(logs_csv, 40), (logs_xlsx, 8)], ids=["csv", "xlsx"])
def test_export_then_import_changes_nothing(standard, write, examples):
    @settings(derandomize=True, max_examples=examples, deadline=None, suppress_health_check=list(HealthCheck))
    @given(logs_of(standard), st.sampled_from(["zh", "en"]))
    def check(logs, language):
        judge = judge_of(standard)
        table = read_logs(standard, write(standard, [(log, judge(log)) for log in logs], language=language))
        assert [row.values for row in table.require_clean()] == logs
        assert not table.unrecognised
        for log in logs:
            again = read_typed(standard.fields, json.loads(json.dumps(plain_log(standard, log))))
            settle_times(standard, again)
            assert again == log

    check()


@pytest.mark.parametrize("write", [logs_csv, logs_xlsx])
def test_awkward_text_and_pile_numbers_come_back(write):
    piles = PILES + [f"P{n}" for n in range(len(TEXTS) - len(PILES))]
    logs = [{"pile": pile, "serial": text, "remarks": text} for pile, text in zip(piles, TEXTS, strict=True)]
    rows = read_logs(AUGER, write(AUGER, [(log, None) for log in logs])).require_clean()
    assert [{key: row.values[key] for key in logs[0]} for row in rows] == logs


def sheet_of(data):
    return openpyxl.load_workbook(io.BytesIO(data)).worksheets[0]


@each_standard
@pytest.mark.parametrize("language", ["zh", "en"])
def test_an_exported_sample_imports_with_nothing_to_remark(standard, language):
    logs = [row.values for row in read_logs(standard, (SAMPLES / standard.id / "logs.csv").read_bytes()).rows]
    head = {"project": "示例 2026年", "design_ratio": "0.9~1.1", "slump_mm": "20"}
    table = read_logs(
        standard,
        logs_xlsx(standard, [(log, judge_of(standard)(log)) for log in logs], head=head, language=language),
    )
    assert [row.values for row in table.require_clean()] == [
        dict.fromkeys(standard.fields) | log for log in logs
    ]
    assert table.notes == []


def test_the_form_has_real_values_a_merged_header_and_a_sign_on_failures():
    log = {
        "pile": "1",
        "date": dt.date(2026, 4, 20),
        "collar_level_m": D("-1.50"),
        "cement_kg": D(3199),
        "remarks": "=1+1",
    }
    log["jetting_start"] = dt.timedelta(hours=8)
    sheet = sheet_of(logs_xlsx(CORED, [(log, judge_of(CORED)(log))]))
    assert [sheet[cell].value for cell in ("B6", "D6", "E6", "N6")] == [
        dt.datetime(2026, 4, 20),
        -1.5,
        dt.time(8),
        3199,
    ]
    assert (sheet["V6"].value, sheet["V6"].data_type) == ("=1+1", "s")
    assert "▲" in sheet["N6"].number_format
    assert {"E3:N3", "E4:F4", "C3:C5"} <= {str(merge) for merge in sheet.merged_cells.ranges}
    assert (sheet.print_title_rows, sheet.page_setup.orientation) == ("$1:$5", "landscape")


def test_csv_has_a_bom_and_no_formula_and_keeps_a_negative_level_a_number():
    log = {
        "pile": "=A1",
        "collar_level_m": D("-1.5"),
        "top_level_m": D(-2),
        "bottom_level_m": D(-20),
        "remarks": "@x",
    }
    data = logs_csv(CORED, [(log, None)])
    assert data.startswith(b"\xef\xbb\xbf")
    (row,) = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    assert [row[h] for h in ("桩号", "孔口标高(m)", "水泥土桩桩顶/底标高(m)", "备注")] == [
        "'=A1",
        "-1.5",
        "'-2/-20",
        "'@x",
    ]


def test_the_draft_says_that_it_is_one():
    assert "征求意见稿" in sheet_of(log_template(BULB))["A1"].value
    assert "征求意见稿" in sheet_of(logs_xlsx(BULB, [], language="en"))["A1"].value
    assert "征求意见稿" in logs_csv(BULB, [({"pile": "1"}, None)]).decode()


@each_standard
@pytest.mark.parametrize("language", ["zh", "en"])
def test_a_template_filled_in_is_read(standard, language):
    sheet = sheet_of(log_template(standard, language=language))
    cell = sheet.cell(sheet[sheet.freeze_panes].row, list(standard.fields).index("pile") + 1, "1-2")
    assert cell.number_format == "@"
    sheet.parent.save(data := io.BytesIO())
    table = read_logs(standard, data.getvalue())
    assert [row.values for row in table.require_clean()] == [dict.fromkeys(standard.fields) | {"pile": "1-2"}]
    assert table.notes == []


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
@pytest.mark.parametrize("language", ["zh", "en"])
def test_any_columns_are_written_and_read_back(write, language):
    pile = {column.key: None for column in SCHEDULE_COLUMNS}
    pile |= {
        "pile": "007",
        "north_m": D("4061234.567"),
        "east_m": D(-5),
        "place": "edge",
        "strip_azimuth_deg": D(90),
    }
    data = write(SCHEDULE_COLUMNS, [Line(pile)], language=language)
    assert [row.values for row in read_schedule(data, axes=Axes.X_EAST).require_clean()] == [pile]
    blank = template(SCHEDULE_COLUMNS, title="桩位表", language=language)
    assert causes(read_schedule(blank, axes=Axes.X_EAST)) == [(None, "The file has no pile rows")]


def test_the_marked_file_shows_each_message_and_reads_as_before():
    data = xlsx(
        [["桩号", "桩径", "垂直度"], ["1", "粗", 0.015], ["2", "#REF!", 0.5], [None, 400]],
        formats={"C2": "0.0%"},
    )
    table = read_logs(AUGER, data)
    marked = marked_file(data, table.problems, language="en")
    copy, listed = openpyxl.load_workbook(io.BytesIO(marked)).worksheets
    assert [cell.coordinate for row in copy for cell in row if cell.comment] == ["B2", "B3", "A4"]
    assert copy["B2"].comment.text == "“粗” is not a number"
    assert listed.max_row == 4
    assert refusals(marked) == causes(table)
    assert read_logs(AUGER, marked).rows[0].values["verticality_pct"] == D("1.5")


@pytest.mark.parametrize("write", [logs_csv, logs_xlsx])
def test_a_further_column_can_tell_two_piles_of_one_number_apart(write):
    extra = [column("unit", "单位工程", "Building", kind=Kind.TEXT)]
    data = write(AUGER, [({"pile": "1", "unit": unit}, None) for unit in ("东楼", "西楼")], extra=extra)
    assert column_of("unit", data, extra=extra, unique=False) == ["东楼", "西楼"]


def test_ordinary_words_are_exported_without_an_apostrophe():
    data = write_csv([column("remarks", "备注", "Remarks", kind=Kind.TEXT)], [Line({"remarks": "下雨停工"})])
    assert data.decode("utf-8-sig").split() == ["备注", "下雨停工"]
