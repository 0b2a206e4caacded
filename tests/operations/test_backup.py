import json
import shutil
import sqlite3
from contextlib import closing
from zipfile import ZipFile

import pytest

from tests.operations import steps
from tests.operations.installation import kill
from tests.operations.servers import until

LEFT_BEHIND = ("django_", "auth_", "axes_", "sqlite_")


def tables(site):
    """Every row as SQLite holds it. PostgreSQL reorders JSON keys, so JSON is compared as data."""

    def cell(value):
        return json.loads(value) if isinstance(value, str) and value[:1] in ("{", "[") else value

    names = [name for (name,) in site.sql("SELECT name FROM sqlite_master WHERE type = 'table'")]
    return {
        name: sorted(
            json.dumps(list(map(cell, row)), sort_keys=True) for row in site.sql(f"SELECT * FROM {name}")
        )
        for name in names
        if not name.startswith(LEFT_BEHIND)
    }


def moved(source, target):
    archive = source.folder / "备份.zip"
    source.run("backup", archive)
    assert "Restored." in target.run("restore", archive)
    return target


def test_all_arrives_and_comes_back_and_work_goes_on(install, engine):
    first = install()
    steps.make_sheet(first, 5)
    server = first.serve()
    assert steps.imported(first, steps.confirm(first, steps.preview_sheet(first)))["state"] == "done"
    log = steps.correct(first, steps.a_log(first, "blocked"), remarks='两行\n"引号" \\ \u2028 𠀀').json()
    dossier = steps.finished(first, steps.ask_for_dossier(first))
    paths = [f"lots/{first.demo['lots']['accepted']}/document/", f"jobs/{dossier['id']}/file/"]
    downloads = [first.download(path) for path in paths]
    kill(server)

    second = moved(first, install(engine, empty=True))
    third = moved(second, install(empty=True))
    assert tables(third) == tables(first)
    assert third.files() == second.files() == first.files()

    second.serve()
    assert downloads[0].startswith(b"%PDF") and [second.download(path) for path in paths] == downloads
    assert second.get(f"logs/{log['id']}/") == log
    login = {key: second.demo["users"]["recorder"][key] for key in ("username", "password")}
    second.call("", "POST", "login/", 201, json=login)
    steps.correct(second, log, remarks="恢复之后")
    steps.decide(second, "supervisor", second.get(f"lots/{second.demo['lots']['submitted']}/"), "approve")
    assert "faults: 0" in second.run("verify")

    shutil.rmtree(second.data / "files/jobs")  # as the manual allows
    second.call("viewer", "GET", paths[1], 404)
    second.run("backup", second.folder / "备份.zip")


def test_an_installation_that_was_started_but_never_used_takes_a_backup_once(install, original, engine):
    site = install(engine, empty=True)
    site.run("migrate")
    site.run("restore", original.backup)
    site.sql("UPDATE accounts_project SET name = 'kept'")
    assert "already has accounts or projects" in site.run("restore", original.backup, status=2)
    assert site.sql("SELECT name FROM accounts_project") == [("kept",)]
    assert site.count("records_log") == 39  # 30 of the demo's, and 3 under each other standard


def repacked(source, target, change):
    """`change(name, content)` gives a member's new content, or None to leave it out."""
    with ZipFile(source) as old, ZipFile(target, "w") as new:
        for name in old.namelist():
            if (content := change(name, old.read(name))) is not None:
                new.writestr(name, content)
    return target.read_bytes()


def test_a_damaged_or_foreign_file_is_refused_and_leaves_nothing(install, original):
    site = install(empty=True)
    path, whole = site.folder / "bad.zip", original.backup.read_bytes()

    def with_changed(prefix, change):
        return repacked(
            original.backup, path, lambda name, old: change(old) if name.startswith(prefix) else old
        )

    damaged = {
        "text": b"pile,date\n",
        "cut short": whole[: len(whole) // 2],
        "another program's": with_changed("manifest", lambda old: b"[1]"),
        "no manifest": with_changed("manifest", lambda old: None),
        "a file altered": with_changed("files/documents", lambda old: old + b" "),
        "a table lost": with_changed("tables/records.lot.", lambda old: None),
        "a row lost": with_changed("tables/accounts.auditentry", lambda old: old.partition(b"\n")[2]),
        "a digit flipped": with_changed("", lambda old: old).replace(b'"20.00"', b'"21.00"', 1),
    }
    for how, content in damaged.items():
        path.write_bytes(content)
        assert "not a PileQA backup, or is damaged" in site.run("restore", path, status=2), how
    assert "absent.zip" in site.run("restore", site.folder / "absent.zip", status=2)
    assert (site.count("accounts_user"), site.files()) == (0, {})
    site.run("restore", original.backup)


def test_a_backup_overwrites_only_a_backup_and_names_what_it_lacks(install):
    site, empty = install(), install(empty=True)
    archive = site.folder / "backup.zip"
    assert "is not a backup" in site.run("backup", site.data / "pileqa.sqlite3", status=2)
    lost = next((site.data / "files/documents").iterdir())
    lost.unlink()
    assert lost.name in site.run("backup", archive, status=1)
    before = archive.read_bytes()
    assert "nothing to back up" in empty.run("backup", archive, status=2)
    assert archive.read_bytes() == before
    assert lost.name in empty.run("restore", archive, status=1)
    assert empty.count("records_log") == 39


def test_an_older_backup_is_migrated_forward_and_a_later_one_refused(
    install, original, engine, later_release
):
    later, this = install(engine, empty=True), install(empty=True)
    later.env |= later_release
    later.run("migrate")
    later.run("restore", original.backup)
    assert later.count("records_log WHERE weather = '晴'") == 39
    later.run("backup", later.folder / "later.zip")
    assert "later release" in this.run("restore", later.folder / "later.zip", status=2)


def test_serve_copies_sqlite_before_it_upgrades_and_the_older_release_then_keeps_off(install, later_release):
    site = install()
    this_release, site.env = site.env, site.env | later_release
    kill(site.serve())
    assert site.count("records_log WHERE weather = '晴'") == 39
    (path,) = (site.data / "backups").iterdir()
    with closing(sqlite3.connect(path)) as copy:
        logs = copy.execute("SELECT * FROM records_log")
        assert len(logs.fetchall()) == 39 and "weather" not in [column[0] for column in logs.description]
    site.env = this_release
    assert "later release" in site.run("serve", "--port", "0", status=2)
    assert "later release" in site.run("backup", site.folder / "backup.zip", status=2)


def test_a_backup_taken_while_people_write_is_of_one_moment(install, engine):
    site, copy = install(engine), install(empty=True)
    crew = site.build("recorders", 3, 2)
    site.serve()
    with steps.recording(site, crew, pause_s=0) as confirmed:
        until(lambda: len(confirmed) == 6)
        before = site.count("accounts_auditentry")
        site.run("backup", site.folder / "busy.zip")
    # A restore ends by verifying: logs and attachments against the trail, and the trail against its head.
    copy.run("restore", site.folder / "busy.zip")
    assert before <= copy.count("accounts_auditentry") < site.count("accounts_auditentry")
    corrections = copy.count("accounts_auditentry WHERE action = 'log.corrected'")
    assert corrections == copy.count("records_logrevision WHERE corrected")


@pytest.mark.parametrize("url", ["pileqa", "mysql://127.0.0.1/pileqa"])
def test_a_wrong_database_url_is_named(install, url):
    site = install(empty=True)
    site.env["DATABASE_URL"] = url
    assert "DATABASE_URL" in site.run("verify", status=2)
