"""Test evaluation and design review: inputs in, a result with its working out. No Django."""

from qa.calculations.catalogue import (
    KINDS,
    REVIEW_KINDS,
    TEST_KINDS,
    calculation_of,
    evaluate,
    inputs_of,
    kinds_for,
    rules_for,
)
from qa.calculations.inputs import Input, InputType
from qa.calculations.result import Check, Curve, Entry, Result, Step

__all__ = [
    "KINDS",
    "REVIEW_KINDS",
    "TEST_KINDS",
    "Check",
    "Curve",
    "Entry",
    "Input",
    "InputType",
    "Result",
    "Step",
    "calculation_of",
    "evaluate",
    "inputs_of",
    "kinds_for",
    "rules_for",
]
