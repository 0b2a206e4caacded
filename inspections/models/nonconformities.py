import datetime as dt
from typing import NamedTuple, Self

from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections.models.materials import Delivery
from inspections.models.pile_tests import PileTest, kind_choices
from inspections.models.readings import Reading
from qa.accounts.models import User
from qa.db import ProjectQuerySet
from qa.standards import STANDARDS
from qa.standards.items import Criterion
from qa.standards.standard import OfferedRemedy
from qa.standards.verdicts import Finding
from records.models import Log, Lot, Pile, Unit
from records.models.base import ProjectRecord
from records.models.logs import load_findings


class NcState(models.TextChoices):
    OPEN = "open", _("Awaiting confirmation")
    CONFIRMED = "confirmed", _("Awaiting the designer")
    DECIDED = "decided", _("Awaiting the remedy")
    REMEDIED = "remedied", _("Awaiting closure")
    CLOSED = "closed", _("Closed")
    TOLERATED = "tolerated", _("Confirmed with the lot's approval")
    WITHDRAWN = "withdrawn", _("Withdrawn")


UNSETTLED = (NcState.OPEN, NcState.CONFIRMED, NcState.DECIDED, NcState.REMEDIED)
NOTHING_DONE: dict[str, object] = {
    "work_done": "",
    "reworked_on": None,
    "conditions_met": [],
    "remedied_by": None,
    "remedied_at": None,
}


class Origin(models.TextChoices):
    LOG = "log", _("Pile log")
    READING = "reading", _("Inspection reading")
    TEST = "test", _("Test")
    GROUP = "group", _("Tests taken together")
    LOT = "lot", _("The lot as a whole")
    DELIVERY = "delivery", _("Material retest")
    NOT_TAKEN = "not_taken", _("Value never taken")
    RAISED = "raised", _("Raised by the supervisor")


class Remedy(models.TextChoices):
    VERIFICATION = "verification_test", _("Verification test")
    PARAMETERS = "changed_parameters", _("Changed parameters")
    RECHECK = "design_recheck", _("Design recheck")
    REWORK = "rework", _("Rework or redriving")
    REPLACEMENT = "replacement_pile", _("Replacement pile")


class Decision(ProjectRecord):
    """The designer's remedy for one or many nonconformities."""

    remedy = models.CharField(_("Remedy"), max_length=20, choices=Remedy.choices)
    text = models.TextField(_("The decision"), max_length=4000)
    test_kind = models.CharField(
        _("Kind of verification test"), max_length=20, choices=kind_choices, blank=True
    )
    wider_tests = models.JSONField(default=dict, blank=True)  # kind of test to how many more piles
    entered_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    # Filled where the designer has no account and the inspector attached the signed decision.
    signed_by = models.CharField(_("Signed for the designer by"), max_length=100, blank=True)

    class Meta:
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return self.get_remedy_display()


class Line(NamedTuple):
    criterion: Criterion
    finding: Finding


class Nonconformities(ProjectQuerySet["Nonconformity"]):
    def unsettled(self) -> Self:
        return self.filter(state__in=UNSETTLED)

    def of_lot(self, lot: Lot) -> Self:
        """Its own and its piles', and those of the whole unit or project that are not about tests."""
        general = models.Q(pile=None, lot=None, origin__in=(Origin.RAISED, Origin.DELIVERY))
        return self.filter(
            models.Q(lot=lot)
            | models.Q(pile__in=lot.piles.order_by().values("pk"))
            | general & (models.Q(unit=None) | models.Q(unit=lot.unit_id)),
            project=lot.project_id,
        )


class Nonconformity(ProjectRecord):
    number = models.PositiveIntegerField()
    origin = models.CharField(max_length=10, choices=Origin.choices)
    subject = models.CharField(max_length=400, db_index=True)  # tells one failure from another
    standard_id = models.CharField(max_length=40, blank=True)
    findings = models.JSONField(default=dict, blank=True)  # as they stood: what a decision answers
    description = models.TextField(_("Description"), max_length=4000, blank=True)
    needs_designer = models.BooleanField(default=True)

    unit = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")
    lot = models.ForeignKey(Lot, models.PROTECT, null=True, blank=True, related_name="+")  # only with no pile
    pile = models.ForeignKey(Pile, models.PROTECT, null=True, blank=True, related_name="nonconformities")
    log = models.ForeignKey(Log, models.PROTECT, null=True, blank=True, related_name="nonconformities")
    reading = models.ForeignKey(
        Reading, models.PROTECT, null=True, blank=True, related_name="nonconformities"
    )
    test = models.ForeignKey(PileTest, models.PROTECT, null=True, blank=True, related_name="nonconformities")
    delivery = models.ForeignKey(
        Delivery, models.PROTECT, null=True, blank=True, related_name="nonconformities"
    )

    state = models.CharField(max_length=10, choices=NcState.choices, default=NcState.OPEN)
    opened_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    confirmed_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    confirmed_at = models.DateTimeField(null=True, blank=True)
    decision = models.ForeignKey(
        Decision, models.PROTECT, null=True, blank=True, related_name="nonconformities"
    )
    work_done = models.TextField(_("What was done"), max_length=4000, blank=True)
    reworked_on = models.DateField(_("Date the rework was finished"), null=True, blank=True)
    conditions_met = models.JSONField(default=list, blank=True)
    remedied_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    remedied_at = models.DateTimeField(null=True, blank=True)
    ended_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    ended_at = models.DateTimeField(null=True, blank=True)
    note = models.TextField(max_length=4000, blank=True)  # on closing, sending back or withdrawing

    objects = Nonconformities.as_manager()  # type: ignore[misc]

    class Meta:
        ordering = ["-number"]
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="nonconformity_number"),
            models.CheckConstraint(
                condition=~models.Q(state="closed") | models.Q(decision__isnull=False),
                name="closed_on_a_decision",
            ),
        ]
        indexes = [models.Index(fields=["project", "state"], name="nonconformity_state")]

    def __str__(self) -> str:
        return f"NC-{self.number:03}"

    @property
    def its_lot(self) -> Lot | None:
        return self.pile.lot if self.pile else self.lot

    @property
    def failed_on(self) -> dt.date | None:
        """The day of the test, reading or log that failed."""
        if self.test:
            return self.test.tested_on
        if self.reading:
            return self.reading.taken_on
        return self.log.date if self.log else None

    @property
    def is_reworked(self) -> bool:
        return self.decision is not None and self.decision.remedy == Remedy.REWORK

    @property
    def lines(self) -> list[Line]:
        if not self.findings:
            return []
        found = load_findings(self.findings)
        return [
            Line(one, found[key]) for key, one in STANDARDS[self.standard_id].criteria.items() if key in found
        ]

    @property
    def offered_remedy(self) -> OfferedRemedy | None:
        """What the standard itself prescribes for this failure."""
        offered = STANDARDS[self.standard_id].remedies if self.origin == Origin.LOG else ()
        return next((remedy for remedy in offered if remedy.item in self.findings), None)
