import io
import resource
import sqlite3
import sys
from contextlib import contextmanager
from zipfile import ZipFile

import pytest

from tests.operations import steps
from tests.operations.installation import kill, said
from tests.operations.servers import WAITING, until

ROWS = 2000


def write_locked(site):
    with site.connect() as database:
        database.execute("PRAGMA busy_timeout = 100")  # longer than the renewal of a lease takes
        try:
            database.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError:
            return True
        return False


@contextmanager
def in_mid_import(site, upload):
    """Confirm the import, and enter the block while its transaction is open."""
    if site.database_url:
        with site.connect() as database, database.transaction():
            database.execute("LOCK accounts_auditentry IN EXCLUSIVE MODE")  # written to after the logs
            steps.confirm(site, upload)
            until(lambda: site.count(WAITING))
            yield
    else:
        steps.confirm(site, upload)
        until(lambda: site.get(f"imports/{upload['id']}/")["progress"] >= 40, pause_s=0.02)
        until(lambda: write_locked(site), pause_s=0)
        yield


def kill_in_mid_import_and_mid_dossier(site, runner, start_again):
    upload = steps.preview_sheet(site)
    with in_mid_import(site, upload):
        kill(runner)
    assert steps.logs_from_sheet(site) == 0

    runner = start_again()
    dossier = steps.ask_for_dossier(site)
    until(lambda: list(site.folder.glob("tmp/pileqa-dossier-*/*")), pause_s=0.005)
    kill(runner)
    assert site.sql("SELECT state FROM jobs_job WHERE kind = 'dossier'") == [("running",)]

    start_again()
    assert steps.imported(site, upload)["state"] == steps.finished(site, dossier)["state"] == "done"
    assert steps.logs_from_sheet(site) == ROWS
    assert site.count("accounts_auditentry WHERE action = 'log.entered'") == 39 + ROWS
    assert site.count("accounts_auditentry WHERE action = 'import.confirmed'") == 1
    assert site.count("jobs_job WHERE attempts > 1") == 2
    assert ZipFile(io.BytesIO(site.download(f"jobs/{dossier['id']}/file/"))).testzip() is None
    assert len(list((site.data / "files/jobs").iterdir())) == 1
    site.run("verify")


def test_the_jobs_of_a_killed_server_finish_once(install):
    site = install()
    steps.make_sheet(site, ROWS)
    kill_in_mid_import_and_mid_dossier(site, site.serve(), site.serve)


@pytest.mark.postgres
@pytest.mark.redis
def test_the_jobs_of_a_killed_worker_finish_once(install, redis):
    site = install("postgres")
    site.env["REDIS_URL"] = redis.url
    steps.make_sheet(site, ROWS)
    worker = site.start("worker")
    site.serve()
    kill_in_mid_import_and_mid_dossier(site, worker, lambda: site.start("worker"))


@pytest.mark.postgres
@pytest.mark.redis
def test_work_goes_on_after_redis_and_the_database_were_lost(install, redis):
    site = install("postgres")
    site.env["REDIS_URL"] = redis.url
    steps.make_sheet(site, 5)
    workers = [site.start("worker", "--concurrency", "1") for _ in range(2)]
    server = site.serve()
    upload = steps.preview_sheet(site)

    redis.kill()
    steps.confirm(site, upload)
    steps.correct(site, steps.a_log(site, "blocked"), remarks="Redis 停机期间")
    # A worker sweeps only once it has reached Redis, and the slower one may not have yet.
    until(lambda: "waits for Redis" in said(server) and "waits for Redis" in "".join(map(said, workers)))
    assert site.get(f"imports/{upload['id']}/")["state"] == "writing"
    # As a restart of PostgreSQL would, end every connection to this test's own database.
    others = "pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
    site.sql(f"SELECT pg_terminate_backend(pid, 10000) FROM {others} AND backend_type = 'client backend'")

    redis.start()
    assert steps.imported(site, upload)["state"] == "done"
    assert steps.logs_from_sheet(site) == 5
    assert site.sql("SELECT attempts FROM jobs_job") == [(1,), (1,)]
    for worker in workers:
        worker.terminate()
    assert [worker.wait(120) for worker in workers] == [0, 0]


@pytest.mark.skipif(sys.platform != "linux", reason="reads another process's limits")
def test_the_server_makes_room_for_the_files_of_all_its_connections(install):
    site, usual = install(), resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (256, usual[1]))
    try:
        server = site.serve()
    finally:
        resource.setrlimit(resource.RLIMIT_NOFILE, usual)
    assert resource.prlimit(server.pid, resource.RLIMIT_NOFILE)[0] == min(2000, usual[1])


def test_a_worker_without_redis_says_so(install):
    assert "REDIS_URL" in install(empty=True).run("worker", status=2)
