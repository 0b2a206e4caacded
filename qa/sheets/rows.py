"""Reading the rows of one sheet, under the headers that were found in it."""

from collections import defaultdict
from statistics import median_low
from typing import Any

from qa.problems import Problem, Refused
from qa.sheets.carrying import Carrier
from qa.sheets.furniture import Furniture, Role
from qa.sheets.grid import MAX_ROWS, Cells, Grid, file_refusal, too_many_rows
from qa.sheets.habits import sections
from qa.sheets.head import HeadReader
from qa.sheets.header import Header, Heading
from qa.sheets.pairs import read_cell
from qa.sheets.raw import DITTO, Broken, Habits, Percent, Slope, Verbatim, is_empty, narrow
from qa.sheets.table import Row, Source, Table, located
from qa.standards.fields import Column, Kind
from qa.text import Text

MAX_BAD_CELLS = 100_000

_MEASURES = (Kind.NUMBER, Kind.TIME, Kind.OUTCOME, Kind.CHOICE, Kind.FLAG)
_UNCACHED = frozenset({bool, Verbatim, Percent, Slope, Broken})  # each equals a cell of another type
_CACHED_CELLS = 4096
_REPEAT = object()

_NO_PILE = Text("此行有数据但没有桩号", "This row has values but no pile number")
_ABOVE_HEADER = Text("此行像是数据，但位于表头之上", "This row looks like data but stands above the header")
_ACROSS = Text(
    "合并单元格跨了多个数据列；请取消合并后分别填写", "A merged cell spans several columns; unmerge it"
)
_TOO_WIDE = Text(
    "此行的单元格比表头多，各列可能已错位；含分隔符的值须加引号",
    "This row has more cells than the header, so its columns may have shifted; quote values that hold the separator",
)
_TOO_NARROW = Text(
    "此行的单元格比表头少，各列可能已错位，或文件不完整",
    "This row has fewer cells than the header, so its columns may have shifted or the file be cut short",
)
_DATE_FROM_ABOVE = Text("日期空白，已沿用上一行的日期", "the date is blank and takes the date above")
_HIDDEN = Text("被隐藏，已照常读取", "hidden, and read all the same")
_SHORT = Text(
    "单元格比表头少，请核对各列是否错位", "fewer cells than the header; check that no column has shifted"
)
_TOTALS = Text("按合计行跳过", "skipped as totals")
_WORDS = Text("不是数据行，已跳过", "skipped as holding no data")


