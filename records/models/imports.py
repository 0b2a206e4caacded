"""A file on its way into the records, and what its preview found."""

from django.db import models
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import User
from qa.jobs.models import Job, JobState
from qa.sheets.coordinates import Axes
from records.models.base import ProjectRecord, standard_choices
from records.models.designs import PileDesign
from records.models.logs import status_choices
from records.models.piles import Lot, Unit

AXES = [
    (Axes.X_NORTH.value, _("X, or the first coordinate, is north (Chinese surveys)")),
    (Axes.X_EAST.value, _("X, or the first coordinate, is east (CAD drawings, CASS .dat)")),
]


class ImportState(models.TextChoices):
    READING = "reading", _("Being read")
    PREVIEWED = "previewed", _("Previewed, not saved")
    WRITING = "writing", _("Being saved")
    DONE = "done", _("Imported")
    FAILED = "failed", _("Did not finish")


class RowState(models.TextChoices):
    NEW = "new", _("New")
    CHANGED = "changed", _("Changed")
    UNCHANGED = "unchanged", _("Unchanged")
    REFUSED = "refused", _("Refused")
    LOCKED = "locked", _("In a locked lot")


class Import(ProjectRecord):
    kind = models.CharField(max_length=20)
    name = models.CharField(max_length=200, blank=True)  # blank for pasted cells
    file = models.FileField(max_length=200)
    sha256 = models.CharField(max_length=64)
    uploaded_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    # How to read it. Each kind asks for some of these.
    standard_id = models.CharField(_("Standard"), max_length=40, choices=standard_choices, blank=True)
    unit = models.ForeignKey(
        Unit, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("Unit")
    )
    lot = models.ForeignKey(
        Lot, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("Lot")
    )
    design = models.ForeignKey(
        PileDesign, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("Pile design")
    )
    axes = models.CharField(_("Which way do the axes run?"), max_length=10, choices=AXES, blank=True)
    number_in_code = models.BooleanField(_("In a CASS file, the code is the pile number"), default=False)
    layer = models.CharField(_("Layer of the piles"), max_length=255, blank=True)
    text_layer = models.CharField(_("Layer of the pile numbers"), max_length=255, blank=True)
    drawn_in = models.CharField(_("Drawn in"), max_length=2, choices=[("mm", "mm"), ("m", "m")], blank=True)
    date = models.DateField(_("Date"), null=True, blank=True)
    laboratory = models.CharField(_("Laboratory"), max_length=200, blank=True)
    report_number = models.CharField(_("Report number"), max_length=100, blank=True)
    report = models.FileField(max_length=200, blank=True)
    report_name = models.CharField(max_length=200, blank=True)
    nonconformity = models.UUIDField(null=True, blank=True)  # the one that ordered these tests
    mapping = models.JSONField(default=dict, blank=True)  # a heading's key to a column's key
    mapped_at = models.DateTimeField(null=True, blank=True)

    step = models.CharField(max_length=10, choices=ImportState.choices, default=ImportState.READING)
    job = models.ForeignKey(Job, models.PROTECT, null=True, blank=True, related_name="+")
    counts = models.JSONField(default=dict, blank=True)  # rows by state
    preview = models.JSONField(default=dict, blank=True)  # all that is said of the file as a whole
    digest = models.CharField(max_length=64, blank=True)  # of the records that the preview rests on
    outdated = models.BooleanField(default=False)  # the records moved under the last confirmation

    reason = models.TextField(_("Reason"), blank=True)
    readable_only = models.BooleanField(default=False)
    imported_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-created_at", "id"]

    def __str__(self) -> str:
        return self.name or str(_("Pasted cells"))

    @property
    def state(self) -> ImportState:
        """A job that is given up cannot say so here, so ask it."""
        waits = self.step in (ImportState.READING, ImportState.WRITING)
        failed = waits and self.job is not None and self.job.state == JobState.FAILED
        return ImportState.FAILED if failed else ImportState(self.step)

    @property
    def busy(self) -> bool:
        return self.state in (ImportState.READING, ImportState.WRITING)

    def count(self, *states: RowState) -> int:
        return sum(self.counts.get(state, 0) for state in states)

    @property
    def left_out(self) -> int:
        return self.count(RowState.REFUSED, RowState.LOCKED)

    @cached_property
    def undecided(self) -> bool:
        """Whether reading it waits for a choice: the axes, or a drawing's layer. A list annotates this."""
        return "undecided" in self.preview

    @property
    def unreadable(self) -> bool:
        return not self.count(*(state for state in RowState if state is not RowState.REFUSED))

    @property
    def flawed(self) -> bool:
        """Whether some of the file cannot be imported."""
        return bool(self.left_out or self.preview.get("faults"))


class ImportRow(models.Model):
    """A row as the latest preview showed it."""

    upload = models.ForeignKey(Import, models.CASCADE, related_name="rows", db_index=False)
    position = models.PositiveIntegerField()
    sheet = models.TextField(blank=True)
    number = models.PositiveIntegerField()  # as the user sees it
    pile = models.TextField(blank=True)
    state = models.CharField(max_length=10, choices=RowState.choices)
    status = models.CharField(max_length=10, choices=status_choices, blank=True)
    detail = models.JSONField(default=dict)

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["upload", "position"], name="import_row")]

    def __str__(self) -> str:
        return self.pile or str(self.number)
