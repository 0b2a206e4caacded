"""A limit: the bounds that one value must keep, and how both print."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from qa.standards.numbers import plain, rounded, trimmed
from qa.text import Text, same

GOOD = Text("合格", "Satisfactory")
BAD = Text("不合格", "Unsatisfactory")
ANY_VALUE = Text("须记录", "To be recorded")
_WORDS = {word.zh: word for word in (GOOD, BAD, ANY_VALUE)}
_MOST_PLACES_SHOWN = 6


def in_words(printed: str) -> Text:
    """A finding's value or limit, which is stored as the Chinese form prints it, in both languages."""
    return _WORDS.get(printed) or same(printed)


@dataclass(frozen=True, slots=True)
class Limit:
    """Both ends are included, unless `above` excludes the low one."""

    low: Decimal | None = None
    high: Decimal | None = None
    above: bool = False

    def holds(self, value: Decimal) -> bool:
        if self.low is not None and (value <= self.low if self.above else value < self.low):
            return False
        return self.high is None or value <= self.high

    def margin(self, value: Decimal) -> Decimal:
        """How far inside the nearer bound a value is; negative outside."""
        gaps = [] if self.low is None else [value - self.low]
        if self.high is not None:
            gaps.append(self.high - value)
        return min(gaps, default=Decimal(0))

    def narrowed(self, low: Decimal | None, high: Decimal | None) -> "Limit":
        """The stricter of this limit and the given bounds, end by end."""
        raised = low is not None and (self.low is None or low > self.low)
        lowered = high is not None and (self.high is None or high < self.high)
        return Limit(low if raised else self.low, high if lowered else self.high, self.above)

    def __str__(self) -> str:
        low = None if self.low is None else _bound(self.low, ROUND_CEILING)
        high = None if self.high is None else _bound(self.high, ROUND_FLOOR)
        if low is None:
            return ANY_VALUE.zh if high is None else f"≤ {high}"
        if high is None:
            return f"{'>' if self.above else '≥'} {low}"
        if self.above:
            return f"> {low}, ≤ {high}"
        if low == high:
            return f"= {low}"
        return f"±{high}" if low == f"-{high}" else f"{low} ~ {high}"

    def show(self, value: Decimal, places: int | None = None) -> str:
        """Print a value with digits enough that it never seems to lie on the other side of this limit."""
        if places is None:
            text = plain(value)
            if len(text.partition(".")[2]) <= _MOST_PLACES_SHOWN:
                return text
            places = 4
        holds = self.holds(value)
        while (shown := rounded(value, places)) != value and (
            self.holds(shown) != holds or (not holds and shown in (self.low, self.high))
        ):
            places += 1
        return plain(shown)


def _bound(value: Decimal, inwards: str) -> str:
    """A bound that never ends, such as d/6, is cut on its strict side."""
    text = trimmed(value)
    if len(text.partition(".")[2]) <= _MOST_PLACES_SHOWN:
        return text
    return trimmed(value.quantize(Decimal("0.01"), inwards))
