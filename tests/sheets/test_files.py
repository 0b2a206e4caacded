import datetime as dt
import io
import re
import struct
import time
import zipfile
from decimal import Decimal as D

import pytest
import xlsxwriter
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from qa.problems import Refused
from qa.sheets import guard
from qa.sheets.files import read_grids
from qa.sheets.logs import read_logs
from tests.sheets.making import (
    AUGER,
    CORED,
    PERVIOUS,
    SAMPLES,
    column_of,
    hide_second_sheet,
    notes,
    refusals,
    xlsx,
)

TEXT = "桩号,垂直度(%),备注\nA-1,0.5,正常\nA-2,1.5,\n"
HEADER = ["桩号", "垂直度(%)"]
SHEET = "xl/worksheets/sheet1.xml"


def refused(data):
    with pytest.raises(Refused) as caught:
        read_logs(AUGER, data)
    return caught.value.problems[0].message.en


def xls(rows, *, styles=None, epoch_1904=False, error_at=None):
    book = xlwt.Workbook()
    book.dates_1904 = epoch_1904
    sheet = book.add_sheet("记录")
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            sheet.write(r, c, cell, xlwt.easyxf(num_format_str=(styles or {}).get((r, c), "General")))
    if error_at:
        sheet.row(error_at[0]).set_cell_error(error_at[1], "#DIV/0!")
    book.save(data := io.BytesIO())
    return data.getvalue()


def repacked(data, name, change):
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return out.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gb18030", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize(("delimiter", "line_end"), [(",", "\r\n"), (";", "\r"), ("\t", "\n")])
def test_any_encoding_separator_and_line_end(encoding, delimiter, line_end):
    data = TEXT.replace(",", delimiter).replace("\n", line_end).encode(encoding)
    assert column_of("verticality_pct", data) == [D("0.5"), D("1.5")]
    assert column_of("remarks", data) == ["正常", None]


def test_a_decimal_comma_only_where_the_file_shows_one():
    assert column_of("concrete_m3", "桩号;灌注量;垂直度\n1;2,414;0,5") == [D("2.414")]
    assert column_of("diameter_mm", '桩号,桩径,垂直度\n1,"1,200",0.5') == [1200]
    assert [row for row, _ in refusals("桩号\t桩径\t垂直度\n1\t1,200\t0.5\n2\t400\t0,5\n3\t400\t0.6")] == [
        2,
        3,
    ]


def test_a_row_shifted_by_an_unquoted_comma_is_refused():
    ((row, message),) = refusals("桩号,垂直度,备注\n1,0.5,\n2,1,5,\n3,0.5,")
    assert row == 3
    assert "shifted" in message
    assert "shifted" in refusals("桩号,孔深,垂直度,备注\n1,18,0.5,\n2,0.5,")[0][1]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "not a spreadsheet"),
        (b"<html><table>", "web page"),
        (bytes(range(128, 256)) * 3, "encoding"),
        (b'Pile,Remarks\n1,"open\n2,lost', "quotation mark"),
        (xlsx([HEADER])[:900], "damaged"),
        (xls([HEADER])[:900], "damaged"),
    ],
    ids=range(7),
)
def test_a_file_that_cannot_be_opened_is_refused_by_name(data, cause):
    assert cause in refused(data)


def test_percent_cells_in_both_workbook_formats():
    rows = [HEADER, ["1", 0.015], ["2", 1.5], ["3", 1.5]]
    codes = {1: "0.00%", 2: '0.0"%"', 3: "0.0\\%"}
    assert (
        column_of("verticality_pct", xlsx(rows, formats={f"B{r + 1}": c for r, c in codes.items()}))
        == [D("1.5")] * 3
    )
    assert (
        column_of("verticality_pct", xls(rows, styles={(r, 1): c for r, c in codes.items()}))
        == [D("1.5")] * 3
    )


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(rb' r="\w+"', b"", xml),
        lambda xml: re.sub(rb'<c (r="\w+") (s="\d")', rb"<c \2 \1", xml),
        lambda xml: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
    ],
    ids=["no positions", "attributes reordered", "prefixed"],
)
def test_percent_cells_as_other_programs_write_them(change):
    data = repacked(xlsx([HEADER, ["1", 0.015]], formats={"B2": "0%"}), SHEET, change)
    assert column_of("verticality_pct", data) == [D("1.5")]


def test_what_a_format_adds_to_a_number_is_read_with_it():
    data = xlsx(
        [["桩号", "桩径(mm)"], [7, 40], [8, 400]], formats={"A2": "000", "A3": '"A-"0', "B2": '0"cm"'}
    )
    assert column_of("pile", data) == ["007", "A-8"]
    assert column_of("diameter_mm", data) == [400, 400]


