import pytest
from django.http import Http404

from inspections.models import Nonconformity
from inspections.services.acceptance import approve_lot, reject_lot, revoke_lot
from qa.accounts.services import set_member
from qa.errors import Conflict, Forbidden, Invalid, Locked, Stale
from records.services.lots import change_lot_piles
from tests.inspections.steps import correct, of_kind, read, retype


@pytest.fixture
def built(build):
    return build()


@pytest.fixture
def lot(built):
    return built.ready_lot()


def test_only_the_supervisor_approves_a_submitted_lot_at_the_version_read(built, lot, users):
    with pytest.raises(Conflict):
        built.approve(lot)
    lot = built.submit(lot)
    for name in ("manager", "recorder", "inspector", "designer", "viewer"):
        with pytest.raises(Forbidden):
            approve_lot(lot=lot, version=lot.version, by=getattr(users, name))
    with pytest.raises(Http404):
        approve_lot(lot=lot, version=lot.version, by=users.admin)
    with pytest.raises(Stale):
        approve_lot(lot=lot, version=lot.version - 1, by=users.supervisor)
    assert built.approve(lot).accepted_by == users.supervisor


@pytest.mark.parametrize(
    "deed", ["submitted once", "corrected a log", "entered a reading", "corrected a test"]
)
def test_a_new_role_does_not_wash_out_a_hand_in_the_lot(built, lot, project, users, deed):
    usual = vars(users).copy()
    set_member(project=project, user=users.admin, role="inspector", by=users.admin)
    users.inspector = users.recorder = users.admin
    if deed == "submitted once":
        reject_lot(lot=lot, version=built.submit(lot).version, reason="再看看", by=users.supervisor)
    elif deed == "corrected a log":
        correct(built, "A-1", cement_kg="3456")
    elif deed == "entered a reading":
        read(built, lot, "pipe_wall", ["1"])
    else:
        retype(built, of_kind("integrity")[0], laboratory="另一家")
    vars(users).update(usual)
    set_member(project=project, user=users.admin, role="supervisor", by=users.admin)
    lot = built.submit(lot)
    with pytest.raises(Forbidden):
        approve_lot(lot=lot, version=lot.version, by=users.admin)
    assert built.approve(lot).state == "accepted"


def test_a_submitted_lot_keeps_its_piles_and_readings(built, lot, users):
    lot = built.submit(lot)
    with pytest.raises(Locked):
        read(built, lot, "pipe_wall", ["1"])
    with pytest.raises(Locked):
        change_lot_piles(lot=lot, version=lot.version, remove=built.piles[:1], by=users.manager)
    with pytest.raises(Locked):
        built.add_lot("2区", built.piles[:1])


def test_a_rejection_needs_a_reason_and_unlocks(built, lot, users):
    lot = built.submit(lot)
    with pytest.raises(Invalid):
        reject_lot(lot=lot, version=lot.version, reason="", by=users.supervisor)
    lot = reject_lot(lot=lot, version=lot.version, reason="照片不全", by=users.supervisor)
    assert (lot.state, lot.returned_because) == ("draft", "照片不全")
    assert correct(built, "A-1", remarks="已补").version == 2


def test_a_revocation_takes_back_the_confirmation_that_approval_gave(built, lot, users):
    read(built, lot, "position", ["321"], built.piles)
    lot = built.accept(lot)
    lot = revoke_lot(lot=lot, version=lot.version, reason="复查", by=users.supervisor)
    assert (lot.state, lot.accepted_by, Nonconformity.objects.get().state) == ("draft", None, "confirmed")
