"""Reading dates and clock times."""

import datetime as dt
import re
from decimal import Decimal

from qa.problems import Refused
from qa.sheets.raw import Habits, narrow, refusal

DAY = dt.timedelta(days=1)
Clock = dt.time | dt.datetime | dt.timedelta

_YEARS = range(1950, 2101)
_SERIALS = (20_000, 73_000)  # 1954 to 2099
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_YEAR_FIRST = re.compile(
    r"([0-9]{4}|[0-9]{2}(?= ?年)) ?[-/.年] ?([0-9]{1,2}) ?[-/.月] ?([0-9]{1,2}) ?[日号.]?"
)
_COMPACT = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})")
_YEAR_LAST = re.compile(r"([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4})(?![0-9])")
_NAMED = re.compile(r"(?:([0-9]{1,2})[- ])?([a-z]{3})[a-z]*\.?[- ](?:([0-9]{1,2}),? )?([0-9]{4})")
_AS_EXCEL_SHOWS = re.compile(r"([0-9]{1,2}-[a-z]{3}-)([0-9]{2})")  # 20-Apr-26
_SHORT_YEAR = re.compile(r"[0-9]{2}([-/.])[0-9]{1,2}\1[0-9]{1,2}")
_WEEKDAY = re.compile(r"[ ,]*\(?(?:星期|周)[一二三四五六日天]\)?$")
_NO_YEAR = re.compile(r"([0-9]{1,2}) ?[-/.月] ?([0-9]{1,2}) ?[日号]?")
_SERIAL = re.compile(r"[0-9]{5}(?:\.[0-9]+)?|0\.[0-9]{3,}")
_CLOCK = re.compile(
    r"(?:(?P<next>次日|翌日|第二天)|(?:第|day ?)(?P<day>[0-9]{1,5})[天 ])? ?"
    r"(?P<before>上午|凌晨|早上|下午|晚上)? ?"
    r"(?P<h>[0-9]{1,2}) ?(?:[:;] ?(?P<m>[0-9]{2})(?:分|:(?P<s>[0-9]{2}(?:\.[0-9]+)?))?"
    r"|[时点h] ?(?:(?P<half>半)|(?P<zm>[0-9]{1,2}) ?分?(?: ?(?P<zs>[0-9]{1,2})秒)?)?) ?(?P<after>[ap]m|[上下]午)?"
    r" ?(?P<then>次日|\(次日\))?"
)
_DATE_THEN_CLOCK = re.compile(r"(.*?[0-9](?:[日号]|(?=[ t])))[ t]*((?:[上下]午)? ?[0-9]{1,2} ?[:时点].*)")


def from_serial(serial: float, *, epoch_1904: bool) -> dt.datetime:
    epoch = dt.datetime(1904, 1, 1) if epoch_1904 else dt.datetime(1899, 12, 30)
    return epoch + dt.timedelta(seconds=round(serial * 86400))


def day_first(text: str) -> bool | None:
    """Which of day and month comes first, where this one cell settles it."""
    match = _YEAR_LAST.match(narrow(text))
    if not match or (int(match[1]) > 12) == (int(match[2]) > 12):
        return None
    return int(match[1]) > 12


def month_without_year(cell: object) -> int | None:
    match = _NO_YEAR.fullmatch(_text(cell))
    return int(match[1]) if match else None


def read_date(raw: object, habits: Habits) -> dt.date:
    if isinstance(raw, dt.date):
        return _date(raw.year, raw.month, raw.day, raw)
    text = _WEEKDAY.sub("", _text(raw))
    if isinstance(raw, float) and re.fullmatch(r"[0-9]{1,2}\.[123]", text):
        raise refusal(
            "日期“{raw}”被存成了数字，分不清是 {raw} 还是 {raw}0；请写完整日期",
            "The date “{raw}” is stored as a number, so it may be {raw} or {raw}0; write the whole date",
            raw,
        )
    if both := _DATE_THEN_CLOCK.fullmatch(text):
        _clock(both[2], raw)
        text = both[1]
    return _date_from_text(text, raw, habits)


def _text(raw: object) -> str:
    if isinstance(raw, str) and len(raw) < 100:
        return narrow(raw).lower()
    if isinstance(raw, float) or (isinstance(raw, int) and 0 <= raw < 10**9) or isinstance(raw, Decimal):
        return str(raw).removesuffix(".0")
    return ""