def test_a_pile_number_that_chinese_excel_made_a_date():
    data = xlsx([HEADER, [46024, 0.5]], formats={"A2": "0.00"})
    data = repacked(data, "xl/styles.xml", lambda xml: xml.replace(b'numFmtId="2"', b'numFmtId="58"'))
    assert "Excel turned" in refusals(data)[0][1]


def test_error_cells_and_unsaved_formulas():
    for data in (
        xlsx([HEADER, ["1", "=1/2"], ["2", "#DIV/0!"]]),
        xls([HEADER, ["1", xlwt.Formula("1/2")], ["2"]], error_at=(2, 1)),
    ):
        (_, unsaved), (_, error) = refusals(data)
        assert "no saved value" in unsaved
        assert "holds an error" in error


def test_the_zero_that_stands_in_for_an_uncalculated_formula_is_no_reading():
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for r, row in enumerate([HEADER, ["1", "=3/2"], ["2"], ["3", 0]]):
            sheet.write_row(r, 0, row)
        sheet.write_formula(2, 1, "=3/2", None, 1.5)
    table = read_logs(AUGER, data.getvalue())
    assert [row.values["verticality_pct"] for row in table.good_rows] == [D("1.5"), 0]
    assert [problem.row for problem in table.problems] == [2]


def test_a_formula_that_gives_empty_text_is_a_blank():
    formula = 'IF(1=1,"",2)'
    data = repacked(
        xlsx([HEADER, ["1", f"={formula}"]]), SHEET, lambda xml: xml.replace(b'"B2"', b'"B2" t="str"')
    )
    assert column_of("verticality_pct", data) == [None]
    assert column_of("verticality_pct", xls([HEADER, ["1", xlwt.Formula(formula)]])) == [None]


@pytest.mark.parametrize("epoch_1904", [False, True])
def test_dates_and_midnight_in_both_epochs_and_formats(epoch_1904):
    serial = 46132 - 1462 * epoch_1904
    rows = [
        ["桩号", "施工日期", "钻孔时间起", "钻孔时间止", "泵送时间起"],
        *[[n, serial, 23 / 24, 1, 25 / 24] for n in "12"],
    ]
    codes = {(1, 1): "yyyy-mm-dd"} | {
        (r, c): "h:mm" if r == 1 else "[h]:mm" for r in (1, 2) for c in (2, 3, 4)
    }
    change = (lambda book: setattr(book, "epoch", CALENDAR_MAC_1904)) if epoch_1904 else None
    for data in (
        xlsx(rows, formats={f"{'ABCDE'[c]}{r + 1}": code for (r, c), code in codes.items()}, change=change),
        xls(rows, styles=codes, epoch_1904=epoch_1904),
    ):
        first, second = (row.values for row in read_logs(AUGER, data).require_clean())
        assert first | {"pile": "2"} == second
        assert first["date"] == dt.date(2026, 4, 20)
        assert [first[key] / dt.timedelta(hours=1) for key in AUGER.time_keys[:3]] == [23, 24, 25]


def test_a_number_typed_into_a_time_cell_is_refused():
    assert "not a time" in refusals(xlsx([["桩号", "钻孔时间起"], ["1", 8.05]], formats={"B2": "h:mm"}))[0][1]


def test_whatever_is_hidden_is_read_and_noted():
    def hide(book):
        book["S1"].row_dimensions[3].hidden = True
        book["S1"].column_dimensions["B"].hidden = True
        book["S2"].sheet_state = "hidden"
        book["S3"].sheet_state = "veryHidden"

    header = ["桩号", "桩径"]
    table = read_logs(AUGER, xlsx([[], header, ["1", 400]], [header, ["2", 370]], [["合格"]], change=hide))
    assert [(row.sheet, row.values["diameter_mm"]) for row in table.require_clean()] == [
        ("S1", 400),
        ("S2", 370),
    ]
    for note in ("Row 3: hidden", "column B “桩径”: hidden", "Sheet “S2”: hidden", "Sheet “S3”: skipped"):
        assert note in notes(table)


def test_a_slope_stored_as_its_quotient_is_not_a_percentage():
    rows = [["桩号", "垂直度", "孔深"], [1, 0.02, 18.5], [2, 0.02], [3, 0.02]]
    data = xlsx(rows, formats={"B2": "# ???/???", "B3": "# ??/??", "C2": "# ?/?"})
    values = [row.values for row in read_logs(AUGER, data).require_clean()]
    assert [float(row["verticality_pct"]) for row in values] == [2, 2, 0.02]  # 1/50 is 2 %
    assert values[0]["hole_depth_m"] == 18.5


