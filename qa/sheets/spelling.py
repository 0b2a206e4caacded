"""Values as the text that reads back to them."""

import datetime as dt
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from qa.sheets.furniture import is_form_word
from qa.sheets.raw import DITTO, NO_VALUE, narrow
from qa.standards.clock import clock_text, spell_times
from qa.standards.fields import Column, Field, Kind, Span, Values
from qa.standards.numbers import plain
from qa.standards.standard import Standard
from qa.text import Text

Spelt = str | bool | None
_WORDS = {
    Kind.OUTCOME: (Text("不合格", "Fail"), Text("合格", "Pass")),
    Kind.FLAG: (Text("否", "No"), Text("是", "Yes")),
}


def say(text: Text, language: str) -> str:
    return text.en if language.startswith("en") else text.zh


def with_spelt_times(standard: Standard, values: Values) -> Values:
    return values | spell_times(standard, values)


def spell_values(standard: Standard, values: Values) -> dict[str, Spelt]:
    """The fields of a log that have a value: for forms, the API and the audit trail."""
    spelt = with_spelt_times(standard, values)
    return {key: plain_value(value) for key, value in spelt.items() if value is not None}


def plain_values(fields: Iterable[Field], values: Values) -> dict[str, Spelt]:
    """Ready for JSON, as `read_typed` takes them: numbers as decimal strings, choices by key."""
    return {field.key: plain_value(values.get(field.key)) for field in fields}


def plain_value(value: Any) -> Spelt:
    if isinstance(value, Decimal):
        return plain(value)
    if value is None or isinstance(value, (str, bool)):
        return value
    if isinstance(value, Span):
        return f"{plain(value.low)}~{plain(value.high)}"
    if isinstance(value, dt.timedelta):
        return (f"第{value.days + 1}天 " if value.days else "") + clock_text(value)
    if isinstance(value, dt.datetime):
        return value.isoformat(" ", "seconds")
    return value.isoformat() if isinstance(value, dt.date | dt.time) else plain(Decimal(str(value)))


def cell_text(column: Column, values: Values, language: str) -> str:
    texts = [_text(field, values.get(field.key), language) for field in column.fields]
    if not any(texts):
        return "/" if column.fields[0].kind is Kind.DATE else ""  # a blank date would take the one above
    if column.lone is not None and not texts[1 - column.lone]:
        return texts[column.lone]
    return column.joiner.join(texts)


def _text(field: Field, value: Any, language: str) -> str:
    if field.kind in _WORDS and isinstance(value, bool):
        return say(_WORDS[field.kind][value], language)
    if field.kind is Kind.CHOICE and value in dict(field.choices):
        return say(dict(field.choices)[value], language)
    return str(plain_value(value) or "").encode(errors="replace").decode().replace("\x00", "")


def needs_marking(column: Column, text: str) -> bool:
    """Whether the reader would take this text for an instruction or a part of the form."""
    kind = column.fields[0].kind
    if not text or kind not in (Kind.TEXT, Kind.PILE):
        return False
    return (
        narrow(text) in NO_VALUE
        or narrow(text) in DITTO
        or is_form_word(text)
        or (kind is Kind.PILE and not any(map(str.isdigit, text)))
    )
