from django.db import models
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import User
from qa.calculations import Result
from records.models import Pile, PileDesign
from records.models.base import ProjectRecord


class Calculation(ProjectRecord):
    """A design review's calculation as it was made. It never changes; a new one is made instead."""

    design = models.ForeignKey(PileDesign, models.PROTECT, related_name="calculations")
    revision_number = models.PositiveIntegerField()
    pile = models.ForeignKey(Pile, models.PROTECT, null=True, blank=True, related_name="calculations")
    nonconformity = models.ForeignKey(
        "inspections.Nonconformity", models.PROTECT, null=True, blank=True, related_name="calculations"
    )
    kind = models.CharField(max_length=30)
    note = models.CharField(_("Note"), max_length=200, blank=True)
    inputs = models.JSONField()
    working = models.JSONField()
    made_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["-created_at", "id"]

    def __str__(self) -> str:
        return f"{self.design} {self.working['title']['zh']}"

    @property
    def result(self) -> Result:
        return Result.from_json(self.working)
