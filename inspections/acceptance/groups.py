"""Tests taken together: a design's composite load tests, and its concrete's strength."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db.models import prefetch_related_objects

from inspections.acceptance.failures import Failure
from inspections.acceptance.plan import Plan
from inspections.models import Curing, Nonconformity, Origin
from qa.calculations import Result, evaluate
from qa.standards.limits import Limit
from qa.standards.verdicts import Finding, Verdict
from records.models import PileDesign

# The design does not say how many rows a strip has, so it is taken to have under three.
FEW_PILES = ("pad", "single_row", "strip")
GROUPED = ("composite_load", "concrete_set")


@dataclass(frozen=True)
class Group:
    check: str
    design: PileDesign
    result: Result
    finding: Finding
    failure: Failure | None


def groups_of(plan: Plan) -> list[Group]:
    groups: list[Group | None] = []
    for design in plan.designs:
        tests = [test for test in plan.results if test.kind in GROUPED and test.design_id == design.pk]
        groups += [_load_group(plan, design, tests), _concrete_lot(plan, design, tests)]
    return [group for group in groups if group]


def lenders_of(borrowed: Iterable[tuple[Plan, Any]]) -> list[tuple[Plan, Group]]:
    """A set of concrete shows nothing alone, so one from outside a plan brings its own plan's evaluation along."""
    sets = [
        (plan, test) for plan, test in borrowed if test.kind == "concrete_set" and not plan.covers(test.pile)
    ]
    prefetch_related_objects([test for _plan, test in sets], "pile__unit", "pile__lot")
    homes: dict[str, Plan] = {}
    designs = defaultdict(set)
    for plan, test in sets:
        home = plan.home_of(test.pile)
        homes[home.key] = home
        designs[home.key].add(test.design_id)
    return [
        (home, group)
        for key, home in homes.items()
        for group in groups_of(home)
        if group.check == "strength" and group.design.pk in designs[key]
    ]


def design_of_group(nonconformity: Nonconformity) -> UUID | None:
    return UUID(nonconformity.subject.split(":")[-2]) if nonconformity.origin == Origin.GROUP else None


def _load_group(plan: Plan, design: PileDesign, tests: list[Any]) -> Group | None:
    """A pile gives one point, its lowest: testing it again neither hides a failure nor outweighs the others."""
    points: dict[str, Decimal] = {}
    for test in tests:
        if (
            test.kind == "composite_load"
            and test.verdict in (Verdict.PASS, Verdict.FAIL)
            and plan.in_time(test)
            and not plan.scrapped(test)
        ):
            points[test.pile.number] = min(test.value, points.get(test.pile.number, test.value))
    values = design.values
    if not points or values.get("composite_kpa") is None:
        return None
    inputs = {
        "standard": plan.standard.id,
        "values": list(points.values()),
        "few_piles": values["footing"] in FEW_PILES,
        "design_kpa": values["composite_kpa"],
        "grade": values["grade"],
    }
    result = evaluate("load_group", inputs)
    check = next(check for check in result.checks if check.key == "capacity")
    finding = Finding(check.verdict, check.value, str(Limit(values["composite_kpa"])))
    return _group(plan, "composite_load", design, result, finding, finding.verdict is not Verdict.PASS)


def _concrete_lot(plan: Plan, design: PileDesign, tests: list[Any]) -> Group | None:
    """Sets cured on site are no part of it. No verdict is given while a set is still curing."""
    sets = [test for test in tests if test.kind == "concrete_set" and test.curing != Curing.SITE]
    valued = [test for test in sets if test.value is not None]
    if not valued:
        return None
    strengths = sorted(value for test in valued for value in test.values)
    inputs = {"grade_mpa": design.values["strength_mpa"], "strengths_mpa": strengths}
    result = evaluate("concrete_lot", inputs)
    check = next((check for check in result.checks if check.verdict is Verdict.FAIL), result.checks[0])
    verdict = Verdict.MISSING if any(test.awaited for test in sets) else check.verdict
    finding = Finding(verdict, check.value, check.limit)
    return _group(plan, "strength", design, result, finding, verdict is Verdict.FAIL)


def _group(
    plan: Plan,
    check: str,
    design: PileDesign,
    result: Result,
    finding: Finding,
    failed: bool,
) -> Group:
    links = {"unit_id": plan.unit.pk, "lot": plan.zone}
    subject = f"group:{plan.key}:{design.pk}:{check}"
    failure = Failure(
        subject, Origin.GROUP, plan.standard.id, {check: finding}, links, description=design.name
    )
    return Group(check, design, result, finding, failure if failed else None)
