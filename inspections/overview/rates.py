"""The rates that a project may set, as they stand."""

from dataclasses import dataclass
from decimal import Decimal

from inspections.models import RateSetting
from inspections.models.rates import rates_in_force
from qa.accounts.models import Project
from qa.standards.sampling import Setting
from qa.standards.standard import Standard
from records.models import Approval, PileDesign


@dataclass(frozen=True)
class Rate:
    setting: Setting
    in_force: Decimal
    proposed: Decimal | None


@dataclass(frozen=True)
class StandardRates:
    standard: Standard
    rates: list[Rate]
    pending: RateSetting | None


def rates_of(project: Project) -> list[StandardRates]:
    """For each standard that one of the project's designs is under."""
    standards = dict.fromkeys(design.standard for design in PileDesign.objects.filter(project=project))
    waiting = RateSetting.objects.filter(project=project, state=Approval.PENDING)
    found = []
    for standard in standards:
        in_force = rates_in_force(project.pk, standard.id)
        pending = waiting.filter(standard_id=standard.id).last()
        rates = [
            Rate(
                one,
                one.value(in_force),
                Decimal(pending.rates.get(one.key, one.default)) if pending else None,
            )
            for one in standard.testing.settings
        ]
        found.append(StandardRates(standard, rates, pending))
    return found
