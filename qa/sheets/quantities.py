"""Reading a number or a range, in the unit of its field."""

import datetime as dt
import re
from decimal import Decimal

from qa.problems import Refused
from qa.sheets.durations import minutes_taken
from qa.sheets.raw import Comma, Percent, Slope, narrow, refusal
from qa.sheets.units import convert, is_unit, places, quotient
from qa.standards.fields import MAX_PLACES, MAX_WHOLE_DIGITS, Field, Span
from qa.standards.numbers import rounded

_LONGEST = 200
_QUANTITY = re.compile(
    r"([+±-]?) ?([0-9]+(?:[.,][0-9]+| [0-9]{3}(?![0-9]))*\.?|\.[0-9]+)([eE][+-]?[0-9]{1,3})? *([^0-9].*)?"
)
_RATIO = re.compile(r"([0-9][0-9.,]*) *([:/]) *([0-9][0-9.,]*)")
_RANGE = re.compile(r"(.+?) *(?:~|至|到|(?<![eE])-{1,2}) *(.+)")
_BRACKETED = re.compile(r"\([0-9.,]+\)")  # a negative in accounts, but on a drawing another datum
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([, .])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
_UNGROUPED = re.compile(r"[0-9]*[.,]?[0-9]*")
# In these units 1,250 is far likelier to be one and a quarter than over a thousand.
_SMALL_UNITS = {"m", "m³", "m3", "mpa", "t", "%", "m/min", "g/cm³"}


def read_number(field: Field, raw: object, unit: str, comma: Comma) -> Decimal | Span:
    """`unit` is the one that a bare number is in."""
    if isinstance(raw, Span):
        if not field.ranged:
            raise _no_range(f"{raw.low}~{raw.high}")
        return Span(*sorted(_checked(field, _decimal(end), end) for end in raw))
    if isinstance(raw, Percent):
        return _in_unit(field, _decimal(raw.fraction).scaleb(2), "%", raw)
    if isinstance(raw, Slope) and field.unit == "%":
        return _checked(field, _decimal(raw).scaleb(2), raw)
    if isinstance(raw, dt.date | dt.time | dt.timedelta):
        raise refusal(
            "应为数字，却是日期或时间“{raw}”；如被 Excel 自动转换，请把单元格设为文本后重填",
            "A number is needed, but “{raw}” is a date or time; if Excel converted it, retype it as text",
            raw,
        )
    if not isinstance(raw, str):
        return _in_unit(field, _decimal(raw), unit, raw)
    text = narrow(raw).lstrip("ΦφФфØø⌀∅▽▼")
    if len(text) > _LONGEST:
        raise _not_a_number(raw)
    if single := _quantity(text, unit, field, comma):
        return _in_unit(field, single[0], single[1] or unit, raw)
    if field.unit == "min" and (taken := minutes_taken(text)) is not None:
        return _checked(field, taken, raw)
    if ratio := _RATIO.fullmatch(text):
        return _ratio(field, ratio, comma)
    ends = _RANGE.fullmatch(text)
    low, high = (_quantity(end, unit, field, comma) for end in ends.groups()) if ends else (None, None)
    if not (low and high):
        if field.signed and _BRACKETED.fullmatch(text):
            raise refusal(
                "“{raw}”不是数字；如果是负数，请改用负号",
                "“{raw}” is not a number; if it is negative, write it with a minus sign",
                raw,
            )
        raise _not_a_number(raw)
    if not field.ranged:
        raise _no_range(raw)
    return Span(*sorted(_in_unit(field, n, own or high[1] or unit, raw) for n, own in (low, high)))


def _decimal(raw: object) -> Decimal:
    if isinstance(raw, bool) or not isinstance(raw, int | float | Decimal):
        raise _not_a_number(raw)
    value = Decimal(repr(raw).removesuffix(".0") if isinstance(raw, float) else raw)
    if not value.is_finite():
        raise _not_a_number(raw)
    if isinstance(raw, float) and places(value) > MAX_PLACES:
        return rounded(value, MAX_PLACES)  # what a formula leaves of zero
    if abs(value.adjusted()) > _LONGEST:
        raise _too_long(raw)
    return value


