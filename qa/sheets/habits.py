"""What a sheet, or else the rest of its file, shows about its decimal mark and its order of day and month."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from qa.sheets.dates import day_first, month_without_year
from qa.sheets.grid import Grid
from qa.sheets.header import Header
from qa.sheets.raw import Comma, Habits, narrow
from qa.standards.fields import Kind

# Marks that cannot be grouping thousands.
_DECIMAL_COMMA = re.compile(
    r"(?<![0-9,])(?:[0-9]+,(?:[0-9]{1,2}|[0-9]{4,})|(?:0|[0-9]{4,}),[0-9]+)(?![0-9,.])"
)
_GROUPED_BY_POINTS = re.compile(r"[0-9]\.[0-9]{3},[0-9]")
_POINT = re.compile(r"[+-]?[0-9,]*\.[0-9]+[^0-9,]*")


def habits_of(sheets: Sequence[tuple[Grid, list[Header]]]) -> list[Habits]:
    """For each sheet. With a sheet to a day, only the other sheets can tell 05/04 from 04/05."""
    habits = [_own_habits(grid, headers) for grid, headers in sheets]
    orders = set().union(*(_orders(grid, headers) for grid, headers in sheets)) if len(sheets) > 1 else set()
    if len(orders) != 1:
        return habits
    return [replace(own, day_first=min(orders)) for own in habits]


def _orders(grid: Grid, headers: list[Header]) -> set[bool]:
    dated = _cells(grid, headers, Kind.DATE, Kind.TIME)
    return {order for cell in dated if isinstance(cell, str) and (order := day_first(cell)) is not None}


def _own_habits(grid: Grid, headers: list[Header]) -> Habits:
    cells = _cells(grid, headers, Kind.NUMBER)
    texts = [narrow(cell) for cell in cells if isinstance(cell, str) and len(cell) < 100]
    commas = sum(bool(_DECIMAL_COMMA.search(t) or _GROUPED_BY_POINTS.search(t)) for t in texts if "," in t)
    comma = Comma.THOUSANDS
    if commas or grid.delimiter == ";":
        points = sum(bool(_POINT.fullmatch(text)) for text in texts)
        points += sum(type(cell) is float and not cell.is_integer() for cell in cells)
        if commas > points:
            comma = Comma.DECIMAL
        elif commas or not points:
            comma = Comma.UNSETTLED
    orders = _orders(grid, headers)
    months = set(map(month_without_year, _cells(grid, headers, Kind.DATE)))
    turns_year = {12, 1} <= months and months.isdisjoint(range(5, 9))
    return Habits(comma, orders.pop() if len(orders) == 1 else None, None, grid.epoch_1904, turns_year)


def sections(grid: Grid, headers: list[Header]) -> Iterable[tuple[Header, range]]:
    """Each header with the rows down to the next."""
    ends = [header.top for header in headers[1:]] + [len(grid.rows)]
    return ((header, range(header.end, end)) for header, end in zip(headers, ends, strict=True))


def _cells(grid: Grid, headers: list[Header], *kinds: Kind) -> set[object]:
    cells: set[object] = set()
    for header, numbers in sections(grid, headers):
        rows = grid.rows[numbers.start : numbers.stop]
        for heading in header.headings:
            if heading.column and heading.column.fields[0].kind in kinds:
                index = heading.index
                cells.update(row[index] for row in rows if index < len(row))
    return cells
