"""Finding the headers of a sheet, and what each column under one holds."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from qa.problems import Problem
from qa.sheets.grid import Grid, column_letters
from qa.sheets.headings import Vocabulary, Words, is_ours, name_key, path_words, words
from qa.sheets.raw import narrow, shown
from qa.sheets.units import converts, is_unit
from qa.standards.fields import Column, Kind
from qa.text import Text

IGNORE = "ignore"

_DEPTH = 4
_SEARCHED_ROWS = 30
_LETTER = re.compile(r"[^\W\d_]")
_NOT_MEASURED = re.compile("设计|理论|要求|允许|计划|design|plan|limit")
_GROUPS = {"设计", "设计值", "实测", "实测值", "坐标", "设计坐标", "实测坐标"}
_AMBIGUOUS = Text(
    "无法确定此列是{names}中的哪一个；请写明表头或手动指定",
    "This column could be any of {names}; give it a fuller heading or map it by hand",
)
_TWICE = Text(
    "此列与 {other} 列都是{label}；请只保留一列", "This column and column {other} both hold {label}; keep one"
)
_BAD_UNIT = Text(
    "表头中的“{unit}”不是可以换算为 {wanted} 的单位",
    "“{unit}” in the heading is no unit that converts to {wanted}",
)


@dataclass(slots=True)
class Heading:
    index: int
    path: tuple[str, ...]  # outermost first; empty over a column with no heading
    key: str  # the same in every file with this heading, for remembering a mapping
    column: Column | None = None
    unit: str | None = None
    ignored: bool = False
    candidates: tuple[Column, ...] = ()

    @property
    def text(self) -> str:
        return " ".join(self.path) or column_letters(self.index)


@dataclass(slots=True)
class Header:
    top: int
    end: int  # the first row under it
    headings: list[Heading]
    problems: list[Problem] = field(default_factory=list)

    @property
    def known(self) -> list[Heading]:
        return [heading for heading in self.headings if heading.column]

    def find(self, column: Column | None) -> Heading | None:
        return next((heading for heading in self.known if heading.column is column), None)


class HeaderFinder:
    def __init__(self, grid: Grid, vocabulary: Vocabulary, mapping: Mapping[str, str]) -> None:
        self.grid, self.vocabulary, self.mapping = grid, vocabulary, mapping
        self.merged = {
            (r, c): m for m in grid.merges for r in range(m[0], m[2] + 1) for c in range(m[1], m[3] + 1)
        }
        self._seen: dict[object, Header] = {}

    def headers(self) -> list[Header]:
        """One for each printed page. Failing that, the likeliest rows, so that they can be mapped by hand."""
        texts = {cell for row in self.grid.rows for cell in row if type(cell) is str}
        anchors = {
            text for text in texts if len(text) < 60 and _LETTER.search(text) and self._is_anchor(text)
        }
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
            if not any(type(cell) is str and cell in anchors for cell in row):
                continue
            header = self._around(r, floor)
            is_whole = header.find(self.vocabulary.key) if self.vocabulary.key else header.known
            # A remark that happens to be a heading does not make its row a header.
            numbers = sum(map(is_figure, row))
            repeats = not found or [h.key for h in header.headings] == [h.key for h in found[-1].headings]
            if is_whole and ((repeats and not numbers) or len(header.known) > max(1, numbers // 4)):
                found.append(header)
        return found

    def _around(self, row: int, floor: int) -> Header:
        end = row + 1
        while end < min(row + _DEPTH, len(self.grid.rows)) and self._continues(row, end):
            end += 1
        tops = [row]
        while tops[-1] > max(floor, end - _DEPTH) and self._is_groups(tops[-1] - 1):
            tops.append(tops[-1] - 1)
        return self._read(tops[-1], end)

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
                if self.merged.get((row, c), (row,))[0] <= first:
                    return True
                if self.grid.cell(row, c) not in ("", above, "/", "-"):
                    return False
        filled = [cell for cell in cells if cell != ""]
        texts = [cell for cell in filled if not is_figure(cell)]
        counting = [shown(cell) for cell in filled if is_figure(cell)]
        if counting and (len(counting) < 2 or counting != [str(n + 1) for n in range(len(counting))]):
            return False
        if not all(isinstance(cell, str) and ":" not in narrow(cell) for cell in texts):
            return False
        if not self.vocabulary.key:
            return bool(texts) and all(
                is_unit(cell.strip("()（）")) or self._is_anchor(cell) for cell in texts
            )
        return len(filled) > 1 or any(is_unit(cell.strip("()（）")) for cell in texts)

    def _read(self, top: int, end: int) -> Header:
        width = max(map(len, self.grid.rows[top:end]))
        paths = self._paths(top, end, width)
        signature = tuple((tuple(path), tuple(own)) for path, own in paths)
        if signature not in self._seen:
            header = self._seen[signature] = Header(top, end, [])
            counts: Counter[str] = Counter()
            found = []
            for index, (path, own) in enumerate(paths):
                key = "|".join("".join(narrow(part).lower().split()) for part in path) or f"@{index + 1}"
                counts[key] += 1
                heading = Heading(index, tuple(path), key if counts[key] == 1 else f"{key}#{counts[key]}")
                header.headings.append(heading)
                found.append(self._identify(heading, own))
            for heading, message in zip(header.headings, found, strict=True):
                if message := message or _by_elimination(heading, header) or _claimed(heading, header):
                    header.problems.append(
                        Problem(message, None, self.grid.name, end, heading.text, heading.index)
                    )
                    heading.column = None
        return Header(top, end, self._seen[signature].headings, self._seen[signature].problems)

    def _paths(self, top: int, end: int, width: int) -> list[tuple[list[str], list[str]]]:
        """Each column's headings from the top down: with the groups that blanks imply, and without."""
        paths = []
        groups = [""] * (end - top)  # at each level, the group that the column to the left is under
        for c in range(width):
            corners = [self.merged.get((r, c), (r, c))[:2] for r in range(top, end)]
            own = [_heading_text(self.grid.cell(*corner)) for corner in corners]
            lowest = max((level for level, text in enumerate(own) if text), default=-1)
            if lowest >= 0 and corners[lowest][1] < c:  # the rest of a wide column
                paths.append(([], []))
                continue
            full = list(own)
            for level in range(lowest):
                if (
                    not own[level]
                    and full[:level] == groups[:level]
                    and not is_unit(own[lowest].strip("()（）"))
                ):
                    full[level] = groups[level]
            groups = [text if level < lowest else "" for level, text in enumerate(full)]
            if lowest >= 0 and is_unit(own[lowest].strip("()（）")):
                groups[max((n for n in range(lowest) if full[n]), default=0)] = ""
            paths.append((list(dict.fromkeys(filter(None, full))), list(dict.fromkeys(filter(None, own)))))
        return paths

    def _identify(self, heading: Heading, own: list[str]) -> Text | None:
        said = path_words(heading.path)
        if (target := self.mapping.get(heading.key)) in (IGNORE, *self.vocabulary.targets):
            heading.ignored, heading.column = target == IGNORE, self.vocabulary.targets.get(target or "")
            return _settle_unit(heading, said, said.aside if said.aside.isascii() else "")
        found, aside = self.vocabulary.meanings(said)
        if not found and own:
            # A blank above it may be no more than a blank.
            implied = {name_key(part) for part in heading.path if part not in own}
            alone, aside = self.vocabulary.meanings(said := path_words(own))
            if len(alone) == 1 and not alone[0].group and implied <= self.vocabulary.groups:
                found, heading.path = alone, tuple(own)
        if len(found) > 1:
            heading.candidates = tuple(found)
            return None
        if found and not _NOT_MEASURED.search(aside):
            heading.column = found[0]
        heading.ignored = not found and is_ours(said)
        return _settle_unit(heading, said, aside)


