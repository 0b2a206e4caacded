"""Reading a standard's construction record."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from qa.problems import Refused
from qa.sheets.grid import Grid
from qa.sheets.head import HeadReader
from qa.sheets.header import Header
from qa.sheets.headings import Vocabulary, name_key, path_words
from qa.sheets.reader import read_table
from qa.sheets.rivals import refuse_rivalled
from qa.sheets.table import Table
from qa.standards import STANDARDS
from qa.standards.clock import settle_times
from qa.standards.fields import Column, Kind
from qa.standards.standard import Standard
from qa.text import Text

# By how many recognised headings another standard must lead. The closest two forms differ by more.
_CLEAR_LEAD = 3
_WRONG_FORM = Text(
    "这是 {other}（{other_id}）的{title}，不是 {wanted}（{wanted_id}）的记录表",
    "This is the form of {other} ({other_id}), not of {wanted} ({wanted_id})",
)
_NO_MEASUREMENT = Text("表头中没有本标准的任何记录项", "The header has none of this standard's measurements")


def read_logs(
    standard: Standard,
    data: bytes | str,
    *,
    mapping: Mapping[str, str] | None = None,
    extra: Sequence[Column] = (),
    unique: bool = True,
) -> Table:
    """As `read_table`, with the form's head applied and each good row's times settled."""
    table = read_table(
        (*standard.columns, *extra),
        data,
        mapping=mapping,
        unique=unique,
        head=_head(standard),
        objection=partial(_objection, standard),
    )
    for column in _head(standard).serving:
        if column.fields[0].kind is Kind.NUMBER:
            words = re.compile(f"(?!.*(?:设计|要求|允许|控制)).*{re.escape(name_key(column.label.zh))}")
            refuse_rivalled(table, [column.key], words)
    for row in table.rows:
        if any(problem.field in (*standard.time_keys, "date") for problem in row.problems):
            continue
        try:
            settle_times(standard, row.values)
        except Refused as refused:
            for problem in refused.problems:
                row.refuse(problem.message, problem.field)
    return table


def could_be_under(standard: Standard, table: Table) -> list[str]:
    """The ids of `standard`, which the table was read under, and of any other that knows as many of its headings."""
    headers = {id(row.headings): row.headings for row in table.rows}.values()
    paths = {heading.path for headings in headers for heading in headings.values()}
    paths |= {column.path for column in table.unrecognised}
    ours = _recognised(standard, paths)
    return [other.id for other in STANDARDS.values() if _recognised(other, paths) >= ours]


def _recognised(standard: Standard, paths: Iterable[tuple[str, ...]]) -> int:
    return sum(bool(_vocabulary(standard).meanings(path_words(path))[0]) for path in paths)


@cache
def _head(standard: Standard) -> HeadReader:
    """Any standard's head may name the day and the rig, though not every printed form asks for them."""
    printed = {field.key: (field.label.zh, field.label.en) for field in standard.head if field.serves}
    serving = [
        replace(column, synonyms=(*column.synonyms, *printed.get(column.key, ())))
        for column in standard.columns
        if column.key in (*printed, "date", "rig", "shift")
    ]
    return HeadReader(
        serving, [field.label for field in standard.head if not field.serves], is_daily="date" in printed
    )


@cache
def _vocabulary(standard: Standard) -> Vocabulary:
    return Vocabulary(standard.columns)


def _objection(standard: Standard, grid: Grid, header: Header) -> tuple[Text, bool] | None:
    def recognised(candidate: Standard) -> int:
        return _recognised(candidate, (heading.path for heading in header.headings))

    above = name_key(
        "".join(cell[:100] for row in grid.rows[: header.top][:20] for cell in row if type(cell) is str)
    )
    ours = max(recognised(standard), len(header.known))
    other = max((candidate for candidate in STANDARDS.values() if candidate is not standard), key=recognised)
    lead = recognised(other) - ours
    if lead >= _CLEAR_LEAD or (lead > 0 and name_key(other.form.title.zh) in above):
        message = _WRONG_FORM.format(
            other=other.name,
            other_id=other.id,
            title=other.form.title,
            wanted=standard.name,
            wanted_id=standard.id,
        )
        return message, True
    if not header.problems and not any(_is_measurement(heading.column) for heading in header.headings):
        return _NO_MEASUREMENT, False
    return None


def _is_measurement(column: Column | None) -> bool:
    return column is not None and column.fields[0].kind in (Kind.NUMBER, Kind.TIME, Kind.OUTCOME)