def test_a_slope_typed_as_a_formula():
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["桩号", "垂直度"])
        sheet.write(1, 0, "1")
        sheet.write_formula(1, 1, "=1/50", None, 0.02)
    assert column_of("verticality_pct", data.getvalue()) == [2]


def test_a_full_time_at_midnight_is_a_time_but_a_date_is_not():
    start, midnight = dt.datetime(2026, 4, 20, 23), dt.datetime(2026, 4, 21)
    rows = [
        ["桩号", "钻孔时间起", "钻孔时间止"],
        [1, start, midnight],
        [2, start, midnight],
        [3, start, midnight],
    ]
    table = read_logs(AUGER, xlsx(rows, formats={"C3": "m/d/yy h:mm", "C4": "yyyy-mm-dd"}))
    assert [row.values["drilling_end"] for row in table.good_rows] == [dt.timedelta(hours=24)] * 2
    assert [problem.row for problem in table.problems] == [4]


def test_two_ditto_marks_in_pasted_cells_do_not_swallow_a_row():
    assert "quotation mark" in refused('桩号\t桩径\t备注\n1\t400\t"\n2\t370\t"\n')


def test_a_damaged_character_is_found_by_its_line():
    lines = [f"{n},400".encode() for n in range(60)]
    assert "Line 3 " in refused(b"\n".join(["桩号,桩径".encode(), lines[0], b"x\xff,400", *lines[1:]]))


def test_the_limit_on_bytes():
    data = TEXT.encode() + (b" " * 65535 + b"\n") * 399
    data += b" " * (25 * 2**20 - len(data))
    assert len(column_of("pile", data)) == 2
    assert "25 MB" in refused(data + b" ")


def test_the_limit_on_rows():
    text = "桩号,桩径\n" + "".join(f"{n},400\n" for n in range(100_000))
    assert len(read_logs(AUGER, text).good_rows) == 100_000
    assert "100,000 rows" in refused(text + "x,400")


@pytest.mark.parametrize("save", [xlsx, xls, lambda rows: ",".join(rows[0])])
def test_the_limit_on_columns(save):
    assert len(read_grids(save([["x"] * 200]))[0].rows[0]) == 200
    assert "GS1" in refused(save([["x"] * 201]))


def test_a_far_cell_that_is_only_formatted_does_no_harm():
    assert column_of("pile", xlsx([HEADER, ["1", 1]], formats={"XFD1048576": "0%"})) == ["1"]


def test_a_zip_bomb_is_refused_whether_or_not_it_owns_up():
    bomb = repacked(xlsx([HEADER]), SHEET, lambda xml: xml + b" " * 250 * 2**20)
    assert "250 MB" in refused(bomb)
    size = zipfile.ZipFile(io.BytesIO(bomb)).getinfo(SHEET).file_size
    assert "damaged" in refused(bomb.replace(struct.pack("<I", size), struct.pack("<I", 1000)))


def test_the_guard_outlives_a_runaway_allocation_and_a_hang(monkeypatch):
    assert guard.guarded(bytearray, 2) == b"\0\0"
    with pytest.raises(Refused) as caught:
        guard.guarded(bytearray, 2**31)
    assert "memory" in caught.value.problems[0].message.en
    monkeypatch.setattr(guard, "SECONDS", 0.2)
    with pytest.raises(Refused) as caught:
        guard.guarded(time.sleep, 60)
    assert "seconds" in caught.value.problems[0].message.en


def test_a_hidden_column_of_an_xls_is_noted():
    data = bytearray((SAMPLES.parent / "sheets" / "resaved" / "form.xls").read_bytes())
    assert "hidden" not in notes(read_logs(CORED, bytes(data)))
    data[data.index(b"\x7d\x00\x0c\x00\x00\x00") + 12] |= 1  # the flags of the first ColInfo record
    assert "column A “序号”: hidden" in notes(read_logs(CORED, bytes(data)))


_LOGS = [["桩号", "孔深", "桩径"], ["A-1", 18, 400], ["A-2", 18, 405]]