def _quantity(text: str, unit: str, field: Field, comma: Comma) -> tuple[Decimal, str] | None:
    """The number and the unit written after it, if the text is no more than that."""
    match = _QUANTITY.fullmatch(text)
    if not match:
        return None
    sign, digits, exponent, own = match.groups("")
    if own.startswith("(") and own.endswith(")"):
        own = own[1:-1]
    if own and own != field.unit and not is_unit(own):
        return None
    value = Decimal(sign.strip("±") + _digits(digits, own or unit, comma) + exponent)
    return None if sign == "±" and value else (value, own)


def _digits(text: str, unit: str, comma: Comma) -> str:
    """The digits with no grouping, and a point for the decimal mark."""
    grouped, ungrouped = _GROUPED.fullmatch(text), _UNGROUPED.fullmatch(text)
    if grouped and not ungrouped:
        if grouped[1] == "." and "," not in text and comma is not Comma.DECIMAL:
            raise _not_a_number(text)
        text = text.replace(grouped[1], "")
        return text.replace(",", ".")
    if not ungrouped:
        raise _not_a_number(text)
    if "," not in text:
        if not (grouped and comma is Comma.DECIMAL):
            return text
    elif comma is Comma.DECIMAL:
        return text.replace(",", ".")
    elif grouped and comma is Comma.THOUSANDS and unit.lower() not in _SMALL_UNITS:
        return text.replace(",", "")
    raise refusal(
        "无法确定“{raw}”中的符号是小数点还是千位分隔符；请统一用“.”作小数点，且不加千位分隔符",
        "“{raw}” could hold a decimal mark or a thousands separator; use “.” throughout, with no separator",
        text,
    )


def _ratio(field: Field, match: re.Match[str], comma: Comma) -> Decimal:
    """A slope such as 1/200, or a mix such as 0.8:1."""
    above, below = (Decimal(_digits(match[n], "", comma)) for n in (1, 3))
    if below and field.unit == "%" and (above == 1 or below in (100, 1000)) and above < below:
        return _checked(field, quotient(above * 100, below), match[0])
    if below and field.ranged and not field.unit and match[2] == ":" and 1 in (above, below):
        return _checked(field, quotient(above, below), match[0])
    raise _not_a_number(match[0])


def _in_unit(field: Field, value: Decimal, unit: str, raw: object) -> Decimal:
    if unit == field.unit:
        return _checked(field, value, raw)
    converted = value.scaleb(-2) if (unit, field.unit) == ("%", "") else convert(value, unit, field.unit)
    if converted is None:
        raise refusal(
            "“{raw}”的单位 {unit} 不能换算为本项的单位（{wanted}）",
            "“{raw}” is in {unit}, which does not convert to this value's unit ({wanted})",
            raw,
            unit=unit,
            wanted=field.unit or "1",
        )
    return _checked(field, converted, raw)


def _checked(field: Field, value: Decimal, raw: object) -> Decimal:
    decimals = places(value)
    if (value and value.adjusted() >= MAX_WHOLE_DIGITS) or decimals > MAX_PLACES:
        raise _too_long(raw)
    if value < 0 and not field.signed:
        raise refusal("不能为负数：“{raw}”", "Cannot be negative: “{raw}”", raw)
    if field.most is not None and value > field.most:
        raise refusal(
            "“{raw}”不可能是以 {unit} 计的数值；请核对单位",
            "“{raw}” cannot be a value in {unit}; check its unit",
            raw,
            unit=field.unit,
        )
    if decimals < 0:
        value = Decimal(int(value))
    return value or value.copy_abs()


def _not_a_number(raw: object) -> Refused:
    return refusal("“{raw}”不是数字", "“{raw}” is not a number", raw)


def _no_range(raw: object) -> Refused:
    return refusal(
        "此处应填一个数，不能填范围“{raw}”", "One number is needed here, not the range “{raw}”", raw
    )


def _too_long(raw: object) -> Refused:
    return refusal(
        "“{raw}”位数过多：整数最多 {whole} 位，小数最多 {places} 位",
        "“{raw}” has too many digits: at most {whole} before the point and {places} after",
        raw,
        whole=MAX_WHOLE_DIGITS,
        places=MAX_PLACES,
    )
