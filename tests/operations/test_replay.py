"""`verify` compares each kind of record with the audit trail."""

import datetime as dt
import uuid

import pytest
from django.apps import apps
from django.db import connection, transaction
from django.utils import translation

from inspections.demo.project import build_demo
from inspections.operations.verify import differences
from qa.accounts.trail import action_labels
from qa.standards import STANDARDS
from tests.operations.history import live_through

# The model, which row, and the one column that is changed. A function gives the value from the site.
CHANGES = [
    ("Unit", {}, "sampling_seed", 10**9),
    ("PileDesign", {}, "in_force", lambda site: site.design.in_force),
    ("DesignRevision", {"number": 1}, "data", {"design": {}}),
    ("DesignRevision", {"number": 4}, "data", lambda site: site.design.in_force.data),
    ("DesignRevision", {"number": 3}, "state", "approved"),
    ("DesignRevision", {"number": 1}, "state", "superseded"),
    ("Pile", {"number": "A-3"}, "north_m", "1"),
    ("Pile", {"number": "A-3"}, "number", "A-33"),
    ("Pile", {"number": "A-3"}, "removed", True),
    ("Pile", {"number": "A-3"}, "replaces", lambda site: site.piles[1]),
    ("Lot", {"name": "东区"}, "state", "submitted"),
    ("Lot", {"name": "东区"}, "accepted_by", lambda site: site.users.supervisor),
    ("Lot", {"name": "1区"}, "by_zone", True),
    ("Lot", {"name": "1区"}, "setout_signed_on", dt.date(2020, 1, 1)),
    ("Reading", {"key": "head_level", "version": 1}, "number", "0.001"),
    ("Reading", {"key": "position", "pile__number": "A-3"}, "across_mm", "0"),
    ("Reading", {"key": "head_level", "version": 1}, "supervisory", True),
    ("Reading", {"supervisory": True}, "key", "diameter"),
    ("Reading", {}, "entered_by", lambda site: site.users.viewer),
    ("Nonconformity", {"state": "closed"}, "ended_by", lambda site: site.users.manager),
    ("Reading", {"outcome": True}, "outcome", False),
    ("Reading", {"status": "fail"}, "struck", True),
    ("Reading", {"status": "fail"}, "status", "pass"),
    ("Reading", {"status": "fail"}, "findings", {}),
    ("Reading", {"supervisory": True}, "pile", lambda site: site.unit.piles.get(number="B-2")),
    ("PileTest", {"kind": "integrity"}, "reported", "3"),
    ("PileTest", {"kind": "pile_load"}, "readings", {}),
    ("PileTest", {"kind": "pile_load"}, "evaluated", "9999"),
    ("PileTest", {"kind": "composite_load"}, "overridden", "9999"),
    ("PileTest", {"kind": "soil_cement_set"}, "void", True),
    ("PileTest", {"verdict": "fail"}, "verdict", "pass"),
    ("PileTest", {"struck": True}, "struck", False),
    ("PileTest", {}, "pile", lambda site: site.unit.piles.get(number="B-2")),
    ("PileTest", {"kind": "integrity"}, "retest_of", lambda site: rows("PileTest", kind="pile_load").get()),
    ("PileTest", {"kind": "integrity"}, "ordered_by", lambda site: site.piles[4].nonconformities.first()),
    ("Reading", {"key": "position"}, "retest_of", lambda site: rows("Reading", key="head_level").get()),
    ("Nonconformity", {"state": "closed"}, "reworked_on", dt.date(2020, 1, 1)),
    ("Override", {"state": "approved"}, "value", "9999"),
    ("RateSetting", {"state": "superseded"}, "state", "approved"),
    ("RateSetting", {"state": "approved"}, "rates", {}),
    ("Nonconformity", {"state": "open"}, "state", "withdrawn"),
    ("Nonconformity", {"state": "closed"}, "findings", {}),
    ("Nonconformity", {"state": "closed"}, "pile", lambda site: site.piles[2]),
    ("Nonconformity", {"state": "closed"}, "number", 999),
    ("Decision", {}, "wider_tests", {"integrity": 1}),
    ("Delivery", {"retest_passed": False}, "retest_passed", True),
    ("Machine", {}, "valid_until", dt.date(2099, 1, 1)),
    ("SiteNote", {}, "text", "改"),
    ("SettlementPoint", {}, "name", "改"),
    ("SettlementReading", {}, "level_m", "1"),
    ("Calculation", {}, "inputs", {}),
    ("Log", {"status": "fail"}, "status", "pass"),
    ("Log", {"pile__number": "A-3"}, "pile", lambda site: site.piles[7]),
]


def rows(name, /, **which):
    model = next(model for model in apps.get_models() if model.__name__ == name)
    return model._base_manager.filter(pk=model._base_manager.filter(**which).first().pk)


def found_after(change):
    with transaction.atomic(), translation.override("en"):
        change()
        found = "\n".join(differences())
        transaction.set_rollback(True)
    return found


@pytest.mark.parametrize("standard", STANDARDS)
def test_each_standards_demo_is_whole(db, standard):
    build_demo(standard, 30)
    assert differences() == []


def test_an_honest_history_is_whole_and_any_one_change_to_it_is_named(build):
    site = build(piles=12)
    live_through(site)
    assert differences() == []
    # So that a new action cannot be added without being replayed here.
    taken = set(site.project.audit_entries.values_list("action", flat=True))
    elsewhere = ("project.", "member.", "user.", "import.")
    untaken = {action for action in action_labels().keys() - taken if not action.startswith(elsewhere)}
    assert untaken == set()

    for name, which, column, value in CHANGES:
        row, new = rows(name, **which), value(site) if callable(value) else value
        found = found_after(lambda: row.update(**{column: new}))  # noqa: B023
        named = [line.rpartition(": ")[2].split(", ") for line in found.splitlines()]
        assert any(column in columns for columns in named), (name, column, found)

    for number, lot in (("A-3", None), ("A-7", rows("Lot").get()), ("A-5补", rows("Lot").get())):
        assert number in found_after(lambda: rows("Pile", number=number).update(lot=lot))  # noqa: B023
    gone, copy = rows("Nonconformity", state="open").get(), rows("Machine").get()
    assert f"{gone.pk}" in found_after(rows("Nonconformity", pk=gone.pk).delete)
    copy.pk = uuid.uuid4()
    assert f"{copy.pk}" in found_after(copy.save)
    shown = rows("Attachment", withdrawn=False)
    assert shown.get().sha256 in found_after(lambda: shown.update(withdrawn=True))


def test_a_row_that_cannot_be_read_is_a_fault_and_no_crash(build):
    build(piles=3).log()
    with connection.cursor() as cursor:
        cursor.execute("UPDATE records_log SET findings = '[1]'")
    assert ["altered_logs" in fault for fault in differences()] == [True]
