"""What holds of every calculation."""

import json
import math
import re
from contextlib import suppress
from decimal import Decimal, localcontext
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qa.calculations import KINDS, InputType, Result, evaluate, inputs_of, kinds_for
from qa.pdf.font import current_font
from qa.problems import Refused
from qa.standards import STANDARDS
from tests.calculations.cases import AUGER, JETTED, refused, run, sound

EVERY = [(kind, standard) for standard in STANDARDS for kind in kinds_for(standard)]
_PYTHON = str.maketrans({"×": "*", "²": "**2", "π": "pi", "√": "sqrt"})


def test_the_manual_names_every_input():
    manual = (Path(__file__).parents[2] / "docs/calculations.md").read_text(encoding="utf-8")
    keys = {item.key for kind, standard in EVERY for item in inputs_of(kind, standard)} | set(KINDS)
    assert keys - set(re.findall(r"`(\w+)(?:\[\d?\])?`", manual)) == set()


def test_every_kind_has_a_standard():
    assert {kind for kind, _ in EVERY} == set(KINDS)


@pytest.mark.parametrize(("kind", "standard"), EVERY)
def test_a_stored_result_comes_back_whole(kind, standard):
    result = run(kind, standard)
    assert Result.from_json(json.loads(json.dumps(result.to_json()))) == result


@pytest.mark.parametrize(("kind", "standard"), EVERY)
def test_the_numbers_shown_give_the_result_shown(kind, standard):
    for step in run(kind, standard).steps:
        if step.numbers:
            worked = eval(
                step.numbers.translate(_PYTHON), {"pi": math.pi, "sqrt": math.sqrt, "ceil": math.ceil}
            )
            assert worked == pytest.approx(float(step.result), rel=0.002), step


@pytest.mark.parametrize(("kind", "standard"), EVERY)
def test_the_font_has_every_character(kind, standard):
    printed = json.dumps(run(kind, standard).to_json(), ensure_ascii=False)
    assert [char for char in set(printed) if ord(char) not in current_font().face] == []


@pytest.mark.parametrize(("kind", "standard"), EVERY)
def test_english_holds_no_chinese(kind, standard):
    stored = json.dumps(run(kind, standard).to_json() | {"given": []}, ensure_ascii=False)
    assert not [words for words in re.findall(r'"en": "(.*?)"', stored) if re.search("[一-鿿]", words)]


def test_every_problem_is_named_at_once():
    layers = [{"thickness_m": 4, "side_kpa": 40}, {"thickness_m": -1, "side": 60}]
    with pytest.raises(Refused) as caught:
        run("bearing", diameter_mm=None, spacing=2, soil_kpa=True, layers=layers)
    assert [(p.field, p.row, p.column) for p in caught.value.problems] == [
        ("spacing", None, None),
        ("diameter_mm", None, None),
        ("layers", 2, "side"),
        ("layers", 2, "thickness_m"),
        ("layers", 2, "side_kpa"),
        ("soil_kpa", None, None),
    ]


@pytest.mark.parametrize(
    "bad", [math.nan, math.inf, Decimal("sNaN"), True, "abc", [1], {}, 0, -1, 1e300, 10**5000], ids=type
)
def test_what_is_no_size(bad):
    assert refused("pile_load", diameter_mm=bad) == ["diameter_mm"]


@pytest.mark.parametrize(
    ("kind", "standard", "named"),
    [
        ("bearings", AUGER, "kind"),
        (None, AUGER, "kind"),
        ("bearing", None, "standard"),
        ("bearing", "gb", "standard"),
        ("jetting", AUGER, "standard"),
    ],
)
def test_an_unknown_kind_or_standard(kind, standard, named):
    with pytest.raises(Refused) as caught:
        evaluate(kind, {"standard": standard})
    assert [problem.field for problem in caught.value.problems] == [named]


