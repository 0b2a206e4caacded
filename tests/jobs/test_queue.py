from datetime import timedelta

import pytest
from django.db.models import F
from django.utils import timezone, translation

from qa.errors import Locked
from qa.jobs.models import Job
from qa.jobs.queue import MAX_ATTEMPTS, run_job, run_pending
from qa.problems import Problem, Refused
from qa.text import Text


def export(job):
    job.save_output("施工记录.csv", b"a,b")
    return {"double": job.params["n"] * 2, "said": Text("好", "good")}


def test_a_job_runs_once_in_its_language_and_only_members_get_its_file(start, users, login, api):
    with translation.override("en"):
        job = start(export)
    assert run_pending() == 1
    assert not run_job(job.pk)
    told = api(users.viewer).get(f"/api/v1/jobs/{job.pk}/").json()
    assert (told["state"], told["progress"], told["result"]) == ("done", 100, {"double": 4, "said": "good"})
    assert api(users.viewer).get(told["download"], HTTP_ACCEPT="text/csv").getvalue() == b"a,b"
    assert login(users.outsider).get(f"/jobs/{job.pk}/download/").status_code == 404


@pytest.mark.parametrize(
    ("error", "shown"),
    [
        (Locked("已锁定"), "已锁定"),
        (Refused(Problem(Text("不是数字", "no number"), row=7, column="桩长")), "第 7 行 桩长: 不是数字"),
        (KeyError("internal"), "服务器出错，详情见服务器日志。"),
    ],
)
def test_a_failure_is_shown_and_leaves_no_file(start, error, shown):
    def fail(job):
        export(job)
        raise error

    job = start(fail)
    run_pending()
    job.refresh_from_db()
    assert (job.state, job.error, bool(job.output)) == ("failed", shown, False)


@pytest.mark.parametrize(
    ("attempts", "lease_s", "state"),
    [(1, 60, "running"), (MAX_ATTEMPTS - 1, -60, "done"), (MAX_ATTEMPTS, -60, "failed")],
)
def test_only_a_lapsed_lease_is_taken_over_and_not_for_ever(start, attempts, lease_s, state):
    job = start(export)
    Job.objects.update(
        state="running", attempts=attempts, lease_until=timezone.now() + timedelta(seconds=lease_s)
    )
    run_pending()
    job.refresh_from_db()
    assert job.state == state


def test_a_runner_that_lost_its_lease_cannot_finish(start):
    def overtaken(job):
        Job.objects.update(attempts=F("attempts") + 1)
        return export(job)

    job = start(overtaken)
    run_job(job.pk)
    job.refresh_from_db()
    assert (job.state, bool(job.output)) == ("running", False)


def test_the_page_of_a_job_with_no_file_moves_on(start, users, login):
    def store(job):
        return {"next": "/tokens/"}

    job, page = start(store), login(users.viewer)
    assert "hx-trigger" in page.get(f"/jobs/{job.pk}/").text
    run_pending()
    assert page.get(f"/jobs/{job.pk}/").url == "/tokens/"
