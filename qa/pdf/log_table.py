"""A table of logs under its merged header, its columns as wide as their figures need."""

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter

from qa.pdf.document import Document
from qa.pdf.table import SIGNS, Cell, Row, Strip
from qa.standards.fields import Column

_LARGEST_SIZE = 8.5
_PADDING = 0.6  # em
_WIDEST = 10  # em; longer text wraps
_ROW = 15


def heading_of(column: Column) -> tuple[str, ...]:
    """From the outermost heading down. Numbered columns leave their unit to their group."""
    path = [text.zh for text in (*column.group, column.label)]
    if column.unit:
        at = -2 if column.group and path[-1].isdigit() else -1
        path[at] += f"{' ' if at == -2 else chr(10)}({column.unit})"
    return tuple(path)


def merged_header(headings: Sequence[tuple[str, ...]]) -> list[Row]:
    depth = max(map(len, headings))
    rows: list[Row] = []
    for level in range(depth):
        row = []
        for path, run in groupby(headings, key=itemgetter(slice(level + 1))):
            under = list(run)
            if len(path) > level:
                row.append(Cell(path[level], len(under), depth - level if under[0] == path else 1))
        rows.append(row)
    return rows


class LogTable:
    """Measured once for all the sheets of a record, so that they look alike."""

    def __init__(
        self,
        document: Document,
        headings: Sequence[tuple[str, ...]],
        columns: Sequence[set[str | Cell]],
        caption: str = "",
    ) -> None:
        ink = document.ink
        needs = []
        for heading, cells in zip(headings, columns, strict=True):
            texts = (c if isinstance(c, str) else SIGNS.get(c.verdict, "") + c.text for c in cells)
            widest = max((ink.width(ink.printable(text).replace("\n", "")) for text in texts), default=0)
            label, _, unit = ink.printable(heading[-1]).partition("\n")
            needs.append(max(min(widest, _WIDEST), ink.width(unit), 2 if len(label) < 7 else 3) + _PADDING)
        size = min(_LARGEST_SIZE, max(document.width / sum(needs), 6))
        spare = max(document.width / size - sum(needs), 0) / len(needs)
        self._grid = document.grid([need + spare for need in needs], size=size)
        evened = [
            _evened(heading, need + spare - _PADDING) for heading, need in zip(headings, needs, strict=True)
        ]
        header = self._grid.rows(merged_header(evened), height=13, keep=True)
        self._header = (document.caption(caption, size=9) if caption else []) + header

    def strips(self, rows: Sequence[Row]) -> list[Strip]:
        body = self._grid.rows(rows, height=_ROW)
        for strip in body:
            strip.header = self._header
        return self._header + body


def _evened(heading: tuple[str, ...], room: float) -> tuple[str, ...]:
    """浆液/压力 rather than 浆液压/力."""
    label, line_end, unit = heading[-1].partition("\n")
    half = label.find("/") + 1 or (len(label) + 1) // 2
    if max(half, len(label) - half) <= room + 0.2 < len(label):
        label = f"{label[:half]}\n{label[half:]}"
    return (*heading[:-1], label + line_end + unit)
