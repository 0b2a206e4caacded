"""A job as its handler sees it, and the lease under which it runs."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import IO, Any

from django.core.files.base import ContentFile, File
from django.core.files.storage import default_storage
from django.db import Error, connection
from django.db.models import QuerySet
from django.db.models.functions import Now

from qa.jobs.models import Job, JobState
from qa.jobs.outputs import stored_name
from qa.jobs.registry import RUNNING_HERE

logger = logging.getLogger(__name__)

LEASE = timedelta(seconds=15)
BEAT_S = 1.0


class LeaseLost(Exception):
    """Another runner has taken the job over."""


class RunningJob:
    def __init__(self, job: Job) -> None:
        self.id = job.pk
        self.params: dict[str, Any] = job.params
        self.project = job.project
        self.user = job.created_by
        self.attempt = job.attempts
        self.percent = 0
        self.output = self.output_name = ""

    def progress(self, done: int, total: int) -> None:
        """Touches no database, so it may be called for every row and inside a transaction."""
        self.percent = max(0, min(99, 100 * done // total)) if total else 0

    def save_output(self, name: str, file: bytes | IO[bytes]) -> None:
        """Keep a file for members to download as `name`, once the job is done."""
        self.discard_output()
        content = ContentFile(file) if isinstance(file, bytes) else File(file)
        self.output = default_storage.save(stored_name(self.id, self.attempt), content)
        self.output_name = name

    def discard_output(self) -> None:
        if self.output:
            default_storage.delete(self.output)
        self.output = self.output_name = ""

    def require_lease(self) -> None:
        """As the last step of a handler's transaction, this rolls back a runner that was taken for dead."""
        if not self.row().update(lease_until=Now() + LEASE, progress=self.percent):
            raise LeaseLost

    def row(self) -> QuerySet[Job]:
        """The job's row, for as long as this attempt holds it."""
        return Job.objects.filter(pk=self.id, state=JobState.RUNNING, attempts=self.attempt)

    @contextmanager
    def leased(self) -> Iterator[None]:
        over = threading.Event()
        RUNNING_HERE[self.id] = self
        threading.Thread(target=self._renew, args=[over], name="job-lease", daemon=True).start()
        try:
            yield
        finally:
            over.set()
            RUNNING_HERE.pop(self.id, None)

    def _renew(self, over: threading.Event) -> None:
        written, at = 0, time.monotonic()
        while not over.wait(BEAT_S):
            if self.percent == written and time.monotonic() - at < LEASE.total_seconds() / 5:
                continue
            try:
                self.require_lease()
                written, at = self.percent, time.monotonic()
            except LeaseLost:
                break
            except Error as error:
                logger.warning("Could not renew the lease of job %s: %s", self.id, error)
                connection.close()
        connection.close()
