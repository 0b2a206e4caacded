"""The sampling plan: the tests that a unit or a zone needs, and those that count."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property
from typing import Any
from uuid import UUID

from django.db.models import Count, Q, QuerySet

from inspections.acceptance.failures import Register, pile_test_failure
from inspections.acceptance.results import results_of, shift_subject, with_shift
from inspections.models import Nonconformity, Origin, PileTest
from inspections.models.pile_tests import KINDS
from inspections.models.rates import rates_in_force
from qa.standards.judge import gauge
from qa.standards.sampling import Site, required_tests
from qa.standards.standard import Standard
from qa.standards.verdicts import Verdict
from records.models import Log, Lot, Pile, PileDesign, Unit
from records.selectors.lookups import designs_by_id

SPECIMEN_DAYS = 28
# However these are counted, one design's piles do not show what another's carry.
_OF_EVERY_DESIGN = ("composite_load", "pile_load", "integrity")


@dataclass(frozen=True)
class Line:
    """One kind of test, for all the piles or for one design's."""

    kind: str
    design: PileDesign | None
    required: int
    done: int
    untested: tuple[PileDesign, ...] = ()  # those that have no such test on a pile in service

    @property
    def due(self) -> int:
        return max(0, self.required - self.done)

    @property
    def label(self) -> str:
        return f"{KINDS[self.kind].label} ({self.design})" if self.design else str(KINDS[self.kind].label)


