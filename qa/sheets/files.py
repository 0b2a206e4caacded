"""Telling a file's kind by its content, and opening it."""

from qa.sheets.delimited import decode, read_delimited
from qa.sheets.grid import Grid, check_size, file_refusal
from qa.sheets.guard import guarded
from qa.sheets.workbook import read_workbook

_WORKBOOKS = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_OTHER_FILES = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"Rar!", b"7z\xbc\xaf", b"\x1f\x8b", b"AC10")


def read_grids(data: bytes | str) -> list[Grid]:
    """The sheets of a file's bytes, or the one of pasted text."""
    check_size(data)
    if isinstance(data, bytes):
        if data.startswith(_WORKBOOKS):
            return guarded(read_workbook, data)
        if data.startswith(_OTHER_FILES):
            raise file_refusal(
                "这不是电子表格；请提供 xlsx、xls 或 CSV 文件",
                "This is not a spreadsheet; give an xlsx, xls or CSV file",
            )
        data = decode(data)
    if not data.strip():
        raise file_refusal("文件是空的", "The file is empty")
    if data.lstrip()[:20].lower().startswith(("<?xml", "<html", "<!doctype", "<table", "<meta")):
        raise file_refusal(
            "这是网页或 XML 文件；请用 Excel 或 WPS 打开后另存为 xlsx",
            "This is a web page or an XML file; open it in Excel or WPS and save it as xlsx",
        )
    return [read_delimited(data.lstrip("\ufeff"))]
