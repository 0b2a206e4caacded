"""Queueing a job, and running one."""

import logging
import threading
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.db.models.functions import Now
from django.http import Http404
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from qa.accounts.audit import plain
from qa.accounts.models import Project, User
from qa.errors import Invalid, ServiceError, outage
from qa.jobs.models import Job, JobState
from qa.jobs.outputs import discard_earlier_outputs
from qa.jobs.registry import HANDLERS, RUNNING_HERE
from qa.jobs.running import LEASE, LeaseLost, RunningJob
from qa.problems import Refused

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 3
MAX_ERROR_LENGTH = 4000
work_waiting = threading.Event()


def enqueue(kind: str, *, project: Project, by: User, params: dict[str, Any] | None = None) -> Job:
    if kind not in HANDLERS:
        raise LookupError(f"No handler is registered for {kind!r}.")
    language = translation.get_language() or settings.LANGUAGE_CODE
    job = Job.objects.create(
        kind=kind, project=project, created_by=by, params=params or {}, language=language
    )
    transaction.on_commit(lambda: _wake(job.pk), robust=True)
    return job


def _wake(job_id: UUID) -> None:
    if settings.REDIS_URL:
        from qa.jobs.celery import announce  # Celery is loaded only where it is used.

        announce(job_id)
    work_waiting.set()


def due_jobs() -> QuerySet[Job]:
    """Those waiting, and those whose runner has died. Leases go by the database's clock."""
    abandoned = Q(state=JobState.RUNNING, lease_until__lt=Now())
    due = Job.objects.filter(Q(state=JobState.QUEUED) | abandoned)
    return due.exclude(pk__in=list(RUNNING_HERE)).order_by("created_at")


def run_pending() -> int:
    """Run the queue in this thread until it is empty; gives the number of jobs run."""
    count = 0
    while job := due_jobs().first():
        count += run_job(job.pk)
    return count


def run_job(job_id: UUID | str) -> bool:
    """Run the job unless it is finished or someone else holds it. Safe to call any number of times."""
    with transaction.atomic():
        claim = {"state": JobState.RUNNING, "attempts": F("attempts") + 1, "lease_until": Now() + LEASE}
        if not due_jobs().filter(pk=job_id).update(**claim):
            return False
        job = Job.objects.select_related("project", "created_by").get(pk=job_id)
    running = RunningJob(job)
    with running.leased(), translation.override(job.language), timezone.override(job.project.tzinfo):
        outcome = _attempt(job, running)
        if not running.row().update(finished_at=timezone.now(), lease_until=None, **outcome):
            running.discard_output()
    return True


def _attempt(job: Job, running: RunningJob) -> dict[str, Any]:
    try:
        discard_earlier_outputs(job)
        if job.attempts > MAX_ATTEMPTS:
            raise ServiceError(_("The server stopped each time it ran this job, so it was given up."))
        result = plain(HANDLERS[job.kind].run(running) or {})
    except Exception as error:
        running.discard_output()
        refusal = _explain(error, job)
        return {
            "state": JobState.FAILED,
            "error": plain(refusal.message[:MAX_ERROR_LENGTH]),
            "result": {"code": refusal.code, "details": plain(refusal.details)},
        }
    output = {"output": running.output, "output_name": plain(running.output_name)}
    return {"state": JobState.DONE, "progress": 100, "result": result, **output}


def _explain(error: Exception, job: Job) -> ServiceError:
    if isinstance(error, ServiceError):
        return error
    if isinstance(error, Refused):
        return Invalid.from_refused(error)
    if isinstance(error, Http404):
        return ServiceError(_("This does not exist, or you are not a member of its project."))
    if not isinstance(error, LeaseLost):
        logger.error("Job %s (%s) failed", job.pk, job.kind, exc_info=error)
    return outage(error) or ServiceError(_("Something went wrong on the server. Its log has the details."))
