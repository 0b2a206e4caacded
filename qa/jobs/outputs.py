"""The files that jobs make. Each can be made again from the records, so none is kept for ever."""

import logging
import time
from uuid import UUID

from django.core.files.storage import default_storage
from django.db.models.functions import Now

from qa.jobs.models import OUTPUT_LIFE, Job

logger = logging.getLogger(__name__)

OUTPUT_FOLDER = "jobs/"
PRUNE_EVERY_S = 3600


def stored_name(job_id: UUID, attempt: int) -> str:
    return f"{OUTPUT_FOLDER}{job_id}-{attempt}"


def discard_earlier_outputs(job: Job) -> None:
    """A runner may have died after it stored its file, and before the row named it."""
    for attempt in range(1, job.attempts):
        default_storage.delete(stored_name(job.pk, attempt))


def prune_outputs() -> None:
    """Delete the expired ones. The name is worked out, not read from the row, so it is never another file's."""
    expired = Job.objects.filter(finished_at__lt=Now() - OUTPUT_LIFE).exclude(output="")
    for job_id, attempt in expired.values_list("pk", "attempts"):
        default_storage.delete(stored_name(job_id, attempt))
        Job.objects.filter(pk=job_id).update(output="")


class Pruner:
    """For a loop that watches the queue, to call on each of its rounds."""

    def __init__(self) -> None:
        self.due = time.monotonic()

    def __call__(self) -> None:
        if time.monotonic() < self.due:
            return
        self.due = time.monotonic() + PRUNE_EVERY_S
        try:
            prune_outputs()
        except Exception as error:  # A storage raises what it likes, and the loop must go on.
            logger.warning("Could not delete the expired outputs of jobs: %r", error)
