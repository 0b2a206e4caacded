"""A sampling plan as it is shown: each line with its rule, its loads and its proposed piles."""

import datetime as dt
import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from inspections.acceptance.plan import Line, Plan, plans_of
from inspections.acceptance.proposals import Proposed, proposed_for
from inspections.acceptance.specimens import Shift, shifts_of
from inspections.acceptance.wider import awaits_wider_testing
from inspections.models import NcState, Nonconformity, PileTest
from inspections.models.pile_tests import AWAITED, KINDS
from qa.standards.numbers import trimmed
from qa.standards.sampling import Quota, Setting
from records.models import Log, Lot, Pile, PileDesign, Unit

_DESIGN_LOADS = {"composite_load": "composite_kpa", "pile_load": "pile_kn"}


class Rule(NamedTuple):
    text: str
    clause: str


class Load(NamedTuple):
    """What a load test must reach before it can show a pass."""

    design: PileDesign
    load: int
    unit: str
    formula: str


class Early(NamedTuple):
    test: PileTest
    earliest: dt.date | None
    counted: bool


@dataclass(frozen=True)
class Need:
    line: Line
    rules: list[Rule]
    loads: list[Load]
    proposed: list[Proposed]


def choose_plan(unit: Unit, lot: Lot | None, standard_id: str | None) -> Plan | None:
    """The lot's plan, or else the unit's first under the standard. None while the unit has no piles."""
    if lot:
        return Plan.for_lot(lot)
    return next((plan for plan in plans_of(unit) if standard_id in (None, "", plan.standard.id)), None)


def piles_in_view(plan: Plan, lot: Lot | None) -> QuerySet[Pile]:
    return lot.piles.all() if lot else plan.piles


def needs_of(plan: Plan) -> list[Need]:
    return [
        Need(
            line,
            [
                _rule(plan, quota)
                for quota in plan.standard.testing.quotas
                if quota.name == KINDS[line.kind].quota
            ],
            [
                load
                for design in ([line.design] if line.design else plan.designs)
                if (load := load_to_reach(line.kind, design))
            ],
            proposed_for(plan, line),
        )
        for line in plan.lines
    ]


def wider_due(plan: Plan) -> list[Nonconformity]:
    """A nonconformity of each decision whose wider testing is not done."""
    ordering = Nonconformity.objects.filter(unit=plan.unit, standard_id=plan.standard.id).exclude(
        decision=None
    )
    by_decision = {
        one.decision: one for one in ordering.exclude(state=NcState.WITHDRAWN).select_related("decision")
    }
    return [one for one in by_decision.values() if awaits_wider_testing(one)]


def load_to_reach(kind: str, design: PileDesign) -> Load | None:
    value = design.values.get(_DESIGN_LOADS.get(kind, ""))
    if value is None:
        return None
    reduced = kind == "composite_load" and design.values["grade"] == "A"
    factor = design.standard.testing.grade_a_factor if reduced else Decimal(1)
    formula = f"2 × {trimmed(value)}" + ("" if factor == 1 else f" ÷ {factor}")
    return Load(design, math.ceil(2 * value / factor), KINDS[kind].unit, formula)


def early_tests(plan: Plan) -> list[Early]:
    return [
        Early(test, plan.earliest(test.kind, test.pile.design_id, test.date), plan.in_time(test))
        for test in plan.tests
        if plan.too_early(test)
    ]


def mark_early(tests: Sequence[Any]) -> None:
    """Give each test of a page its `too_early` and `in_time`."""
    dates = dict(Log.objects.filter(pile__in={test.pile_id for test in tests}).values_list("pile", "date"))
    plans: dict[str, Plan] = {}  # how long a pile must rest is the same in every unit
    for test in tests:
        plan = plans.setdefault(test.standard_id, Plan(test.pile.unit, test.standard))
        test.design_id, test.date = test.pile.design_id, dates.get(test.pile_id)
        test.too_early, test.in_time = plan.too_early(test), plan.in_time(test)


def next_set(test: PileTest) -> PileTest | None:
    """Of the unit's specimens that await their result: one kind after another, each in the order of making."""
    if not (test.about.specimen and test.awaited):
        return None
    awaited = PileTest.objects.filter(AWAITED, pile__unit=test.pile.unit_id)
    ids = list(
        awaited.order_by("kind", "pile__log__date", "pile__sort_key", "-curing", "id").values_list(
            "pk", flat=True
        )
    )
    at = ids.index(test.pk) if test.pk in ids else 0
    following = [pk for pk in ids[at:] + ids[:at] if pk != test.pk]
    return awaited.get(pk=following[0]) if following else None


def sets_by_kind(shifts: Sequence[Shift]) -> list[tuple[str, int, int]]:
    """Where a shift makes two kinds of set: each kind's name, the sets needed, and those not registered."""
    if not (shifts and shifts[0].rule.with_porosity):
        return []
    needed = sum(shift.sets_needed for shift in shifts)
    porosities = sum(
        max(0, shift.sets_needed - sum(test.kind == "porosity" for test in shift.made))
        for shift in shifts
        if shift.unmade
    )
    return [
        (str(KINDS[shifts[0].rule.kind].label), needed, sum(shift.unmade for shift in shifts) - porosities),
        (str(KINDS["porosity"].label), needed, porosities),
    ]


def shifts_by_urgency(plan: Plan, lot: Lot | None) -> list[Shift]:
    """Those whose specimens can still be made come first, then the others without any, newest first."""
    today = plan.unit.project.today()
    newest_first = shifts_of(plan, piles_in_view(plan, lot))[::-1]
    return sorted(newest_first, key=lambda shift: (not shift.unmade, not shift.can_still_be_made(today)))


def _rule(plan: Plan, quota: Quota) -> Rule:
    rate = quota.percent
    percent, mark = (rate.value(plan.rates), rate.mark) if isinstance(rate, Setting) else (rate, "")
    text = _("%(share)s of the piles, at least %(least)s")
    text %= {"share": f"{trimmed(percent)} %{mark}", "least": quota.least_under(plan.rates)}
    return Rule(f"{quota.when_text}: {text}" if quota.when_text else text, quota.clause)