@pytest.mark.parametrize(
    "pasted",
    [
        "30 31.5 33",
        "30, 31.5, 33",
        "30,31.5,33",
        "30\r\n31.5\r\n33\r\n",
        "30\t31.5\t33",
        "30 MPa\n31.5 MPa\n33 MPa",
        "３０，３１．５、３３",
        [30, 31.5, "33000 kPa"],
    ],
)
def test_readings_as_people_paste_them(pasted):
    assert run("concrete_set", strengths_mpa=pasted).outputs["strength_mpa"] == Decimal("31.5")


@pytest.mark.parametrize(
    "pasted", ["200\n\n220", "200\t\t220", "200 / 220", [200, None, 220], "200,5 210,5 220,5"]
)
def test_a_gap_or_a_doubtful_comma_is_not_passed_over(pasted):
    assert set(refused("load_group", values=pasted)) == {"values"}


def test_a_result_under_the_draft_says_so_even_where_the_standard_went_without_saying():
    result = evaluate(" Jetting ", sound("jetting", JETTED) | {"standard": None})
    assert result.standard == JETTED
    assert "征求意见稿" in result.given[0].value.zh


def test_the_callers_precision_changes_nothing():
    expected = run("bearing")
    with localcontext(prec=3):
        assert run("bearing") == expected


def test_a_failing_value_never_prints_as_its_limit():
    result = run("load_group", values=["199.99999"], design_kpa=200)
    assert result.checks[0].value == result.summary[0].value.en == result.steps[0].result == "199.99999"


_ANYTHING = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.decimals()
    | st.text(max_size=8)
    | st.dates(),
    lambda inner: (
        st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=3) | st.integers(), inner, max_size=2)
    ),
    max_leaves=5,
)


def _allowed(item):
    if item.type is InputType.ROWS:
        return st.lists(
            st.fixed_dictionaries({c.key: _allowed(c) for c in item.columns}), min_size=1, max_size=3
        )
    if item.type in (InputType.CHOICE, InputType.FLAG):
        return st.sampled_from(list(dict(item.choices)) or [True, False])
    number = st.sampled_from([item.least, item.most]) | st.decimals(item.least, item.most, places=3)
    if item.type is InputType.NUMBER:
        return number
    return st.lists(number, min_size=item.count[0], max_size=min(item.count[1], 7)).map(sorted)


@pytest.mark.parametrize(("kind", "standard"), EVERY)
@settings(derandomize=True, max_examples=25, deadline=None)
@given(data=st.data())
def test_any_input_gives_a_result_or_a_refusal(kind, standard, data):
    inputs = sound(kind, standard)
    for item in data.draw(st.lists(st.sampled_from(inputs_of(kind, standard)), min_size=1, max_size=4)):
        inputs[item.key] = data.draw(st.one_of(_allowed(item), _allowed(item), st.none(), _ANYTHING))
    try:
        result = evaluate(kind, inputs)
    except Refused as refusal:
        assert all(problem.field for problem in refusal.problems)
    else:
        assert Result.from_json(result.to_json()) == result
        assert result.verdict != "pass" or all(check.verdict in ("pass", "na") for check in result.checks)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    readings=st.lists(st.tuples(st.integers(0, 300), st.integers(0, 30)), min_size=3, max_size=8),
    ultimate=st.none() | st.integers(1, 5000),
    design=st.integers(1, 1000),
)
def test_no_test_passes_unless_loaded_to_twice_the_design(readings, ultimate, design):
    loads, settlements = (
        [sum(column[: n + 1]) for n in range(len(column))] for column in zip(*readings, strict=True)
    )
    with suppress(Refused):
        curve = {"settlement_mm": settlements}
        plate = run("composite_load", **curve, pressure_kpa=loads, ultimate_kpa=ultimate, design_kpa=design)
        pile = run("pile_load", **curve, load_kn=loads, design_kn=design)
        assert "pass" not in (plate.verdict, pile.verdict) or loads[-1] >= 2 * design
