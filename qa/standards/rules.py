"""Rules: how an item's limit follows from the standard and the design."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Final

from qa.standards.fields import Span
from qa.standards.limits import ANY_VALUE, GOOD, Limit
from qa.text import Text, same

UNUSED: Final = "unused"
Figure = int | str  # as the standard prints it; never a float


class NotInDesign(LookupError):
    """The design does not give a value that a rule needs."""


class NotApplicable(Exception):
    """The method statement says that this is unused."""


@dataclass(frozen=True, slots=True)
class Design:
    """A pile design. `values` and `method` hold every key that the standard declares, a blank as None."""

    values: Mapping[str, Any]
    method: Mapping[str, Span | str | None]
    limits: Mapping[str, tuple[Decimal | None, Decimal | None]] = field(default_factory=dict)

    def __getitem__(self, key: str) -> Any:
        if (value := self.values[key]) is None:
            raise NotInDesign(key)
        return value

    def get(self, key: str) -> Any:
        return self.values.get(key)

    def span(self, key: str) -> Span:
        span = self.method[key]
        if span is None:
            raise NotInDesign(key)
        if isinstance(span, str):
            raise NotApplicable(key)
        return span

    @property
    def tip_level_m(self) -> Decimal:
        return self["top_level_m"] - self["length_m"]


@dataclass(frozen=True, slots=True)
class Rule:
    text: Text  # for the reference pages
    resolve: Callable[[Design], Limit]


def _fixed(limit: Limit) -> Rule:
    return Rule(same(str(limit)), lambda design: limit)


def at_least(low: Figure) -> Rule:
    return _fixed(Limit(low=Decimal(low)))


def above(low: Figure) -> Rule:
    return _fixed(Limit(low=Decimal(low), above=True))


def at_most(high: Figure) -> Rule:
    return _fixed(Limit(high=Decimal(high)))


def between(low: Figure, high: Figure) -> Rule:
    return _fixed(Limit(Decimal(low), Decimal(high)))


def within(size: Figure) -> Rule:
    return between(f"-{size}", size)


def floor(zh: str, en: str, low: Callable[[Design], Decimal]) -> Rule:
    return Rule(Text(f"≥ {zh}", f"≥ {en}"), lambda design: Limit(low=low(design)))


def ceiling(zh: str, en: str, high: Callable[[Design], Decimal]) -> Rule:
    return Rule(Text(f"≤ {zh}", f"≤ {en}"), lambda design: Limit(high=high(design)))


def as_designed(key: str) -> Rule:
    return floor("设计值", "design", lambda design: design[key])


def above_design_top(metres: str) -> Rule:
    return floor(
        f"设计桩顶标高 + {metres} m",
        f"design top + {metres} m",
        lambda design: design["top_level_m"] + Decimal(metres),
    )


def method(key: str) -> Rule:
    text = Text("施工组织设计规定的范围", "the method statement's range")
    return Rule(text, lambda design: Limit(*design.span(key)))


SATISFACTORY = Rule(GOOD, lambda design: Limit())
RECORDED = Rule(ANY_VALUE, lambda design: Limit())
DOWN_TO_TIP = ceiling("设计桩底标高", "design tip level", lambda design: design.tip_level_m)
DESIGN_DIAMETER_LESS_20 = floor("设计值 − 20 mm", "design − 20 mm", lambda design: design["diameter_mm"] - 20)
