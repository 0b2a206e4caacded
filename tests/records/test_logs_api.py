import uuid

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from qa.standards import STANDARDS
from records.models import Log


@pytest.fixture
def built(build):
    return build("db37-5140", 6, design={"cement_kg": 3200})


@pytest.fixture
def recorder(api, users):
    return api(users.recorder)


@pytest.fixture
def logs(project):
    return f"/api/v1/projects/{project.pk}/logs/"


def entry(built, index=0, **changes):
    pile = built.piles[index]
    return {"pile": pile.number, "values": built.typed_log(pile, **changes)}


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_what_get_gives_can_be_sent_back(build, recorder, logs, standard_id):
    built = build(standard_id, 4)
    log = recorder.post(logs, {**entry(built), "remarks": "夜班"}).json()
    assert (log["pile"], log["status"], log["version"], log["remarks"]) == ("A-1", "pass", 1, "夜班")
    assert list(log["items"]) == [item.key for item in built.standard.items]

    assert recorder.patch(f"/api/v1/logs/{log['id']}/", {**log, "reason": "无改动"}).json() == log
    other = {**log, "id": str(uuid.uuid4()), "pile": "A-4", "pile_id": str(built.piles[3].pk)}
    assert recorder.post(logs, other).json()["values"] == log["values"]


def test_an_item_has_the_commands_shape(built, recorder, logs):
    log = recorder.post(logs, entry(built, cement_kg=3150)).json()
    assert log["status"] == "fail"
    assert log["items"]["cement"] == {
        "verdict": "fail", "value": "3150", "unit": "kg", "limit": "≥ 3200", "clause": "C.0.1"
    }  # fmt: skip


def test_a_repeat_gives_the_first_result_and_other_content_conflicts(built, recorder, logs):
    body = {**entry(built), "id": str(uuid.uuid4())}
    first, again = recorder.post(logs, body), recorder.post(logs, body)
    assert (first.status_code, again.status_code, again.json()) == (201, 201, first.json())
    assert recorder.post(logs, {**body, "remarks": "其他"}).status_code == 409
    assert recorder.post(logs, entry(built)).json()["code"] == "already_logged"
    assert Log.objects.count() == 1


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"cement_kg": "3300"}, "cement_kg"),
        ({"values": {"cement": "3300"}}, "cement"),
        ({"values": {"cement_kg": "-1"}}, "cement_kg"),
        ({"values": {"cement_kg": [1]}}, "cement_kg"),
        ({"values": "3300"}, "values"),
        ({"values": {}, "cells": {}}, "cells"),
        ({"cells": {"top_level_m": "20"}}, "top_level_m"),
        ({"values": {"remarks": "甲"}, "remarks": "乙"}, "remarks"),
        ({"pile": "Z-9"}, "pile"),
        ({"pile_id": str(uuid.uuid4())}, "pile_id"),
        ({"id": "seven"}, "id"),
    ],
)
def test_nothing_is_dropped_in_silence(built, recorder, logs, body, field):
    answer = recorder.post(logs, {"pile": "A-1", **body})
    assert (answer.status_code, list(answer.json()["fields"])) == (400, [field])
    assert not Log.objects.exists()


def test_a_number_in_two_units_needs_the_unit(build, built, recorder, logs):
    second = build("db13-123", 3, name="2号楼")
    assert recorder.post(logs, {"pile": "A-1"}).status_code == 400
    log = recorder.post(logs, {"pile": "a-1#", "unit": second.unit.pk}).json()
    assert (log["standard"], log["status"]) == ("db13-123", "incomplete")
    assert recorder.post(logs, {"pile": "A-2", "pile_id": built.piles[0].pk}).status_code == 400


def test_a_paper_cell_fills_two_fields(built, build, recorder, logs):
    cells = {"top_level_m": "20.00/-2.5", "water_cement_ratio": "0.9~1.0/1.52"}
    assert recorder.post(logs, {"pile": "A-1", "cells": cells}).json()["values"] == {
        "top_level_m": "20.00",
        "bottom_level_m": "-2.5",
        "water_cement_ratio": "0.9~1.0",
        "slurry_density_g_cm3": "1.52",
    }
    build("cecs-jet-expanded", 3, name="2号楼", prefix="B-")
    night = recorder.post(logs, {"pile": "B-1", "cells": {"piling_start": "23:40-00:25"}}).json()
    assert night["values"] == {"piling_start": "23:40", "piling_end": "00:25"}


