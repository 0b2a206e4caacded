"""What a workbook says about its cells that calamine leaves out, and applying it."""

import datetime as dt
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache

from qa.sheets.dates import DAY, from_serial
from qa.sheets.raw import FAILURE_SIGN, Percent, Slope

FRACTION = "# ?/????"
# Built-in formats by number. Chinese Excel's own dates and times are 27 to 36 and 50 to 58.
BUILT_IN = {9: "0%", 10: "0.00%", 12: FRACTION, 13: FRACTION, 22: "yyyy/m/d h:mm"}
BUILT_IN |= dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy")

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|g/通用格式|.', re.IGNORECASE | re.DOTALL)
_DIGITS = re.compile(r"[0#?.,]|general|g/通用格式", re.IGNORECASE)
_FRACTION = re.compile(r"[#?]/[#?1-9]")

Dress = Callable[[float, bool], object]


@dataclass(slots=True)
class Extras:
    """One sheet's; positions count from 0."""

    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    errors: list[tuple[int, int]] = field(default_factory=list)
    # Each formula that may never have been calculated, with the value that would show it.
    placeholders: dict[tuple[int, int], tuple[object, ...]] = field(default_factory=dict)
    verbatim: list[tuple[int, int]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)


@lru_cache(maxsize=1024)
def dress(code: str) -> Dress | None:
    """How a number format changes what a number means to its reader; None if it does not."""
    tokens = _TOKEN.findall(code)
    if "%" in tokens:
        return lambda number, _: Percent(number)
    if any(token.lower() in ("y", "d") for token in tokens):
        return _as_date
    if _FRACTION.search(code):
        return lambda number, _: Slope(number)
    if ";" in tokens:
        tokens = tokens[: tokens.index(";")]
    digits = [n for n, token in enumerate(tokens) if _DIGITS.fullmatch(token)]
    if not digits or any(token.lower() in ("e", "/", "h", "s") for token in tokens):
        return None
    before, after = _literal(tokens[: digits[0]]), _literal(tokens[digits[-1] + 1 :])
    run = tokens[digits[0] : digits[-1] + 1]
    spelt = "".join(run)
    thousands = len(spelt) - len(spelt.rstrip(","))  # 0.0, shows 3100 as 3.1
    places = run[: run.index(".")] if "." in run else run
    width = places.count("0")
    # 0\.000 shows 3100 as 3.100: each mark, with the number of digits after it.
    marks = [
        (mark, sum(later in "0#?" for later in places[n:]))
        for n, token in enumerate(places)
        if not _DIGITS.fullmatch(token) and (mark := _literal([token]))
    ]
    if before == "+":
        before = ""
    if not (before or after or thousands or marks) and width < 2:
        return None

    def as_text(number: float, _: bool) -> object:
        """007, A-7 or 3.26t, with every digit that is stored."""
        stored = Decimal(repr(number).removesuffix(".0")).scaleb(-3 * thousands)
        whole, point, rest = format(stored, "f").partition(".")
        whole = whole.zfill(width + (number < 0 and bool(marks)))
        for mark, following in marks:
            cut = max(0, len(whole) - following)
            whole, point = f"{whole[:cut]}{mark}{whole[cut:]}", "" if mark == "." else point
        return f"{before if number >= 0 else ''}{whole}{point}{rest}{after}"

    return as_text


@lru_cache(maxsize=1024)
def shows_clock(code: str) -> bool:
    return any(token.lower() == "h" for token in _TOKEN.findall(code))


def _literal(tokens: list[str]) -> str:
    shown = (token for token in tokens if token[0] not in "_*[")
    return "".join(token[1:] if token[0] == "\\" else token.strip('"') for token in shown).strip(
        " " + FAILURE_SIGN
    )


def _as_date(number: float, epoch_1904: bool) -> object:
    if 0 <= number < 2:
        return as_clock(dt.timedelta(seconds=round(number * 86400)))
    return from_serial(number, epoch_1904=epoch_1904) if 0 < number < 2_000_000 else number


def as_clock(elapsed: dt.timedelta) -> object:
    """A time cell. From 48 h it is a number typed into one, and is left as text to be refused."""
    if dt.timedelta(0) <= elapsed < DAY:
        return (dt.datetime.min + elapsed).time()
    return elapsed if DAY <= elapsed < 2 * DAY else f"{elapsed / DAY:g} d"
