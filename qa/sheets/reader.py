"""The one reader of tables: logs, schedules, surveys, inspections and test readings."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import islice

from qa.problems import Problem
from qa.sheets.files import read_grids
from qa.sheets.finding import HeaderFinder, is_figure
from qa.sheets.grid import Grid, is_filled
from qa.sheets.habits import habits_of
from qa.sheets.head import HeadReader
from qa.sheets.header import Header, Heading
from qa.sheets.headings import Vocabulary
from qa.sheets.piles import pile_key
from qa.sheets.rows import SheetReader
from qa.sheets.table import Row, Table, located
from qa.standards.fields import Column
from qa.text import Text

# Why a sheet is no table of these columns, and whether that refuses the file even if other sheets are.
Objection = Callable[[Grid, Header], tuple[Text, bool] | None]

_OPENING_ROWS = 5
_PILES_NAMED = 3
_COUNT_OF_PILES = re.compile("桩数|根数|^数量|numberofpiles")
_NAMES_PILES = re.compile("[桩孔点][位名]$|[孔点编]号|^(?:桩|pile|hole|no|id)$")
_LIKE_A_FORM = 4  # columns, known or of figures: a schedule, a ledger or a summary seldom has as many
_WHOLE_FORM = 6  # known columns: no summary has as many
_OLD_COPY = Text(
    "此工作表被隐藏，且其中的桩都在其他工作表中", "it is hidden, and other sheets have all its piles"
)
_IS_HIDDEN = Text("{why}（此工作表被隐藏）", "{why} (this sheet is hidden)")
_SKIPPED_SHEET = Text("已跳过：{why}", "skipped: {why}")
_LEFT_OUT = Text(
    "{why}，而此表有 {count} 根桩不在其他工作表中（如 {piles}）",
    "{why}, yet the sheet names piles that no other has ({count}, such as {piles})",
)
_MEND = Text("{why}；请改正表头，或删除此表", "{why}; mend its header or delete it")
_NO_HEADER = Text("没有找到表头", "No header was found")
_NO_KEY = Text("表头中没有“{label}”列", "The header has no “{label}” column")
_NO_COLUMN = Text("表头中没有可识别的列", "No column of the header is recognised")
_NO_PILES = Text("文件中没有桩的数据行", "The file has no pile rows")
_NO_ROWS = Text("文件中没有数据行", "The file has no rows of data")
_NOT_READ = Text("此列未识别，没有读取", "This column is not recognised and was not read")
_TWICE = Text("桩号“{pile}”重复，另见{other}", "The pile “{pile}” appears twice; see also {other}")


def read_table(
    columns: Sequence[Column],
    data: bytes | str,
    *,
    mapping: Mapping[str, str] | None = None,
    unique: bool = True,
    head: HeadReader | None = None,
    objection: Objection | None = None,
) -> Table:
    """Read a file's bytes, or pasted text. Only a file that cannot be opened raises `Refused`.

    `mapping` takes a heading's key to a column's key or to `IGNORE`. `unique` refuses the same pile
    twice. Where no column is a pile number, rows of bare figures fill the columns in order.
    """
    vocabulary, table = Vocabulary(columns), Table()
    usable, unusable = [], []
    for grid in read_grids(data):
        if any(map(is_filled, grid.rows)):
            headers = _headers(grid, columns, vocabulary, mapping or {})
            why = _objection(grid, headers, vocabulary.key, objection)
            if why is None:
                usable.append((grid, headers))
            else:
                unusable.append((grid, headers, *why))
    usable.sort(key=lambda sheet: sheet[0].hidden)
    for (grid, headers), habits in zip(usable, habits_of(usable), strict=True):
        if (
            grid.hidden
            and table.rows
            and vocabulary.key
            and not _piles_left_out(table, grid, headers, vocabulary.key)
        ):
            table.notes.append(located(Problem(_SKIPPED_SHEET.format(why=_OLD_COPY), sheet=grid.name)))
            continue
        SheetReader(table, grid, headers, vocabulary.key, head or HeadReader(), habits).read()
    for grid, headers, reason, is_fatal in unusable:
        is_table = (bool(headers) and _lists_piles(headers[0])) or any(
            _carries_on(grid, read[-1], vocabulary.key) for _, read in usable
        )
        may_skip = bool(usable) and not is_fatal and not is_table
        if may_skip and (unread := _piles_left_out(table, grid, headers, vocabulary.key)):
            reason = _LEFT_OUT.format(why=reason, count=len(unread), piles=", ".join(unread[:_PILES_NAMED]))
            if _unknown_figures(grid, headers[0]) >= _LIKE_A_FORM:
                may_skip, reason = False, _MEND.format(why=reason)
        if may_skip:
            table.notes.append(located(Problem(_SKIPPED_SHEET.format(why=reason), sheet=grid.name)))
            continue
        table.faults.append(
            Problem(_IS_HIDDEN.format(why=reason) if grid.hidden else reason, sheet=grid.name)
        )
        if headers and not is_fatal:
            table.faults += headers[0].problems
            table.list_unrecognised(grid, headers[0], range(headers[0].end, len(grid.rows)))
    if not table.rows and not table.faults:
        table.faults.append(Problem(_NO_PILES if vocabulary.key else _NO_ROWS))
    if unique and vocabulary.key:
        refuse_repeats(table.rows, vocabulary.key.key)
    for column in table.unrecognised:
        where = Problem(
            _NOT_READ, None, column.sheet, None, " ".join(column.path) or None, column.column_index
        )
        table.notes.append(located(where))
    return table


def header_in_order(columns: Sequence[Column]) -> Header:
    """For a file that has none."""
    return Header(0, 0, [Heading(n, (), f"@{n + 1}", column) for n, column in enumerate(columns)])


def refuse_repeats(rows: Sequence[Row], key: str) -> None:
    """Every one of them, since nothing says which is right."""
    first: dict[str, Row] = {}
    refused = set()
    for row in rows:
        if row.values.get(key) and (other := first.setdefault(pile_key(row.values[key]), row)) is not row:
            _refuse_repeat(row, other, key)
            if id(other) not in refused:
                refused.add(id(other))
                _refuse_repeat(other, row, key)


def _refuse_repeat(row: Row, other: Row, key: str) -> None:
    where = Text(f"第 {other.number} 行", f"row {other.number}")
    if other.sheet != row.sheet:
        where = Text(f"工作表“{other.sheet}”{where.zh}", f"sheet “{other.sheet}”, {where.en}")
    row.refuse(_TWICE.format(pile=row.values[key], other=where), key)


def _headers(
    grid: Grid, columns: Sequence[Column], vocabulary: Vocabulary, mapping: Mapping[str, str]
) -> list[Header]:
    first = next(filter(is_filled, grid.rows))
    headers = HeaderFinder(grid, vocabulary, mapping).headers()
    if vocabulary.key or (headers and headers[0].known) or not all(is_figure(c) for c in first if c != ""):
        return headers
    return [header_in_order(columns)]


def _objection(
    grid: Grid, headers: list[Header], key: Column | None, objection: Objection | None
) -> tuple[Text, bool] | None:
    if not headers:
        return _NO_HEADER, False
    if key and not headers[0].find(key):
        return _NO_KEY.format(label=key.label), False
    if not headers[0].known:
        return _NO_COLUMN, False
    return objection(grid, headers[0]) if objection else None


def _lists_piles(header: Header) -> bool:
    """A table with a misnamed pile column must not be lost as a sheet of notes. A summary counts piles."""
    unknown = [heading.key for heading in header.headings if not heading.column]
    if len(header.known) < _WHOLE_FORM and any(map(_COUNT_OF_PILES.search, unknown)):
        return False
    return len(header.known) >= _LIKE_A_FORM or (
        len(header.figures) >= 2 and any(map(_NAMES_PILES.search, unknown))
    )


def _unknown_figures(grid: Grid, header: Header) -> int:
    """How many columns that were not recognised open with numbers."""
    rows = range(header.end, min(header.end + _OPENING_ROWS, len(grid.rows)))
    unknown = (heading.index for heading in header.headings if not heading.column)
    return sum(any(is_figure(grid.cell(r, c)) for r in rows) for c in unknown)


def _piles_left_out(table: Table, grid: Grid, headers: list[Header], key: Column | None) -> list[str]:
    """Those that a sheet names and `table` has no row for. Skipping it would leave them unjudged."""
    if not (key and headers and headers[0].find(key)):
        return []
    own = Table()
    SheetReader(own, grid, headers, key, HeadReader(), habits_of([(grid, headers)])[0]).read()
    read = {pile_key(row.values.get(key.key) or "") for row in table.rows}
    named = dict.fromkeys(row.values.get(key.key) for row in own.rows)
    return [number for number in named if number and pile_key(number) not in read]


def _carries_on(grid: Grid, header: Header, key: Column | None) -> bool:
    """Whether a sheet opens with a row that fits another sheet's header, as a continuation with none does."""
    pile, figures = header.find(key), header.figures
    if not pile or len(figures) < 2:
        return False
    for r in islice((r for r, cells in enumerate(grid.rows) if is_filled(cells)), _OPENING_ROWS):
        if grid.cell(r, pile.index) != "" and 2 * sum(is_figure(grid.cell(r, c)) for c in figures) > len(
            figures
        ):
            return True
        if sum(cell != "" for cell in grid.rows[r]) > 2:  # a header of its own
            break
    return False
