"""A sound body for each route of the API that takes an id in one."""

import json
import re

from django.core.files.base import ContentFile

from tests.access.world import BEARING

PROJECT = "/api/v1/projects/{project}/"
CELLS = "桩号,X,Y\nN-1,1,2\n"
REPORTED = {"kind": "integrity", "nonconformity": "{decided}"}
CLASS_ONE = {"pile_id": "{pile}", "reported": "Ⅰ", "tested_on": "{today}"}
CEMENT = {
    "description": "P·O",
    "material": "cement",
    "quantity": "1",
    "quantity_unit": "t",
    "delivered_on": "{today}",
}
READING = {"key": "{reading_key}", "pile_id": "{pile}", "design": "{design}", "value": "1"}
SCHEDULE = {"unit": "{unit}", "design": "{design}", "lot": "{lot}", "axes": "x_north"}
PLACE = {"unit": "{unit}", "lot": "{lot}", "pile_id": "{pile}"}
RECHECK = {
    "kind": "bearing",
    "inputs": BEARING,
    "design": "{design}",
    "pile_id": "{pile}",
    "nonconformity": "{nonconformity}",
}


def chosen(name, version):
    return {"nonconformities": [{"id": name, "version": version}]}


# Each body passes every check of its own; a 409 for a stale version comes after them.
BODIES = [
    ("recorder", "POST", PROJECT + "logs/", {"pile_id": "{free_pile}", "values": {"date": "{today}"}}),
    ("recorder", "POST", PROJECT + "logs/", {"pile": "{free_number}", "unit": "{unit}", "values": {"date": "{today}"}}),
    ("viewer", "POST", PROJECT + "logs/judge/", {"pile_id": "{pile}", "unit": "{unit}"}),
    ("recorder", "PATCH", "/api/v1/logs/{log}/", {"version": 2, "reason": "改", "pile_id": "{free_pile}", "unit": "{unit}"}),
    ("manager", "POST", PROJECT + "piles/", {"numbers": "N-1", "unit": "{unit}", "design": "{design}", "lot": "{lot}"}),
    ("manager", "POST", PROJECT + "piles/change/", {"numbers": "{free_number}", "unit": "{unit}", "design": "{design}"}),
    ("manager", "POST", PROJECT + "piles/strike/", {"numbers": "{free_number}", "unit": "{unit}", "reason": "误列"}),
    ("manager", "PATCH", "/api/v1/piles/{free_pile}/", {"version": 1, "design": "{design}"}),
    ("manager", "POST", PROJECT + "lots/", {"unit": "{unit}", "name": "新", "piles": ["{free_pile}"]}),
    ("manager", "POST", PROJECT + "lots/", {"unit": "{unit}", "name": "新", "kind": "cushion", "design": "{design}", "area_m2": 9}),
    ("manager", "POST", "/api/v1/lots/{lot}/piles/", {"version": 0, "add": ["{free_pile}"], "remove": ["{pile}"]}),
    ("manager", "POST", PROJECT + "imports/", {"kind": "schedule", "text": CELLS, **SCHEDULE}),
    ("manager", "POST", PROJECT + "imports/", {"text": CELLS, "date": "{today}", **REPORTED}),
    ("manager", "POST", "/api/v1/imports/{upload}/preview/", {"version": 0, **SCHEDULE}),
    ("inspector", "POST", PROJECT + "readings/", {"lot": "{lot}", "taken_on": "{today}", "reason": "改", "readings": [READING]}),
    ("inspector", "POST", PROJECT + "tests/", REPORTED | CLASS_ONE),
    ("inspector", "POST", PROJECT + "tests/", CLASS_ONE | {"kind": "integrity", "retest_of": "{integrity}"}),
    ("inspector", "POST", PROJECT + "tests/batch/", REPORTED | {"tests": [CLASS_ONE]}),
    ("inspector", "POST", PROJECT + "deliveries/", CEMENT | {"unit": "{unit}"}),
    ("inspector", "PATCH", "/api/v1/deliveries/{delivery}/", {"version": 1, "unit": "{unit}", "reason": "改"}),
    ("inspector", "POST", "/api/v1/units/{unit}/settlement/levels/", {"taken_on": "{today}", "levels": {"{point}": "10.4"}}),
    ("inspector", "POST", PROJECT + "attachments/", {"subject_type": "records.log", "subject_id": "{log}", "file": None}),
    ("supervisor", "POST", PROJECT + "nonconformities/", {"description": "偏", **PLACE}),
    ("supervisor", "POST", PROJECT + "nonconformities/confirm/", chosen("{nonconformity}", 0)),
    ("designer", "POST", PROJECT + "nonconformities/decide/", chosen("{raised}", 1) | {"remedy": "design_recheck", "text": "可"}),
    ("inspector", "POST", PROJECT + "nonconformities/remedy/", chosen("{decided}", 0) | {"work_done": "已补"}),
    ("supervisor", "POST", PROJECT + "nonconformities/close/", chosen("{decided}", 0)),
    ("supervisor", "POST", PROJECT + "nonconformities/send-back/", chosen("{decided}", 0) | {"reason": "不足"}),
    ("supervisor", "POST", PROJECT + "nonconformities/unconfirm/", chosen("{decided}", 0) | {"reason": "误录"}),
    ("designer", "POST", PROJECT + "calculations/", RECHECK),
]  # fmt: skip


def send(world, caller, method, path, body, ids, then=()):
    data = json.loads(re.sub(r"\{(\w+)\}", lambda name: json.dumps(ids[name[1]])[1:-1], json.dumps(body)))
    if "file" in data:
        data["file"] = ContentFile(b"words", name="a.txt")
    return world.callers[caller].send(method, path.format(**world.ours), data, then)