def _date_from_text(text: str, raw: object, habits: Habits) -> dt.date:
    if _SHORT_YEAR.fullmatch(text) and f"20{text[:2]}" == str(habits.year):  # 26.4.20 in a form of 2026
        text = f"20{text}"
    elif match := _AS_EXCEL_SHOWS.fullmatch(text):
        text = f"{match[1]}20{match[2]}"
    if match := _YEAR_FIRST.fullmatch(text) or _COMPACT.fullmatch(text):
        year, month, day = map(int, match.groups())
        return _date(year + 2000 if len(match[1]) == 2 else year, month, day, raw)
    if _SERIAL.fullmatch(text) and _SERIALS[0] <= float(text) <= _SERIALS[1]:
        return from_serial(float(text), epoch_1904=habits.epoch_1904).date()
    if match := _YEAR_LAST.fullmatch(text):
        first, second, year = map(int, match.groups())
        order = day_first(text) if habits.day_first is None else habits.day_first
        if order is None and first != second and first <= 12:
            raise refusal(
                "无法确定“{raw}”中哪个是月、哪个是日；请写成 2026-04-20 的形式",
                "Nothing settles which is the day and which the month in “{raw}”; write it like 2026-04-20",
                raw,
            )
        return _date(year, second, first, raw) if order else _date(year, first, second, raw)
    if (match := _NAMED.fullmatch(text)) and match[2] in _MONTHS and bool(match[1]) != bool(match[3]):
        return _date(int(match[4]), _MONTHS.index(match[2]) + 1, int(match[1] or match[3]), raw)
    if match := _NO_YEAR.fullmatch(text):
        if habits.year is None or habits.turns_year:
            raise refusal(
                "日期“{raw}”缺少年份；请写完整日期，或在表头写明年份（跨年的表须写完整日期）",
                "The date “{raw}” has no year; write the whole date, or give the year in the form's head "
                "if the sheet keeps to one year",
                raw,
            )
        return _date(habits.year, int(match[1]), int(match[2]), raw)
    raise _not_a_date(raw)


def _date(year: int, month: int, day: int, raw: object) -> dt.date:
    if year not in _YEARS:
        raise _not_a_date(raw)
    try:
        return dt.date(year, month, day)
    except ValueError:
        raise _not_a_date(raw) from None


def read_time(raw: object, habits: Habits) -> Clock:
    """A clock time; a datetime where the date is given; a timedelta for 24:00 and for a later day."""
    if isinstance(raw, dt.timedelta):
        if not dt.timedelta(0) <= raw < 366 * len(_YEARS) * DAY:
            raise _not_a_time(raw)
        return dt.timedelta(seconds=round(raw.total_seconds()))
    if isinstance(raw, dt.time | dt.datetime):
        if raw.tzinfo:
            raise refusal("请填当地时间，不带时区：“{raw}”", "Give the local time with no zone: “{raw}”", raw)
        seconds = raw.hour * 3600 + raw.minute * 60 + raw.second + (raw.microsecond >= 500_000)
        return _on(read_date(raw, habits), _of_day(seconds)) if isinstance(raw, dt.date) else _of_day(seconds)
    text = _text(raw)
    if _SERIAL.fullmatch(text):
        if float(text) < 1:
            return _of_day(round(float(text) * 86400))
        if _SERIALS[0] <= float(text) <= _SERIALS[1] and "." in text:
            return from_serial(float(text), epoch_1904=habits.epoch_1904)
    if not _CLOCK.fullmatch(text) and (both := _DATE_THEN_CLOCK.fullmatch(text)):
        return _on(_date_from_text(both[1], raw, habits), _clock(both[2], raw))
    return _clock(text, raw)


def _clock(text: str, raw: object) -> dt.time | dt.timedelta:
    match = _CLOCK.fullmatch(text)
    if not match:
        raise _not_a_time(raw)
    hour, minute = int(match["h"]), 30 if match["half"] else int(match["m"] or match["zm"] or 0)
    second = float(match["s"] or match["zs"] or 0)
    half_day = match["before"] or match["after"]
    if half_day in ("pm", "下午", "晚上"):
        hour = 24 if (half_day, hour) == ("晚上", 12) else hour + 12 * (hour < 12)
    elif half_day:
        hour = hour % 12 if hour <= 12 else 25
    seconds = hour * 3600 + minute * 60 + int(second + 0.5)
    days = 1 if match["next"] or match["then"] else int(match["day"] or 1) - 1
    if minute > 59 or second >= 60 or seconds > 86400 or days < 0:
        raise _not_a_time(raw)
    return dt.timedelta(days, seconds) if days or match["day"] else _of_day(seconds)


def _of_day(seconds: int) -> dt.time | dt.timedelta:
    return DAY if seconds == 86400 else dt.time(seconds // 3600, seconds // 60 % 60, seconds % 60)


def _on(day: dt.date, clock: dt.time | dt.timedelta) -> dt.datetime:
    if isinstance(clock, dt.time):
        return dt.datetime.combine(day, clock)
    return dt.datetime.combine(day, dt.time()) + clock


def _not_a_date(raw: object) -> Refused:
    return refusal(
        "“{raw}”不是有效日期；请写成 2026-04-20", "“{raw}” is not a date; write it like 2026-04-20", raw
    )


def _not_a_time(raw: object) -> Refused:
    return refusal("“{raw}”不是有效时间；请写成 08:05", "“{raw}” is not a time; write it like 08:05", raw)
