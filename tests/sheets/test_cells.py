import datetime as dt
from decimal import Decimal as D

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qa.problems import Refused
from qa.sheets.cells import read_value
from qa.sheets.piles import natural_key, pile_key
from qa.sheets.raw import Comma, Habits, Percent
from qa.sheets.typed import read_typed
from qa.standards.fields import Field, Kind, Span
from qa.text import Text, same


def field(kind=Kind.NUMBER, key="f", **options):
    return Field(key, same("f"), kind, **options)


KG, MM, PCT, MINUTES = (field(unit=unit) for unit in ("kg", "mm", "%", "min"))
LEVEL, MPA, RATIO = field(unit="m", signed=True), field(unit="MPa", ranged=True), field(ranged=True)
DATE, TIME, PILE, OUTCOME, FLAG = map(field, (Kind.DATE, Kind.TIME, Kind.PILE, Kind.OUTCOME, Kind.FLAG))
CLASS = field(Kind.CHOICE, choices=(("2", Text("Ⅱ类", "Class Ⅱ")), ("3", Text("Ⅲ类", "Class Ⅲ"))))
TEXT = field(Kind.TEXT, max_length=3)
APRIL_20 = dt.date(2026, 4, 20)


@pytest.mark.parametrize(
    ("kind", "raw", "value"),
    [
        (LEVEL, "－１．５", "-1.5"),
        (LEVEL, "−0.03", "-0.03"),
        (LEVEL, "+0.03", "0.03"),
        (LEVEL, "±0.000", "0"),
        (LEVEL, "3,912,345.678", "3912345.678"),
        (LEVEL, 20.05, "20.05"),
        (LEVEL, 0.1 + 0.2, "0.30000000000000004"),
        (LEVEL, "1805 cm", "18.05"),
        (LEVEL, "18000mm", "18"),
        (KG, "3,200", "3200"),
        (KG, "\u200b3200\xa0", "3200"),
        (KG, "3.199T", "3199"),
        (KG, "6400斤", "3200"),
        (KG, "3.2E+03", "3200"),
        (KG, "9" * 12, "9" * 12),
        (KG, "0." + "1" * 30, "0." + "1" * 30),
        (MM, "Φ500", "500"),
        (MPA, "700kPa", "0.7"),
        (MPA, "22Mpa", "22"),
        (field(unit="m/min"), "240cm/min", "2.4"),
        (field(unit="m³"), "1.5m3", "1.5"),
        (field(unit="min"), "2.5h", "150"),
        (PCT, "0.5", "0.5"),
        (PCT, "0.5％", "0.5"),
        (PCT, Percent(0.0101), "1.01"),
        (PCT, "1/200", "0.5"),
        (PCT, "5‰", "0.5"),
        (KG, "3.2t/根", "3200"),
        (MINUTES, "10:50-11:02", "12"),
        (MINUTES, "23:55~0:07", "12"),
        (MINUTES, "1小时20分", "80"),
        (MINUTES, "12′30″", "12.5"),
        (RATIO, "0.8:1", "0.8"),
        (RATIO, Percent(1.15), "1.15"),
    ],
)
def test_numbers_and_units(kind, raw, value):
    assert read_value(kind, raw) == D(value)


@pytest.mark.parametrize(
    "raw", ["22~24", "22～24MPa", "22-24", "24至22", "22000~24000kPa", Span(D(22), D(24))]
)
def test_a_range_keeps_both_ends(raw):
    assert read_value(MPA, raw) == Span(D(22), D(24))


