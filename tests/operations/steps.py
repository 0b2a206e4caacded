"""What people do to a running installation."""

import itertools
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from tests.operations.servers import until


def settled(site, path, *, busy):
    until(lambda: site.get(path)["state"] not in busy, pause_s=0.3)
    return site.get(path)


def finished(site, job):
    return settled(site, f"jobs/{job['id']}/", busy=("queued", "running"))


def imported(site, upload):
    return settled(site, f"imports/{upload['id']}/", busy=("reading", "writing"))


def make_sheet(site, rows):
    site.build("sheet", str(site.folder / "logs.csv"), rows)


def preview_sheet(site):
    files = {"file": ("logs.csv", (site.folder / "logs.csv").read_bytes())}
    upload = site.call("recorder", "POST", "~/imports/", 202, data={"kind": "logs"}, files=files).json()
    upload = imported(site, upload)
    assert upload["state"] == "previewed", upload
    return upload


def confirm(site, upload):
    body = {"version": upload["version"]}
    return site.call("recorder", "POST", f"imports/{upload['id']}/confirm/", 202, json=body).json()


def logs_from_sheet(site):
    return site.count("records_log l JOIN records_pile p ON p.id = l.pile_id WHERE p.number LIKE 'P7-%'")


def ask_for_dossier(site):
    unit = site.get(f"lots/{site.demo['lots']['accepted']}/")["unit"]
    return site.call("manager", "POST", f"units/{unit}/dossier/", 202, json={"extension": "zip"}).json()


def a_log(site, lot):
    return site.get(f"~/logs/?lot={site.demo['lots'].get(lot, lot)}")["results"][0]


def correct(site, log, status=200, who="recorder", **changes):
    body = {"version": log["version"], "reason": "抄错", **changes}
    return site.call(who, "PATCH", f"logs/{log['id']}/", status, json=body)


def decide(site, who, lot, action, status=200, **more):
    body = {"version": lot["version"], **more}
    return site.call(who, "POST", f"lots/{lot['id']}/{action}/", status, json=body)


def attach(site, log, content, status=201):
    data = {"subject_type": "records.log", "subject_id": log["id"]}
    return site.call(
        "recorder", "POST", "~/attachments/", status, data=data, files={"file": ("照片", content)}
    )


@contextmanager
def recording(site, crew, pause_s):
    """Each recorder sends their logs, then corrects them and attaches files in turn, until the block ends.

    Gives the logs by id as the server last confirmed them. Any other answer fails the test.
    """
    confirmed, stop = {}, threading.Event()

    def record(recorder):
        token, own = recorder["token"], []
        for body in recorder["logs"]:
            log = site.call(token, "POST", "~/logs/", 201, json=body).json()
            confirmed[log["id"]] = log
            own.append(log["id"])
            stop.wait(pause_s)
        for turn, key in enumerate(itertools.cycle(own)):
            confirmed[key] = correct(site, confirmed[key], who=token, remarks=f"第{turn}次").json()
            attach(site, confirmed[key], f"{key} {turn}".encode())
            if stop.wait(pause_s):
                return

    with ThreadPoolExecutor(len(crew)) as pool:
        writers = [pool.submit(record, recorder) for recorder in crew]
        try:
            yield confirmed
        finally:
            stop.set()
    for writer in writers:
        writer.result()
