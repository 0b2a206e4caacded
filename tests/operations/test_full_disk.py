import os
import resource
import shutil
import subprocess
from contextlib import contextmanager, suppress

import pytest

from tests.operations import steps
from tests.operations.installation import kill

KB = 1024


@contextmanager
def filled(folder, leaving):
    filler = folder / "filler"
    with suppress(OSError), filler.open("wb", buffering=0) as file:
        while True:
            file.write(bytes(1024 * KB))
    os.truncate(filler, filler.stat().st_size - leaving)
    yield
    filler.unlink()


@contextmanager
def limited(server, size):
    usual = resource.prlimit(server.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.pid, resource.RLIMIT_FSIZE, (size, usual[1]))
    yield
    resource.prlimit(server.pid, resource.RLIMIT_FSIZE, usual)


@pytest.fixture(params=["small disk where we may mount one", "limit on file size"])
def cramped(request, install, original):
    """A running installation. Inside `with site.room(n):` it can write about n bytes more."""
    if not hasattr(resource, "prlimit"):
        pytest.skip("needs Linux")
    site = install(empty=True)
    site.data.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=48m", "tmpfs", site.data]
    mounted = "mount" in request.param and subprocess.run(mount, capture_output=True).returncode == 0
    try:
        shutil.copytree(original.data, site.data, dirs_exist_ok=True)
        steps.make_sheet(site, 400)
        server = site.serve()
        wal = site.data / "pileqa.sqlite3-wal"
        site.room = lambda n: filled(site.data, n) if mounted else limited(server, wal.stat().st_size + n)
        yield site
    finally:
        for process in site.processes:
            kill(process)
        if mounted:
            subprocess.run(["umount", "--lazy", site.data], check=True)


def test_a_full_disk_is_named_stores_nothing_half_done_and_is_got_over(cramped):
    site, photo = cramped, os.urandom(2000 * KB)
    log, lot = steps.a_log(site, "blocked"), site.get(f"lots/{site.demo['lots']['submitted']}/")
    files, entries = site.files(), site.count("accounts_auditentry")

    with site.room(0):
        refusals = [
            steps.correct(site, log, 507, remarks="磁盘已满"),
            steps.decide(site, "supervisor", lot, "approve", 507),
        ]
        assert site.get(f"logs/{log['id']}/") == log
    with site.room(100 * KB):
        refusals.append(steps.attach(site, log, photo, 507))
    assert all("disk is full" in refusal.json()["message"] for refusal in refusals)
    assert (site.files().keys(), site.count("accounts_auditentry")) == (files.keys(), entries)

    upload = steps.preview_sheet(site)
    with site.room(300 * KB):  # enough to confirm the import, but not to write it
        upload = steps.imported(site, steps.confirm(site, upload))
    assert (upload["state"], "disk is full" in upload["error"]) == ("failed", True)
    assert steps.logs_from_sheet(site) == 0

    steps.correct(site, log, remarks="已清理")
    steps.decide(site, "supervisor", lot, "approve")
    assert site.download(f"attachments/{steps.attach(site, log, photo).json()['id']}/file/") == photo
    assert steps.imported(site, steps.confirm(site, steps.preview_sheet(site)))["state"] == "done"
    assert steps.logs_from_sheet(site) == 400
    assert site.sql("PRAGMA integrity_check") == [("ok",)]
    site.run("verify")
