"""Reading a design: from a design file's tables, a form or stored JSON."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from typing import Any
from unicodedata import normalize

from qa.problems import Problem, Refused
from qa.standards.fields import MAX_PLACES, MAX_WHOLE_DIGITS, Field, Kind, Span
from qa.standards.items import Check, Source
from qa.standards.judge import gauge
from qa.standards.limits import Limit
from qa.standards.numbers import plain
from qa.standards.rules import UNUSED, Design, NotInDesign
from qa.standards.standard import MethodRange, Standard
from qa.text import Text

Bounds = tuple[Decimal | None, Decimal | None]

_NOT_A_TABLE = Text("应为键值表", "must be a table of keys and values")
_UNKNOWN = Text("本标准没有此项；可用：{known}", "is not known to this standard; use one of {known}")
_NOT_A_NUMBER = Text("“{given}”不是有效的数", "“{given}” is not a usable number")
_NOT_POSITIVE = Text("应大于 0", "must be more than 0")
_NOT_WHOLE = Text("应为整数", "must be a whole number")
_NOT_A_FLAG = Text("应为 true 或 false", "must be true or false")
_NOT_A_CHOICE = Text("“{given}”无效；可用：{known}", "“{given}” is not one of {known}")
_NOT_A_RANGE = Text(
    "应为 [下限, 上限]，不为负，且下限不大于上限", "must be [low, high], neither negative, the low one first"
)
_NEVER_UNUSED = Text("只有水压和气压可以是 unused", "only water and air pressure may be unused")
_NO_FIGURE = Text("此项没有可收紧的数值限值", "has no numeric limit to tighten")
_WHICH_END = Text(
    "限值 {limit} 有上下限，请写成 [下限, 上限]", "the limit {limit} has two ends; write [low, high]"
)
_LOOSER = Text(
    "{given} 宽于标准的限值 {limit}；限值只能收紧",
    "{given} is looser than the standard's {limit}; a limit may only be tightened",
)
_EMPTY = Text("没有数值能同时满足此限值与 {limit}", "no value could meet both this and {limit}")


def read_design(standard: Standard, data: Mapping[str, Any]) -> Design:
    """Read the `design`, `method` and `limits` tables. A value left out gives `missing`, never a pass.

    Problems name their place as `design.length_m`. A key that the standard does not know is refused,
    since it is most likely a misspelling.
    """
    problems: list[Problem] = []

    def read_table(name: str, known: Mapping[str, Any], read: Callable[[Any, Any], Any]) -> dict[str, Any]:
        table = data.get(name, {})
        if not isinstance(table, Mapping):
            problems.append(Problem(_NOT_A_TABLE, field=name))
            return {}
        found = {}
        for key, raw in table.items():
            try:
                if key not in known:
                    raise _refusal(_UNKNOWN, known=", ".join(known) or "—")
                if raw is not None and raw != "":
                    found[key] = read(known[key], raw)
            except Refused as refused:
                problems.append(Problem(refused.problems[0].message, field=f"{name}.{key}"))
        return found

    fields = {field.key: field for field in standard.design_fields}
    ranges = {span.key: span for span in standard.method_ranges}
    values = dict.fromkeys(fields) | read_table("design", fields, _read_value)
    method = dict.fromkeys(ranges) | read_table("method", ranges, _read_range)
    untightened = Design(values, method)
    limits = read_table("limits", standard.criteria, lambda item, raw: _read_limit(item, untightened, raw))
    if problems:
        raise Refused(*problems)
    return Design(values, method, limits)


def require_buildable(standard: Standard, design: Design) -> None:
    """Refuse a design that contradicts itself. A rule about a value that it leaves out is passed over."""
    problems = []
    for rule in standard.design_rules:
        with suppress(NotInDesign):
            if not rule.holds(design):
                problems.append(Problem(rule.message, field=f"design.{rule.field}"))
    if problems:
        raise Refused(*problems)


def design_data(design: Design) -> dict[str, dict[str, Any]]:
    """The design as JSON that `read_design` reads back, numbers as decimal strings."""

    def spelt(value: Any) -> Any:
        return plain(value) if isinstance(value, Decimal) else value

    return {
        "design": {key: spelt(value) for key, value in design.values.items() if value is not None},
        "method": {
            key: span if isinstance(span, str) else [plain(span.low), plain(span.high)]
            for key, span in design.method.items()
            if span is not None
        },
        "limits": {key: [spelt(low), spelt(high)] for key, (low, high) in design.limits.items()},
    }


def can_tighten(criterion: Any) -> bool:
    """Whether its limit is a figure of the standard's, rather than a word, a count or a test's design value."""
    if isinstance(criterion, Check):
        return not criterion.is_outcome and criterion.source not in (Source.COUNT, Source.TESTS)
    return not criterion.is_outcome and bool(criterion.measure.fields or criterion.unit)


def _is_word(typed: object, word: str) -> bool:
    """Whatever its case, its width and the spaces around it."""
    return (
        isinstance(typed, str)
        and normalize("NFKC", typed).strip().casefold() == normalize("NFKC", word).casefold()
    )


def _refusal(message: Text, **values: object) -> Refused:
    return Refused(Problem(message.format(**values)))


def _number(raw: Any) -> Decimal:
    try:
        if isinstance(raw, bool) or not isinstance(raw, int | float | str | Decimal):
            raise InvalidOperation
        number = Decimal(str(raw))
        if not number.is_finite() or number.adjusted() >= MAX_WHOLE_DIGITS:
            raise InvalidOperation
        if int(number.as_tuple().exponent) < -MAX_PLACES:
            raise InvalidOperation
    except (InvalidOperation, ValueError):
        raise _refusal(_NOT_A_NUMBER, given=str(raw)[:40]) from None
    return number


def _read_value(field: Field, raw: Any) -> Any:
    if field.kind is Kind.FLAG:
        if not isinstance(raw, bool):
            raise _refusal(_NOT_A_FLAG)
        return raw
    if field.kind is Kind.CHOICE:
        for key, label in field.choices:
            if _is_word(raw, key) or _is_word(raw, label.zh):
                return key
        raise _refusal(_NOT_A_CHOICE, given=raw, known=", ".join(key for key, _ in field.choices))
    number = _number(raw)
    if number <= 0 and not field.signed:
        raise _refusal(_NOT_POSITIVE)
    if field.key.endswith("_count") and number != number.to_integral_value():
        raise _refusal(_NOT_WHOLE)
    return number


def _read_range(span: MethodRange, raw: Any) -> Span | str:
    if _is_word(raw, UNUSED):
        if not span.may_be_unused:
            raise _refusal(_NEVER_UNUSED)
        return UNUSED
    if not isinstance(raw, list | tuple) or len(raw) != 2:
        raise _refusal(_NOT_A_RANGE)
    low, high = map(_number, raw)
    if not 0 <= low <= high:
        raise _refusal(_NOT_A_RANGE)
    return Span(low, high)


def _read_limit(criterion: Any, design: Design, raw: Any) -> Bounds:
    """One number moves the only end, or both ends of a ± limit. A pair, or `min` and `max`, gives each end."""
    if not can_tighten(criterion):
        raise _refusal(_NO_FIGURE)
    limit = gauge(criterion, design, getattr(criterion, "relaxed", None)).limit
    if isinstance(raw, Mapping) and raw and set(raw) <= {"min", "max"}:
        raw = [raw.get("min"), raw.get("max")]
    if isinstance(raw, list | tuple):
        if len(raw) != 2:
            raise _refusal(_NOT_A_RANGE)
        low, high = (None if end is None else _number(end) for end in raw)
    else:
        low, high = _one_figure(_number(raw), limit)
    limit = limit or Limit()
    looser_below = low is not None and limit.low is not None and low < limit.low
    looser_above = high is not None and limit.high is not None and high > limit.high
    if looser_below or looser_above:
        raise _refusal(_LOOSER, given=Limit(low, high), limit=limit)
    both = limit.narrowed(low, high)
    if both.low is not None and both.high is not None and both.low > both.high:
        raise _refusal(_EMPTY, limit=limit)
    return low, high


def _one_figure(figure: Decimal, limit: Limit | None) -> Bounds:
    if limit is None:  # the item does not apply, or is `missing` whatever is written here
        return None, None
    if limit.low is None and limit.high is not None:
        return None, figure
    if limit.high is None and limit.low is not None:
        return figure, None
    if limit.high is not None and limit.low == -limit.high:
        return -figure, figure
    raise _refusal(_WHICH_END, limit=limit)
