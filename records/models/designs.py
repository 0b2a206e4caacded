from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import User
from qa.standards.design import read_design
from qa.standards.judge import Judge
from qa.standards.rules import Design
from records.models.base import ProjectRecord, UnderStandard


class Approval(models.TextChoices):
    PENDING = "pending", _("Awaiting approval")
    APPROVED = "approved", _("Approved")
    REJECTED = "rejected", _("Rejected")
    SUPERSEDED = "superseded", _("Superseded")


class Proposal(ProjectRecord):
    """Something that the contractor puts forward and the supervisor approves."""

    reason = models.TextField(_("Reason"), blank=True, max_length=2000)
    proposed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    state = models.CharField(max_length=12, choices=Approval.choices, default=Approval.PENDING)
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    decided_at = models.DateTimeField(null=True, blank=True)
    rejection = models.TextField(blank=True)

    class Meta:
        abstract = True


class PileDesign(UnderStandard, ProjectRecord):
    name = models.CharField(_("Design name"), max_length=100)
    # Null only inside the transaction that creates the design.
    in_force = models.ForeignKey("DesignRevision", models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["project", "name"],
                name="design_name",
                violation_error_message=_("This name is already in use."),
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def revision(self) -> "DesignRevision":
        """The revision that open logs are judged by."""
        revision = self.in_force
        assert revision is not None
        DesignRevision.design.field.set_cached_value(revision, self)
        return revision

    @property
    def values(self) -> Design:
        return self.revision.values

    @property
    def approved(self) -> bool:
        return self.revision.state == Approval.APPROVED


class DesignRevision(Proposal):
    design = models.ForeignKey(PileDesign, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    data = models.JSONField()  # as a design file: `design`, `method`, `limits`
    notice = models.CharField(_("Change notice number"), max_length=100, blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["design", "number"], name="revision_number")]

    def __str__(self) -> str:
        return f"{self.design} R{self.number}"

    @cached_property
    def values(self) -> Design:
        return read_design(self.design.standard, self.data)

    @cached_property
    def judge(self) -> Judge:
        return Judge(self.design.standard, self.values)
