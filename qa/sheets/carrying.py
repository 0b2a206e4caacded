"""Values that a row takes from elsewhere: the form's head, or the row above."""

from dataclasses import replace
from typing import Any

from qa.problems import Problem, Refused
from qa.sheets.grid import Cells, Grid
from qa.sheets.head import Entry, HeadReader
from qa.sheets.pairs import read_cell
from qa.sheets.raw import Habits
from qa.sheets.table import Row, Source
from qa.standards.fields import Column
from qa.text import Text

_NOTHING_ABOVE = Text(
    "此格沿用上一行，但上一行没有可读的值", "This cell repeats the one above, which has no readable value"
)


class Carrier:
    """Goes down one sheet with its reader."""

    def __init__(self, grid: Grid, head: HeadReader, habits: Habits) -> None:
        self.grid, self.head, self.habits = grid, head, habits
        self.words: list[int] = []  # the rows of words since the last row of data
        self.above: Row | None = None
        self.dated: Row | None = None  # the row above, or a later one that holds only a date
        self._entries: dict[str, tuple[Entry, dict[str, Any] | Refused]] = {}

    def take_head(self, header_top: int) -> None:
        """A field serves the rows down to its next mention. A new page's head replaces them all."""
        rows, self.words = [(r, self.grid.rows[r]) for r in self.words], []
        if years := {year for r, cells in rows if r < header_top for year in self.head.years(cells)}:
            self.habits = replace(self.habits, year=years.pop() if len(years) == 1 else None)
        entries = [entry for r, cells in rows for entry in self.head.entries(r, cells)]
        if any(entry.row < header_top for entry in entries):
            self._entries = {}
        for entry in entries:
            if entry.column not in self.head.serving:
                continue
            try:
                read: dict[str, Any] | Refused = read_cell(entry.column, entry.raw, entry.unit, self.habits)
            except Refused as refused:
                read = refused
            self._entries[entry.column.key] = entry, read

    def repeat(self, row: Row, column: Column) -> None:
        above = self.above
        if not above or any(field.key not in above.values for field in column.fields):
            row.refuse(_NOTHING_ABOVE, column.key)
            return
        for field in column.fields:
            _borrow(row, field.key, above.values[field.key], above.source(field.key))

    def fill_blanks(self, row: Row, cells: Cells, date: str | None) -> bool:
        """Whether the date came from above. Only a blank is filled: a cell that says / has no value."""

        def is_blank(key: str) -> bool:
            return key not in row.borrowed and (
                key not in row.headings or cells[row.headings[key].index] == ""
            )

        from_above = bool(date and is_blank(date) and self._date_from_above(row, date))
        for key, (entry, read) in self._entries.items():
            if not is_blank(key):
                continue
            if isinstance(read, Refused):
                where = (self.grid.name, entry.row + 1, entry.column.label.zh, entry.column_index)
                row.problems += [Problem(problem.message, key, *where) for problem in read.problems]
            elif read[key] is not None:
                _borrow(row, key, read[key], Source(entry.row + 1, entry.column_index))
        return from_above

    def _date_from_above(self, row: Row, key: str) -> bool:
        if not self.dated:
            return False
        if key in self._entries and self._entries[key][0].raw != "":
            source = self.dated.source(key)
            is_new_head = self._entries[key][0].row + 1 >= (source.row if source else 0)
            if is_new_head or self.head.is_daily:
                return False
        if key not in self.dated.values:
            row.values.pop(key, None)
            row.refuse(_NOTHING_ABOVE, key)
        elif self.dated.values[key]:
            _borrow(row, key, self.dated.values[key], self.dated.source(key))
            return True
        return False


def _borrow(row: Row, key: str, value: Any, source: Source | None) -> None:
    row.values[key] = value
    if row.problems:  # that a blank is needed
        row.problems[:] = [problem for problem in row.problems if problem.field != key]
    if source:
        row.borrowed[key] = source
