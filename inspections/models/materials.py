from django.core.validators import MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from qa.db import ExactDecimalField
from records.models import Unit
from records.models.base import ProjectRecord


class Material(models.TextChoices):
    CEMENT = "cement", _("Cement")
    CORES = "cores", _("Precast cores")
    STEEL = "steel", _("Steel")
    CONCRETE = "concrete", _("Concrete")
    OTHER = "other", _("Other material")


class Delivery(ProjectRecord):
    material = models.CharField(_("Material"), max_length=10, choices=Material.choices)
    description = models.CharField(_("Type and grade"), max_length=200)
    supplier = models.CharField(_("Supplier"), max_length=200, blank=True)
    batch = models.CharField(_("Batch number"), max_length=100, blank=True)
    quantity = ExactDecimalField(_("Quantity"), validators=[MinValueValidator(0)])
    quantity_unit = models.CharField(_("Measured in"), max_length=10)
    delivered_on = models.DateField(_("Date delivered"))
    unit = models.ForeignKey(
        Unit, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("For one unit only")
    )
    certificate_number = models.CharField(_("Certificate number"), max_length=100, blank=True)
    retest_number = models.CharField(_("Retest report number"), max_length=100, blank=True)
    retest_passed = models.BooleanField(_("Retest passed"), null=True, blank=True)

    class Meta:
        ordering = ["-delivered_on", "-created_at"]

    def __str__(self) -> str:
        return f"{self.description} {self.batch}".strip()


class Machine(ProjectRecord):
    name = models.CharField(_("Machine or meter"), max_length=100)
    serial = models.CharField(_("Model and number"), max_length=100, blank=True)
    certificate_number = models.CharField(_("Certificate number"), max_length=100, blank=True)
    calibrated_on = models.DateField(_("Date calibrated"))
    valid_until = models.DateField(_("Valid until"))
    in_use = models.BooleanField(_("In use on this site"), default=True)

    class Meta:
        ordering = ["valid_until", "id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(valid_until__gte=models.F("calibrated_on")),
                name="calibration_period",
                violation_error_message=_("A calibration cannot expire before it was made."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.name} {self.serial}".strip()

    @property
    def expired(self) -> bool:
        return self.in_use and self.valid_until < self.project.today()
