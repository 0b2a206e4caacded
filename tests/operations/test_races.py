import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from tests.operations import steps
from tests.operations.installation import said
from tests.operations.servers import WAITING, until


def race(site, *calls):
    """Writers are held back until all have read what they will act on. Gives the statuses."""
    with ThreadPoolExecutor(len(calls)) as pool, site.connect() as database:
        database.execute("BEGIN" if site.database_url else "BEGIN IMMEDIATE")
        if site.database_url:
            database.execute("SELECT 1 FROM accounts_project FOR UPDATE")
        answers = []
        for call in calls:
            answers.append(pool.submit(call, status=None))
            if site.database_url:
                until(lambda: site.count(WAITING) == len(answers))
            else:
                time.sleep(0.3)  # SQLite does not tell who waits. The outcome must hold however long this is.
        database.execute("ROLLBACK")
        return [answer.result().status_code for answer in answers]


def test_of_two_approvals_and_a_correction_at_once_one_approval_stands(install, engine):
    site = install(engine)
    site.serve()
    lot, log = site.get(f"lots/{site.demo['lots']['submitted']}/"), steps.a_log(site, "submitted")
    approve = partial(steps.decide, site, "supervisor", lot, "approve")
    correct = partial(steps.correct, site, log, values={"cement_kg": "1000"})

    before, *approvals, after = race(site, correct, approve, approve, correct)

    assert (before, sorted(approvals), after) == (409, [200, 409], 409)
    assert site.get(f"logs/{log['id']}/")["values"] == log["values"]
    assert (
        site.count(f"accounts_auditentry WHERE action = 'lot.approved' AND subject_id = '{lot['id']}'") == 1
    )
    # Five forms for this lot, and five for the one that the demo accepted.
    assert site.count("inspections_document") == len(list((site.data / "files/documents").iterdir())) == 10
    site.run("verify")


def test_a_lot_is_never_submitted_or_approved_past_a_change_that_races_it(install, engine):
    site = install(engine)
    ready = site.build("ready_lot")
    site.serve()
    path, key = f"lots/{ready['lot']}/", ready["needed"]
    sound = {key: steps.a_log(site, ready["lot"])["values"][key]}

    for order in (1, -1, 1, -1):
        submit = partial(steps.decide, site, "inspector", site.get(path), "submit")
        spoil = partial(steps.correct, site, steps.a_log(site, ready["lot"]), values={key: None})
        statuses = race(site, *[submit, spoil][::order])[::order]
        lot, log = site.get(path), steps.a_log(site, ready["lot"])
        outcome = (statuses, lot["state"], log["values"].get(key))
        assert outcome in [([200, 409], "submitted", sound[key]), ([409, 200], "draft", None)]
        if lot["state"] == "submitted":
            steps.decide(site, "supervisor", lot, "reject", reason="再试")
        else:
            steps.correct(site, log, values=sound)

    lot = steps.decide(site, "inspector", site.get(path), "submit").json()
    decide = partial(steps.decide, site, "supervisor", lot)
    statuses = race(site, partial(decide, "reject", reason="退回"), partial(decide, "approve"))
    outcome = (statuses, site.get(path)["state"], site.get(f"~/documents/?lot={lot['id']}")["count"])
    assert outcome in [([200, 409], "draft", 0), ([409, 200], "accepted", 5)]


def test_twenty_recorders_lose_nothing_to_a_large_import_on_sqlite(install):
    site = install()
    steps.make_sheet(site, 10_000)
    crew = site.build("recorders", 20, 5)
    server = site.serve()

    with steps.recording(site, crew, pause_s=3) as confirmed:
        upload = steps.imported(site, steps.confirm(site, steps.preview_sheet(site)))

    assert (upload["state"], steps.logs_from_sheet(site), len(confirmed)) == ("done", 10_000, 100)
    for key, log in confirmed.items():
        stored = site.get(f"logs/{key}/")
        assert (stored["values"], stored["remarks"]) == (log["values"], log["remarks"])
    assert "locked" not in said(server)
    site.run("verify")


@pytest.mark.postgres
def test_writers_take_turns_whatever_isolation_the_server_defaults_to(install):
    site = install("postgres")
    ((name,),) = site.sql("SELECT current_database()")
    site.sql(f"ALTER DATABASE {name} SET default_transaction_isolation = 'repeatable read'")
    site.serve()
    log = steps.a_log(site, "blocked")
    calls = [partial(steps.correct, site, log, remarks=text) for text in "甲乙"]
    assert sorted(race(site, *calls)) == [200, 409]
