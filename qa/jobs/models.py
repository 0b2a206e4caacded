from datetime import datetime, timedelta

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import Project, User
from qa.db import ProjectQuerySet, Record
from qa.jobs.registry import HANDLERS, RUNNING_HERE

OUTPUT_LIFE = timedelta(days=30)


class JobState(models.TextChoices):
    QUEUED = "queued", _("Queued")
    RUNNING = "running", _("Running")
    DONE = "done", _("Finished")
    FAILED = "failed", _("Did not finish")


class Job(Record):
    project = models.ForeignKey(Project, models.PROTECT, related_name="jobs")
    kind = models.CharField(max_length=50)
    params = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    language = models.CharField(max_length=10)
    state = models.CharField(max_length=10, choices=JobState.choices, default=JobState.QUEUED, db_index=True)
    progress = models.PositiveSmallIntegerField(default=0)  # per cent
    result = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    error = models.TextField(blank=True)
    # Also names the lease's holder: only the runner of the latest attempt may write to the row.
    attempts = models.PositiveSmallIntegerField(default=0)
    lease_until = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    output = models.FileField(max_length=200, blank=True)
    output_name = models.TextField(blank=True)  # stays when the file has expired

    objects = ProjectQuerySet.as_manager()

    class Meta:
        ordering = ["-created_at", "id"]

    def __str__(self) -> str:
        return str(HANDLERS[self.kind].label) if self.kind in HANDLERS else self.kind

    @property
    def finished(self) -> bool:
        return self.state in (JobState.DONE, JobState.FAILED)

    @property
    def output_expires_at(self) -> datetime | None:
        return self.finished_at + OUTPUT_LIFE if self.output_name and self.finished_at else None

    @property
    def percent(self) -> int:
        """On SQLite the row cannot be written while a handler's transaction is open, so ask the handler."""
        running = RUNNING_HERE.get(self.pk)
        return running.percent if running and not self.finished else self.progress
