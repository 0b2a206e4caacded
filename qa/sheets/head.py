"""The fields of a form above its header, such as 工程名称：… and 施工日期：…"""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from qa.sheets.grid import Cells
from qa.sheets.headings import Vocabulary, words
from qa.sheets.raw import narrow, shown
from qa.sheets.units import is_unit
from qa.standards.fields import Column, Field, Kind
from qa.text import Text

_LABEL = re.compile(
    r"(?:^|(?<=[\s;；,，]))((?:[^\W\d_] +)*[^\W\d][^\s:：;；,，]{0,24}|[^\W\d_][A-Za-z ()/]{1,40}) ?[:：]"
)
_NO_COLON = re.compile(r"([^\d:：(（]{2,20}(?:[(（][^()（）]{1,9}[)）])?)\s*(\d[^:：]*)")  # 混合料坍落度 20mm
_YEAR = re.compile(r"(?<![0-9A-Za-z#-])(20[0-9]{2})[_ ]*(?:年|[-/.][0-9]{1,2}(?![0-9]))")
_UNFILLED = re.compile(r"[_\s年月日]*(?:mm)?|(?:20[0-9]{2} ?年)[_\s0-9]*月?[_\s]*日?")
_RULED = re.compile(r"[_＿ \u3000]+")  # what is left of the line that a value was typed on
_DATED = re.compile("日期|年份|年度|时间|date|year")
_FIGURE = re.compile(r"[0-9.~-]+")
_DATE_IN_CELLS = re.compile("[0-9]{4}年[0-9]{1,2}月[0-9]{1,2}日")


class Entry(NamedTuple):
    column: Column
    raw: Any
    unit: str | None
    row: int  # from 0
    column_index: int


class HeadReader:
    """`serving` columns give their value to rows; `labels` are the other fields, known only to be passed over."""

    def __init__(
        self, serving: Sequence[Column] = (), labels: Sequence[Text] = (), *, is_daily: bool = False
    ) -> None:
        self.serving = serving
        self.is_daily = is_daily  # the head's date comes before the date above
        others = [Column(label, (Field("", label, Kind.TEXT),)) for label in labels]
        self._vocabulary = Vocabulary([*serving, *others])

    def is_label(self, cell: Any) -> bool:
        return isinstance(cell, str) and len(cell) < 60 and self._column(cell) is not None

    def entries(self, row: int, cells: Cells) -> Iterator[Entry]:
        for label, raw, index in self._labelled(cells):
            if column := self._column(label):
                if column.fields[0].kind is not Kind.TEXT and isinstance(raw, str):
                    raw = "" if _UNFILLED.fullmatch(raw) else _RULED.sub(" ", raw).strip()
                yield Entry(column, raw, words(label).unit, row, index)

    def years(self, cells: Cells) -> set[int]:
        """Those in a date or in the title, and not in a project's name or a document's number."""
        pairs = list(self._labelled(cells))
        found = [raw for label, raw, _ in pairs if _DATED.search(label.lower())] if pairs else cells
        years = {cell.year for cell in found if isinstance(cell, dt.date)}
        for cell in found:
            text = narrow(cell) if isinstance(cell, str) else f"{cell:.0f}" if type(cell) is float else ""
            years.update(map(int, _YEAR.findall(f"{text[:4]}年" if pairs and text.isdigit() else text)))
        return years

    def _column(self, label: str) -> Column | None:
        found, aside = self._vocabulary.meanings(words(label))
        return found[0] if len(found) == 1 and not aside else None

    def _labelled(self, cells: Cells) -> Iterator[tuple[str, Any, int]]:
        """Each label with the value after its colon, or else in the next cell that has one."""
        filled = [(index, cell) for index, cell in enumerate(cells) if cell != ""]
        for n, (index, cell) in enumerate(filled, 1):
            next_index, following = filled[n] if n < len(filled) else (0, "")
            for label, value, is_last in self._split(cell):
                if value or not is_last or following == "" or any(self._split(following)):
                    yield label, _spread(value, filled[n : n + 6]) if is_last else value, index
                else:
                    yield label, _spread(following, filled[n + 1 : n + 7]), next_index

    def _split(self, cell: Any) -> Iterator[tuple[str, str, bool]]:
        if not isinstance(cell, str):
            return
        text = cell[:500]
        bare = _NO_COLON.fullmatch(text)
        # Not of words: 桩机1号 is a rig's name, and no label with its value.
        if bare and (column := self._column(bare[1])) and column.fields[0].kind is not Kind.TEXT:
            text = f"{bare[1]}:{bare[2]}"
        first = re.split("[:：]", text)[0]
        if self.is_label(first) or _DATED.fullmatch(first.lower()):
            # What follows a label that we know is its value, up to the next label set apart by spaces.
            starts = [(first, 0, len(first) + 1)]
            later = (m for m in _LABEL.finditer(text, len(first) + 1) if m.start() > len(first) + 1)
        else:
            starts, later = [], (match for match in _LABEL.finditer(text))
        starts += [(match[1], match.start(), match.end()) for match in later]
        for n, (label, _, end) in enumerate(starts, 1):
            value = text[end : starts[n][1] if n < len(starts) else None]
            yield label, value.strip(" \u3000\n_;；,，"), n == len(starts)


def _spread(value: Any, after: list[tuple[int, Any]]) -> Any:
    """A figure with what the next cells add to it: its unit, or the 年, 月 and 日 of a date."""
    texts = [narrow(shown(cell)) for cell in (value, *(cell for _, cell in after))]
    if date := _DATE_IN_CELLS.match("".join(texts)):
        return date[0] if date.end() > len(texts[0]) else value
    if after and _FIGURE.fullmatch(texts[0]) and is_unit(texts[1].strip("()")):
        return texts[0] + texts[1]
    return value
