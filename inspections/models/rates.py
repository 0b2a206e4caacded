from decimal import Decimal
from uuid import UUID

from django.db import models

from records.models import Approval
from records.models.base import UnderStandard
from records.models.designs import Proposal


class RateSetting(UnderStandard, Proposal):
    """A project's own figures for the rates that a standard marks † or ††."""

    rates = models.JSONField(blank=True)  # setting key to a decimal string

    class Meta:
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return self.standard.name.zh


def rates_in_force(project_id: UUID, standard_id: str) -> dict[str, Decimal]:
    approved = RateSetting.objects.filter(
        project=project_id, standard_id=standard_id, state=Approval.APPROVED
    )
    return {
        key: Decimal(rate) for key, rate in (approved.values_list("rates", flat=True).last() or {}).items()
    }