@pytest.mark.parametrize(
    ("kind", "raw", "cause"),
    [
        *(
            (KG, raw, "not a number")
            for raw in ("约3200", "32OO", "≥3200", "10²", "①", "1_000", "±5", "1.2.3")
        ),
        *((KG, raw, "not a number") for raw in ("NaN", "Infinity", float("nan"), D("inf"), True, [1], "3 2")),
        *((MINUTES, raw, "not a number") for raw in ("10:12", "10:12-10:00")),
        (LEVEL, "(1.50)", "minus sign"),
        (KG, "-1", "negative"),
        (KG, "3200m", "does not convert"),
        (KG, "64袋", "does not convert"),
        (KG, "3100~3300", "not the range"),
        (KG, "1" + "0" * 12, "too many digits"),
        (KG, "0." + "1" * 31, "too many digits"),
        (KG, "1e999", "too many digits"),
        (KG, "3,2", "decimal mark"),
        (LEVEL, "18,050", "decimal mark"),
        (MM, Percent(0.5), "does not convert"),
        (PCT, "0.4/0.2", "not a number"),
        (PCT, "1/0", "not a number"),
        (MPA, APRIL_20, "date or time"),
        (DATE, "2026-02-30", "not a date"),
        (DATE, "04/05/2026", "which is the day"),
        (DATE, "26.4.20", "not a date"),
        (DATE, "4.20", "no year"),
        (DATE, 4.2, "4.2 or 4.20"),
        (DATE, 12, "not a date"),
        *((TIME, raw, "not a time") for raw in ("24:01", "25:00", "8:60", "8.05", 8.05, 805, 0.3, "8:5")),
        (TIME, dt.time(8, tzinfo=dt.UTC), "no zone"),
        *(
            (PILE, raw, "Excel turned")
            for raw in (dt.date(2026, 1, 2), "1月2日", "2-Jan", "Jan-45", "2026/1/2")
        ),
        (PILE, "A\n1", "cannot be a pile"),
        (OUTCOME, "基本合格", "not understood"),
        (OUTCOME, "合格/不合格", "not understood"),
        (CLASS, "V", "not one of"),
        (TEXT, "abcd", "At most 3"),
        (TEXT, "a\0", "cannot be stored"),
        (TEXT, "\ud800", "cannot be stored"),
        (field(required=True), "/", "is needed"),
    ],
)
def test_refusals_name_the_cause_and_the_field(kind, raw, cause):
    with pytest.raises(Refused) as refused:
        read_value(kind, raw)
    (problem,) = refused.value.problems
    assert cause in problem.message.en
    assert problem.field == "f"


def test_a_decimal_comma_where_the_file_uses_one():
    habits = Habits(comma=Comma.DECIMAL)
    assert [read_value(KG, raw, habits=habits) for raw in ("2,414", "3.200,5")] == [D("2.414"), D("3200.5")]
    with pytest.raises(Refused):
        read_value(KG, "3.200", habits=habits)


@pytest.mark.parametrize(
    "raw",
    [
        *(
            "2026-04-20",
            "2026/4/20",
            "2026.4.20",
            "2026年4月20日",
            "20260420",
            "2026年4月20日 星期一",
            "20-Apr-26",
            20260420.0,
            "２０２６－４－２０",
        ),
        *("20/4/2026", "4/20/2026", "20-Apr-2026", "2026-04-20 00:00:00", dt.datetime(2026, 4, 20, 8)),
        46132,  # 2026-01-01 is 46023, and 20 April is 109 days on
    ],
)
def test_dates(raw):
    assert read_value(DATE, raw) == APRIL_20


def test_dates_that_the_file_settles():
    assert read_value(DATE, 46132 - 1462, habits=Habits(epoch_1904=True)) == APRIL_20
    assert read_value(DATE, "4.20", habits=Habits(year=2026)) == APRIL_20
    assert read_value(DATE, "04/05/2026", habits=Habits(day_first=True)) == dt.date(2026, 5, 4)


@pytest.mark.parametrize(
    ("raw", "value"),
    [
        *((raw, dt.time(8, 5)) for raw in ("8:05", "08:05:00", "8：05", "8时05分", "８点５分", 485 / 1440)),
        (dt.time(8, 4, 59, 999_000), dt.time(8, 5)),
        ("8:05:00 PM", dt.time(20, 5)),
        ("12:05 AM", dt.time(0, 5)),
        ("下午2点半", dt.time(14, 30)),
        ("24:00", dt.timedelta(days=1)),
        ("次日 0:30", dt.timedelta(days=1, minutes=30)),
        ("2026-04-20T08:05", dt.datetime(2026, 4, 20, 8, 5)),
        ("2026年4月20日8时05分", dt.datetime(2026, 4, 20, 8, 5)),
        ("2026/4/20 24:00", dt.datetime(2026, 4, 21)),
    ],
)
def test_times(raw, value):
    assert read_value(TIME, raw) == value


