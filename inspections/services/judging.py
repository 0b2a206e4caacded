"""Giving readings and tests their verdicts, by the standards' own judge."""

from collections.abc import Iterable
from decimal import Decimal
from functools import cache
from typing import Any
from uuid import UUID

from inspections.models import PileTest, Reading
from inspections.models.pile_tests import INTEGRITY_CLASSES
from qa.accounts.models import Project
from qa.calculations import Result, evaluate, inputs_of
from qa.standards.items import Source, thousandfold
from qa.standards.judge import Gauge, gauge
from qa.standards.numbers import plain, rounded
from qa.standards.readings import Offset, judge_reading, offset_of
from qa.standards.verdicts import Finding, Verdict, status_of
from records.models import Pile, PileDesign
from records.selectors.lookups import designs_by_id

# Inputs that come from the design, and are never taken from whoever enters the test.
FROM_DESIGN = (
    "standard",
    "grade",
    "diameter_mm",
    "design_kpa",
    "design_kn",
    "design_mpa",
    "design_pct",
    "design_mm_s",
)


def judge_readings(project: Project, readings: Iterable[Reading]) -> None:
    designs = designs_by_id(project.pk)

    @cache
    def expected_count(lot_id: UUID, design_id: UUID) -> tuple[int, int]:
        piles = Pile.objects.filter(lot=lot_id, design=design_id)
        return piles.filter(replaces=None).count(), piles.count()

    for reading in readings:
        pile = reading.pile
        design = designs[pile.design_id if pile else reading.design_id]  # type: ignore[index]
        counted = reading.criterion.source is Source.COUNT
        value = _quantity(reading)
        if value is None:
            findings = {reading.key: Finding(Verdict.MISSING, None, None)}
        else:
            findings = judge_reading(
                reading.standard,
                design.values,
                reading.key,
                value,
                edge=pile.edge if pile else None,
                expected_count=expected_count(reading.lot_id, design.pk) if counted else (0, 0),
            )
        reading.findings = findings
        reading.status = status_of(findings.values()).value


def _quantity(reading: Reading) -> Decimal | bool | Offset | None:
    pile = reading.pile
    if reading.key != "position" or pile is None:
        return reading.number if reading.outcome is None else reading.outcome
    if reading.north_m is not None and reading.east_m is not None:
        if pile.north_m is None or pile.east_m is None:
            return None
        north, east = thousandfold(reading.north_m - pile.north_m), thousandfold(reading.east_m - pile.east_m)
        return offset_of(north, east, pile.strip_azimuth_deg)
    if reading.across_mm is not None and reading.along_mm is not None:
        across, along = reading.across_mm.copy_abs(), reading.along_mm.copy_abs()
        return Offset((across * across + along * along).sqrt(), across, along)
    return None if reading.number is None else Offset(reading.number.copy_abs())


def judge_test(test: PileTest, design: PileDesign) -> None:
    """Evaluate its readings and judge the value that counts. May raise `Refused`."""
    about = test.about
    limit = gauge(test.standard.checks_by_key[about.check], design.values) if about.check else None
    result = None if test.readings is None else _evaluate(test, design, limit)
    test.working = result.to_json() if result else None
    test.evaluated = result.outputs[str(about.output)] if result else None
    test.void = result is not None and test.evaluated is None
    finding = _finding(test, limit, result)
    test.verdict = finding.verdict.value
    test.shown_value, test.shown_limit = finding.value or "", finding.limit or ""


def _evaluate(test: PileTest, design: PileDesign, limit: Gauge | None) -> Result:
    assert test.readings is not None
    least = limit.limit.low if limit and limit.limit and test.kind != "concrete_set" else None
    offered: dict[str, Any] = (
        {"diameter_mm": design.values["diameter_mm"]} if test.kind == "pile_load" else {}
    )
    offered |= dict.fromkeys(("design_kpa", "design_kn", "design_mpa"), least)
    declared = {one.key for one in inputs_of(test.kind, test.standard_id)}
    inputs = {key: value for key, value in offered.items() if key in declared and value is not None}
    inputs = (
        test.readings | inputs | ({"standard": test.standard_id} if test.kind == "composite_load" else {})
    )
    result = evaluate(test.kind, inputs)
    if result.outputs.get("governed_by") == "half_maximum":
        # Grade A compares 0.9 of the group's value, so a point must have been loaded that much further.
        return evaluate(test.kind, inputs | {"grade": design.values["grade"]})
    return result


def _finding(test: PileTest, limit: Gauge | None, result: Result | None) -> Finding:
    value = test.value
    if limit is None:
        shown = None if value is None else plain(rounded(value, 2))
        return Finding(Verdict.MISSING if value is None else Verdict.NA, shown, None)
    finding = limit.judge(value, 1 if value is not None and test.about.unit in ("kN", "kPa") else None)
    if test.kind == "integrity" and value is not None:
        return Finding(finding.verdict, INTEGRITY_CLASSES[int(value) - 1], "Ⅰ, Ⅱ")
    if result and result.verdict in (Verdict.FAIL, Verdict.MISSING) and test.overridden is None:
        # The evaluation judges before it rounds, and knows a test that stopped too soon.
        return Finding(result.verdict, result.checks[-1].value, finding.limit)
    if test.kind == "concrete_set" and finding.verdict is Verdict.FAIL and test.curing != "site":
        # One set under the grade is no failure: the evaluation of all the sets decides (GB/T 50107).
        return finding._replace(verdict=Verdict.WARN)
    return finding
