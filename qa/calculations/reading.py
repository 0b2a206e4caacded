"""From values as typed, pasted or loaded from a file to the inputs that a calculation declares."""

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any

from qa.calculations.inputs import Given, Input, InputType
from qa.problems import Problem, Refused
from qa.sheets.cells import read_value
from qa.standards.fields import Field, Kind
from qa.standards.numbers import trimmed
from qa.text import Text

_ABSENT = Text("缺少{label}", "{label} is needed")
_UNKNOWN = Text("没有这个输入项。可用的有：{keys}", "There is no such input. Those in use are: {keys}")
_NOT_NUMBER = Text("{label}应为数字", "{label} must be a number")
_NOT_WHOLE = Text("{label}应为整数", "{label} must be a whole number")
_NEGATIVE = Text("{label}不能为负数", "{label} cannot be negative")
_NOT_POSITIVE = Text("{label}应大于 0", "{label} must be above zero")
_OUT_OF_RANGE = Text(
    "{label}为 {value}，应在 {least}～{most}之间，请核对数值和单位",
    "{label} is {value} but must be from {least} to {most}; check the figure and its unit",
)
_NOT_ROWS = Text("{label}应为表格，每行有 {keys}", "{label} must be a list of rows, each with {keys}")
_NOT_CHOICE = Text("{label}应为以下之一：{keys}", "{label} must be one of: {keys}")
_COUNT = Text("{label}应有 {count} 项，现有 {found} 项", "{label}: {count} needed, {found} given")
_AT = Text("第 {position} 项：{message}", "No. {position}: {message}")


def refusal(key: str, zh: str, en: str, **values: object) -> Refused:
    """For inputs that can each be read, but cannot be true together."""
    shown = {name: trimmed(v) if isinstance(v, Decimal) else v for name, v in values.items()}
    return Refused(Problem(Text(zh, en).format(**shown), field=key))


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not raw.strip())


def read_inputs(declared: tuple[Input, ...], raw: Mapping[Any, object]) -> Given:
    keys = [item.key for item in declared]
    unknown = _UNKNOWN.format(keys=", ".join(keys))
    problems = [Problem(unknown, field=str(key)) for key in raw if key not in keys]
    given: Given = {}
    for item in declared:
        try:
            value = read_input(item, raw.get(item.key))
        except Refused as refused:
            problems += refused.problems
            continue
        if value is not None:
            given[item.key] = value
    if problems:
        raise Refused(*problems)
    return given


def read_input(item: Input, raw: object) -> Any:
    value = None if is_blank(raw) else _READERS[item.type](item, raw)
    if value is None and item.required:
        raise _refuse(item, _ABSENT)
    return item.default if value is None else value


def _refuse(item: Input, message: Text, **values: object) -> Refused:
    return Refused(Problem(message.format(label=item.label, **values), field=item.key))


def _number(item: Input, raw: object) -> Decimal | int | None:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float | Decimal):
        raise _refuse(item, _NOT_NUMBER)
    value = read_value(Field(item.key, item.label, unit=item.unit, signed=True), raw)
    if not isinstance(value, Decimal):
        return None
    if value <= 0 and value < item.least:
        raise _refuse(item, _NOT_POSITIVE if item.least else _NEGATIVE)
    if not item.least <= value <= item.most:
        most = f"{trimmed(item.most)} {item.unit}".strip()
        raise _refuse(item, _OUT_OF_RANGE, value=trimmed(value), least=trimmed(item.least), most=most)
    if item.whole and value != int(value):
        raise _refuse(item, _NOT_WHOLE)
    return int(value) if item.whole else value


def _pasted(text: str) -> list[str]:
    """A column or a line of readings. One comma with no space after it stays inside its number."""
    text = text.strip()
    if "\t" in text or "\n" in text:
        # An empty cell keeps its place, or the readings after it would pair with the wrong loads.
        return re.split(r"\t|\r?\n", text)
    words = re.split(r"\s*[;；、，]\s*|,?\s+(?=[\d.+-])", text.rstrip(",;；、，"))
    return words[0].split(",") if len(words) == 1 and words[0].count(",") > 1 else words


def _numbers(item: Input, raw: object) -> list[Any]:
    def read(one: object) -> Decimal | int:
        value = None if is_blank(one) else _number(item, one)
        if value is None:
            raise _refuse(item, _NOT_NUMBER)
        return value

    if isinstance(raw, str):
        raw = _pasted(raw)
    return _each(item, list(raw) if isinstance(raw, list | tuple) else [raw], read)


def _rows(item: Input, raw: object) -> list[Any]:
    if not isinstance(raw, list | tuple) or not all(isinstance(row, Mapping) for row in raw):
        raise _refuse(item, _NOT_ROWS, keys=", ".join(column.key for column in item.columns))
    return _each(item, list(raw), lambda row: read_inputs(item.columns, row))


def _each(item: Input, raws: list[Any], read: Callable[[Any], Any]) -> list[Any]:
    fewest, most = item.count
    if not fewest <= len(raws) <= most:
        count = fewest if fewest == most else f"≥ {fewest}" if len(raws) < fewest else f"≤ {most}"
        raise _refuse(item, _COUNT, count=count, found=len(raws))
    values: list[Any] = []
    problems: list[Problem] = []
    for position, raw in enumerate(raws, start=1):
        try:
            values.append(read(raw))
        except Refused as refused:
            problems += _placed(item, position, refused.problems)
    if problems:
        raise Refused(*problems)
    return values


def _placed(item: Input, position: int, problems: Iterable[Problem]) -> Iterable[Problem]:
    for problem in problems:
        column = problem.field if item.columns else None
        message = _AT.format(position=position, message=problem.message)
        yield Problem(message, field=item.key, row=position, column=column)


def _word(item: Input, raw: object) -> object:
    if isinstance(raw, bool) and item.type is InputType.FLAG:
        return raw
    with suppress(Refused):
        if isinstance(raw, str):
            return read_value(Field(item.key, item.label, Kind(item.type), choices=item.choices), raw)
    raise _refuse(item, _NOT_CHOICE, keys=", ".join(dict(item.choices) or ("true", "false")))


_READERS: dict[InputType, Callable[[Input, object], Any]] = {
    InputType.NUMBER: _number,
    InputType.NUMBERS: _numbers,
    InputType.ROWS: _rows,
    InputType.CHOICE: _word,
    InputType.FLAG: _word,
}
