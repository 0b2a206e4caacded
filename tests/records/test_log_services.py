import uuid
from decimal import Decimal

import pytest
from django.http import Http404

from inspections.models import Nonconformity
from qa.accounts.audit import verify_chain
from qa.errors import Conflict, Forbidden, Invalid, Locked, Stale
from qa.standards import STANDARDS
from qa.standards.fields import Span
from records.models import Log
from records.services.logs import add_log, correct_log, read_log, store_logs


def enter(built, index=0, **changes):
    pile = built.piles[index]
    return add_log(pile=pile, typed=built.typed_log(pile, **changes), by=built.users.recorder)[0]


def correct(built, log, **typed):
    version = Log.objects.get(pk=log.pk).version
    return correct_log(log=log, version=version, typed=typed, reason="笔误", by=built.users.recorder)


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_a_log_comes_back_from_the_database_as_it_was_read(build, standard_id):
    built = build(standard_id, 3)
    typed = built.typed_log(built.piles[0], verticality_pct="1/300")
    log, _ = add_log(pile=built.piles[0], typed=typed, by=built.users.recorder)
    stored = {key: value for key, value in Log.objects.get(pk=log.pk).values.items() if value is not None}
    assert stored == read_log(built.standard, typed) | {"pile": "A-1"}


def test_storing_never_rounds_a_failure_into_a_pass(build):
    built = build()
    log = enter(built, cement_kg="3199.99999999999999999", slurry_pressure_mpa="22~24")
    log = correct(built, log, remarks="复核")
    assert log.values["cement_kg"] == Decimal("3199.99999999999999999")
    assert log.values["slurry_pressure_mpa"] == Span(22, 24)
    assert log.status == "fail"


def test_a_log_that_cannot_be_true_stores_nothing_and_names_each_field(build):
    with pytest.raises(Invalid) as invalid:
        enter(build(), cement_kg="-1", length_m="见附页")
    assert set(invalid.value.fields) == {"cement_kg", "length_m"}
    assert not Log.objects.exists()


def test_the_same_id_and_content_gives_the_first_log_even_after_a_correction(build, users):
    built, log_id = build(), uuid.uuid4()
    pile = built.piles[0]
    typed = built.typed_log(pile)
    first, created = add_log(pile=pile, typed=typed, log_id=log_id, by=users.recorder)
    correct(built, first, cement_kg="3333")
    assert (created, add_log(pile=pile, typed=typed, log_id=log_id, by=users.recorder)) == (
        True,
        (first, False),
    )
    for other in (
        {"pile": pile, "typed": typed | {"cement_kg": "1"}},
        {"pile": built.piles[1], "typed": typed},
    ):
        with pytest.raises(Conflict):
            add_log(**other, log_id=log_id, by=users.recorder)
    with pytest.raises(Conflict):
        add_log(pile=pile, typed=typed, by=users.recorder)


def test_a_correction_keeps_the_old_value_and_withdraws_the_nonconformity(build, project):
    built = build()
    log = correct(built, enter(built, cement_kg="3150"), cement_kg="3250")
    [revision] = log.revisions.all()
    assert (log.status, log.version) == ("pass", 2)
    assert (revision.values["cement_kg"], revision.status, revision.reason) == ("3150", "fail", "笔误")
    [withdrawn] = Nonconformity.objects.all()
    assert (withdrawn.state, withdrawn.findings["cement"][1], withdrawn.note) == ("withdrawn", "3150", "笔误")
    assert verify_chain(project) == []


def test_correcting_one_time_moves_the_later_ones_back_across_midnight(build):
    built = build()
    log = enter(built, jetting_start="22:00", jetting_end="00:10", core_start="00:30", core_end="00:50")
    log = correct(built, log, jetting_start="00:00")
    assert log.values["core_end"].total_seconds() == 50 * 60


def test_a_correction_needs_the_role_a_reason_and_the_version(build, users):
    log = enter(build())
    good = {"log": log, "version": 1, "typed": {"remarks": "x"}, "reason": "补记", "by": users.recorder}
    for wrong, error in [
        ({"by": users.supervisor}, Forbidden),
        ({"by": users.viewer}, Forbidden),
        ({"by": users.outsider}, Http404),
        ({"by": users.admin}, Http404),
        ({"reason": " "}, Invalid),
        ({"version": 2}, Stale),
    ]:
        with pytest.raises(error):
            correct_log(**good | wrong)
    assert correct_log(**good).remarks == "x"


def test_a_submitted_lot_locks_its_logs(build, project, users):
    built = build()
    built.submit(built.ready_lot())
    log = Log.objects.first()
    with pytest.raises(Locked):
        correct(built, log, remarks="x")
    with pytest.raises(Locked):
        store_logs(
            project=project, rows=[(log.pile, log.values | {"remarks": "x"})], reason="x", by=users.recorder
        )
    assert store_logs(
        project=project, rows=[(log.pile, log.values)], reason="", by=users.recorder
    ).unchanged == [log]


def test_a_log_moved_to_the_right_pile_takes_its_failure_along(build, users):
    built = build()
    log = enter(built, cement_kg="3150")
    correct_log(log=log, version=1, typed={}, pile=built.piles[1], reason="桩号写错", by=users.recorder)
    states = Nonconformity.objects.order_by("number").values_list("pile__number", "state")
    assert list(states) == [("A-1", "withdrawn"), ("A-2", "open")]
    assert Log.objects.get().revisions.get().values["pile"] == "A-1"


def test_a_batch_is_all_or_nothing(build, project, users):
    built = build()
    log = enter(built)
    rows = [(pile, read_log(built.standard, built.typed_log(pile))) for pile in built.piles]
    with pytest.raises(Invalid):  # the first row is a correction, and has no reason
        store_logs(project=project, rows=rows, reason="", by=users.recorder)
    assert list(Log.objects.all()) == [log]
