"""Output, pass rates, and materials against design."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Count
from django.db.models.fields.json import KeyTransform

from qa.standards import STANDARDS
from qa.standards.items import Criterion
from qa.standards.limits import Limit
from qa.standards.standard import Standard
from qa.standards.verdicts import Verdict
from records.models.logs import read_not_passing
from records.progress.output import Day, Rig, days_and_rigs
from records.progress.scope import Scope


def percent(part: Decimal | int, whole: Decimal | int) -> Decimal | None:
    """Rounded as on a lot's page: nothing short of the whole reads 100."""
    return Decimal(Limit(Decimal(100)).show(Decimal(part) * 100 / whole, 1)) if whole else None


@dataclass(frozen=True)
class OfItem:
    standard_id: str
    key: str

    @property
    def item(self) -> Criterion:
        return STANDARDS[self.standard_id].criteria[self.key]


@dataclass(frozen=True)
class PassRate(OfItem):
    passed: int
    failed: int
    warned: int
    missing: int

    @property
    def percent(self) -> Decimal | None:
        """Of the logs that have a value to judge."""
        return percent(self.passed, self.passed + self.failed + self.warned)

    @property
    def spotless(self) -> bool:
        return not (self.failed or self.warned or self.missing)


@dataclass(frozen=True)
class Quantity(OfItem):
    """Over the piles that have both a logged and a design amount, so that like is set against like."""

    piles: int
    used: Decimal
    designed: Decimal

    @property
    def percent(self) -> Decimal | None:
        return percent(self.used, self.designed)


@dataclass(frozen=True)
class UnderOneStandard:
    standard_id: str
    pass_rates: list[PassRate]
    quantities: list[Quantity]

    @property
    def standard(self) -> Standard:
        return STANDARDS[self.standard_id]

    @property
    def spotless(self) -> int:
        return sum(rate.spotless for rate in self.pass_rates)


@dataclass(frozen=True)
class Summary:
    days: list[Day]
    rigs: list[Rig]
    standards: list[UnderOneStandard]


def summary_of(scope: Scope) -> Summary:
    def summarise() -> Summary:
        alike: dict[str, dict[str, int]] = defaultdict(dict)
        groups = scope.logs.values_list("standard_id", "not_passing").annotate(n=Count("*"))
        for standard_id, not_passing, logs in groups:
            alike[standard_id][not_passing] = logs
        standards = [
            UnderOneStandard(key, _pass_rates(standard, alike[key]), _quantities(scope, standard))
            for key, standard in STANDARDS.items()
            if key in alike
        ]
        return Summary(*days_and_rigs(scope), standards)

    return scope.kept("summary", summarise)


def _pass_rates(standard: Standard, alike: dict[str, int]) -> list[PassRate]:
    """Failures first; otherwise in the standard's order. An item that applies to no pile is left out."""
    counts: dict[str, Counter[Verdict]] = defaultdict(Counter)
    for not_passing, logs in alike.items():
        verdicts = read_not_passing(not_passing)
        for item in standard.items:
            counts[item.key][verdicts.get(item.key, Verdict.PASS)] += logs
    rates = [
        PassRate(standard.id, key, n[Verdict.PASS], n[Verdict.FAIL], n[Verdict.WARN], n[Verdict.MISSING])
        for key, n in counts.items()
        if n.total() > n[Verdict.NA]
    ]
    return sorted(rates, key=lambda rate: (not rate.failed, rate.spotless))


def _quantities(scope: Scope, standard: Standard) -> list[Quantity]:
    """Each pile is set against the revision that it was judged by."""
    revisions = list(scope.revisions.filter(design__standard_id=standard.id))
    logs = scope.logs.filter(standard_id=standard.id)
    quantities = []
    for key, design_field in standard.quantities:
        each = {revision.pk: revision.values.get(design_field) for revision in revisions}
        piles, used, designed = 0, Decimal(0), Decimal(0)
        found = logs.annotate(finding=KeyTransform(key, "findings"))
        for revision_id, finding, times in found.values_list("revision", "finding").annotate(n=Count("*")):
            if finding and finding[1] is not None and (amount := each.get(revision_id)) is not None:
                piles += times
                used += times * Decimal(finding[1])
                designed += times * amount
        if piles:
            quantities.append(Quantity(standard.id, key, piles, used, designed))
    return quantities
