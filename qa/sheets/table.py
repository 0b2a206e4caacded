"""What reading a table gives: rows of values, and everything that the reader should be told."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from qa.problems import Problem, Refused
from qa.sheets.grid import Grid, column_letters
from qa.sheets.header import Header, Heading
from qa.sheets.raw import shown
from qa.standards.fields import Values
from qa.text import Text


class Undecided(Refused):
    """The file may be sound, but cannot be read until the user has made a choice."""


class Source(NamedTuple):
    """The cell that a value came from."""

    row: int  # as the user sees it, from 1
    column_index: int


@dataclass(slots=True)
class Row:
    sheet: str | None
    number: int  # as the user sees it, from 1
    values: Values  # a key for each field that the file has a place for and that could be read
    headings: dict[str, Heading]  # by field key; one for all the rows under a header
    problems: list[Problem] = field(default_factory=list)
    borrowed: dict[str, Source] = field(default_factory=dict)  # from above, or from the form's head

    def source(self, key: str) -> Source | None:
        heading = self.headings.get(key)
        return self.borrowed.get(key) or (Source(self.number, heading.index) if heading else None)

    def refuse(self, message: Text, key: str | None = None) -> None:
        """Add a problem, at the cell of the field `key` where the row has one."""
        heading = self.headings.get(key or "")
        where = (heading.text, heading.index) if heading else (None, None)
        self.problems.append(Problem(message, key, self.sheet, self.number, *where))


class Unrecognised(NamedTuple):
    """A column that was not read. `key` is what a mapping knows it by."""

    key: str
    path: tuple[str, ...]
    sheet: str | None
    column_index: int
    examples: tuple[str, ...]
    candidates: tuple[str, ...]  # the keys of the columns that an ambiguous heading may mean


@dataclass(slots=True)
class Table:
    rows: list[Row] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    unrecognised: list[Unrecognised] = field(default_factory=list)
    faults: list[Problem] = field(default_factory=list)  # of the file, a sheet or a header

    @property
    def good_rows(self) -> list[Row]:
        return [row for row in self.rows if not row.problems]

    @property
    def problems(self) -> list[Problem]:
        """Every one, once, though a header's or a head's is in each row that it spoils."""
        return list(dict.fromkeys([*self.faults, *(p for row in self.rows for p in row.problems)]))

    def list_unrecognised(self, grid: Grid, header: Header, rows: Sequence[int]) -> None:
        listed = {column.key for column in self.unrecognised}
        beyond = range(len(header.headings), max((len(grid.rows[r]) for r in rows), default=0))
        for heading in (*header.headings, *(Heading(n, (), f"@{n + 1}") for n in beyond)):
            if heading.column or heading.ignored or heading.key in listed:
                continue
            cells = (grid.cell(r, heading.index) for r in rows)
            examples = tuple(islice((shown(cell) for cell in cells if cell != ""), 3))
            if examples or heading.path:
                candidates = tuple(column.key for column in heading.candidates)
                self.unrecognised.append(
                    Unrecognised(heading.key, heading.path, grid.name, heading.index, examples, candidates)
                )

    def require_clean(self) -> list[Row]:
        if problems := self.problems:
            raise Refused(*problems)
        return self.rows


def located(problem: Problem) -> Text:
    """The message, after the sheet, row and column that it is about."""
    zh, en = [], []
    if problem.sheet:
        zh.append(f"工作表“{problem.sheet}”")
        en.append(f"sheet “{problem.sheet}”")
    if problem.row:
        zh.append(f"第 {problem.row} 行")
        en.append(f"row {problem.row}")
    if problem.column_index is not None:
        letters = column_letters(problem.column_index)
        named = problem.column not in (None, letters)
        zh.append(f" {letters} 列" + (f"“{problem.column}”" if named else ""))
        en.append(f"column {letters}" + (f" “{problem.column}”" if named else ""))
    if not zh:
        return problem.message
    place = ", ".join(en)
    return Text(
        f"{''.join(zh).strip()}：{problem.message.zh}", f"{place[0].upper()}{place[1:]}: {problem.message.en}"
    )
