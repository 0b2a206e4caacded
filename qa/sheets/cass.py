"""CASS .dat files: lines of point, code, east, north and level."""

import re

from qa.problems import Problem
from qa.sheets.coordinates import MEASURED_LEVEL, MEASURED_XY, PILE, Axes, orient
from qa.sheets.delimited import decode, read_delimited
from qa.sheets.grid import check_size
from qa.sheets.habits import habits_of
from qa.sheets.head import HeadReader
from qa.sheets.reader import header_in_order, refuse_repeats
from qa.sheets.rows import SheetReader
from qa.sheets.table import Table
from qa.standards.fields import Kind, column
from qa.text import Text

_CASS_LINE = re.compile(r"[^,]*,[^,]*(?:,\s*[+-]?[0-9]+(?:\.[0-9]*)?\s*){2},\s*[+-]?[0-9.]*\s*,?")
_NOT_CASS = Text(
    "应为 5 项：点号,编码,东坐标,北坐标,高程", "Five values are needed: point, code, east, north, level"
)
_NO_POINTS = Text("文件中没有坐标点", "The file has no points")


def is_cass(data: bytes | str) -> bool:
    """Whether it starts with points, perhaps after their count, and not with a header."""
    start = data[:2000] if isinstance(data, str) else data[:2000].replace(b"\0", b"").decode("latin-1")
    lines = [line for line in re.split(r"[\r\n]+", start) if "," in line]
    return bool(lines) and bool(_CASS_LINE.fullmatch(lines[0]))


def read_cass(data: bytes | str, *, axes: Axes | None, number_in_code: bool = False) -> Table:
    """Rows of pile, north_m, east_m and level_m. CASS itself writes east first: `Axes.X_EAST`."""
    check_size(data)
    grid = read_delimited(data if isinstance(data, str) else decode(data))
    for cells in grid.rows:
        if len(cells) > 5 and not any(cells[5:]):
            del cells[5:]
    if first := next(filter(None, grid.rows), None):  # older versions start with the number of points
        first[:] = [] if first[0].isdigit() and not any(first[1:]) else first
    other = column("label", "编码", "Code", kind=Kind.TEXT)
    names = (other, PILE) if number_in_code else (PILE, other)
    table = Table()
    header = header_in_order((*names, *MEASURED_XY, MEASURED_LEVEL))
    SheetReader(table, grid, [header], PILE, HeadReader(), habits_of([(grid, [header])])[0]).read()
    for row in table.rows:
        row.values.pop("label", None)
        orient(row, axes)
        if len(grid.rows[row.number - 1]) != 5 or not (row.problems or row.values["north_m"] is not None):
            row.refuse(_NOT_CASS)
    refuse_repeats(table.rows, PILE.key)
    if not table.rows:
        table.faults.append(Problem(_NO_POINTS))
    return table
