"""A sheet as rows of raw cells, and the limits on its size."""

from dataclasses import dataclass, field
from typing import Any

from qa.problems import Problem, Refused
from qa.text import Text

MAX_BYTES = 25 * 2**20
MAX_UNPACKED_BYTES = 250 * 2**20
MAX_ROWS = 100_000
MAX_COLUMNS = 200
MAX_CELLS = 6_000_000
# Titles, headers and signatures come on top of the rows of data.
LAST_ROW = MAX_ROWS + 10_000

Cells = list[Any]  # a blank is ""
Merge = tuple[int, int, int, int]  # top, left, bottom, right; from 0, ends included


@dataclass(slots=True)
class Grid:
    name: str | None  # None for CSV and pasted text
    rows: list[Cells]
    merges: list[Merge] = field(default_factory=list)
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    epoch_1904: bool = False
    delimiter: str | None = None

    def merges_by_row(self) -> dict[int, list[Merge]]:
        by_row: dict[int, list[Merge]] = {}
        for merge in self.merges:
            for row in range(merge[0], merge[2] + 1):
                by_row.setdefault(row, []).append(merge)
        return by_row

    def cell(self, row: int, column: int) -> Any:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""


def is_filled(cells: Cells) -> bool:
    return cells.count("") < len(cells)


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def file_refusal(zh: str, en: str, **values: object) -> Refused:
    return Refused(Problem(Text(zh, en).format(**values)))


def check_size(data: bytes | str) -> None:
    if len(data) > MAX_BYTES:
        raise file_refusal("文件超过 25 MB；请拆分后再导入", "The file is over 25 MB; split it")


def damaged() -> Refused:
    return file_refusal(
        "文件已损坏或不完整；请用 Excel 或 WPS 打开后另存为 xlsx",
        "The file is damaged or incomplete; open it in Excel or WPS and save it as xlsx",
    )


def too_many_rows() -> Refused:
    return file_refusal("文件超过 100,000 行；请拆分后再导入", "The file has over 100,000 rows; split it")


def check_totals(rows: int, cells: int) -> None:
    if rows > LAST_ROW:
        raise too_many_rows()
    if cells > MAX_CELLS:
        raise file_refusal(
            "文件超过 600 万个单元格；请拆分后再导入", "The file has over 6 million cells; split it"
        )


def check_position(sheet: str | None, row: int, column: int) -> None:
    if row >= LAST_ROW or column >= MAX_COLUMNS:
        raise file_refusal(
            "单元格 {cell} 有内容，超出了 100,000 行、200 列的上限；请删除多余的单元格或拆分文件",
            "Cell {cell} holds a value past the limit of 100,000 rows and 200 columns; "
            "delete the stray cell or split the file",
            cell=f"{sheet + '!' if sheet else ''}{column_letters(column)}{row + 1}",
        )
