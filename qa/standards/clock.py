"""Putting a row's clock times in order, across midnight."""

import datetime as dt
from functools import lru_cache
from typing import TYPE_CHECKING

from qa.problems import Problem, Refused
from qa.standards.fields import Values
from qa.text import Text

if TYPE_CHECKING:
    from qa.standards.standard import Standard

DAY = dt.timedelta(days=1)
LONGEST_GAP = dt.timedelta(hours=12)
FURTHEST_FROM_DATE = dt.timedelta(days=31)

_SLIP = Text(
    "{label} {time} 早于前一个时间 {before}；按次日计则间隔超过 12 小时，疑为笔误。如属实，请填写完整的日期和时间",
    "{label} {time} is earlier than the time before it, {before}, and on the next day it would be over "
    "12 h later: a likely slip. If it is right, give the full date and time",
)
_BACKWARDS = Text("{label} 早于前一个时间 {before}", "{label} is earlier than the time before it, {before}")
_FAR = Text(
    "{label} 与施工日期相差超过 31 天，疑为笔误", "{label} is over 31 days from the log's date: a likely slip"
)


@lru_cache(maxsize=4096)
def clock_text(since_midnight: dt.timedelta) -> str:
    """08:05, or 08:05:30 where there are seconds."""
    minutes, seconds = divmod(since_midnight.seconds, 60)
    text = f"{minutes // 60:02}:{minutes % 60:02}"
    return f"{text}:{seconds:02}" if seconds else text


def moment(date: dt.date, since_midnight: dt.timedelta) -> dt.datetime:
    return dt.datetime.combine(date, dt.time()) + since_midnight


def settle_times(standard: "Standard", values: Values) -> None:
    """Turn each time in `values` into a timedelta since the midnight that starts the row's date.

    A `time` is a clock reading, and one earlier than the one before is on the next day. A
    `datetime` or a `timedelta` says its day itself. A row with no date takes it from a `datetime`.
    """
    given = [(key, values[key]) for key in standard.time_keys if values.get(key) is not None]
    if values.get("date") is None:
        _take_date(values, [time for _, time in given])
    before: dt.timedelta | None = None
    for key, time in given:
        label = standard.fields[key].label
        if isinstance(time, dt.datetime):
            since = time.replace(tzinfo=None) - moment(values["date"], dt.timedelta())
        elif isinstance(time, dt.timedelta):
            since = time
        else:
            since = _since_midnight(time)
            if before is not None and before.days:
                since += DAY * before.days
            if before is not None and since < before:
                since += DAY
                if since - before > LONGEST_GAP:
                    message = _SLIP.format(label=label, time=clock_text(since), before=clock_text(before))
                    raise Refused(Problem(message, field=key))
        if before is not None and since < before:
            raise Refused(Problem(_BACKWARDS.format(label=label, before=clock_text(before)), field=key))
        if abs(since) > FURTHEST_FROM_DATE:
            raise Refused(Problem(_FAR.format(label=label), field=key))
        values[key] = before = since


def spell_times(standard: "Standard", values: Values) -> dict[str, str]:
    """Each settled time as the shortest text that settles to it again. With no date, a day is counted: 第3天."""
    spelt = {}
    before = None
    for key in standard.time_keys:
        if (since := values.get(key)) is None:
            continue
        same_day = since.days == (0 if before is None else before.days)
        clock_is_enough = same_day or (before is not None and since - before <= LONGEST_GAP)
        spelt[key] = clock_text(since)
        if not clock_is_enough:
            if values.get("date"):
                spelt[key] = f"{moment(values['date'], since).date().isoformat()} {spelt[key]}"
            else:
                spelt[key] = f"第{since.days + 1}天 {spelt[key]}"
        before = since
    return spelt


@lru_cache(maxsize=4096)
def _since_midnight(time: dt.time) -> dt.timedelta:
    return dt.timedelta(hours=time.hour, minutes=time.minute, seconds=time.second)


def _take_date(values: Values, times: list[object]) -> None:
    """The date on which the row began: the day before, if a later clock time precedes the first full one."""
    for index, time in enumerate(times):
        if isinstance(time, dt.datetime):
            first = times[0]
            overnight = index > 0 and isinstance(first, dt.time) and first > time.time()
            values["date"] = time.date() - DAY if overnight else time.date()
            return
