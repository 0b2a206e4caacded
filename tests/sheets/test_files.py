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
from tests.sheets.making import AUGER, column_of, notes, refusals, xlsx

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


def test_hidden_rows_are_read_and_hidden_sheets_are_not():
    def hide(book):
        book["S1"].row_dimensions[3].hidden = True
        book["S2"].sheet_state = "hidden"

    table = read_logs(AUGER, xlsx([[], HEADER, ["1", 2]], [HEADER, ["2", 0]], change=hide))
    assert [(row.sheet, row.number) for row in table.require_clean()] == [("S1", 3)]
    assert "Row 3: hidden" in notes(table)
    assert "Sheet “S2”: hidden" in notes(table)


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
