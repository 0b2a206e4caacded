"""Celery, where `REDIS_URL` is set. Redis only carries the news of a job; its row is the truth."""

import logging
import threading
import time
from typing import Any
from uuid import UUID

from celery import Celery
from celery.signals import worker_ready
from django.conf import settings
from django.db import connection
from kombu.exceptions import OperationalError

from qa.jobs.outputs import Pruner
from qa.jobs.queue import due_jobs, run_job

logger = logging.getLogger(__name__)

SWEEP_S = 5
app = Celery("pileqa", broker=settings.REDIS_URL)
app.conf.update(
    task_default_queue="pileqa",
    task_ignore_result=True,
    task_publish_retry=False,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    # With no `socket_timeout`, a worker would wait for ever on a Redis that vanished without hanging up.
    broker_transport_options={"socket_connect_timeout": 1, "socket_timeout": 10},
    worker_prefetch_multiplier=1,
    worker_enable_remote_control=False,
    worker_max_memory_per_child=400_000,  # kB: a process gives back what a large dossier took
)


@app.task(name="pileqa.run_job")
def run_job_task(job_id: str) -> None:
    run_job(job_id)


def announce(job_id: UUID) -> None:
    """Never fails and never waits long: a job whose news is lost is announced again by a worker's sweep."""
    try:
        with app.connection_for_write(transport_options={"max_retries": 0, "socket_timeout": 2}) as broker:
            run_job_task.apply_async([str(job_id)], connection=broker, expires=12 * SWEEP_S)
    except OperationalError as error:
        logger.warning("Job %s waits for Redis: %s", job_id, error)


@worker_ready.connect
def _start_sweeping(**kwargs: Any) -> None:
    threading.Thread(target=_sweep, name="job-sweep", daemon=True).start()


def _sweep() -> None:
    """Finds jobs queued while Redis was down, and those whose worker died."""
    prune = Pruner()
    while True:
        prune()
        try:
            for job_id in due_jobs().values_list("pk", flat=True):
                announce(job_id)
        except Exception as error:  # Nothing would start this thread again.
            logger.warning("Could not sweep the job queue: %r", error)
        connection.close()
        time.sleep(SWEEP_S)
