"""Which sheets of a workbook may be left unread. One that may hold piles of its own refuses the file."""

import re
from collections.abc import Sequence
from itertools import islice

from qa.problems import Problem
from qa.sheets.finding import is_figure
from qa.sheets.grid import Grid, is_filled
from qa.sheets.habits import habits_of
from qa.sheets.head import HeadReader
from qa.sheets.header import Header
from qa.sheets.piles import pile_key
from qa.sheets.rows import SheetReader
from qa.sheets.table import Row, Table, located
from qa.standards.fields import Column, Kind
from qa.text import Text

_OPENING_ROWS = 5
_PILES_NAMED = 3
_DIGITS = re.compile("[0-9]+")
_CONCRETE_GRADE = re.compile("c[1-8][05]")  # no pile, even beside C1 and C2
_COUNT_OF_PILES = re.compile("桩数|根数|^数量|numberofpiles")
_NAMES_PILES = re.compile("[桩孔点][位名]$|[孔点编]号|^(?:桩|pile|hole|no|id)$")
_LIKE_A_FORM = 4  # columns, known or of figures: a schedule, a ledger or a summary seldom has as many
_WHOLE_FORM = 6  # known columns: no summary has as many
_OLD_COPY = Text(
    "此工作表被隐藏，且其中的桩都在其他工作表中", "it is hidden, and other sheets have all its piles"
)
_DIFFERING = Text(
    "{why}；但有 {count} 根桩的数值与其他工作表不同（如 {piles}），请核对以哪份为准",
    "{why}; but it has other values for some ({count}, such as {piles}), so check which are right",
)
_SKIPPED_SHEET = Text("已跳过：{why}", "skipped: {why}")
_LEFT_OUT = Text(
    "{why}，而此表有 {count} 根桩不在其他工作表中（如 {piles}）",
    "{why}, yet the sheet names piles that no other has ({count}, such as {piles})",
)
_MEND = Text("{why}；请改正表头，或删除此表", "{why}; mend its header or delete it")


def skip_old_copy(table: Table, grid: Grid, headers: list[Header], key: Column | None) -> bool:
    """Whether this is a hidden sheet that names no pile of its own, and so was noted as skipped."""
    if not (grid.hidden and table.rows and key):
        return False
    own, read = _rows_by_pile(grid, headers, key), _by_pile(table, key)
    if own.keys() - read.keys():
        return False
    differing = [row.values[key.key] for pile, row in own.items() if _differs(row, read[pile], key)]
    why = _DIFFERING.format(why=_OLD_COPY, count=len(differing), piles=", ".join(differing[:_PILES_NAMED]))
    _note(table, grid, why if differing else _OLD_COPY)
    return True


def skip_unless_needed(
    table: Table, grid: Grid, headers: list[Header], key: Column | None, why: Text, read: Sequence[Header]
) -> Text | None:
    """Of a sheet that cannot be read, beside those `read`: note it as skipped, or give why it refuses the file."""
    if (headers and _lists_piles(headers[0])) or any(_carries_on(grid, header, key) for header in read):
        return why
    if strays := _stray_piles(table, grid, headers, key):
        named = ", ".join(strays[:_PILES_NAMED])
        return _MEND.format(why=_LEFT_OUT.format(why=why, count=len(strays), piles=named))
    if unread := _piles_left_out(table, grid, headers, key):
        why = _LEFT_OUT.format(why=why, count=len(unread), piles=", ".join(unread[:_PILES_NAMED]))
        if _unknown_figures(grid, headers[0]) >= _LIKE_A_FORM:
            return _MEND.format(why=why)
    _note(table, grid, why)
    return None


def _note(table: Table, grid: Grid, why: Text) -> None:
    table.notes.append(located(Problem(_SKIPPED_SHEET.format(why=why), sheet=grid.name)))


