"""Each item's values in the order of building."""

import datetime as dt
import itertools
import math
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import F

from qa.standards.limits import Limit, in_words
from qa.standards.numbers import rounded
from qa.standards.verdicts import Verdict
from qa.text import Text
from records.models import PileDesign
from records.progress.scope import Scope
from records.progress.summary import OfItem

STRETCHES = 60  # a long run keeps the least and the greatest value of each
RECENT = 300
WINDOW = 10  # piles in the moving mean; in a long run, one stretch


class Point(NamedTuple):
    order: int  # from 1, among the logs that have this value
    pile_id: UUID
    pile: str
    date: dt.date | None
    value: Decimal
    verdict: str
    mean: Decimal | None  # of the window that ends here, once it is full
    low: Decimal | None
    high: Decimal | None


@dataclass(frozen=True)
class Run(OfItem):
    piles: int
    window: int
    limit: Text  # as the last pile was judged
    points: list[Point]

    @property
    def failures(self) -> list[Point]:
        return [point for point in self.points if point.verdict == Verdict.FAIL]

    @property
    def last(self) -> Point:
        return self.points[-1]

    @property
    def least(self) -> Decimal:
        return min(point.value for point in self.points)

    @property
    def greatest(self) -> Decimal:
        return max(point.value for point in self.points)


def design_in_hand(scope: Scope) -> PileDesign | None:
    """The design asked for, or else that of the pile built last."""
    if scope.design:
        return scope.design
    designs = scope.logs.values_list("revision__design", flat=True)
    latest = designs.exclude(date=None).order_by("-date")
    design_id = scope.kept("design", lambda: latest.first() or designs.first())
    return PileDesign.objects.get(pk=design_id) if design_id else None


def lately(scope: Scope) -> Scope:
    """The last whole days that hold `RECENT` piles: as quick to read on a large site as on a small one."""
    dates = scope.logs.exclude(date=None).order_by("-date").values_list("date", flat=True)
    return replace(scope, since=scope.kept("lately", lambda: next(iter(dates[RECENT : RECENT + 1]), None)))


def runs_of(scope: Scope) -> list[Run]:
    """For a scope with a design, since limits differ between designs. Items with failures come first."""
    return scope.kept("runs", lambda: sorted(_read_runs(scope), key=lambda run: not run.failures))


def _read_runs(scope: Scope) -> list[Run]:
    assert scope.design is not None
    standard = scope.design.standard
    built = [F(name).asc(nulls_last=True) for name in ("date", "earliest")]
    rows = scope.logs.order_by(*built, "sort_key", "id")
    series: dict[str, tuple[list[Any], list[str], list[str]]] = {
        item.key: ([], [], []) for item in standard.items if not item.is_outcome
    }
    limits, revisions = {}, {}
    columns = ("pile_id", "pile__number", "date", "revision", "findings")
    for pile_id, number, date, revision_id, findings in rows.values_list(*columns).iterator():
        if revision_id not in revisions:
            revisions[revision_id] = scope.revisions.get(pk=revision_id)
        log = (pile_id, number, date, revisions[revision_id])
        for key, (logs, values, verdicts) in series.items():
            if (finding := findings.get(key)) and finding[1] is not None:
                logs.append(log)
                verdicts.append(finding[0])
                values.append(finding[1])
                limits[key] = finding[2]
    return [
        Run(
            standard.id,
            key,
            len(logs),
            _window(len(logs)),
            in_words(limits[key] or ""),
            _points(key, logs, values, verdicts),
        )
        for key, (logs, values, verdicts) in series.items()
        if logs
    ]


def _window(piles: int) -> int:
    return max(WINDOW, math.ceil(piles / STRETCHES))


def _points(key: str, logs: list[Any], printed: list[str], verdicts: list[str]) -> list[Point]:
    values = list(map(Decimal, printed))
    totals, window = [Decimal(0), *itertools.accumulate(values)], _window(len(values))
    failures = {index for index, verdict in enumerate(verdicts) if verdict == "fail"}
    revised = {index for index in range(1, len(logs)) if logs[index][3] is not logs[index - 1][3]}
    kept = sorted(thinned(values) | failures | revised | {index - 1 for index in revised})
    places = 1 + max(len(printed[index].partition(".")[2]) for index in kept)
    points = []
    for index in kept:
        pile_id, number, date, revision = logs[index]
        limit, order = revision.judge.gauges[key].limit or Limit(), index + 1
        # Adding zero takes the minus off a zero.
        mean = (
            rounded((totals[order] - totals[order - window]) / window, places) + 0
            if order >= window
            else None
        )
        points.append(
            Point(order, pile_id, number, date, values[index], verdicts[index], mean, limit.low, limit.high)
        )
    return points


def thinned(values: list[Decimal]) -> set[int]:
    """The places of both ends, and of each stretch's extremes."""
    if len(values) <= 2 * STRETCHES:
        return set(range(len(values)))
    size = math.ceil(len(values) / STRETCHES)
    stretches = [range(start, min(start + size, len(values))) for start in range(0, len(values), size)]
    extremes = {pick(stretch, key=values.__getitem__) for stretch in stretches for pick in (min, max)}
    return {0, len(values) - 1, *extremes}
