"""Figures that hold nothing back, but that the supervisor should look at twice."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from inspections.acceptance.assessment import Assessment, link, listed
from inspections.acceptance.plan import Plan
from inspections.models import PileTest
from inspections.models.pile_tests import plate_of
from qa.sheets.piles import natural_key
from qa.standards.judge import gauge
from qa.standards.readings import SLIP_ABOVE_FLOOR
from qa.standards.verdicts import Verdict

DOUBTS = ("early_test", "small_plate", "far_above", "porosity", "small_cushion")
_LEAST_PLATE = Decimal("0.8")  # of the spacing; a square plate on a triangular layout is 0.93
_LEAST_CUSHION = Decimal("0.5")  # of the piles times their spacing squared


def add_doubts(assessment: Assessment, plan: Plan) -> None:
    tests = link("tests", plan.unit.project_id)

    def warn(code: str, message: str, numbers: set[str], url: str) -> None:
        if numbers:
            assessment.warn(code, message % {"piles": listed(sorted(numbers, key=natural_key))}, url)

    early: dict[tuple[str, str], set[str]] = defaultdict(set)
    for test in filter(plan.too_early, plan.results):
        early[str(test.about.label), _how_early(plan, test)].update(test.numbers)
    for (kind, message), numbers in sorted(early.items()):
        warn("early_test", f"{kind} · {message}", numbers, link("sampling", plan.unit.pk))
    message = _(
        "The plate is much narrower than the piles' spacing, which overstates the capacity: %(piles)s"
    )
    warn("small_plate", message, set(_small_plates(plan)), f"{tests}?kind=composite_load")
    message = _("A test's result is many times the design's value. Check it against the report: %(piles)s")
    warn("far_above", message, set(_far_above(plan)), tests)
    message = _("The specimens' porosity is outside the range that the standard advises: %(piles)s")
    warn("porosity", message, set(_odd_porosities(plan)), f"{tests}?kind=porosity")


def doubt_area(assessment: Assessment) -> None:
    """The area sets the number of points. A narrow strip's may be well under what its piles serve."""
    lot, [design] = assessment.lot, assessment.designs
    laid = sum(filter(None, lot.unit.lots.filter(design=design).values_list("area_m2", flat=True)))
    served = lot.unit.piles.filter(design=design, replaces=None).count() * design.values["spacing_m"] ** 2
    if laid < served * _LEAST_CUSHION:
        message = _(
            "This design's cushion lots cover %(laid)s m² so far. Its piles serve about %(served)s m²."
        )
        figures = {"laid": laid, "served": round(served)}
        assessment.warn("small_cushion", message % figures, link("lots", lot.project_id))


def _how_early(plan: Plan, test: Any) -> str:
    if plan.in_time(test):
        return _("Tested before the earliest date: %(piles)s")
    if test.date is None:
        return _("Tests that do not count until their pile has a dated log: %(piles)s")
    return _("Tested before the earliest date, and so not counted: %(piles)s")


def _small_plates(plan: Plan) -> Iterator[str]:
    """A plate should cover the ground that a pile serves (DB13, C.0.2)."""
    tests = {test.pk: test for test in plan.counted if test.kind == "composite_load"}
    for pk, typed in PileTest.objects.filter(pk__in=tests).order_by().values_list("pk", "readings__plate_m"):
        plate, spacing = plate_of(typed), plan.all_designs[tests[pk].design_id].values["spacing_m"]
        if plate and plate < spacing * _LEAST_PLATE:
            yield tests[pk].pile.number


def _far_above(plan: Plan) -> Iterator[str]:
    for test in plan.counted:
        limit = plan.gauges[test.design_id, test.about.check].limit
        if test.kind != "integrity" and limit and limit.low:
            most = limit.low * SLIP_ABOVE_FLOOR
            yield from (
                pile for pile, value in zip(test.numbers, test.values, strict=True) if value and value > most
            )


def _odd_porosities(plan: Plan) -> Iterator[str]:
    """The text gives a range for the mix's target, and none for what is measured."""
    for test in plan.results:
        if test.kind == "porosity" and test.value is not None:
            target = gauge(
                plan.standard.checks_by_key["target_porosity"], plan.all_designs[test.design_id].values
            )
            if target.judge(test.value).verdict is Verdict.WARN:
                yield test.pile.number