def _lists_piles(header: Header) -> bool:
    """A table with a misnamed pile column must not be lost as a sheet of notes. A summary counts piles."""
    unknown = [heading.key for heading in header.headings if not heading.column]
    if len(header.known) < _WHOLE_FORM and any(map(_COUNT_OF_PILES.search, unknown)):
        return False
    return len(header.known) >= _LIKE_A_FORM or (
        (len(header.figures) >= 2 or bool(_results(header))) and any(map(_NAMES_PILES.search, unknown))
    )


def _results(header: Header) -> list[int]:
    """Where the columns are that, beside the pile's, every row must fill: an integrity class, for one."""
    fields = ((heading.index, heading.column.fields[0]) for heading in header.known if heading.column)
    return [index for index, field in fields if field.required and field.kind is not Kind.PILE]


def _stray_piles(table: Table, grid: Grid, headers: list[Header], key: Column | None) -> list[str]:
    """Numbers like those read, such as A-9 beside A-1, with something said of them and under no pile heading."""
    read = _by_pile(table, key) if key else {}
    shapes = {_DIGITS.sub("0", number) for number in read}
    shapes = {shape for shape in shapes if "0" in shape and any(map(str.isalpha, shape))}
    own = headers[0].find(key) if key and headers else None

    def is_pile(cell: object) -> bool:
        key = pile_key(cell) if type(cell) is str else ""
        return _DIGITS.sub("0", key) in shapes and not _CONCRETE_GRADE.fullmatch(key)

    strays: dict[str, None] = {}
    for cells in grid.rows if shapes else ():
        piles = {c: cell for c, cell in enumerate(cells) if is_pile(cell)}
        if len(piles) < sum(cell != "" for cell in cells):  # a plan drawn in cells has nothing else
            elsewhere = (cell for c, cell in piles.items() if not (own and c == own.index))
            strays |= dict.fromkeys(cell for cell in elsewhere if pile_key(cell) not in read)
    return list(strays)


def _unknown_figures(grid: Grid, header: Header) -> int:
    """How many columns that were not recognised open with numbers."""
    rows = range(header.end, min(header.end + _OPENING_ROWS, len(grid.rows)))
    unknown = (heading.index for heading in header.headings if not heading.column)
    return sum(any(is_figure(grid.cell(r, c)) for r in rows) for c in unknown)


def _piles_left_out(table: Table, grid: Grid, headers: list[Header], key: Column | None) -> list[str]:
    """Those that a sheet names and `table` has no row for. Skipping it would leave them unjudged."""
    if not (key and headers and headers[0].find(key)):
        return []
    read = _by_pile(table, key)
    return [
        row.values[key.key] for pile, row in _rows_by_pile(grid, headers, key).items() if pile not in read
    ]


def _rows_by_pile(grid: Grid, headers: list[Header], key: Column) -> dict[str, Row]:
    own = Table()
    SheetReader(own, grid, headers, key, HeadReader(), habits_of([(grid, headers)])[0]).read()
    return _by_pile(own, key)


def _by_pile(table: Table, key: Column) -> dict[str, Row]:
    return {pile_key(number): row for row in table.rows if (number := row.values.get(key.key))}


def _differs(copy: Row, read: Row, key: Column) -> bool:
    said = {name: value for name, value in copy.values.items() if name != key.key and value is not None}
    return any(read.values.get(name) != value for name, value in said.items())


def _carries_on(grid: Grid, header: Header, key: Column | None) -> bool:
    """Whether a sheet opens with a row that fits another sheet's header, as a continuation with none does."""
    pile, figures, results = header.find(key), header.figures, _results(header)
    if not pile or (len(figures) < 2 and not results):
        return False

    def fits(r: int) -> bool:
        number = grid.cell(r, pile.index)
        if len(figures) < 2:
            return is_figure(number) and all(grid.cell(r, c) != "" for c in results)
        return number != "" and 2 * sum(is_figure(grid.cell(r, c)) for c in figures) > len(figures)

    for r in islice((r for r, cells in enumerate(grid.rows) if is_filled(cells)), _OPENING_ROWS):
        if fits(r):
            return True
        if sum(cell != "" for cell in grid.rows[r]) > 2:  # a header of its own
            break
    return False