class SheetReader:
    """Adds one sheet's rows, notes and unrecognised columns to a table."""

    def __init__(
        self,
        table: Table,
        grid: Grid,
        headers: list[Header],
        key: Column | None,
        head: HeadReader,
        habits: Habits,
    ) -> None:
        self.table, self.grid, self.headers, self.key = table, grid, headers, key
        self.carrier = Carrier(grid, head, habits)
        self.furniture = Furniture(grid.rows[: headers[0].top], head)
        self.noted: dict[Text, list[int]] = defaultdict(list)
        self.caches: dict[object, dict[Any, Any]] = defaultdict(dict)
        self.bad_cells = 0
        self.merges = grid.merges_by_row()

    def read(self) -> None:
        self._use(self.headers[0])
        for r, cells in enumerate(self.grid.rows[: self.header.top]):
            self.carrier.words.append(r)
            if self._measured(cells) >= 2 and not self.furniture.is_head(cells):
                self.table.faults.append(Problem(_ABOVE_HEADER, sheet=self.grid.name, row=r + 1))
        for header, numbers in sections(self.grid, self.headers):
            self._use(header)
            self.table.faults += header.problems
            first = len(self.table.rows)
            widths = [len(cells) for cells in self.grid.rows[numbers.start : numbers.stop] if cells]
            self.width = max(len(header.headings), median_low(widths) if len(widths) > 2 else 0)
            for r in numbers:
                self._read_row(r)
            self.table.list_unrecognised(
                self.grid, header, [row.number - 1 for row in self.table.rows[first:]]
            )
        self._note()

    def _note(self) -> None:
        grid = self.grid
        if grid.hidden:
            self.table.notes.append(located(Problem(_HIDDEN, sheet=grid.name)))
        read = {h.index: h.text for header in self.headers for h in header.known}
        for index in sorted(grid.hidden_columns & read.keys()):
            self.table.notes.append(located(Problem(_HIDDEN, None, grid.name, None, read[index], index)))
        for remark, rows in self.noted.items():
            listed = ", ".join(map(str, rows[:20])) + (f" … ({len(rows)})" if len(rows) > 20 else "")
            note = Text("第 {rows} 行：{remark}", "Row {rows}: {remark}").format(rows=listed, remark=remark)
            self.table.notes.append(located(Problem(note, sheet=self.grid.name)))

    def _use(self, header: Header) -> None:
        self.header = header
        year = self.carrier.habits.year
        self.known = [(h, h.column, self.caches[id(h), year]) for h in header.known if h.column]
        self.by_field = {field.key: h for h, column, _ in self.known for field in column.fields}
        self.measures = [known for known in self.known if known[1].fields[0].kind in _MEASURES]
        self.date = next((c.key for _, c, _ in self.known if c.fields[0].kind is Kind.DATE), None)
        self.furniture.under(header, self.key, [heading.index for heading, _, _ in self.measures])

    def _cell(self, heading: Heading, column: Column, cache: dict[Any, Any], raw: Any) -> Any:
        """The cell's values, or its problems, or the mark that it repeats the one above."""
        if type(raw) is str and narrow(raw) in DITTO:
            return _REPEAT
        key = (raw,) if type(raw) is bool else raw  # True would be found under 1
        if key is not raw and key in cache:
            return cache[key]
        try:
            read: Any = read_cell(column, raw, heading.unit, self.carrier.habits)
        except Refused as refused:
            read = refused.problems
        if type(key) not in _UNCACHED and len(cache) < _CACHED_CELLS:
            cache[key] = read
        return read

    def _measured(self, cells: Cells) -> int:
        """How many measurements can be read, counting no further than settles that the row is data."""
        count = 0
        for heading, column, cache in self.measures:
            raw = cells[heading.index] if heading.index < len(cells) else ""
            if raw != "":
                read = (type(raw) not in _UNCACHED and cache.get(raw)) or self._cell(
                    heading, column, cache, raw
                )
                count += read is _REPEAT or (type(read) is dict and any(v is not None for v in read.values()))
                if count >= self.furniture.plenty:
                    break
        return count

    def _read_row(self, r: int) -> None:
        cells = self.grid.rows[r]
        role = self.furniture.role(cells, lambda: self._measured(cells))
        if role is Role.DATA:
            self._add(self._row(r))
        elif role is Role.DATE:
            self.carrier.dated = row = self._row(r)
            if self.date not in row.values:
                self.noted[_WORDS].append(r + 1)
        elif role is Role.SIGNATURES:
            self.carrier.words.clear()
        elif role is Role.HEAD:
            self.carrier.words.append(r)
        elif role is not Role.BLANK:
            self.noted[_TOTALS if role is Role.TOTAL else _WORDS].append(r + 1)

    def _row(self, r: int) -> Row:
        if self.carrier.words:
            self.carrier.take_head(self.header.top)
            self._use(self.header)
        row = Row(self.grid.name, r + 1, {}, self.by_field, list(self.header.problems))
        cells = self._unmerged(row)
        for heading, column, cache in self.known:
            raw = cells[heading.index]
            read = (type(raw) not in _UNCACHED and cache.get(raw)) or self._cell(heading, column, cache, raw)
            if type(read) is dict:
                row.values.update(read)
            elif read is _REPEAT:
                self.carrier.repeat(row, column)
            else:
                for problem in read:
                    row.refuse(problem.message, problem.field or column.key)
        if self.carrier.fill_blanks(row, cells, self.date):
            self.noted[_DATE_FROM_ABOVE].append(row.number)
        return row

    def _unmerged(self, row: Row) -> Cells:
        r = row.number - 1
        cells = self.grid.rows[r] + [""] * (len(self.header.headings) - len(self.grid.rows[r]))
        for top, left, _, right in self.merges.get(r, ()):
            covered = [column for h, column, _ in self.known if left <= h.index <= right]
            raw = self.grid.cell(top, left) if top >= self.header.end else ""
            if len(covered) > 1 and not is_empty(raw):
                row.refuse(_ACROSS, covered[0].key)
            for column in covered:
                cells[self.by_field[column.key].index] = raw if column is covered[0] else ""
                if top < r and raw != "":
                    row.borrowed |= dict.fromkeys((f.key for f in column.fields), Source(top + 1, left))
        return cells

    def _add(self, row: Row) -> None:
        r = row.number - 1
        if self.key and row.values.get(self.key.key, "") is None:
            row.refuse(_NO_PILE, self.key.key)
        if self.grid.delimiter:
            self._check_width(row, self.grid.rows[r])
        if r in self.grid.hidden_rows:
            self.noted[_HIDDEN].append(row.number)
        self.table.rows.append(row)
        self.carrier.above = self.carrier.dated = row
        self.bad_cells += len(row.problems) - len(self.header.problems)
        if len(self.table.rows) > MAX_ROWS:
            raise too_many_rows()
        if self.bad_cells > MAX_BAD_CELLS:
            raise file_refusal(
                "无法读取的单元格超过 100,000 个。第一个：{first}",
                "Over 100,000 cells cannot be read. The first: {first}",
                first=located(next(p for earlier in self.table.rows for p in earlier.problems)),
            )

    def _check_width(self, row: Row, cells: Cells) -> None:
        """A short row may only have lost its trailing blanks, unless it ends in one."""
        if len(cells) > self.width:
            row.refuse(_TOO_WIDE)
        elif len(cells) <= self.known[-1][0].index:
            if cells[-1] == "":
                row.refuse(_TOO_NARROW)
            else:
                self.noted[_SHORT].append(row.number)
