import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Event

import pytest
from django.db import connection, transaction
from django.utils import timezone

from qa.accounts.audit import audit, chain_head, verify_chain
from qa.jobs.models import Job
from qa.jobs.queue import run_pending
from qa.jobs.runner import embedded_runner

pytestmark = pytest.mark.django_db(transaction=True)


def until(job, holds):
    for _ in range(600):
        if holds(Job.objects.get(pk=job.pk)):
            return True
        time.sleep(0.05)
    return False


def test_a_long_job_renews_its_lease_and_holds_up_no_other_kind(start):
    release = Event()

    def dossier(job):
        job.progress(1, 4)
        release.wait(60)

    def sheet(job):
        return {}

    with embedded_runner():
        slow, quick = start(dossier), start(sheet)
        assert until(quick, lambda job: job.state == "done")
        assert until(slow, lambda job: job.progress == 25)
        release.set()
        assert until(slow, lambda job: job.state == "done" and job.attempts == 1)


def test_progress_shows_while_the_handler_is_in_its_transaction(start):
    release = Event()

    @transaction.atomic
    def sheet(job):
        audit(job.project, "x", by=job.user, subject=job.project)
        job.progress(1, 2)
        release.wait(60)
        job.require_lease()

    with embedded_runner():
        job = start(sheet)
        assert until(job, lambda job: job.percent == 50)
        release.set()
        assert until(job, lambda job: job.state == "done")


def test_the_runner_prunes_as_it_starts(start):
    def export(job):
        job.save_output("a.csv", b"a")

    job = start(export)
    run_pending()
    Job.objects.update(finished_at=timezone.now() - timedelta(days=31))
    with embedded_runner():
        assert until(job, lambda job: job.output_name and not job.output)


def test_writers_at_once_make_one_chain(project, users):
    def write(number):
        audit(project, "x", by=users.recorder, subject=project, after={"n": number})
        connection.close()

    before = chain_head(project)[0]
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(write, range(40)))
    assert chain_head(project)[0] == before + 40
    assert verify_chain(project) == []