@pytest.mark.parametrize(
    "beside",
    [
        [["设计参数"], ["桩型", "桩径(mm)", "坍落度(mm)"], ["CFG", 400, 180]],
        [["日期", "完成(根)", "灌注量(m³)", "充盈系数"], ["2026-04-20", 2, 4.6, 1.1]],
        [["日期", "车号", "坍落度(mm)", "砼用量(m³)"], ["2026-04-20", "12", 180, 12]],
        [["桩号", "X", "Y", "Z"], ["A-1", 1, 2, 3], ["A-3", 1, 4, 3]],
        [["工程名称", "某工程"], ["桩号", "A-1~A-2"], ["桩数", 2]],
    ],
)
def test_a_workbooks_other_sheets_do_not_stop_its_logs(beside):
    table = read_logs(AUGER, xlsx(_LOGS, beside))
    assert [row.values["pile"] for row in table.require_clean()] == ["A-1", "A-2"]
    assert "“S2”: skipped" in notes(table)


def test_a_form_with_a_misnamed_pile_column_is_no_summary_for_counting_specimens():
    form = [["桩位", "日期", "孔深", "桩径", "坍落度", "试块数量"], ["A-3", "2026-04-20", 18, 300, 180, 3]]
    assert [problem.sheet for problem in read_logs(AUGER, xlsx(_LOGS, form)).problems] == ["S2"]


def test_a_hidden_copy_is_skipped_unless_it_has_a_pile_of_its_own():
    table = read_logs(AUGER, xlsx(_LOGS, _LOGS, change=hide_second_sheet))
    assert (len(table.require_clean()), "hidden" in notes(table)) == (2, True)
    assert read_logs(AUGER, xlsx(_LOGS, [*_LOGS, ["A-3", 18, 300]], change=hide_second_sheet)).problems


@pytest.mark.parametrize(("diameter", "told"), [(405, False), (None, False), (370, True)])
def test_a_hidden_copy_with_other_values_names_their_piles(diameter, told):
    copy = [*_LOGS[:2], ["a-2#", 18, diameter]]
    table = read_logs(AUGER, xlsx(_LOGS, copy, change=hide_second_sheet))
    assert [row.values["diameter_mm"] for row in table.require_clean()] == [400, 405]
    assert ("other values for some (1, such as a-2#)" in notes(table)) is told


@pytest.mark.parametrize("code", ['0.0,"t"', r'0\.000"t"', '0"."000"t"', '0.00,"吨"', "#,##0", '#,##0"kg"'])
def test_a_format_that_scales_a_number_is_read_as_it_shows(code):
    data = xlsx([["桩号", "水泥用量(kg)"], ["A-1", 3100]], formats={"B2": code})
    assert column_of("cement_kg", data, CORED) == [3100]


def test_so_is_one_that_splits_it():
    assert column_of("pile", xlsx([HEADER, [105, 0.5]], formats={"A2": '0"-"00'})) == ["1-05"]


@pytest.mark.parametrize(
    ("beside", "refused"),
    [
        ([["桩号", "A-6"], ["孔口标高(m)", 46.3], ["钻孔深度(m)", 17]], True),
        ([["部位", "情况"], ["A-6", "断桩"]], True),
        ([["部位", "情况"], ["A-2", "已复核"]], False),
        ([["A-5", "A-6"], ["A-7", "A-8"]], False),
    ],
)
def test_an_unread_sheet_that_speaks_of_other_piles_refuses_the_file(beside, refused):
    problems = read_logs(AUGER, xlsx(_LOGS, beside)).problems
    assert [(one.sheet, "A-6" in one.message.en) for one in problems] == [("S2", True)] * refused


@pytest.mark.parametrize(
    ("heading", "refused"), [("现场坍落度检测值(mm)", True), ("坍落度控制值(mm)", False)]
)
def test_the_heads_slump_does_not_stand_in_for_an_unread_column(heading, refused):
    data = xlsx([["混合料坍落度：20mm"], ["桩位编号", "有效桩长(m)", heading], ["A-1", 10, 60]])
    assert [one.column for one in read_logs(PERVIOUS, data).problems] == [heading] * refused
    mapped = read_logs(PERVIOUS, data, mapping={heading: "slump_mm"})
    assert [row.values["slump_mm"] for row in mapped.require_clean()] == [60]


def test_a_concrete_grade_is_no_such_pile():
    data = xlsx([_LOGS[0], ["C1", 18, 400]], [["混凝土强度等级", "C25"]])
    assert column_of("pile", data) == ["C1"]


def test_the_jobs_completion_date_is_not_a_piles():
    head = ["施工日期：2026-04-20", "竣工日期：2026-09-30"]
    data = xlsx([head, ["桩位编号", "有效桩长(m)"], ["A-1", 10]])
    assert [str(day) for day in column_of("date", data, PERVIOUS)] == ["2026-04-20"]
