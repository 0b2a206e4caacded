from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone

from qa.jobs.models import Job
from qa.jobs.outputs import prune_outputs
from qa.jobs.queue import run_pending


def dossier(job):
    job.save_output("竣工资料.pdf", b"%PDF-")
    return {"next": "/tokens/"}


def finished(start, ago):
    job = start(dossier)
    run_pending()
    Job.objects.update(finished_at=timezone.now() - ago)
    job.refresh_from_db()
    return job


@pytest.mark.parametrize(("minutes", "kept"), [(-1, True), (1, False)])
def test_a_file_is_kept_for_thirty_days(start, users, api, login, minutes, kept):
    job = finished(start, timedelta(days=30, minutes=minutes))
    prune_outputs()
    assert default_storage.exists(job.output.name) == kept
    told = api(users.viewer).get(f"/api/v1/jobs/{job.pk}/").json()
    assert (told["state"], told["output_name"], bool(told["download"])) == ("done", "竣工资料.pdf", kept)
    page = login(users.viewer).get(f"/jobs/{job.pk}/").text
    assert ("文件保留至" in page, "文件已过期" in page) == (kept, not kept)


def test_pruning_never_follows_a_row_to_another_file(start):
    finished(start, timedelta(days=31))
    issued = default_storage.save("documents/issued.pdf", ContentFile(b"%PDF-"))
    Job.objects.update(output=issued)
    prune_outputs()
    assert default_storage.exists(issued)


def test_the_file_of_a_runner_that_died_goes_when_the_job_runs_again(start):
    job = start(dossier)
    left = default_storage.save(f"jobs/{job.pk}-1", ContentFile(b"%PDF-"))
    Job.objects.update(state="running", attempts=1, lease_until=timezone.now() - timedelta(seconds=60))
    run_pending()
    assert (default_storage.exists(left), default_storage.exists(f"jobs/{job.pk}-2")) == (False, True)
