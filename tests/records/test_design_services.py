import pytest

from inspections.models import Nonconformity, Reading
from inspections.services.acceptance import revoke_lot
from qa.accounts.services import set_member
from qa.errors import Conflict, Forbidden, Invalid
from records.models import Log
from records.services.base import afresh
from records.services.designs import approve_revision, reject_revision, revise_design


def revise(built, notice="变-01", limits=None, **values):
    design = afresh(built.design)
    data = design.revision.data | {"limits": limits or {}}
    data["design"] = data["design"] | values
    return revise_design(
        design=design, version=design.version, data=data, reason="变更", notice=notice, by=built.users.manager
    )


def approve(built, revision):
    return approve_revision(revision=revision, version=1, by=built.users.supervisor)


def statuses(**where):
    return set(Log.objects.filter(**where).values_list("status", flat=True))


def test_logging_starts_under_a_first_design_that_is_not_approved(build):
    built = build(approved=False)
    built.log()
    assert statuses() == {"pass"}


def test_a_revision_takes_effect_only_on_approval_and_on_record(build):
    built = build(piles=3)
    built.log()
    revision = revise(built, cement_kg=3500)
    assert statuses() == {"pass"}
    approve(built, revision)
    log = Log.objects.first()
    assert (statuses(), log.findings["cement"][2], log.revisions.get().findings["cement"][2]) == (
        {"fail"},
        "≥ 3500",
        "≥ 3200",
    )
    assert Nonconformity.objects.filter(state="open").count() == 3


def test_a_rejected_revision_changes_nothing_and_cannot_be_approved_later(build, users):
    built = build(piles=3)
    built.log()
    revision = reject_revision(
        revision=revise(built, cement_kg=3500), version=1, reason="无依据", by=users.supervisor
    )
    with pytest.raises(Conflict):
        approve_revision(revision=revision, version=revision.version, by=users.supervisor)
    assert statuses() == {"pass"}


def test_accepted_logs_stay_and_a_submitted_lot_returns_until_a_revocation_opens_them(build, users):
    built = build(piles=12)
    lots = [built.add_lot("1区", built.piles[:6]), built.add_lot("2区", built.piles[6:])]
    built.log()
    for lot in lots:
        built.sign_off(lot)
        built.inspect(lot)
        built.run_tests(lot)
    accepted, submitted = built.accept(lots[0]), built.submit(lots[1])
    approve(built, revise(built, cement_kg=3500, diameter_mm=900))
    assert (statuses(pile__lot=accepted), statuses(pile__lot=submitted)) == ({"pass"}, {"fail"})
    assert (afresh(accepted).state, afresh(submitted).state) == ("accepted", "draft")
    diameters = Reading.objects.filter(key="head_diameter")
    assert set(diameters.values_list("pile__lot", "status")) == {
        (accepted.pk, "pass"),
        (submitted.pk, "fail"),
    }
    revoke_lot(lot=accepted, version=accepted.version, reason="设计变更", by=users.supervisor)
    assert statuses() == set(diameters.values_list("status", flat=True)) == {"fail"}


def test_a_project_may_tighten_a_limit_and_never_loosen_it(build):
    built = build(piles=3)
    built.log(changes={"A-1": {"verticality_pct": "0.9"}})
    with pytest.raises(Invalid) as invalid:
        revise(built, limits={"verticality": "1.5"})
    assert list(invalid.value.fields) == ["limits.verticality"]
    approve(built, revise(built, limits={"verticality": "0.85"}))
    assert Log.objects.get(pile__number="A-1").findings["verticality"] == ["fail", "0.9", "≤ 0.85"]


def test_a_change_to_an_approved_design_needs_its_notice(build):
    with pytest.raises(Invalid) as invalid:
        revise(build(), notice="", cement_kg=3500)
    assert list(invalid.value.fields) == ["notice"]


def test_nobody_approves_their_own_design(build, project, users):
    built = build(approved=False)
    set_member(project=project, user=users.inspector, role="manager", by=users.admin)
    set_member(project=project, user=users.manager, role="supervisor", by=users.admin)
    with pytest.raises(Forbidden):
        approve_revision(revision=built.design.revision, version=1, by=users.manager)
