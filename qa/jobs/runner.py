"""The runner inside the server. Each kind of job has a thread, so a dossier never holds up an import."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from uuid import UUID

from django.db import Error, connection

from qa.jobs.outputs import Pruner
from qa.jobs.queue import due_jobs, run_job, work_waiting

logger = logging.getLogger(__name__)

POLL_S = 2.0
STOP_WAIT_S = 3.0


@contextmanager
def embedded_runner() -> Iterator[None]:
    """A job that is still running at the end is left to its lease, and taken up at the next start."""
    stop = threading.Event()
    lanes: dict[str, threading.Thread] = {}
    dispatcher = threading.Thread(target=_dispatch, args=[stop, lanes], name="jobs", daemon=True)
    dispatcher.start()
    try:
        yield
    finally:
        stop.set()
        work_waiting.set()
        for thread in (dispatcher, *list(lanes.values())):
            thread.join(STOP_WAIT_S)


def _dispatch(stop: threading.Event, lanes: dict[str, threading.Thread]) -> None:
    prune = Pruner()
    while not stop.is_set():
        prune()
        work_waiting.clear()
        try:
            for job_id, kind in due_jobs().values_list("pk", "kind"):
                if kind not in lanes:
                    lanes[kind] = threading.Thread(target=_run, args=[job_id, kind, lanes], daemon=True)
                    lanes[kind].start()
        except Error as error:
            logger.warning("Could not read the job queue: %s", error)
            connection.close()
        work_waiting.wait(POLL_S)
    connection.close()


def _run(job_id: UUID, kind: str, lanes: dict[str, threading.Thread]) -> None:
    try:
        run_job(job_id)
    except (Error, OSError) as error:
        logger.warning("Job %s will be tried again: %s", job_id, error)
        return
    finally:
        connection.close()
        del lanes[kind]
    work_waiting.set()
