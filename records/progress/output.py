"""Piles built: in all, by day and by rig."""

import datetime as dt
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal

from django.db.models import Count

from qa.accounts.models import Project
from qa.sheets.piles import natural_key
from qa.standards.numbers import rounded
from qa.standards.verdicts import Status
from records.models import Lot, LotState, Pile
from records.progress.scope import Scope
from records.selectors.caching import until_changed


@dataclass(frozen=True)
class Figures:
    piles: int
    statuses: dict[str, int]
    lots: int
    lots_accepted: int

    @property
    def logged(self) -> int:
        return sum(self.statuses.values())


@dataclass
class Day:
    date: dt.date | None
    rigs: dict[str, int] = field(default_factory=Counter)
    failed: int = 0

    @property
    def piles(self) -> int:
        return sum(self.rigs.values())


@dataclass
class Rig:
    rig: str
    piles: int = 0
    failed: int = 0
    dates: Counter[dt.date] = field(default_factory=Counter)

    @property
    def days(self) -> int:
        return len(self.dates)

    @property
    def piles_a_day(self) -> Decimal | None:
        return rounded(Decimal(self.dates.total()) / self.days, 1) if self.dates else None


def figures_of(project: Project) -> Figures:
    def count() -> Figures:
        logs = dict(Scope(project).logs.values_list("status").annotate(n=Count("*")))
        lots = dict(
            Lot.objects.filter(project=project).order_by().values_list("state").annotate(n=Count("*"))
        )
        return Figures(
            piles=Pile.objects.filter(project=project).count(),
            statuses={status.value: logs.get(status, 0) for status in Status},
            lots=sum(lots.values()),
            lots_accepted=lots.get(LotState.ACCEPTED, 0),
        )

    return until_changed(project, ("figures",), count)


def days_and_rigs(scope: Scope) -> tuple[list[Day], list[Rig]]:
    """Days on which something was built, in order; logs with no date come last."""
    days: dict[dt.date | None, Day] = {}
    rigs: dict[str, Rig] = {}
    for date, name, status, piles in scope.logs.values_list("date", "rig", "status").annotate(n=Count("*")):
        day, rig = days.setdefault(date, Day(date)), rigs.setdefault(name, Rig(name))
        day.rigs[name] += piles
        rig.piles += piles
        if date:
            rig.dates[date] += piles
        if status == Status.FAIL:
            day.failed += piles
            rig.failed += piles
    for day in days.values():
        day.rigs = {name: day.rigs[name] for name in sorted(day.rigs, key=natural_key)}
    return (
        sorted(days.values(), key=lambda day: day.date or dt.date.max),
        sorted(rigs.values(), key=lambda rig: natural_key(rig.rig)),
    )
