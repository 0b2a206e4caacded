"""What is judged: an item of each pile's log, or a check of an inspection."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from operator import methodcaller
from typing import Any, NamedTuple

from qa.standards.fields import Field, Kind, Span, Values
from qa.standards.rules import SATISFACTORY, Design, Rule
from qa.standards.verdicts import ItemClass
from qa.text import Text


class Estimate(NamedTuple):
    """A value worked out from coarse readings. It fails only if all of `low` to `high` would."""

    value: Decimal
    low: Decimal
    high: Decimal


Quantity = Decimal | Span | Estimate | bool | None


@dataclass(frozen=True, slots=True)
class Measure:
    """How the judged quantity comes from a log's values."""

    needs: tuple[str, ...]  # with one of these blank there is no value
    compute: Callable[..., Quantity] | None = None  # takes the design, `needs`, then `uses`
    uses: tuple[str, ...] = ()  # passed even when blank
    places: int | None = None  # digits shown of a quotient

    @property
    def fields(self) -> tuple[str, ...]:
        return self.needs + self.uses

    def under(self, design: Design) -> Callable[[Values], Quantity]:
        """From a log's values to the unrounded quantity. That may raise `NotInDesign`."""
        compute, fields, needed = self.compute, self.fields, len(self.needs)
        if compute is None:
            return methodcaller("get", fields[0])

        def measure(values: Values) -> Quantity:
            given = list(map(values.get, fields))
            for value in given[:needed]:
                if value is None:
                    return None
            return compute(design, *given)

        return measure


def logged(key: str) -> Measure:
    return Measure((key,))


def size_of(key: str) -> Measure:
    return Measure((key,), size)


def size(design: Design, value: Decimal) -> Decimal:
    return value.copy_abs()


def off_design_top(design: Design, level_m: Decimal) -> Decimal:
    return thousandfold(level_m - design["top_level_m"])


def thousandfold(value: Decimal) -> Decimal:
    """Metres to millimetres, tonnes to kilograms."""
    return value.scaleb(3)


@dataclass(frozen=True, slots=True)
class Condition:
    text: Text
    holds: Callable[[Design], bool]


@dataclass(frozen=True, slots=True)
class Criterion:
    """What an item and a check have in common."""

    key: str
    label: Text
    item_class: ItemClass
    clause: str
    rule: Rule
    unit: str = ""

    @property
    def is_outcome(self) -> bool:
        """Whether it is entered as 合格 or 不合格, not as a number."""
        return self.rule is SATISFACTORY


@dataclass(frozen=True, slots=True)
class Item(Criterion):
    """Judged for every pile, from its log."""

    measure: Measure = Measure(())
    optional: bool = False  # a blank is `na`, not `missing`
    only: Condition | None = None
    note: Text | None = None  # where the text had to be interpreted


class Stage(StrEnum):
    BEFORE = "before"
    DURING = "during"
    AFTER = "after"
    CUSHION = "cushion"  # judged in a lot of its own

    @property
    def label(self) -> Text:
        return _STAGES[self]


_STAGES = {
    Stage.BEFORE: Text("施工前检验", "Before construction"),
    Stage.DURING: Text("施工中检验", "During construction"),
    Stage.AFTER: Text("施工后检验", "After construction"),
    Stage.CUSHION: Text("褥垫层检验", "Cushion"),
}


class Source(StrEnum):
    """Where a check's evidence comes from, and how much of it a lot needs."""

    READING = "reading"  # at least one reading for each design in the lot
    SOME_PILES = "some_piles"  # readings on a share of the piles
    ALL_PILES = "all_piles"  # a reading on every pile
    POINTS = "points"  # as many readings as the cushion's area asks
    COUNT = "count"  # the piles counted on site, against the lot's
    SIGN_OFF = "sign_off"  # the supervisor's dated signature
    TESTS = "tests"  # the sampling plan's tests
    LOGS = "logs"  # a share of the lot's logs


@dataclass(frozen=True, slots=True)
class Check(Criterion):
    """A row of an inspection."""

    stage: Stage = Stage.BEFORE
    source: Source = Source.READING
    entry: Field | None = None  # what is typed, where that is not the judged quantity
    compute: Callable[[Design, Any], Decimal] | None = None
    shares: str | None = None  # the check whose readings this one judges again
    relaxed: Rule | None = None  # position: the limit for inner piles and along a strip
    advised: Rule | None = None  # inside the rule but outside this is a warning
    slip_at: int | None = None  # so many times past a lone limit, on its passing side, is a likely slip
    counts: Callable[[Design, Any], bool] | None = None  # Source.LOGS: whether a log's `entry` counts
    optional: bool = False
    only: Condition | None = None
    note: Text | None = None

    @property
    def reading_key(self) -> str:
        return self.shares or self.key

    @property
    def takes_readings(self) -> bool:
        return self.source not in (Source.SIGN_OFF, Source.TESTS, Source.LOGS)

    @property
    def on_piles(self) -> bool:
        return self.source in (Source.SOME_PILES, Source.ALL_PILES)

    @property
    def field(self) -> Field:
        """The box that a reading is typed in."""
        if self.entry:
            return self.entry
        if self.is_outcome:
            return Field(self.key, self.label, Kind.OUTCOME)
        return Field(self.key, self.label, unit=self.unit, signed=self.compute is not None)
