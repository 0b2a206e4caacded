"""Finding the headers of a sheet."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

from qa.problems import Problem
from qa.sheets.grid import Grid, is_filled
from qa.sheets.header import Header, Paths, identify
from qa.sheets.headings import Vocabulary, words
from qa.sheets.raw import is_empty, narrow, shown
from qa.sheets.units import is_unit

_DEPTH = 4
_FEWEST_NUMBERED = 6
_SEARCHED_ROWS = 30
_SEARCHED_TEXTS = 50_000
_NO_DIGIT = re.compile(r"[^0-9]{1,60}")
_HAS_LETTER = re.compile(r"(?=.*[^\W\d_]).{1,60}", re.DOTALL)
_NO_HEADING = re.compile("[:<>≤≥±]")  # a field of the form, or a limit
_UNDER_PILE = ("单位", "#", "(#)", "（#）", "号")
_GROUPS = {"设计", "设计值", "实测", "实测值", "坐标", "设计坐标", "实测坐标"}
_SHEET_UNIT = re.compile(r"(?:单位|units?) ?: ?([^\s;,()]+)", re.IGNORECASE)


class HeaderFinder:
    def __init__(self, grid: Grid, vocabulary: Vocabulary, mapping: Mapping[str, str]) -> None:
        self.grid, self.vocabulary, self.mapping = grid, vocabulary, mapping
        self._merges = grid.merges_by_row()
        self._seen: dict[object, Header] = {}

    def headers(self) -> list[Header]:
        """One for each printed page. Failing that, the likeliest rows, so that they can be mapped by hand."""
        # The pile number's heading has no digit, and so most cells need no closer look.
        could_be = (_NO_DIGIT if self.vocabulary.key else _HAS_LETTER).fullmatch
        cells = dict.fromkeys(cell for row in self.grid.rows for cell in row if type(cell) is str)
        anchors = set(filter(self._is_anchor, islice(filter(could_be, cells), _SEARCHED_TEXTS)))
        if found := self._at(anchors):
            return found
        tried = [
            self._around(r, 0) for r, row in enumerate(self.grid.rows[:_SEARCHED_ROWS]) if _is_wordy(row)
        ]
        if not tried:
            return []
        best = max(tried, key=lambda header: (len(header.known), sum(bool(h.path) for h in header.headings)))
        key = best.find(self.vocabulary.key)
        return (key and key.path and self._at({key.path[-1]})) or [best]

    def _is_anchor(self, text: str) -> bool:
        found, _ = self.vocabulary.meanings(words(text))
        key = self.vocabulary.key
        return not narrow(text).endswith(":") and (found == [key] if key else bool(found))

    def _at(self, anchors: set[str]) -> list[Header]:
        found: list[Header] = []
        for r, row in enumerate(self.grid.rows):
            floor = found[-1].end if found else 0
            if r < floor or anchors.isdisjoint(row):
                continue
            if (found and not _is_wordy(row)) or not any(
                type(cell) is str and cell in anchors for cell in row
            ):
                continue
            header = self._around(r, floor)
            if not found and self._is_field(r, header, anchors):
                continue
            is_whole = header.find(self.vocabulary.key) if self.vocabulary.key else header.known
            # A remark that happens to be a heading does not make its row a header.
            numbers = sum(map(is_figure, row))
            repeats = not found or [h.key for h in header.headings] == [h.key for h in found[-1].headings]
            if is_whole and ((repeats and not numbers) or len(header.known) > max(1, numbers // 4)):
                found.append(header)
        return found

    def _is_field(self, row: int, header: Header, anchors: set[str]) -> bool:
        """Whether 桩号 here labels a field of the form's head, with the real header just below."""
        below = (
            r
            for r in range(row + 1, len(self.grid.rows))[:_DEPTH]
            if not anchors.isdisjoint(self.grid.rows[r])
        )
        return not header.figures and any(self._around(r, row + 1).figures for r in below)

    def _around(self, row: int, floor: int) -> Header:
        end = row + 1
        while (below := self._lower_row(row, end)) is not None:
            end = below + 1
        tops = [row]
        while tops[-1] > max(floor, end - _DEPTH) and self._is_groups(tops[-1] - 1):
            tops.append(tops[-1] - 1)
        header = self._read(tops[-1], end)
        if self.vocabulary.key and end < len(self.grid.rows) and _numbers_columns(self.grid.rows[end]):
            header.end += 1
        return header

    def _lower_row(self, first: int, end: int) -> int | None:
        """The header's next row. Past an empty one it must hold units, or make more columns known."""
        rows = range(end, min(first + _DEPTH, len(self.grid.rows)))
        row = next((r for r in rows if is_filled(self.grid.rows[r])), None)
        if row is None or not self._continues(first, row):
            return None
        if row == end or any(type(cell) is str and _is_only_unit(cell) for cell in self.grid.rows[row]):
            return row
        return row if len(self._read(first, row + 1).known) > len(self._read(first, end).known) else None

    def _is_groups(self, row: int) -> bool:
        """Whether a row over the pile number's heading holds groups, not a title or the form's fields."""
        cells = [cell for cell in self.grid.rows[row] if cell != ""]
        if not all(
            isinstance(cell, str) and ":" not in narrow(cell) and not is_figure(cell) for cell in cells
        ):
            return False
        names = {words(cell).name for cell in cells}
        return not names.isdisjoint(self.vocabulary.groups | _GROUPS)

    def _continues(self, first: int, row: int) -> bool:
        """Whether a row holds the lower headings, or the units, of the header that starts above it."""
        cells = self.grid.rows[row]
        for c, above in enumerate(self.grid.rows[first]):
            if self.vocabulary.key and type(above) is str and self._is_anchor(above):
                if self._corner(row, c)[0] <= first:
                    return True
                under = self.grid.cell(row, c)
                if not is_empty(under) and under != above and under not in _UNDER_PILE:
                    return False
        filled = [cell for cell in cells if cell != ""]
        texts = [cell for cell in filled if not is_figure(cell)]
        counting = [narrow(shown(cell)) for cell in filled if is_figure(cell)]
        numbers = set(counting)  # two groups may each count 1, 2, 3
        if len(numbers) == 1 or numbers != {str(n + 1) for n in range(len(numbers))}:
            return False
        if not all(isinstance(cell, str) and not _NO_HEADING.search(narrow(cell)) for cell in texts):
            return False
        if not self.vocabulary.key:
            return bool(texts) and all(_is_only_unit(cell) or self._is_anchor(cell) for cell in texts)
        return len(filled) > 1 or any(_is_only_unit(cell) for cell in texts)

    def _corner(self, row: int, column: int) -> tuple[int, int]:
        """The cell that holds this one's value."""
        return next((m[:2] for m in self._merges.get(row, ()) if m[1] <= column <= m[3]), (row, column))

    def _read(self, top: int, end: int) -> Header:
        above = " ".join(
            c[:200] for row in self.grid.rows[max(0, top - 3) : top] for c in row if type(c) is str
        )
        unit = next(filter(is_unit, _SHEET_UNIT.findall(narrow(above))), None)
        columns = range(max(map(len, self.grid.rows[top:end])))
        paths = self._paths(top, end, columns)
        if (paths, unit) not in self._seen:
            likelier = self._likelier(paths, self._paths(top, end, columns[::-1])[::-1])
            headings, faults = identify(likelier, self.vocabulary, self.mapping, unit)
            problems = [
                Problem(why, None, self.grid.name, end, headings[n].text, n) for n, why in faults.items()
            ]
            self._seen[paths, unit] = Header(top, end, headings, problems)
        return replace(self._seen[paths, unit], top=top, end=end)

    def _likelier(self, usual: Paths, mirrored: Paths) -> Paths:
        """A group's name stands over its first column, unless over its last explains more, beyond doubt."""

        def certain(paths: Paths) -> set[int]:
            headings, _ = identify(paths, self.vocabulary, {}, None)
            return {h.index for h in headings if h.column and not h.candidates}

        loses_group = any(
            path != own == other for (path, own), (other, _) in zip(usual, mirrored, strict=True)
        )
        if loses_group or mirrored == usual:
            return usual
        return mirrored if certain(mirrored) > certain(usual) else usual

    def _paths(self, top: int, end: int, columns: range) -> Paths:
        paths: list[tuple[tuple[str, ...], tuple[str, ...]]] = []
        groups = [""] * (end - top)  # at each level, the group that the column before is under
        for c in columns:
            corners = [self._corner(r, c) for r in range(top, end)]
            own = [_heading_text(self.grid.cell(*corner)) for corner in corners]
            lowest = max((level for level, text in enumerate(own) if text), default=-1)
            if lowest >= 0 and corners[lowest][1] < c:  # the rest of a wide column
                paths.append(((), ()))
                continue
            full = list(own)
            for level in range(lowest):
                if not own[level] and full[:level] == groups[:level] and not _is_only_unit(own[lowest]):
                    full[level] = groups[level]
            groups = [text if level < lowest else "" for level, text in enumerate(full)]
            if lowest >= 0 and _is_only_unit(own[lowest]):
                groups[max((n for n in range(lowest) if full[n]), default=0)] = ""
            paths.append((tuple(dict.fromkeys(filter(None, full))), tuple(dict.fromkeys(filter(None, own)))))
        return tuple(paths)


def _heading_text(cell: Any) -> str:
    text = " ".join(cell[:200].split()) if isinstance(cell, str) else shown(cell)
    return "" if is_empty(text) or text == "单位" else text


def is_figure(cell: Any) -> bool:
    return cell != "" and (not isinstance(cell, str) or narrow(cell).lstrip("+-")[:1].isdigit())


def _is_wordy(row: list[Any]) -> bool:
    filled = [cell for cell in row if cell != ""]
    return 2 * sum(map(is_figure, filled)) < len(filled)


def _numbers_columns(row: list[Any]) -> bool:
    """1, 2, 3 and so on under the headings, as forms print them."""
    texts = [unicodedata.normalize("NFKC", shown(cell)).strip("()") for cell in row if cell != ""]
    return len(texts) >= _FEWEST_NUMBERED and texts == [str(n + 1) for n in range(len(texts))]


def _is_only_unit(text: str) -> bool:
    return is_unit(text.strip("()（）"))
