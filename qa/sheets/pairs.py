"""A column's cell to its values: one, or two as in 20.00/2.00 and 08:10-08:55."""

import re
from contextlib import suppress
from typing import Any

from qa.problems import Refused
from qa.sheets.cells import read_value
from qa.sheets.raw import FAILURE_SIGN, Broken, Habits, Verbatim, is_empty, narrow, refusal
from qa.sheets.units import converts, is_unit
from qa.standards.fields import Column, Field, Kind

_BETWEEN_TIMES = re.compile(r"-+|[~至到/\n]")
_BETWEEN_OTHERS = re.compile(r"[/\\\n]")
_TRAILING = re.compile(r"[^0-9]*$")


def read_cell(column: Column, raw: object, unit: str | None, habits: Habits) -> dict[str, Any]:
    def one(field: Field, part: object, own: str | None = unit) -> Any:
        if is_empty(part) and not isinstance(part, Verbatim) and field.kind is Kind.TEXT:
            part = None
        return read_value(field, part, unit=own if own and converts(own, field.unit) else None, habits=habits)

    if isinstance(raw, str) and column.fields[0].kind not in (Kind.TEXT, Kind.PILE):
        raw = raw.removeprefix(FAILURE_SIGN) or raw  # as an export shows it, once saved again as CSV
    if len(column.fields) == 1 or is_empty(raw) or isinstance(raw, Broken):
        return {field.key: one(field, raw) for field in column.fields}
    first, second = column.fields
    text = narrow(raw)[:200] if isinstance(raw, str) else ""
    cuts = list((_BETWEEN_TIMES if first.kind is Kind.TIME else _BETWEEN_OTHERS).finditer(text))
    failure = None
    for cut in cuts:  # a date in a time holds the same marks as stand between two
        before, after = text[: cut.start()], text[cut.end() :]
        shared = _TRAILING.findall(after)[0] if first.unit == second.unit else ""
        try:
            return {
                first.key: one(first, before, shared if is_unit(shared) else unit),
                second.key: one(second, after),
            }
        except Refused as refused:
            failure = failure or refused
    if column.lone is not None:
        lone = column.fields[column.lone]
        if not failure:
            return {first.key: None, second.key: None, lone.key: one(lone, raw)}
        with suppress(Refused):
            return {first.key: None, second.key: None, lone.key: one(lone, raw)}
    raise failure or refusal(
        "“{raw}”应为两个值：{first}{joiner}{second}",
        "“{raw}” should be two values: {first}{joiner}{second}",
        raw,
        first=first.label,
        joiner=column.joiner,
        second=second.label,
    )
