"""One pile's log in the words of the construction record."""

import datetime as dt
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from qa.pdf.blocks import cited
from qa.pdf.table import Cell
from qa.standards.clock import clock_text
from qa.standards.fields import Column, Field, Kind, Span, Value, Values
from qa.standards.items import Item
from qa.standards.limits import BAD, GOOD
from qa.standards.numbers import plain
from qa.standards.rules import Design
from qa.standards.standard import Standard
from qa.standards.verdicts import Finding, Verdict, status_of

NOT_RECORDED, NO_VALUE = "未记录", "/"
_LONGEST_REMARK = 24  # a longer one would make its row a narrow tower, so it goes below the table
_NOTED = (Verdict.FAIL, Verdict.MISSING, Verdict.WARN)  # worst first
_NOTED_SET = frozenset(_NOTED)


class LogRow(NamedTuple):
    values: Values
    findings: Mapping[str, Finding]
    design: Design | None = None  # where it is not the whole record's
    history: tuple[str, ...] = ()  # its nonconformities, and failures since corrected


class LogLine(NamedTuple):
    cells: list[str | Cell]  # one for each column of the standard
    status: Cell
    findings: list[list[str | Cell]]  # pile, item, class, value, limit, clause, verdict
    remark: str  # what is too long for its cell


class LineWriter:
    def __init__(self, standard: Standard) -> None:
        self._standard = standard
        self._columns = [(column, column.key, len(column.fields) == 1) for column in standard.columns]
        self.places = {field.key: at for at, column in enumerate(standard.columns) for field in column.fields}

    def __call__(self, row: LogRow, serial: str) -> LogLine:
        values = row.values
        cells: list[str | Cell] = [
            spelt(column.fields[0], values.get(key)) if is_single else _joined(column, values)
            for column, key, is_single in self._columns
        ]
        remark = values.get("remarks") or ""
        is_long = len(remark) > _LONGEST_REMARK or bool(row.history)
        cells[self.places["remarks"]] = "见附注" if is_long else remark
        cells[self.places["serial"]] = values.get("serial") or serial

        noted = [(key, finding) for key, finding in row.findings.items() if finding.verdict in _NOTED_SET]
        status = status_of(finding for _, finding in noted)
        if noted:
            noted.sort(key=lambda pair: _NOTED.index(pair[1].verdict))
            self._mark(cells, values, noted)
            cells[self.places["pile"]] = Cell(values["pile"], verdict=status.value)
        findings = [self._finding(values["pile"], key, finding) for key, finding in noted]
        # A log that was never judged has not passed.
        judged = Cell(status.label.zh, verdict=status.value) if row.findings else Cell("未判定")
        below = "\n".join(filter(None, (remark, *row.history))) if is_long else ""
        return LogLine(cells, judged, findings, below)

    def _mark(self, cells: list[str | Cell], values: Values, noted: list[tuple[str, Finding]]) -> None:
        """A failure marks the first value that it rests on; a missing item, each value that it lacks."""
        verdicts: dict[int, str] = {}
        lacking: list[str] = []
        for key, finding in noted:
            item = self._standard.criteria.get(key)
            if not isinstance(item, Item):
                continue
            if finding.verdict == Verdict.MISSING:
                marked = [k for k in item.measure.needs or item.measure.uses[:1] if values.get(k) is None]
                lacking += marked
            else:
                marked = [k for k in item.measure.fields if values.get(k) is not None][:1]
            for field_key in marked:
                verdicts.setdefault(self.places[field_key], str(finding.verdict))
        for at, verdict in verdicts.items():
            cells[at] = Cell(_joined(self._standard.columns[at], values, lacking), verdict=verdict)

    def _finding(self, pile: str, key: str, finding: Finding) -> list[str | Cell]:
        item = self._standard.criteria[key]
        absent = NOT_RECORDED if finding.limit else "—"
        return [
            pile,
            f"{item.label.zh} ({item.unit})" if item.unit else item.label.zh,
            item.item_class.label.zh,
            finding.value or (absent if finding.verdict == Verdict.MISSING else "—"),
            finding.limit or ("设计未给出" if finding.verdict == Verdict.MISSING else "—"),
            cited(item.clause) or "—",
            Cell(Verdict(finding.verdict).label.zh, verdict=str(finding.verdict)),
        ]


def _joined(column: Column, values: Values, lacking: Sequence[str] = ()) -> str:
    parts = [
        NOT_RECORDED if field.key in lacking else spelt(field, values.get(field.key))
        for field in column.fields
    ]
    given = [part for part in parts if part != NO_VALUE]
    if not given or (len(given) == 1 and column.lone is not None and parts[column.lone] != NO_VALUE):
        return given[0] if given else NO_VALUE
    return column.joiner.join("—" if part == NO_VALUE else part for part in parts)


def spelt(field: Field, value: Value) -> str:
    if isinstance(value, Decimal):
        return plain(value)
    if value is None or value == "":
        return NO_VALUE
    if isinstance(value, dt.timedelta):
        day = "" if not value.days else "次日" if value.days == 1 else f"({value.days:+}日)"
        return day + clock_text(value)
    if isinstance(value, Span):
        return f"{plain(value.low)}~{plain(value.high)}"
    if isinstance(value, bool):
        return (GOOD if value else BAD).zh if field.kind is Kind.OUTCOME else "是" if value else "否"
    return dict(field.choices)[str(value)].zh if field.choices else str(value)