def test_words():
    assert [read_value(OUTCOME, raw) for raw in ("合格", "符合", "是", "√", True)] == [True] * 5
    assert [read_value(OUTCOME, raw) for raw in ("不 合格", "不符合", "否", "×", False)] == [False] * 5
    assert [read_value(kind, raw) for kind in (OUTCOME, KG) for raw in ("/", "—", "-", "无", " ")] == [
        None
    ] * 10
    assert [read_value(CLASS, raw) for raw in ("III", "Ⅲ类", 3.0, "Ⅱ")] == ["3", "3", "3", "2"]


def test_pile_numbers_are_kept_as_typed_and_match_loosely():
    assert [read_value(PILE, raw) for raw in ("007", "1-2", "58#", 12.0)] == ["007", "1-2", "58#", "12"]
    assert {pile_key(n) for n in ("A-58", "ａ－５８", "A - 58#", "a-58号", "A-58号桩")} == {"a-58"}
    assert pile_key("007") != pile_key("7")


def test_pile_numbers_sort_naturally_by_digits_alone():
    numbers = ["2", "10", "A-2", "A-2-1", "A-10", "a-11", "B-1", "补1"]
    assert sorted(numbers[4:] + numbers[3::-1], key=natural_key) == numbers
    assert natural_key("桩" * 50).isdigit()
    assert len(natural_key("桩" * 50)) == 200


def test_typed_fields_give_only_the_keys_given_and_every_problem():
    fields = [field(key="a", unit="kg"), field(Kind.TIME, "b"), field(key="c", required=True)]
    assert read_typed(fields, {"a": "3.2t", "b": ""}) == {"a": 3200, "b": None}
    with pytest.raises(Refused) as refused:
        read_typed(fields, {"a": "x", "b": "y", "z": 1})
    assert [problem.field for problem in refused.value.problems] == ["a", "b", "z"]


PIECES = [
    *"0123456789" * 3,
    *".,-+~/:% eE±",
    "年",
    "月",
    "日",
    "时",
    "kg",
    "m",
    "2026",
    "第",
    "天",
    "１",
    "²",
    "\0",
    "pm",
]


@settings(derandomize=True, max_examples=500, deadline=None)
@given(
    st.lists(st.sampled_from(PIECES), max_size=14).map("".join)
    | st.one_of(
        st.text(), st.floats(), st.integers(), st.decimals(), st.datetimes(), st.times(), st.timedeltas()
    )
    | st.floats().map(Percent),
    st.builds(Habits, st.sampled_from(Comma), st.none() | st.booleans(), st.sampled_from([None, 2026])),
)
def test_any_cell_is_read_or_cleanly_refused(raw, habits):
    for kind in (KG, PCT, LEVEL, MPA, RATIO, DATE, TIME, PILE, OUTCOME, FLAG, CLASS, TEXT):
        try:
            value = read_value(kind, raw, habits=habits)
        except Refused as refused:
            assert all(problem.message.zh.encode() and problem.field for problem in refused.problems)
        else:
            assert not isinstance(value, D) or (value.is_finite() and (kind.signed or value >= 0))


@pytest.mark.parametrize(
    ("raw", "value"), [("符合设计要求", True), ("合格。", True), ("不符合规范要求", False), ("❌", False)]
)
def test_fuller_words_for_an_outcome(raw, value):
    assert read_value(OUTCOME, raw) is value


@pytest.mark.parametrize(
    ("raw", "value"),
    [
        ("8；05", dt.time(8, 5)),
        ("8:05分", dt.time(8, 5)),
        ("1:05 下午", dt.time(13, 5)),
        ("0:30(次日)", dt.timedelta(1, 1800)),
    ],
)
def test_times_as_they_are_typed_in_haste(raw, value):
    assert read_value(TIME, raw) == value


def test_a_converted_value_gains_no_digits():
    assert str(read_value(Field("mass", same("m"), unit="kg"), "3.26t")) == "3260"
