"""The jetted bulb and the shaft on either side of it."""

from decimal import Decimal

from qa.calculations.inputs import USES, Given, choice, number
from qa.calculations.reading import refusal

BULB = number("bulb_diameter_mm", "扩径体直径", "Bulb diameter", "mm", least=100)
USE = choice("use", "用途", "Use", USES, default="foundation")


def expansion_mm(bulb_mm: Decimal, shaft_mm: Decimal) -> Decimal:
    return (bulb_mm - shaft_mm) / 2


def refuse_impossible_bulb(given: Given) -> None:
    if BULB.key in given and given[BULB.key] <= given["diameter_mm"]:
        raise refusal(BULB.key, "扩径体直径应大于桩径", "The bulb must be wider than the shaft")
    for key in ("above_bulb_m", "rib_length_m"):
        if "length_m" in given and given.get(key, 0) > given["length_m"]:
            raise refusal(key, "不能超过桩长", "This cannot exceed the pile's length")
