import secrets
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import User
from qa.db import ExactDecimalField, ProjectQuerySet
from records.models.base import ProjectRecord, UnderStandard
from records.models.designs import PileDesign

COORDINATE = [MinValueValidator(-(10**9)), MaxValueValidator(10**9)]
# From a pile, null where it has no log. An index answers this; asking for "log" reads each log's row.
ITS_LOG = "log__pile"


def new_seed() -> int:
    return secrets.randbelow(10**9)


class Unit(ProjectRecord):
    """单位工程: a building."""

    name = models.CharField(_("Unit name"), max_length=100)
    sampling_seed = models.PositiveIntegerField(default=new_seed, editable=False)

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["project", "name"],
                name="unit_name",
                violation_error_message=_("This name is already in use."),
            )
        ]

    def __str__(self) -> str:
        return self.name


class LotState(models.TextChoices):
    DRAFT = "draft", _("Draft")
    SUBMITTED = "submitted", _("Submitted")
    ACCEPTED = "accepted", _("Accepted")


class LotKind(models.TextChoices):
    PILES = "piles", _("Piles")
    CUSHION = "cushion", _("Cushion")


class NotStruck(models.Manager.from_queryset(ProjectQuerySet)):  # type: ignore[misc]
    def get_queryset(self) -> ProjectQuerySet[Any]:
        return super().get_queryset().filter(removed=False)


class Lot(UnderStandard, ProjectRecord):
    """检验批. It lives beside the piles because it groups and locks them; `inspections` decides its state."""

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="lots", verbose_name=_("Unit"))
    number = models.PositiveIntegerField(editable=False)
    name = models.CharField(_("Lot name or location"), max_length=100)
    kind = models.CharField(_("Kind"), max_length=10, choices=LotKind.choices, default=LotKind.PILES)
    by_zone = models.BooleanField(_("Accepted by zone: tests are counted on this lot alone"), default=False)
    design = models.ForeignKey(
        PileDesign, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("Pile design")
    )
    area_m2 = ExactDecimalField(
        _("Cushion area"), null=True, blank=True, validators=[MinValueValidator(1), MaxValueValidator(10**6)]
    )
    state = models.CharField(max_length=10, choices=LotState.choices, default=LotState.DRAFT)
    returned_because = models.TextField(blank=True)
    submitted_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    submitted_at = models.DateTimeField(null=True, blank=True)
    accepted_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    accepted_at = models.DateTimeField(null=True, blank=True)
    setout_signed_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    setout_signed_on = models.DateField(null=True, blank=True)
    materials_checked_on = models.DateField(null=True, blank=True)
    removed = models.BooleanField(default=False)  # struck while it was a draft with no piles

    objects = NotStruck()  # type: ignore[misc]

    class Meta:
        ordering = ["number"]
        default_manager_name = "objects"
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="lot_number"),
            models.UniqueConstraint(
                fields=["unit", "name"],
                condition=models.Q(removed=False),
                name="lot_name",
                violation_error_message=_("This name is already in use."),
            ),
            models.CheckConstraint(
                condition=~models.Q(state="accepted") | ~models.Q(accepted_by=models.F("submitted_by")),
                name="lot_not_self_approved",
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def locked(self) -> bool:
        return self.state != LotState.DRAFT or self.removed

    @property
    def is_cushion(self) -> bool:
        return self.kind == LotKind.CUSHION

    def designs(self) -> list[PileDesign]:
        """A cushion's own design, or those of the lot's piles."""
        ids: Any = [self.design_id] if self.is_cushion else self.piles.order_by().values("design")
        return list(PileDesign.objects.filter(pk__in=ids).select_related("in_force"))


class Pile(ProjectRecord):
    unit = models.ForeignKey(Unit, models.PROTECT, related_name="piles")
    design = models.ForeignKey(PileDesign, models.PROTECT, related_name="piles")
    lot = models.ForeignKey(Lot, models.PROTECT, null=True, blank=True, related_name="piles", db_index=False)
    number = models.CharField(_("Pile number"), max_length=50)
    key = models.CharField(max_length=200, editable=False)  # the form in which numbers match
    sort_key = models.CharField(max_length=200, editable=False)
    north_m = ExactDecimalField(_("North (survey X)"), null=True, blank=True, validators=COORDINATE)
    east_m = ExactDecimalField(_("East (survey Y)"), null=True, blank=True, validators=COORDINATE)
    edge = models.BooleanField(_("Edge pile"), null=True, blank=True)
    strip_azimuth_deg = ExactDecimalField(
        _("Strip direction, clockwise from north"),
        null=True,
        blank=True,
        validators=[MinValueValidator(-360), MaxValueValidator(360)],
    )
    replaces = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="replacements")
    removed = models.BooleanField(default=False)  # struck from the schedule before it had any record

    objects = NotStruck()  # type: ignore[misc]

    class Meta:
        ordering = ["sort_key", "id"]
        default_manager_name = "objects"
        constraints = [
            models.UniqueConstraint(
                fields=["unit", "key"], condition=models.Q(removed=False), name="pile_number"
            )
        ]
        indexes = [
            models.Index(fields=["project", "key", "sort_key", "id"], name="pile_match"),
            # These hold all that the usual lists and counts ask, so that no pile's row is read for them.
            models.Index(
                fields=["project", "sort_key", "id", "removed", "unit", "design", "lot", "number"],
                name="pile_order",
            ),
            models.Index(fields=["lot", "removed", "id"], name="pile_of_lot"),
            models.Index(
                fields=["project", "design", "unit", "replaces", "lot", "removed"], name="pile_tally"
            ),
            models.Index(
                fields=["design", "unit", "replaces", "removed", "id", "number"], name="pile_of_design"
            ),
            models.Index(fields=["unit", "lot", "removed"], name="pile_of_unit"),
        ]

    def __str__(self) -> str:
        return self.number

    @property
    def locked(self) -> bool:
        return self.lot is not None and self.lot.locked
