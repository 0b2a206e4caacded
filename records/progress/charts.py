"""Where things go in a chart's SVG. Floats are for drawing only; what is printed stays Decimal."""

import itertools
import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from qa.standards.numbers import trimmed
from qa.standards.verdicts import Verdict
from records.progress.output import Day
from records.progress.runs import Run

# Inside a view box of 340 × 150.
LEFT, RIGHT, TOP, BOTTOM = 46, 332, 8, 128
MARKS = {Verdict.FAIL: "m-3.5 -3.5l7 7m0 -7l-7 7", Verdict.WARN: "m0 -3.5l3.5 6h-7z"}
DOT = "h0"
WIDEST_BAR = 28


@dataclass(frozen=True)
class Axis:
    low: Decimal
    high: Decimal
    step: Decimal

    @classmethod
    def covering(cls, low: Decimal, high: Decimal, least_step: Decimal = Decimal(0)) -> "Axis":
        """Round steps of 1, 2 or 5, about four of them."""
        rough = max((high - low or abs(high) / 10 or Decimal(4)) / 4, least_step)
        step = next(one for n in (1, 2, 5, 10) if (one := Decimal(n).scaleb(rough.adjusted())) >= rough)
        if low == high:
            low, high = low - step, high + step
        first, last = math.floor(low / step), math.ceil(high / step)
        return cls(first * step, last * step, step)

    def y(self, value: Decimal | int) -> float:
        return BOTTOM - float((value - self.low) / (self.high - self.low)) * (BOTTOM - TOP)

    @property
    def ticks(self) -> list[tuple[str, str]]:
        values = [self.low + n * self.step for n in range(round((self.high - self.low) / self.step) + 1)]
        return [(f"{self.y(value):.1f}", trimmed(value)) for value in values]


def run_chart(run: Run) -> dict[str, Any]:
    shown = [one for point in run.points for one in (point.value, point.low, point.high) if one is not None]
    axis = Axis.covering(min(shown), max(shown))

    def at(order: float, value: Decimal) -> str:
        return f"{LEFT + (order - 0.5) / run.piles * (RIGHT - LEFT):.1f} {axis.y(value):.1f}"

    marks: dict[str, dict[str, None]] = {"pass": {}, "warn": {}, "fail": {}}
    for point in run.points:
        shape = MARKS.get(Verdict(point.verdict), DOT)
        marks.get(point.verdict, marks["pass"])[f"M{at(point.order, point.value)}{shape}"] = None
    means = [at(point.order, point.mean) for point in run.points if point.mean is not None]
    return {
        "run": run,
        "ticks": axis.ticks,
        "marks": {verdict: "".join(paths) for verdict, paths in marks.items() if paths},
        "mean": "M" + "L".join(means) if means else "",
        "limits": "".join(
            f"M{at(first - 0.5, bound)}L{at(last + 0.5, bound)}"
            for side in ("low", "high")
            for first, last, bound in _level_stretches(run, side)
        ),
        "first": run.points[0].date,
        "last": run.last.date,
    }


def _level_stretches(run: Run, side: str) -> list[tuple[int, int, Decimal]]:
    """A limit steps where a new revision of the design took effect."""
    stretches = []
    for bound, group in itertools.groupby(run.points, key=lambda point: getattr(point, side)):
        points = list(group)
        if bound is not None:
            stretches.append((points[0].order, points[-1].order, bound))
    return stretches


def day_chart(days: list[Day]) -> dict[str, Any] | None:
    """A bar for each working day, with a cross over those that had a failure."""
    dated = [day for day in days if day.date]
    if not dated:
        return None
    most = max(day.piles for day in dated)
    axis = Axis.covering(Decimal(0), most * Decimal("1.1"), least_step=Decimal(1))
    pitch = (RIGHT - LEFT) / len(dated)
    width = min(pitch * 0.8, WIDEST_BAR)
    bars, crosses = [], []
    for index, day in enumerate(dated):
        middle, top = LEFT + (index + 0.5) * pitch, axis.y(day.piles)
        bars.append((day, f"M{middle - width / 2:.1f} {BOTTOM}V{top:.1f}h{width:.2f}V{BOTTOM}z"))
        if day.failed:
            crosses.append(f"M{middle:.1f} {top - 6:.1f}{MARKS[Verdict.FAIL]}")
    return {
        "ticks": axis.ticks,
        "bars": bars,
        "crosses": "".join(crosses),
        "most": most,
        "first": dated[0].date,
        "last": dated[-1].date,
    }
