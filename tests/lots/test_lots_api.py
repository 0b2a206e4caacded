import uuid

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from inspections.models import Reading
from qa.accounts.services import set_member


def test_a_lot_is_submitted_rejected_approved_and_revoked(built, call, users):
    lot = built.ready_lot()
    seen = call(users.viewer, "api-lot", lot, "get").json()
    assert (seen["state"], seen["obstacles"], seen["pile_numbers"]) == ("draft", [], "A-1~A-10")
    version = seen["version"]
    assert call(users.supervisor, "api-lot-approve", lot, version=version).json()["code"] == "wrong_state"
    assert call(users.recorder, "api-lot-submit", lot, version=version).status_code == 403
    assert call(users.outsider, "api-lot-submit", lot, version=version).status_code == 404
    assert call(users.inspector, "api-lot-submit", lot, version=version - 1).status_code == 409
    for user, step, state in [
        (users.inspector, "submit", "submitted"),
        (users.supervisor, "reject", "draft"),
        (users.manager, "submit", "submitted"),
        (users.supervisor, "approve", "accepted"),
        (users.supervisor, "revoke", "draft"),
    ]:
        if step == "reject":
            assert call(user, "api-lot-reject", lot, version=version).status_code == 400
            assert call(users.manager, "api-lot-approve", lot, version=version).status_code == 403
        answer = call(user, f"api-lot-{step}", lot, version=version, reason="资料不全")
        assert (answer.status_code, answer.json()["state"]) == (200, state)
        version = answer.json()["version"]


def test_whoever_submitted_cannot_approve_after_a_change_of_role(built, call, read, users):
    lot = built.submit(built.ready_lot())
    set_member(project=built.project, user=users.inspector, role="supervisor", by=users.admin)
    answer = call(users.inspector, "api-lot-approve", lot, version=lot.version)
    assert (answer.status_code, answer.json()["code"]) == (403, "self_approval")
    assert "Approve the lot" not in read(users.inspector, "lot", lot.pk)
    assert "Approve the lot" in read(users.supervisor, "lot", lot.pk)


def test_obstacles_refuse_a_submission_and_say_where_to_go(failed, call, users):
    lot = failed[0].its_lot
    answer = call(users.inspector, "api-lot-submit", lot, version=lot.version)
    assert answer.status_code == 409
    obstacles = call(users.viewer, "api-lot", lot, "get").json()["obstacles"]
    assert obstacles == answer.json()["details"]["obstacles"]
    assert [(one["condition"], one["url"]) for one in obstacles] == [
        (3, f"/nonconformities/{one.pk}/") for one in failed
    ]


def test_making_up_lots(built, call, api, users):
    ids = [str(pile.pk) for pile in built.piles]

    def add(**body):
        return call(users.manager, "api-lots", built.project, unit=built.unit.pk, **body)

    assert add(name="东").json()["fields"].keys() == {"standard"}
    assert add(name="东", piles=[uuid.uuid4()]).json()["fields"].keys() == {"piles"}
    assert add(name="垫", kind="cushion", design=built.design.pk).json()["fields"].keys() == {"area_m2"}
    assert (
        add(name="垫", kind="cushion", design=built.design.pk, area_m2="250.5").json()["area_m2"] == "250.5"
    )
    url = reverse("api-lot", args=[add(name="东", piles=ids[:4]).json()["id"]])
    client = api(users.manager)
    assert client.patch(url, {"version": 1, "name": "西", "by_zone": True}).json()["name"] == "西"
    moved = client.post(url + "piles/", {"version": 2, "add": ids[4:6], "remove": ids[:1]}).json()
    assert (moved["pile_numbers"], moved["by_zone"]) == ("A-2~A-6", True)
    assert call(users.viewer, "api-lots", built.project, "get", kind="cushion").json()["count"] == 1


def test_readings_are_entered_corrected_retested_and_struck(built, call, users):
    lot = built.add_lot()
    day = built.last_day

    def enter(*readings, **more):
        body = {"lot": lot.pk, "taken_on": day, "readings": readings, **more}
        return call(users.inspector, "api-readings", built.project, **body)

    position = {"key": "position", "pile_id": built.piles[0].pk, "value": "900"}
    assert enter({"key": "materials", "value": True}, position | {"value": "九"}).json()["fields"].keys() == {
        "readings.1.value"
    }
    assert enter(position | {"value": [1]}).status_code == 400
    assert not Reading.objects.exists()
    batch = uuid.uuid4()
    assert enter(position, batch_id=batch).json()["new"][0]["status"] == "fail"
    assert len(enter(position, batch_id=batch).json()["unchanged"]) == 1
    reading = Reading.objects.get()
    again = call(users.inspector, "api-reading-retest", reading, value="2 cm", taken_on=day).json()
    assert (again["value"], again["retest_of"]) == ("20", str(reading.pk))
    change = {"version": 1, "reason": "多写了零", "value": 9}
    assert call(users.supervisor, "api-reading", reading, "patch", **change).status_code == 403
    assert call(users.inspector, "api-reading", reading, "patch", **change).json()["status"] == "pass"
    (withdrawn,) = call(users.viewer, "api-lot-evidence", lot, "get").json()["withdrawn"]
    assert [withdrawn["items"][0][when]["value"] for when in ("before", "after")] == ["900", "9"]
    assert (withdrawn["by"]["name"], withdrawn["reason"]) == ("inspector", "多写了零")
    tallies = call(users.viewer, "api-lot-tallies", lot, "get").json()["results"]
    # 20 % of 10 piles are needed; a retest is not a second pile.
    assert [(one["taken"], one["needed"]) for one in tallies if one["key"] == "position"] == [(1, 2)]
    assert call(users.inspector, "api-reading-strike", reading, version=2, reason="错桩").json()["struck"]
    struck, corrected = call(users.viewer, "api-lot-corrections", lot, "get").json()["results"]
    assert struck["action"] == "reading.struck"
    assert [(one["before"], one["after"]) for one in corrected["changes"]] == [("900", "9")]


def test_the_supervisor_signs_off_and_keeps_notes(built, call, users):
    lot, day = built.add_lot(), built.first_day
    signed = call(users.supervisor, "api-lot-sign-off", lot, version=lot.version, signed_on=day).json()
    assert signed["setout_signed_on"] == day.isoformat()
    note = {"watched_on": day, "place": "A-1", "text": "正常"}
    assert call(users.inspector, "api-lot-site-notes", lot, **note).status_code == 403
    assert call(users.supervisor, "api-lot-site-notes", lot, **note).status_code == 201
    assert call(users.viewer, "api-lot-site-notes", lot, "get").json()["results"][0]["text"] == "正常"


@pytest.mark.parametrize(
    "name", ["lots", "nonconformities", "api-lots", "api-readings", "api-nonconformities", "lot"]
)
def test_queries_do_not_grow_with_the_data(build, login, users, name):
    client, counts = login(users.supervisor), []
    for piles, unit in ((10, "1号楼"), (30, "2号楼")):
        built = build(
            "db13-123", piles, name=unit, design={"strength_mpa": piles}
        )  # neither borrows specimens
        lot = built.ready_lot(changes={pile.number: built.recipe.main_failure for pile in built.piles[::5]})
        with CaptureQueriesContext(connection) as queries:
            assert (
                client.get(reverse(name, args=[lot.pk if name == "lot" else lot.project_id])).status_code
                == 200
            )
        counts.append(len(queries))
    assert counts[1] <= counts[0]
