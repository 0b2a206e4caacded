"""A header, and which declared column each of its headings holds."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from qa.problems import Problem
from qa.sheets.grid import column_letters
from qa.sheets.headings import Vocabulary, Words, is_ours, name_key, path_words, rewordings, words
from qa.sheets.raw import narrow, shown
from qa.sheets.units import convert, converts
from qa.standards.fields import Column, Kind
from qa.text import Text

IGNORE = "ignore"
# Each column's headings from the top down: with the groups that blanks imply, and without.
Paths = tuple[tuple[tuple[str, ...], tuple[str, ...]], ...]

_NOT_MEASURED = re.compile("设计|理论|要求|允许|计划|design|plan|limit")
# In brackets after a heading, these change nothing of what it holds.
_HARMLESS = ("", "实测", "实际", "实测值", "绝对", "绝对标高", "绝对高程", "w/c", "k")
_AMBIGUOUS = Text(
    "无法确定此列是{names}中的哪一个；请写明表头或手动指定",
    "This column could be any of {names}; give it a fuller heading or map it by hand",
)
_TWICE = Text(
    "此列与 {other} 列都是{label}；请只保留一列", "This column and column {other} both hold {label}; keep one"
)
_WHICH_UNIT = Text(
    "表头上方写着单位是 {unit}，而此列默认为 {wanted}；请在此列的表头写明单位",
    "The sheet says its unit is {unit}, but this column is in {wanted} unless told; put the unit in its heading",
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

    @property
    def figures(self) -> list[int]:
        """Where the columns of numbers are."""
        return [h.index for h in self.known if h.column and h.column.fields[0].kind is Kind.NUMBER]

    def find(self, column: Column | None) -> Heading | None:
        return next((heading for heading in self.known if heading.column is column), None)


def identify(
    paths: Paths, vocabulary: Vocabulary, mapping: Mapping[str, str], sheet_unit: str | None
) -> tuple[list[Heading], dict[int, Text]]:
    """The headings, and what is wrong with any, by position. `sheet_unit` is a 单位：mm above them."""
    counts: Counter[str] = Counter()
    headings, faults = [], {}
    for index, (path, own) in enumerate(paths):
        key = "|".join("".join(narrow(part).lower().split()) for part in path) or f"@{index + 1}"
        counts[key] += 1
        headings.append(heading := Heading(index, path, key if counts[key] == 1 else f"{key}#{counts[key]}"))
        faults[index] = _identify(heading, own, vocabulary, mapping)
    for heading in headings:
        fault = faults[heading.index] or _by_elimination(heading, headings) or _claimed(heading, headings)
        faults[heading.index] = fault = fault or _against_sheet_unit(heading, sheet_unit)
        if fault:
            heading.column = None
    return headings, {index: fault for index, fault in faults.items() if fault}


def _identify(
    heading: Heading, own: tuple[str, ...], vocabulary: Vocabulary, mapping: Mapping[str, str]
) -> Text | None:
    said = path_words(heading.path)
    if (target := mapping.get(heading.key, "")) == IGNORE or target in vocabulary.targets:
        heading.ignored, heading.column = target == IGNORE, vocabulary.targets.get(target)
        return _settle_unit(heading, said, said.aside if said.aside.isascii() else "")
    found, aside = vocabulary.meanings(said)
    implied = {words(part).name for part in heading.path if part not in own}
    if not found and implied and implied <= vocabulary.groups:
        # A blank above it may be no more than a blank.
        found, aside = vocabulary.meanings(said := path_words(own))
        if len(found) > 1 or (found and found[0].group):
            heading.candidates = tuple(found)
            return _ambiguous(heading)
        if found:
            heading.path = own
    for path in () if found else rewordings(heading.path):
        found, aside = vocabulary.meanings(path_words(path))
        if found:
            break
    if _NOT_MEASURED.search(aside):
        return None
    if len(found) > 1:
        heading.candidates = tuple(found)
        return None
    heading.column = found[0] if found else None
    heading.ignored = not found and is_ours(said)
    return _settle_unit(heading, said, aside)


def _settle_unit(heading: Heading, said: Words, unexplained: str) -> Text | None:
    numbers = [f for f in heading.column.fields if f.kind is Kind.NUMBER] if heading.column else []
    if not numbers:
        return None
    heading.unit = said.unit
    fits = not said.unit or any(converts(said.unit, f.unit) for f in numbers)
    if fits and unexplained in _HARMLESS:
        return None
    return _BAD_UNIT.format(unit=shown(unexplained if fits else said.unit), wanted=numbers[-1].unit or "1")


def _against_sheet_unit(heading: Heading, unit: str | None) -> Text | None:
    wanted = heading.column.unit if heading.column else ""
    if unit and wanted and not heading.unit and convert(Decimal(1), unit, wanted) not in (None, 1):
        return _WHICH_UNIT.format(unit=unit, wanted=wanted)
    return None


def _by_elimination(heading: Heading, headings: list[Heading]) -> Text | None:
    """桩长 beside 芯桩桩长 can only be the other one."""
    if not heading.candidates:
        return None
    taken = {
        field for other in headings if other.column and not other.candidates for field in other.column.fields
    }
    free = [column for column in heading.candidates if taken.isdisjoint(column.fields)]
    said = path_words(heading.path)
    if len(free) != 1 or said.aside:
        return _ambiguous(heading)
    heading.column = free[0]
    return _settle_unit(heading, said, "")


def _ambiguous(heading: Heading) -> Text:
    labels = [column.fields[0].label for column in heading.candidates]
    return _AMBIGUOUS.format(names=Text("、".join(t.zh for t in labels), ", ".join(t.en for t in labels)))


def _claimed(heading: Heading, headings: list[Heading]) -> Text | None:
    """Words under the column's own heading win over those under a synonym, such as 桩号 over 点号."""
    for other in headings[: heading.index]:
        column = heading.column
        if not (column and other.column and (both := set(column.fields) & set(other.column.fields))):
            continue
        loose = [h for h in (heading, other) if path_words(h.path).whole != name_key(column.label.zh)]
        if len(loose) != 1 or column.fields[0].kind not in (Kind.TEXT, Kind.PILE):
            return _TWICE.format(other=column_letters(other.index), label=both.pop().label)
        loose[0].column = None
    return None
