from typing import Self

from django.db import models
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import User
from qa.db import ExactDecimalField, ProjectQuerySet
from qa.standards.items import Check
from qa.standards.readings import is_slip
from qa.standards.verdicts import Finding
from records.models import Lot, Pile, PileDesign
from records.models.base import ProjectRecord, UnderStandard
from records.models.logs import load_findings, status_choices


class Readings(ProjectQuerySet["Reading"]):
    def of_lot(self, lot: Lot) -> Self:
        return self.filter(models.Q(lot=lot) | models.Q(pile__in=lot.piles.order_by().values("pk")))

    def counted(self) -> Self:
        """The contractor's first readings: what a lot's coverage and pass rates are worked out from."""
        return self.filter(struck=False, supervisory=False, retest_of=None)


class Reading(UnderStandard, ProjectRecord):
    """One reading of an inspection: of a pile, or else of a lot under one of its designs."""

    key = models.CharField(max_length=40)  # of the standard's check
    pile = models.ForeignKey(Pile, models.PROTECT, null=True, blank=True, related_name="readings")
    lot = models.ForeignKey(Lot, models.PROTECT, null=True, blank=True, related_name="readings")
    design = models.ForeignKey(PileDesign, models.PROTECT, null=True, blank=True, related_name="+")

    number = ExactDecimalField(null=True, blank=True)
    outcome = models.BooleanField(null=True, blank=True)
    # A position is a number, or its two parts on a strip, or surveyed coordinates.
    across_mm = ExactDecimalField(null=True, blank=True)
    along_mm = ExactDecimalField(null=True, blank=True)
    north_m = ExactDecimalField(null=True, blank=True)
    east_m = ExactDecimalField(null=True, blank=True)

    location = models.CharField(_("Where it was taken"), max_length=200, blank=True)
    taken_on = models.DateField(_("Date taken"))
    findings = models.JSONField(default=dict, blank=True)
    status = models.CharField(max_length=10, choices=status_choices, blank=True)
    entered_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    supervisory = models.BooleanField(default=False)  # 平行检验: the supervisor's own
    retest_of = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="retests", db_index=False
    )
    struck = models.BooleanField(default=False)

    objects = Readings.as_manager()  # type: ignore[misc]

    class Meta:
        ordering = ["created_at", "id"]
        # SQLite would search a whole index of `retest_of` for the readings that are no retest: nearly all.
        indexes = [
            models.Index(
                fields=["retest_of"], condition=models.Q(retest_of__isnull=False), name="reading_retest"
            )
        ]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(pile__isnull=False, lot=None, design=None)
                | models.Q(pile=None, lot__isnull=False, design__isnull=False),
                name="reading_of_pile_or_lot",
            ),
            models.UniqueConstraint(
                fields=["pile", "key"],
                condition=models.Q(struck=False, supervisory=False, retest_of=None),
                name="one_reading_a_pile",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.pile or self.lot} {self.criterion.label.zh}"

    @property
    def criterion(self) -> Check:
        return self.standard.checks_by_key[self.key]

    @property
    def its_lot(self) -> Lot | None:
        return self.pile.lot if self.pile else self.lot

    def all_findings(self) -> dict[str, Finding]:
        return load_findings(self.findings)

    @property
    def is_slip(self) -> bool:
        """So far on the passing side that it was probably mistyped."""
        checks = self.standard.checks_by_key
        return any(is_slip(checks[key], finding) for key, finding in self.all_findings().items())


class SiteNote(ProjectRecord):
    """旁站记录: what the supervisor saw while watching the work."""

    lot = models.ForeignKey(Lot, models.PROTECT, related_name="site_notes")
    watched_on = models.DateField(_("Date"))
    place = models.CharField(_("Piles or place watched"), max_length=200)
    text = models.TextField(_("What was seen"), max_length=4000)
    entered_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["-watched_on", "-created_at"]

    def __str__(self) -> str:
        return f"{self.watched_on} {self.place}"
