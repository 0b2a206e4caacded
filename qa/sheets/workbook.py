"""xlsx and xls to grids. This runs inside the guard."""

import datetime as dt
import io
import struct
import zlib
from typing import Any
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from qa.problems import Refused
from qa.sheets.formats import Extras, as_clock, dress, shows_clock
from qa.sheets.grid import MAX_CELLS, MAX_COLUMNS, Cells, Grid, check_totals, damaged, is_filled
from qa.sheets.raw import Broken, Verbatim
from qa.sheets.xls import survey_xls
from qa.sheets.xlsx import survey_xlsx

_DAMAGE = (BadZipFile, CalamineError, ParseError, LookupError, ValueError, EOFError, struct.error, zlib.error)


def read_workbook(data: bytes) -> list[Grid]:
    try:
        return _grids(data)
    except Refused:
        raise
    except _DAMAGE:
        raise damaged() from None


def _grids(data: bytes) -> list[Grid]:
    epoch_1904, extras = survey_xlsx(data) if data.startswith(b"PK") else survey_xls(data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    grids = []
    rows = cells = 0
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        grid = Grid(about.name, [], hidden=about.visible != SheetVisibleEnum.Visible, epoch_1904=epoch_1904)
        grids.append(grid)
        sheet = book.get_sheet_by_name(about.name)
        seen = _Cells(epoch_1904)
        for row in sheet.to_python(skip_empty_area=False):
            grid.rows.append([c if type(c) is float else seen[c] for c in _trimmed(row)])
        _apply(grid, extras[about.name])
        _set_merges(grid, sheet.merged_cell_ranges or [])
        rows, cells = rows + len(grid.rows), cells + sum(map(len, grid.rows))
        check_totals(rows, cells)
    return grids


def _trimmed(row: Cells) -> Cells:
    if not is_filled(row):
        return []
    while row[-1] == "":
        row.pop()
    return row


class _Cells(dict[Any, Any]):
    """Each distinct cell once, with times past 24:00 as times again."""

    def __init__(self, epoch_1904: bool) -> None:
        self.day_zero = dt.datetime(1904, 1, 1) if epoch_1904 else dt.datetime(1899, 12, 31)

    def __missing__(self, cell: Any) -> Any:
        if isinstance(cell, int):  # not kept, because 1 and True are one key
            return cell if isinstance(cell, bool) else float(cell)
        value = cell
        if isinstance(cell, str):
            value = cell.strip()
        elif isinstance(cell, dt.timedelta):
            value = as_clock(cell)
        elif isinstance(cell, dt.date) and cell.year <= self.day_zero.year + 1:
            moment = cell if isinstance(cell, dt.datetime) else dt.datetime.combine(cell, dt.time())
            value = as_clock(moment - self.day_zero)
        self[cell] = value
        return value


def _apply(grid: Grid, extras: Extras) -> None:
    def get(row: int, column: int) -> Any:
        return grid.cell(row, column) if row < len(grid.rows) else ""

    def put(row: int, column: int, cell: object) -> None:
        grid.rows += [[] for _ in range(row + 1 - len(grid.rows))]
        grid.rows[row] += [""] * (column + 1 - len(grid.rows[row]))
        grid.rows[row][column] = cell

    for (row, column), placeholders in extras.placeholders.items():
        if get(row, column) in (*placeholders, *([dt.time()] if 0 in placeholders else [])):
            put(row, column, Broken(unsaved=True))
    for row, column in extras.errors:
        put(row, column, Broken(unsaved=False))
    for (row, column), code in extras.formats.items():
        if type(cell := get(row, column)) is float and (dressed := dress(code)):
            put(row, column, dressed(cell, grid.epoch_1904))
        elif type(cell) is dt.date and shows_clock(code):  # calamine drops a time of 00:00
            put(row, column, dt.datetime.combine(cell, dt.time()))
    for row, column in extras.verbatim:
        if isinstance(cell := get(row, column), str) and cell:
            put(row, column, Verbatim(cell))
    grid.hidden_rows, grid.hidden_columns = extras.hidden_rows, extras.hidden_columns


def _set_merges(grid: Grid, ranges: list[tuple[tuple[int, int], tuple[int, int]]]) -> None:
    """Cut to the sheet, so that a merge of whole columns costs nothing."""
    grid.merges = [
        (top, left, min(bottom, len(grid.rows) - 1), min(right, MAX_COLUMNS - 1))
        for (top, left), (bottom, right) in ranges
        if top < len(grid.rows) and left < MAX_COLUMNS and top <= bottom and left <= right
    ]
    if sum((bottom - top + 1) * (right - left + 1) for top, left, bottom, right in grid.merges) > MAX_CELLS:
        raise damaged()
