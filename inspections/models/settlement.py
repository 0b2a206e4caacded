from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from qa.db import ExactDecimalField
from records.models import Unit
from records.models.base import ProjectRecord


class SettlementPoint(ProjectRecord):
    """沉降观测点 (DB37/T 5140, 3.0.5)."""

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="settlement_points")
    name = models.CharField(_("Point name"), max_length=50)
    location = models.CharField(_("Where it is"), max_length=200, blank=True)

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["unit", "name"],
                name="point_name",
                violation_error_message=_("This name is already in use."),
            )
        ]

    def __str__(self) -> str:
        return self.name


class SettlementReading(ProjectRecord):
    point = models.ForeignKey(SettlementPoint, models.PROTECT, related_name="readings")
    taken_on = models.DateField(_("Date taken"))
    level_m = ExactDecimalField(
        _("Level"), validators=[MinValueValidator(-(10**4)), MaxValueValidator(10**4)]
    )
    progress = models.CharField(_("Stage of the building"), max_length=100, blank=True)

    class Meta:
        ordering = ["taken_on", "id"]
        constraints = [models.UniqueConstraint(fields=["point", "taken_on"], name="one_level_a_day")]

    def __str__(self) -> str:
        return f"{self.point} {self.taken_on}"
