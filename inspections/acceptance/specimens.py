"""Which shifts have their specimens."""

import datetime as dt
import math
from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db.models import Count, Q, QuerySet

from inspections.acceptance.failures import Register, not_taken
from inspections.acceptance.plan import SPECIMEN_DAYS, Plan
from inspections.acceptance.results import shift_subject, with_shift
from inspections.models import Curing, Nonconformity, Origin, PileTest
from inspections.models.pile_tests import KINDS
from qa.standards.sampling import Specimens
from qa.standards.verdicts import Verdict
from records.models import FORM_MODELS, Log, Pile

SPECIMEN_KINDS = [name for name, kind in KINDS.items() if kind.specimen]
_COUNTED_BY = (
    *("kind", "curing", "tested_on", "reported", "evaluated", "overridden", "verdict", "void", "struck"),
    *("pile__number", "pile__unit", "pile__lot"),
)


@dataclass
class Shift:
    """A shift, or under a standard that counts by volume, all the concrete of the piles asked about."""

    subject: str
    rule: Specimens
    date: dt.date | None = None
    rig: str = ""
    shift: str = ""
    sets_needed: int = 0
    pile_id: Any = None  # one of its piles, to register specimens against
    grades: set[Decimal] = field(default_factory=set)  # the design strengths of those piles
    made: list[Any] = field(default_factory=list)
    counted: list[Any] = field(default_factory=list)
    never_taken: bool = False

    @property
    def label(self) -> str:
        return " ".join(str(part) for part in (self.date, self.rig, self.shift) if part)

    @property
    def unmade(self) -> int:
        """Sets that nobody has registered."""
        return self._short_of(self.made)

    @property
    def lacking(self) -> int:
        """Results that acceptance still needs."""
        return self._short_of(self.counted)

    def _short_of(self, tests: list[Any]) -> int:
        if self.never_taken:
            return 0
        sets = [test for test in tests if test.kind == self.rule.kind]
        on_site = sum(test.curing == Curing.SITE for test in sets)
        standard_cured = self.sets_needed - self.rule.site_cured
        short = max(0, self.rule.site_cured - on_site) + max(0, standard_cured - (len(sets) - on_site))
        porosities = sum(test.kind == "porosity" for test in tests)
        return short + (max(0, self.sets_needed - porosities) if self.rule.with_porosity else 0)

    def can_still_be_made(self, today: dt.date) -> bool:
        """A night shift runs into the next day."""
        return self.date is not None and (today - self.date).days <= 1


def shifts_of(plan: Plan, piles: QuerySet[Pile]) -> list[Shift]:
    """The shifts in which these piles were built. A shift's sets may come from a pile in another lot."""
    rule = plan.standard.testing.specimens
    shifts = _by_volume(plan, rule) if rule.volume else _by_shift(plan, rule, piles)
    subjects = Nonconformity.objects.filter(
        project=plan.unit.project_id, origin=Origin.NOT_TAKEN, subject__startswith=not_taken("shift:")
    )
    register = Register.of(subjects)
    for shift in shifts:
        shift.never_taken = bool(register.never_taken(shift.subject))
    return shifts


def coming_due(plan: Plan) -> list[tuple[Any, dt.date | None]]:
    """Specimens that have no result yet, with the day on which they are 28 days old."""
    curing = [test for test in plan.results if test.about.specimen and test.awaited]
    due = [(test, test.date and test.date + dt.timedelta(days=SPECIMEN_DAYS)) for test in curing]
    return sorted(due, key=lambda pair: pair[1] or dt.date.max)


def _by_shift(plan: Plan, rule: Specimens, piles: QuerySet[Pile]) -> list[Shift]:
    project_id = plan.unit.project_id
    shifts: dict[str, Shift] = {}
    logs = Log.objects.filter(pile__in=piles.order_by().values("pk")).order_by("date", "rig", "shift")
    for row in logs.values_list("pile_id", "pile__design", "date", "rig", "shift", named=True):
        subject = shift_subject(plan.standard, row)
        if subject not in shifts:
            told_by = {name: getattr(row, name) for name in rule.per}
            shifts[subject] = Shift(subject, rule, sets_needed=rule.sets, pile_id=row.pile_id, **told_by)
        shifts[subject].grades.add(_grade(plan, row.pile__design))
    # The plan's own sets may be of any shift; another unit's or zone's must show that it is the same day's.
    dates = {shift.date for shift in shifts.values()}
    made_then = Q(pile__in=Log.objects.filter(project=project_id, date__in=dates - {None}).values("pile"))
    tests = PileTest.objects.filter(
        made_then & (plan.own_tests | Q(kind__in=(rule.kind, "porosity")))
        | (plan.own_tests if None in dates else Q()),
        kind__in=SPECIMEN_KINDS,
        standard_id=plan.standard.id,
    )
    by_shift = defaultdict(list)
    for test in with_shift(tests).only(*_COUNTED_BY):
        if test.rig is not None:  # a pile with no log belongs to no shift
            by_shift[shift_subject(plan.standard, test)].append(test)
    for subject, shift in shifts.items():
        shift.made = [test for test in by_shift[subject] if _grade(plan, test.design_id) in shift.grades]
        # A set under the grade is decided by its own plan's evaluation, which this plan cannot vouch for.
        vouched = [test for test in shift.made if plan.covers(test.pile) or test.verdict != Verdict.WARN]
        shift.counted = [test for test in vouched if plan.covers(test.pile) and _has_result(plan, test)]
        if shift.lacking:
            shift.counted = [test for test in vouched if _has_result(plan, test)]
    return list(shifts.values())


def _grade(plan: Plan, design_id: UUID) -> Decimal:
    grade: Decimal = plan.all_designs[design_id].values["strength_mpa"]
    return grade


def _by_volume(plan: Plan, rule: Specimens) -> list[Shift]:
    assert rule.volume is not None
    rows = FORM_MODELS[plan.standard.id].objects.filter(log__pile__in=plan.piles.values("pk"))
    poured = rows.values_list(rule.volume_field, "log__pile__design").annotate(n=Count("*"))
    total = sum(
        (
            times * (plan.all_designs[design].values[rule.volume_field] if volume is None else volume)
            for volume, design, times in poured
        ),
        Decimal(0),
    )
    if not total:
        return []
    made = list(with_shift(plan.stored_tests.filter(kind__in=SPECIMEN_KINDS)))
    needed = math.ceil(total / rule.volume.value(plan.rates))
    counted = [test for test in made if _has_result(plan, test)]
    return [Shift(f"shift:volume:{plan.key}:{needed}", rule, sets_needed=needed, made=made, counted=counted)]


def _has_result(plan: Plan, test: Any) -> bool:
    return not test.awaited if test.about.check is None else plan.counts(test)
