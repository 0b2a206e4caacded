"""The one reader of tables: logs, schedules, surveys, inspections and test readings."""

from collections.abc import Callable, Mapping, Sequence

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
from qa.sheets.skipping import skip_old_copy, skip_unless_needed
from qa.sheets.table import Row, Table, located
from qa.standards.fields import Column
from qa.text import Text

# Why a sheet is no table of these columns, and whether that refuses the file even if other sheets are.
Objection = Callable[[Grid, Header], tuple[Text, bool] | None]

_IS_HIDDEN = Text("{why}（此工作表被隐藏）", "{why} (this sheet is hidden)")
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
        if not skip_old_copy(table, grid, headers, vocabulary.key):
            SheetReader(table, grid, headers, vocabulary.key, head or HeadReader(), habits).read()
    for grid, headers, reason, is_fatal in unusable:
        if usable and not is_fatal:
            read = [found[-1] for _, found in usable]
            if (kept := skip_unless_needed(table, grid, headers, vocabulary.key, reason, read)) is None:
                continue
            reason = kept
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
