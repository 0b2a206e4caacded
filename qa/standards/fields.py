"""The values that a form holds, and the columns that print them."""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import Any, NamedTuple

from qa.text import Text


class Kind(StrEnum):
    PILE = "pile"  # str, kept as typed
    TEXT = "text"  # str
    NUMBER = "number"  # Decimal, or a Span where the field is ranged
    DATE = "date"  # datetime.date
    TIME = "time"  # timedelta since the midnight that starts the row's date (see clock.py)
    OUTCOME = "outcome"  # bool: 合格 or 不合格
    FLAG = "flag"  # bool: yes or no
    CHOICE = "choice"  # str, a key of the field's choices


class Span(NamedTuple):
    """A logged range such as 22~24, or a method statement's range."""

    low: Decimal
    high: Decimal


Value = Decimal | Span | str | bool | dt.date | dt.timedelta | None
Values = dict[str, Any]  # field key to Value; a blank is None or absent

# Past these a number is a slip, and arithmetic on it would no longer be exact.
MAX_WHOLE_DIGITS = 12
MAX_PLACES = 30


@dataclass(frozen=True, slots=True)
class Field:
    """One stored value. Its label stands alone, as beside a box on a phone."""

    key: str
    label: Text
    kind: Kind = Kind.NUMBER
    unit: str = ""  # the unit stored, which is the form's own
    signed: bool = False  # a level or a deviation; any other negative number is refused
    ranged: bool = False  # a method column, where 22~24 may be logged
    constant: bool = False  # not measured, so it carries over from the last pile
    required: bool = False
    most: int | None = None  # no pile has more: it is a value in another unit, and would pass a "≥ design"
    max_length: int = 100  # for text
    choices: tuple[tuple[str, Text], ...] = ()
    other_words: tuple[tuple[str, tuple[str, ...]], ...] = ()  # by a choice's key: what is also read as it


@dataclass(frozen=True, slots=True)
class Column:
    """One cell of a row on paper. Two fields share a cell in 桩顶/底标高 and the like."""

    label: Text  # the lowest heading, without its unit
    fields: tuple[Field, ...]
    group: tuple[Text, ...] = ()  # the headings above it, outermost first
    synonyms: tuple[str, ...] = ()  # other whole headings that mean this column
    on_form: bool = True  # False where only the during-construction table needs it
    joiner: str = "/"  # what stands between two values
    lone: int | None = None  # which of two fields a single value fills; None refuses it

    @property
    def key(self) -> str:
        return self.fields[0].key

    @property
    def unit(self) -> str:
        """The unit that the heading prints."""
        return self.fields[0].unit


def column(
    key: str,
    zh: str,
    en: str,
    unit: str = "",
    *,
    group: tuple[Text, ...] = (),
    name: Text | None = None,
    synonyms: tuple[str, ...] = (),
    on_form: bool = True,
    **field_options: Any,
) -> Column:
    """A column of one field. `name` labels the field where the heading needs its group to make sense."""
    label = Text(zh, en)
    field = Field(key, name or label, unit=unit, **field_options)
    return Column(label, (field,), group, synonyms, on_form)
