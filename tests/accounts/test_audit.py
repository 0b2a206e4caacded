from datetime import date
from decimal import Decimal

import pytest
from django.core import serializers
from django.db import connection

from qa.accounts.audit import Change, audit, audit_many, chain_head, plain, verify_chain
from qa.accounts.models import AuditEntry


def sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)


def test_an_entry_keeps_who_and_what_as_they_were(project, users):
    after = {"cement_kg": Decimal("3200.0"), "on": date(2026, 3, 1), "big": 1e22, 7: "a\x00", "n": [1, True]}
    audit(project, "log.corrected", by=users.recorder, subject=project, reason="笔误", after=after)
    users.recorder.name = "改名"
    users.recorder.save()

    entry = project.audit_entries.first()
    assert (entry.user_name, entry.role, entry.label) == ("recorder", "recorder", project.name)
    assert entry.after == {
        "cement_kg": "3200.0",
        "on": "2026-03-01",
        "big": "1e+22",
        "7": "a�",
        "n": [1, True],
    }
    assert chain_head(project) == (entry.sequence, entry.hash)
    assert verify_chain(project) == []


def test_many_entries_take_no_more_queries_than_one(project, users, django_assert_max_num_queries):
    first = chain_head(project)[0]
    with django_assert_max_num_queries(5):
        audit_many(project, (Change("x", project, after={"n": n}) for n in range(500)), by=users.manager)
    assert chain_head(project)[0] == first + 500
    assert verify_chain(project) == []


# The fixture's chain has six entries: the project, and five members.
@pytest.mark.parametrize(
    ("damage", "named"),
    [
        ("UPDATE accounts_auditentry SET reason = 'x' WHERE sequence = 3", "3"),
        ("UPDATE accounts_auditentry SET \"after\" = '{}' WHERE sequence = 4", "4"),
        ("UPDATE accounts_auditentry SET user_id = NULL WHERE sequence = 2", "2"),
        ("UPDATE accounts_auditentry SET at = '2020-01-01 00:00:00' WHERE sequence = 5", "5"),
        ("DELETE FROM accounts_auditentry WHERE sequence = 1", "1"),
        ("DELETE FROM accounts_auditentry WHERE sequence = 3", "3"),
        ("DELETE FROM accounts_auditentry WHERE sequence = 6", "6"),
        ("DELETE FROM accounts_auditentry", "6"),
        ("DELETE FROM accounts_audithead", ""),
    ],
)
def test_damage_is_named(project, damage, named):
    sql(damage)
    [fault] = verify_chain(project)
    assert named in fault


def test_the_orm_cannot_change_an_entry(project):
    entry = project.audit_entries.first()
    for change in (entry.save, entry.delete, AuditEntry.objects.all().delete, project.audit_entries.update):
        with pytest.raises(TypeError, match="append-only"):
            change()


def test_the_chain_survives_a_dump(project):
    dump = serializers.serialize("json", AuditEntry.objects.all())
    sql("DELETE FROM accounts_auditentry")
    for row in serializers.deserialize("json", dump):
        row.save()
    assert verify_chain(project) == []


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ({"remarks": "堵管", "mix": True}, {"remarks": "堵管", "mix": True}),
        ({"remarks": "a\x00b", "mix": True}, {"remarks": "a\ufffdb", "mix": True}),
        ({"a\x00": "b"}, {"a\ufffd": "b"}),
        ({1: "b"}, {"1": "b"}),
        ({"cement_kg": Decimal("3.0")}, {"cement_kg": "3.0"}),
    ],
)
def test_an_entrys_values_are_what_any_database_gives_back(given, kept):
    assert plain(given) == kept
