"""Writing cells to an xlsx workbook, row after row, in constant memory."""

import datetime as dt
import io
import re
from functools import cache
from typing import Any

import xlsxwriter

from qa.sheets.raw import Verbatim

FAILED = (("bg_color", "#FFC7CE"), ("font_color", "#9C0006"), ("bold", True))
DOUBTED = (("bg_color", "#FFEB9C"),)

Style = tuple[tuple[str, object], ...]


class Pen:
    def __init__(self, *, epoch_1904: bool = False) -> None:
        self._data = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._data, {"constant_memory": True, "date_1904": epoch_1904})
        self.format = cache(lambda style: self._book.add_format(dict(style)))
        self.sheet: Any = None

    def add_sheet(self, name: str) -> None:
        name = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", name)[:31].strip("' ") or "Sheet"
        while name.lower() in {sheet.name.lower() for sheet in self._book.worksheets()}:
            name = f"{name[:27]}~{len(self._book.worksheets())}"
        self.sheet = self._book.add_worksheet(name)

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        """With no format nothing is written, so the rows can still be written in order."""
        if (top, left) != (bottom, right):
            self.sheet.merge_range(top, left, bottom, right, "", None)

    def write(self, row: int, column: int, value: object, style: Style = ()) -> None:
        """Text is always text, never a formula or a link."""
        if isinstance(value, bool):
            self.sheet.write_boolean(row, column, value, self.format(style))
        elif isinstance(value, int | float):
            self.sheet.write_number(row, column, value, self.format(style))
        elif isinstance(value, dt.date | dt.time | dt.timedelta):
            shape = (("num_format", date_format(value)),)
            self.sheet.write_datetime(row, column, value, self.format(shape + style))
        elif isinstance(value, str) and value:
            if isinstance(value, Verbatim):
                style += (("quote_prefix", True),)
            # Older releases of XlsxWriter pass <r>…</r> through as markup.
            text = f"{value} " if value.endswith("</r>") else value
            self.sheet.write_string(row, column, text.encode(errors="replace").decode(), self.format(style))
        elif style:
            self.sheet.write_blank(row, column, None, self.format(style))

    def close(self) -> bytes:
        self._book.close()
        return self._data.getvalue()


def date_format(value: dt.date | dt.time | dt.timedelta) -> str:
    if isinstance(value, dt.timedelta):
        return "[h]:mm"
    clock = "hh:mm:ss" if getattr(value, "second", 0) else "hh:mm"
    if isinstance(value, dt.time):
        return clock
    return f"yyyy-mm-dd {clock}" if isinstance(value, dt.datetime) else "yyyy-mm-dd"
