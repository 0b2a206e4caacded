"""A flat CSV that Excel opens and that reads back unchanged."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from qa.sheets.layout import Line, flat_heading
from qa.sheets.raw import narrow
from qa.sheets.spelling import cell_text, needs_marking
from qa.standards.fields import Column, Kind

_NUMBER = re.compile(r"-[0-9]+(?:\.[0-9]+)?")


def write_csv(columns: Sequence[Column], lines: Iterable[Line], *, language: str = "zh") -> bytes:
    out = io.TextIOWrapper(data := io.BytesIO(), encoding="utf-8-sig", newline="")
    writer = csv.writer(out)
    writer.writerow(_inert(flat_heading(column, language)) for column in columns)
    for line in lines:
        writer.writerow([_cell(column, cell_text(column, line.values, language)) for column in columns])
    out.flush()
    return data.getvalue()


def _cell(column: Column, text: str) -> str:
    if needs_marking(column, text):
        return f"'{text}"
    return text if column.fields[0].kind is Kind.NUMBER and _NUMBER.fullmatch(text) else _inert(text)


def _inert(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running it as a formula."""
    return f"'{text}" if narrow(text).startswith(("=", "+", "-", "@", "'")) else text
