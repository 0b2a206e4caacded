"""Decimals: the constants, and how they are shown."""

from decimal import ROUND_HALF_EVEN, Context, Decimal
from functools import cache

PI = Decimal("3.141592653589793238462643383")
_WIDE = Context(prec=120, rounding=ROUND_HALF_EVEN)


def circle_area(diameter: Decimal) -> Decimal:
    return PI * diameter * diameter / 4


def rounded(value: Decimal, places: int) -> Decimal:
    """Half to even (GB/T 8170). For display, and where a standard itself asks for it."""
    return value.quantize(_last_place(places), context=_WIDE)


@cache
def _last_place(places: int) -> Decimal:
    return Decimal(1).scaleb(-places)


def plain(value: Decimal) -> str:
    """Every digit as it stands, with no exponent and no minus on a zero."""
    text = str(value if value else abs(value))
    return format(Decimal(text), "f") if "E" in text else text  # `str` is much the quicker


def trimmed(value: Decimal) -> str:
    """As `plain`, without trailing zeros."""
    text = plain(value)
    return text.rstrip("0").rstrip(".") if "." in text else text