def test_a_correction_keeps_the_old_version(built, recorder, logs):
    log = recorder.post(logs, entry(built, cement_kg="3150")).json()
    url = f"/api/v1/logs/{log['id']}/"
    change = {"version": 1, "reason": "抄错", "values": {"cement_kg": "3250"}}
    assert recorder.patch(url, {**change, "reason": " "}).status_code == 400
    assert recorder.patch(url, change).json()["status"] == "pass"
    assert recorder.patch(url, change).json()["code"] == "stale"
    noted = recorder.patch(url, {"version": 2, "reason": "补记", "remarks": "遇孤石"}).json()
    assert (noted["version"], noted["remarks"]) == (3, "遇孤石")
    assert noted["values"] == {**log["values"], "cement_kg": "3250"}

    first = recorder.get(f"{url}revisions/").json()["results"][-1]
    assert (first["values"]["cement_kg"], first["status"], first["reason"]) == ("3150", "fail", "抄错")


def test_a_correction_moves_a_log_to_the_pile_that_it_names(built, recorder, logs):
    log = recorder.post(logs, entry(built)).json()
    moved = recorder.patch(f"/api/v1/logs/{log['id']}/", {**log, "pile": "A-5", "reason": "桩号写错"}).json()
    assert (moved["pile"], moved["values"]) == ("A-5", log["values"])


def test_roles_and_locks(built, api, users, recorder, logs):
    built.submit(built.ready_lot())
    url, change = f"/api/v1/logs/{Log.objects.first().pk}/", {"version": 1, "reason": "改", "remarks": "改"}
    assert api(users.outsider).get(url).status_code == 404
    assert api(users.supervisor).patch(url, change).status_code == 403
    assert api(users.viewer).post(logs, entry(built)).status_code == 403
    assert recorder.patch(url, change).json()["code"] == "locked"


def test_judging_stores_nothing_and_reads_past_a_slip(built, recorder, logs):
    trial = recorder.post(f"{logs}judge/", entry(built, cement_kg="3199", length_m="十八")).json()
    assert (trial["status"], list(trial["problems"])) == (None, ["length_m"])
    assert (trial["items"]["cement"]["verdict"], trial["items"]["length"]["verdict"]) == ("fail", "missing")
    assert recorder.post(f"{logs}judge/", entry(built, cement_kg="3200")).json()["status"] == "pass"
    assert not Log.objects.exists()


def test_filters(built, recorder, logs):
    lot = built.add_lot(piles=built.piles[:2])
    built.log(
        changes={"A-2": {"cement_kg": "1"}, "A-3": {"remarks": "遇孤石", "rig": "9号", "date": "2020-05-01"}}
    )

    def piles(**query):
        return [log["pile"] for log in recorder.get(logs, query).json()["results"]]

    assert piles(lot=lot.pk) == ["A-1", "A-2"]
    assert piles(status="fail") == piles(search="a-2#") == piles(pile="A-2") == ["A-2"]
    assert piles(search="孤石") == piles(rig="9号") == ["A-3"]
    assert piles(date_from="2020-05-01", date_to="2020-05-01") == ["A-3"]
    assert piles(date_to="2020-04-30") == piles(standard="db13-123") == []
    assert recorder.get(logs, {"unit": uuid.uuid4()}).status_code == 400
    assert recorder.get(logs, {"status": "good"}).status_code == 400


def test_the_list_asks_no_more_for_more_logs(built, recorder, logs):
    counts = []
    for piles in (built.piles[:1], built.piles[1:]):
        built.log(piles)
        with CaptureQueriesContext(connection) as queries:
            recorder.get(logs)
        counts.append(len(queries))
    assert counts[1] <= counts[0]
