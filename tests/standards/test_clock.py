import datetime as dt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qa.problems import Refused
from qa.sheets.typed import read_typed
from qa.standards import STANDARDS
from qa.standards.clock import settle_times, spell_times

STANDARD = STANDARDS["db37-5140"]


def settled(*times, date="2026-04-13"):
    values = read_typed(STANDARD.fields, {"date": date, **dict(zip(STANDARD.time_keys, times, strict=False))})
    settle_times(STANDARD, values)
    return values


def hours(values):
    return [values[key] / dt.timedelta(hours=1) for key in STANDARD.time_keys if values.get(key) is not None]


def test_an_earlier_time_is_on_the_next_day():
    assert hours(settled("23:30", "00:30", "", "01:00")) == [23.5, 24.5, 25]


def test_midnight_may_be_written_24_00():
    assert hours(settled("23:00", "24:00", "00:00", "00:30")) == [23, 24, 24, 24.5]


def test_a_gap_over_twelve_hours_across_midnight_is_a_slip():
    assert hours(settled("20:00", "08:00")) == [20, 32]
    with pytest.raises(Refused) as refused:
        settled("20:00", "08:01")
    assert refused.value.problems[0].field == "jetting_end"


def test_a_full_date_and_time_says_its_own_day():
    assert hours(settled("20:00", "2026-04-14 09:00", "09:30")) == [20, 33, 33.5]
    with pytest.raises(Refused):
        settled("20:00", "2026-04-13 19:00")


def test_a_row_with_no_date_takes_the_day_on_which_it_began():
    values = settled("23:30", "2026-04-14 00:30", date="")
    assert (values["date"], hours(values)) == (dt.date(2026, 4, 13), [23.5, 24.5])


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.integers(-86_400, 3 * 86_400), min_size=1, max_size=4))
def test_spelt_times_settle_to_the_same(seconds):
    times = dict(zip(STANDARD.time_keys, (dt.timedelta(seconds=n) for n in sorted(seconds)), strict=False))
    values = {"date": dt.date(2026, 4, 13), **times}
    assert settled(*spell_times(STANDARD, values).values()) == values
