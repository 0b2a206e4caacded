"""Shorthand for limits, and how a calculated value prints."""

from decimal import Decimal

from qa.standards.limits import Limit
from qa.standards.numbers import rounded, trimmed


def shown(value: Decimal | int, limit: Limit | None = None) -> str:
    """Five significant figures or two places; more where it would seem on the other side of its limit."""
    value = Decimal(value)
    places = min(max(2, 4 - value.adjusted()), 8)
    return trimmed(Decimal(limit.show(value, places)) if limit else rounded(value, places))


def at_least(low: Decimal | str | int) -> Limit:
    return Limit(low=Decimal(low))


def over(low: Decimal | str | int) -> Limit:
    return Limit(low=Decimal(low), above=True)


def at_most(high: Decimal | str | int) -> Limit:
    return Limit(high=Decimal(high))


def between(low: Decimal | str | int, high: Decimal | str | int) -> Limit:
    return Limit(Decimal(low), Decimal(high))
