"""What shows only when a project's logs are seen together."""

import datetime as dt
import itertools
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from qa.standards.items import Item
from qa.standards.judge import Gauge
from qa.standards.limits import Limit
from qa.standards.rules import Rule
from qa.standards.verdicts import Finding, ItemClass, Verdict
from qa.text import Text

IDENTICAL_RUN = 10
NEIGHBOUR_SPACINGS = Decimal("1.2")


def _warning(key: str, label: Text, expected: Text) -> Item:
    return Item(key, label, ItemClass.CROSS_CHECK, "", Rule(expected, lambda design: Limit()), optional=True)


ACROSS_ITEMS = (
    _warning(
        "rig_overlap",
        Text("同一桩机同时施工两根桩", "One rig on two piles at once"),
        Text("时间不重叠", "no overlap in time"),
    ),
    _warning(
        "identical_run",
        Text("连续多根桩的实测值完全相同", "A run of logs with identical measured values"),
        Text("少于 10 根", "fewer than 10 in a row"),
    ),
    _warning(
        "far_above",
        Text("主控项目的数值远大于设计值，疑为笔误", "A main item far above the design: a likely slip"),
        Text("不超过设计值的 2 倍", "at most twice the design's"),
    ),
    _warning(
        "future_date",
        Text("施工日期晚于判定当天", "Dated after the day it was judged"),
        Text("不晚于当天", "not in the future"),
    ),
    _warning(
        "before_setout",
        Text("施工早于桩位放样复核", "Built before the setting-out was signed off"),
        Text("不早于复核日期", "not before the sign-off"),
    ),
    _warning(
        "before_materials",
        Text("施工早于材料验收", "Built before the materials were checked"),
        Text("不早于验收日期", "not before the check"),
    ),
)


class Build(NamedTuple):
    """When and where one pile was built. With no time logged, `earliest` and `latest` span its day."""

    id: Hashable
    pile: str
    earliest: dt.datetime | None
    latest: dt.datetime | None
    start_known: bool = False
    end_known: bool = False
    rig: str = ""
    north_m: Decimal | None = None
    east_m: Decimal | None = None
    locked: bool = False


def rig_overlaps(builds: Iterable[Build]) -> dict[Hashable, Finding]:
    """Each log whose rig was on another pile at the time; the value names that pile."""
    spans: dict[str, list[tuple[dt.datetime, dt.datetime, Build]]] = defaultdict(list)
    for build in builds:
        if build.rig and build.start_known and build.earliest and build.latest:
            spans[build.rig].append((build.earliest, build.latest, build))
    found = {}
    for of_rig in spans.values():
        of_rig.sort(key=lambda span: span[:2])
        _, busy_until, busy_with = of_rig[0]
        for start, end, build in of_rig[1:]:
            if start < busy_until:
                found[build.id] = Finding(Verdict.WARN, busy_with.pile, None)
                found.setdefault(busy_with.id, Finding(Verdict.WARN, build.pile, None))
            if end > busy_until:
                busy_until, busy_with = end, build
    return found


def identical_runs(in_order: Iterable[tuple[Hashable, str]]) -> dict[Hashable, Finding]:
    """Of (id, fingerprint) pairs in the order of building, those in a run of ten or more alike."""
    found = {}
    for fingerprint, group in itertools.groupby(in_order, key=lambda pair: pair[1]):
        run = [log_id for log_id, _ in group]
        if fingerprint and len(run) >= IDENTICAL_RUN:
            found.update(
                dict.fromkeys(run, Finding(Verdict.WARN, f"≥ {IDENTICAL_RUN}", f"< {IDENTICAL_RUN}"))
            )
    return found


class Neighbours:
    """Finds the piles within a distance of a pile, without comparing every pair."""

    def __init__(self, builds: Sequence[Build], reach_m: Decimal) -> None:
        self.reach_m = reach_m
        self.cells: dict[tuple[int, int], list[tuple[Decimal, Decimal, Build]]] = defaultdict(list)
        for build in builds:
            if build.north_m is not None and build.east_m is not None:
                self.cells[self._cell(build.north_m, build.east_m)].append(
                    (build.north_m, build.east_m, build)
                )

    def _cell(self, north_m: Decimal, east_m: Decimal) -> tuple[int, int]:
        return (north_m / self.reach_m).__floor__(), (east_m / self.reach_m).__floor__()

    def of(self, build: Build) -> Iterator[Build]:
        if build.north_m is None or build.east_m is None:
            return
        row, column = self._cell(build.north_m, build.east_m)
        for cell in itertools.product((row - 1, row, row + 1), (column - 1, column, column + 1)):
            for north_m, east_m, other in self.cells.get(cell, ()):
                squared = (north_m - build.north_m) ** 2 + (east_m - build.east_m) ** 2
                if other.id != build.id and squared <= self.reach_m**2:
                    yield other


def judge_rest(rest: Gauge, build: Build, neighbours: Iterable[Build]) -> Finding:
    """Hours from a neighbour's finish to this pile's start. Where a time is lacking it can only warn.

    The later pile of a pair answers for it, unless that one is locked and can no longer be judged.
    """
    sure: list[Decimal] = []
    unsure: list[Decimal] = []
    for other in neighbours:
        if not (build.earliest and build.latest and other.earliest and other.latest):
            unsure.append(Decimal(0))
        elif other.earliest <= build.earliest:
            (sure if build.start_known and other.end_known else unsure).append(
                _hours(other.latest, build.earliest)
            )
        elif other.locked:
            (sure if other.start_known and build.end_known else unsure).append(
                _hours(build.latest, other.earliest)
            )
    finding = rest.judge(min(sure), 1) if sure else Finding(Verdict.PASS, None, rest.limit_text)
    if unsure and finding.verdict is Verdict.PASS:
        doubt = rest.judge(min(unsure), 1)
        if doubt.verdict is Verdict.FAIL:
            return doubt._replace(verdict=Verdict.WARN)
    return finding


def _hours(since: dt.datetime, until: dt.datetime) -> Decimal:
    return max(Decimal(0), Decimal((until - since) // dt.timedelta(seconds=1)) / 3600)