class Plan:
    """For a unit's piles under one standard or, given `zone`, for that lot's alone."""

    def __init__(self, unit: Unit, standard: Standard, zone: Lot | None = None) -> None:
        self.unit, self.standard, self.zone = unit, standard, zone
        self.key = f"{zone.pk if zone else unit.pk}:{standard.id}"
        # Thousands of tests ask these of a few dozen dates and values.
        self.earliest, self._passes = cache(self._earliest), cache(self._judge)

    @classmethod
    def for_lot(cls, lot: Lot) -> "Plan":
        return cls(lot.unit, lot.standard, lot if lot.by_zone else None)

    @cached_property
    def all_designs(self) -> dict[UUID, PileDesign]:
        return designs_by_id(self.unit.project_id)

    @property
    def piles(self) -> QuerySet[Pile]:
        designs = [pk for pk, design in self.all_designs.items() if design.standard_id == self.standard.id]
        return (self.zone.piles if self.zone else self.unit.piles).filter(design__in=designs).order_by()

    @cached_property
    def in_service(self) -> list[Any]:
        """A light row for each pile that was not replaced."""
        names = ("pk", "number", "key", "design_id", "log__status", "log__date")
        return list(self.piles.filter(replacements=None).values_list(*names, named=True))

    @cached_property
    def pile_counts(self) -> dict[UUID, int]:
        """By design. Replacements do not add to the piles that rates are taken of."""
        return dict(self.piles.values_list("design").annotate(n=Count("*") - Count("replaces")))

    @property
    def designs(self) -> list[PileDesign]:
        return [design for pk, design in self.all_designs.items() if pk in self.pile_counts]

    @cached_property
    def rates(self) -> dict[str, Decimal]:
        return rates_in_force(self.unit.project_id, self.standard.id)

    @cached_property
    def tests(self) -> list[Any]:
        """Each one whole, to be listed."""
        return list(with_shift(self.stored_tests))

    @cached_property
    def results(self) -> list[Any]:
        """The same tests, to be counted: each of these stands for one test on each of its `numbers`."""
        tests = self.stored_tests
        return [one for pk in self.pile_counts for one in results_of(tests, pk, self._passes, self.replaced)]

    @cached_property
    def replaced(self) -> set[UUID]:
        replacing = Pile.objects.filter(project=self.unit.project_id, unit=self.unit).exclude(replaces=None)
        return set(replacing.order_by().values_list("replaces", flat=True))

    @cached_property
    def counted(self) -> list[Any]:
        return [test for test in self.results if test.about.check and self.counts(test)]

    @property
    def stored_tests(self) -> QuerySet[PileTest]:
        return PileTest.objects.filter(self.own_tests, standard_id=self.standard.id)

    @property
    def own_tests(self) -> Q:
        return Q(pile__lot=self.zone) if self.zone else Q(pile__unit=self.unit)

    def home_of(self, pile: Pile) -> "Plan":
        """The plan that counts the tests of a pile which this one does not cover."""
        return Plan(pile.unit, self.standard, pile.lot if pile.lot and pile.lot.by_zone else None)

    def covers(self, pile: Pile) -> bool:
        return pile.lot_id == self.zone.pk if self.zone else pile.unit_id == self.unit.pk

    @cached_property
    def register(self) -> Register:
        """The project's nonconformities about tests."""
        about_tests = Nonconformity.objects.filter(
            project=self.unit.project_id, origin__in=(Origin.TEST, Origin.GROUP)
        )
        return Register.of(about_tests.select_related("decision", "pile"))

    def _earliest(self, kind: str, design_id: UUID, built_on: dt.date | None) -> dt.date | None:
        days = self.standard.testing.earliest_day(self.all_designs[design_id].values.get("soil"))
        cured = KINDS[kind].check in (None, "strength")
        return built_on and built_on + dt.timedelta(days=SPECIMEN_DAYS if cured else days)

    def too_early(self, test: Any) -> bool:
        """A pile with no dated log cannot be shown to have rested."""
        earliest = self.earliest(test.kind, test.design_id, test.date)
        return test.tested_on is not None and (earliest is None or test.tested_on < earliest)

    def in_time(self, test: Any) -> bool:
        """Under any standard, the log must show that the pile stood when it was tested."""
        if test.tested_on and (test.tested_on < test.date if test.date else not test.about.specimen):
            return False
        return self.standard.testing.early_tests_count or test.about.specimen or not self.too_early(test)

    def scrapped(self, test: Any) -> bool:
        """A pass on a pile that was replaced vouches for nothing that stands. Its specimens are still its shift's."""
        return test.verdict == Verdict.PASS and not test.about.specimen and test.pile_id in self.replaced

    def resolved(self, test: PileTest) -> bool:
        return self.register.answers(pile_test_failure(test))

    def counts(self, test: Any) -> bool:
        """It passes under the design now in force, or its nonconformity is closed."""
        if not self.in_time(test) or self.scrapped(test):
            return False
        if test.verdict != Verdict.PASS:
            return test.verdict == Verdict.WARN or self.resolved(test)
        return self._passes(test.design_id, test.about.check, test.value)

    def _judge(self, design_id: UUID, check: str, value: Decimal | None) -> bool:
        return self.gauges[design_id, check].judge(value).verdict is Verdict.PASS

    @cached_property
    def gauges(self) -> dict[tuple[UUID, str], Any]:
        checks = {kind.check for kind in KINDS.values() if kind.check} & self.standard.checks_by_key.keys()
        return {
            (pk, key): gauge(self.standard.checks_by_key[key], design.values)
            for pk, design in self.all_designs.items()
            if design.standard_id == self.standard.id
            for key in checks
        }

    @cached_property
    def inconclusive(self) -> list[PileTest]:
        """Load tests that stopped too soon, with no conclusive one on the same pile since."""
        unsure = [
            test for test in self.results if test.verdict == Verdict.MISSING and not test.about.specimen
        ]
        if not unsure:
            return []
        concluded = {
            (number, test.kind)
            for test in self.results
            if test.verdict != Verdict.MISSING
            for number in test.numbers
        }
        return [test for test in unsure if (test.pile.number, test.kind) not in concluded]

    @cached_property
    def lines(self) -> list[Line]:
        tested: dict[str, dict[str, UUID]] = defaultdict(dict)
        for test in self.counted:
            tested[test.kind] |= dict.fromkeys(test.numbers, test.design_id)
        lines = []
        for name, kind in KINDS.items():
            if kind.quota in self.standard.testing.per_design or kind.quota in ("uplift", "lateral"):
                for design in self.designs:
                    lines.append(self._line(name, design, list(tested[name].values()).count(design.pk)))
            elif kind.quota:
                lines.append(self._line(name, None, len(tested[name])))
        return [line for line in lines if line.required or line.done]

    def _line(self, kind: str, design: PileDesign | None, done: int) -> Line:
        designs = [design] if design else self.designs
        piles = sum(self.pile_counts[one.pk] for one in designs) or 1  # they may all be replacements
        asked = {one: self._required(kind, one, piles) for one in designs}
        untested: tuple[PileDesign, ...] = ()
        if kind in _OF_EVERY_DESIGN and (done or len(designs) > 1):
            standing = (test for test in self.counted if test.pile_id not in self.replaced)
            shown = {test.design_id for test in standing if test.kind == kind}
            untested = tuple(one for one in designs if asked[one] and one.pk not in shown)
        required = max([*asked.values(), done + len(untested) if untested else 0])
        return Line(kind, design, required, done, untested)

    @cached_property
    def _strength_abnormal(self) -> bool:
        """A set failed: one of the plan's own, or another of a shift that built its piles."""
        if any(test.verdict == Verdict.FAIL and test.about.specimen for test in self.results):
            return True
        ids = [one.test_id for one in self.register if one.test_id and "strength" in one.findings]
        failed = PileTest.objects.filter(pk__in=ids, verdict=Verdict.FAIL, standard_id=self.standard.id)
        sets = [test for test in with_shift(failed) if test.about.specimen and test.date]
        per, shifts = (
            self.standard.testing.specimens.per,
            {shift_subject(self.standard, test) for test in sets},
        )
        built = Log.objects.filter(pile__in=self.piles.values("pk"), date__in={test.date for test in sets})
        return bool(per) and any(
            shift_subject(self.standard, row) in shifts for row in built.values_list(*per, named=True)
        )

    def _required(self, kind: str, design: PileDesign, piles: int) -> int:
        """The standards give no count for uplift and lateral tests, so one is asked where the design does."""
        values, quota = design.values, KINDS[kind].quota
        if quota in ("uplift", "lateral"):
            return int(values.get(f"{quota}_kn") is not None)
        site = Site(
            piles=piles,
            grade=values.get("grade"),
            use=values.get("use") or "composite",
            strength_abnormal=self._strength_abnormal,
            pile_tests_required=bool(values.get("pile_tests_required")),
            more_integrity_tests=bool(values.get("more_integrity_tests")),
            unreliable=bool(values.get("unreliable")),
        )
        return required_tests(self.standard, site, self.rates)[str(quota)]


def plans_of(unit: Unit) -> list[Plan]:
    """The plan of each standard that is not wholly accepted by zones, then each zone's."""
    zones = [Plan.for_lot(lot) for lot in unit.lots.filter(by_zone=True)]
    outside = unit.piles.exclude(lot__by_zone=True).order_by().values("design")
    standards = {design.standard for design in PileDesign.objects.filter(pk__in=outside)}
    return [
        *(Plan(unit, standard) for standard in sorted(standards, key=lambda standard: standard.id)),
        *zones,
    ]