def _settle_unit(heading: Heading, said: Words, unexplained: str) -> Text | None:
    numbers = [f for f in heading.column.fields if f.kind is Kind.NUMBER] if heading.column else []
    if not numbers:
        return None
    heading.unit = said.unit
    fits = not said.unit or any(converts(said.unit, f.unit) for f in numbers)
    if fits and unexplained in ("", "实测", "实际", "实测值"):
        return None
    return _BAD_UNIT.format(unit=shown(unexplained if fits else said.unit), wanted=numbers[-1].unit or "1")


def _by_elimination(heading: Heading, header: Header) -> Text | None:
    """桩长 beside 芯桩桩长 can only be the other one."""
    if not heading.candidates:
        return None
    taken = {
        field
        for other in header.known
        if other.column and not other.candidates
        for field in other.column.fields
    }
    free = [column for column in heading.candidates if taken.isdisjoint(column.fields)]
    said = path_words(heading.path)
    if len(free) == 1 and not said.aside:
        heading.column = free[0]
        return _settle_unit(heading, said, "")
    labels = [column.fields[0].label for column in heading.candidates]
    return _AMBIGUOUS.format(names=Text("、".join(t.zh for t in labels), ", ".join(t.en for t in labels)))


def _claimed(heading: Heading, header: Header) -> Text | None:
    for other in header.headings[: heading.index]:
        if (
            heading.column
            and other.column
            and (both := set(heading.column.fields) & set(other.column.fields))
        ):
            return _TWICE.format(other=column_letters(other.index), label=both.pop().label)
    return None


def _heading_text(cell: Any) -> str:
    text = " ".join(cell[:200].split()) if isinstance(cell, str) else shown(cell)
    return "" if text in ("/", "-") else text


def is_figure(cell: Any) -> bool:
    return cell != "" and (not isinstance(cell, str) or narrow(cell).lstrip("+-")[:1].isdigit())


def _is_wordy(row: list[Any]) -> bool:
    filled = [cell for cell in row if cell != ""]
    return 2 * sum(map(is_figure, filled)) < len(filled)
