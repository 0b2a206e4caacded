"""What a calculation asks for. Forms, the command and the manual all follow these declarations."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import Any

from qa.text import Text

Given = dict[str, Any]  # input key to its value as read; an input left out is absent
Choices = tuple[tuple[str, Text], ...]

SMALLEST = Decimal("0.001")
MAX_VALUES = 5000
MAX_ROWS = 100

# Past these a figure is a slip, most often of the unit.
_GREATEST = {"m": 500, "mm": 5000, "kPa": 100_000, "MPa": 300, "kN": 200_000, "%": 100, "": 2}


class InputType(StrEnum):
    NUMBER = "number"  # Decimal; int where whole
    NUMBERS = "numbers"  # a list of Decimals; also read from pasted text, or from a lone number
    ROWS = "rows"  # a list of mappings, keyed by the columns
    CHOICE = "choice"
    FLAG = "flag"


@dataclass(frozen=True, slots=True)
class Input:
    key: str
    label: Text
    type: InputType
    unit: str = ""
    required: bool = True
    default: Decimal | str | bool | None = None
    hint: Text | None = None
    least: Decimal = SMALLEST
    most: Decimal = Decimal(0)
    whole: bool = False
    count: tuple[int, int] = (1, MAX_VALUES)  # the fewest and the most values or rows
    columns: tuple["Input", ...] = ()
    choices: Choices = ()


def number(
    key: str,
    zh: str,
    en: str,
    unit: str = "",
    *,
    least: str | int | Decimal = SMALLEST,
    most: str | int | None = None,
    default: str | None = None,
    required: bool = True,
    type: InputType = InputType.NUMBER,
    **options: Any,
) -> Input:
    """A positive number, unless `least` allows zero."""
    return Input(
        key,
        Text(zh, en),
        type,
        unit,
        required=required and default is None,
        default=None if default is None else Decimal(default),
        least=Decimal(least),
        most=Decimal(_GREATEST[unit] if most is None else most),
        **options,
    )


def optional(key: str, zh: str, en: str, unit: str = "", **options: Any) -> Input:
    return number(key, zh, en, unit, required=False, **options)


def numbers(key: str, zh: str, en: str, unit: str = "", **options: Any) -> Input:
    return number(key, zh, en, unit, type=InputType.NUMBERS, **options)


def rows(key: str, zh: str, en: str, *columns: Input, **options: Any) -> Input:
    return Input(key, Text(zh, en), InputType.ROWS, columns=columns, count=(1, MAX_ROWS), **options)


def choice(
    key: str, zh: str, en: str, choices: Choices, *, default: str | None = None, required: bool = True
) -> Input:
    required = required and default is None
    return Input(key, Text(zh, en), InputType.CHOICE, required=required, default=default, choices=choices)


def flag(key: str, zh: str, en: str) -> Input:
    return Input(key, Text(zh, en), InputType.FLAG, required=False, default=False)


DIAMETER = number("diameter_mm", "桩径", "Pile diameter", "mm", least=100)
GRADE = choice(
    "grade",
    "设计等级",
    "Design grade",
    (("A", Text("甲级", "Grade A")), ("B", Text("乙级", "Grade B")), ("C", Text("丙级", "Grade C"))),
    required=False,
)
USES = (
    ("composite", Text("复合地基", "Composite ground")),
    ("foundation", Text("桩基础", "Pile foundation")),
)
