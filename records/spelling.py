"""A log's values as text that reads back to the same values: for forms, the API and the audit trail."""

import datetime as dt
from decimal import Decimal

from qa.standards.clock import spell_times
from qa.standards.fields import Span, Value, Values
from qa.standards.numbers import plain
from qa.standards.standard import Standard

Spelt = str | bool | None


def spell(value: Value) -> Spelt:
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, Span):
        return f"{plain(value.low)}~{plain(value.high)}"
    if isinstance(value, dt.date):
        return value.isoformat()
    if isinstance(value, dt.timedelta):
        raise TypeError("A time is spelt with the rest of its row, by spell_values.")
    return value


def spell_values(standard: Standard, values: Values) -> dict[str, Spelt]:
    """The fields that have a value."""
    times = spell_times(standard, values)
    return {key: times.get(key) or spell(value) for key, value in values.items() if value is not None}
