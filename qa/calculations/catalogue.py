"""Finding a calculation by its kind and standard, and running it."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Context, localcontext
from typing import Any

from qa.calculations.inputs import Input, choice
from qa.calculations.reading import read_input, read_inputs, refusal
from qa.calculations.result import Result
from qa.calculations.review.rules import Rules
from qa.calculations.standards import RULES
from qa.calculations.testing.composite import COMPOSITE_LOAD
from qa.calculations.testing.group import LOAD_GROUP
from qa.calculations.testing.sampling import SAMPLING
from qa.calculations.testing.single_pile import PILE_LOAD
from qa.calculations.working import Calculation, Working
from qa.standards import STANDARDS
from qa.text import Text

_LOAD_TESTS = (COMPOSITE_LOAD, PILE_LOAD, LOAD_GROUP)
_SPECIMEN_TESTS = (test for rules in RULES.values() for test in rules.specimen_tests)
_TESTS = {test.kind: test for test in (*_LOAD_TESTS, *_SPECIMEN_TESTS, SAMPLING)}
_REVIEW = {item.kind: item.title for rules in RULES.values() for item in rules.review}

TEST_KINDS = tuple(_TESTS)
REVIEW_KINDS = tuple(_REVIEW)
KINDS: dict[str, Text] = {kind: test.title for kind, test in _TESTS.items()} | _REVIEW

_KIND = choice("kind", "计算类型", "Kind", tuple(KINDS.items()))
_STANDARD = choice(
    "standard", "标准", "Standard", tuple((key, STANDARDS[key].name) for key in RULES), required=False
)


def rules_for(standard_id: str) -> Rules:
    return RULES[standard_id]


def kinds_for(standard_id: str) -> tuple[str, ...]:
    """The tests, then the design review, that have a place under a standard."""
    rules = RULES[standard_id]
    return tuple(item.kind for item in (*_LOAD_TESTS, *rules.specimen_tests, SAMPLING, *rules.review))


def calculation_of(kind: str, standard_id: str | None = None) -> Calculation:
    if kind in _TESTS:
        return _TESTS[kind]
    found = {key: item for key, rules in RULES.items() for item in rules.review if item.kind == kind}
    if standard_id is None and len(found) == 1:
        [standard_id] = found
    if standard_id not in found:
        raise refusal(
            "standard",
            "{title}应按以下标准之一：{standards}",
            "{title} needs one of these standards: {standards}",
            title=KINDS[kind],
            standards=", ".join(found),
        )
    return found[standard_id]


def inputs_of(kind: str, standard_id: str | None = None) -> tuple[Input, ...]:
    """What a form asks for. `standard` is not among them: every kind takes it."""
    return calculation_of(kind, standard_id).inputs


def evaluate(kind: object, inputs: Mapping[Any, object]) -> Result:
    """Raises `Refused`, whose problems name the inputs at fault."""
    if not isinstance(inputs, Mapping):
        raise refusal("inputs", "输入应为键值表", "The inputs must be a table of keys and values")
    standard_id = read_input(_STANDARD, inputs.get("standard"))
    calculation = calculation_of(read_input(_KIND, kind), standard_id)
    owner = next((key for key, rules in RULES.items() if calculation in rules.review), None)
    standard = replace(_STANDARD, required=calculation in (COMPOSITE_LOAD, SAMPLING), default=owner)
    calculation = replace(calculation, inputs=(standard, *calculation.inputs))
    with localcontext(Context()):
        given = read_inputs(calculation.inputs, inputs)
        work = Working(calculation, given)
        calculation.run(given, work)
        return work.result()
