"""The reduction of composite capacity that a standard may ask for at design grade A."""

from decimal import Decimal

from qa.calculations.inputs import Given
from qa.calculations.working import Working
from qa.standards import get_standard
from qa.text import Text

_REDUCED = Text("甲级折减后的承载力特征值", "Capacity reduced for grade A")


def reduced_for_grade(given: Given, work: Working, capacity: Decimal, output: str) -> Decimal:
    if given.get("grade") != "A" or "standard" not in given:
        return capacity
    factor = get_standard(given["standard"]).testing.grade_a_factor
    if factor == 1:
        return capacity
    work.let(fspk=capacity)
    return work.step(_REDUCED, f"fspkA = {factor} × fspk", factor * capacity, "kPa", "4.3.1", output=output)
