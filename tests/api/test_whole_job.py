"""The worked example of docs/api.md: from nothing to an accepted lot by the API alone."""

import json

from inspections.demo.evidence import paper

MEASURED = ("key", "value", "north_m", "east_m", "location")
TESTED = ("kind", "tested_on", "curing", "readings", "reported")


class Program:
    def __init__(self, client):
        self.client = client

    def get(self, path):
        return self.client.get(f"/api/v1/{path}").json()

    def all(self, path):
        return self.get(f"{path}?page_size=1000")["results"]

    def post(self, path, status=201, format="json", **body):
        answer = self.client.post(f"/api/v1/{path}", body, format=format)
        assert answer.status_code == status, answer.json()
        return answer.json()


def test_what_one_project_gives_can_be_sent_to_make_another(build, users, api):
    model = build("db37-5140", 4)
    model.ready_lot()
    admin, manager, recorder, inspector, supervisor = (
        Program(api(getattr(users, name)))
        for name in ("admin", "manager", "recorder", "inspector", "supervisor")
    )
    old = f"projects/{model.project.pk}/"
    new = f"projects/{manager.post('projects/', name='二期')['id']}/"
    for name in ("recorder", "inspector"):
        manager.post(new + "members/", username=name, role=name)
    admin.post(f"admin/{new}members/", username="supervisor", role="supervisor")

    unit = manager.post(new + "units/", name="1号楼")
    tables = manager.all(old + "designs/")[0]["revision"]["values"]
    design = manager.post(new + "designs/", name="D800", standard="db37-5140", **tables)
    supervisor.post(f"design-revisions/{design['revision']['id']}/approve/", 200, version=1)
    schedule = [
        {key: one[key] for key in ("number", "north_m", "east_m", "edge")}
        for one in manager.all(old + "piles/")
    ]
    ids = manager.post(new + "piles/", piles=schedule)["ids"]
    id_of = {pile["number"]: pk for pile, pk in zip(schedule, ids, strict=True)}
    lot = manager.post(new + "lots/", unit=unit["id"], name="1区", piles=ids)
    at = f"lots/{lot['id']}/"
    assert inspector.post(at + "submit/", 409, version=lot["version"])["code"] == "not_acceptable"

    supervisor.post(at + "sign-off/", 200, version=lot["version"], signed_on=model.first_day)
    for log in recorder.all(old + "logs/"):
        assert recorder.post(new + "logs/", pile=log["pile"], values=log["values"])["status"] == "pass"
    readings = [
        {key: one[key] for key in MEASURED if one[key] is not None} | {"pile_id": id_of.get(one["pile"])}
        for one in inspector.all(old + "readings/")
    ]
    inspector.post(new + "readings/", lot=lot["id"], taken_on=model.last_day, readings=readings)
    for test in inspector.all(old + "tests/"):
        given = {key: test[key] for key in TESTED if test[key]}
        given |= {"readings": json.dumps(given["readings"])} if "readings" in given else {}
        inspector.post(
            new + "tests/", format="multipart", pile_id=id_of[test["pile"]], report=paper("报告"), **given
        )

    lot = inspector.get(at)
    assert lot["obstacles"] == []
    lot = inspector.post(at + "submit/", 200, version=lot["version"])
    lot = supervisor.post(at + "approve/", 200, version=lot["version"])
    assert (lot["state"], lot["accepted_by"]) == (
        "accepted",
        {"id": users.supervisor.pk, "name": "supervisor"},
    )
    assert recorder.client.get(f"/api/v1/{at}document/").getvalue().startswith(b"%PDF")
