"""A sampling plan as it is shown: each line with its rule, its loads and its proposed piles."""

import datetime as dt
import math
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from inspections.acceptance.plan import Line, Plan, Proposed, plans_of
from inspections.acceptance.specimens import Shift, shifts_of
from inspections.models import PileTest
from inspections.models.pile_tests import KINDS
from qa.standards.numbers import trimmed
from qa.standards.sampling import Quota, Setting
from records.models import Lot, Pile, PileDesign, Unit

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
            plan.proposed(line) if line.due else [],
        )
        for line in plan.lines
    ]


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
