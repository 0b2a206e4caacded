from decimal import Decimal

import pytest

from inspections.models import Nonconformity, Reading
from inspections.services.acceptance import revoke_lot
from qa.accounts.services import set_member
from qa.errors import Conflict, Forbidden, Invalid
from qa.standards import STANDARDS
from records.forms.designs import DesignForm
from records.models import Log
from records.selectors.design_sheet import differences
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


@pytest.mark.parametrize("rejected", [False, True])
def test_a_design_never_approved_is_corrected_at_once_and_still_needs_approval(build, users, rejected):
    built = build(piles=3, approved=False, design={"cement_kg": 32000})
    built.log()
    if rejected:
        reject_revision(revision=built.design.revision, version=1, reason="有误", by=users.supervisor)
    assert statuses() == {"fail"}
    revise(built, notice="", cement_kg=3100)
    third = revise(built, notice="", cement_kg=3200)
    design = afresh(built.design)
    assert (statuses(revision=third), design.revision, design.approved) == ({"pass"}, third, False)
    revisions = list(design.revisions.all())
    assert [one.state for one in revisions] == [
        "rejected" if rejected else "superseded",
        "superseded",
        "pending",
    ]
    assert [one[2:] for one in differences(third, revisions)] == [("3100 kg", "3200 kg")]
    assert Log.objects.first().revisions.last().findings["cement"][2] == "≥ 32000"
    approve(built, third)
    assert afresh(design).approved


@pytest.mark.parametrize("wrong", [{"bulb_diameter_mm": 400}, {"cover_mm": None}])
def test_a_design_that_contradicts_itself_is_refused(build, wrong):
    with pytest.raises(Invalid) as invalid:
        build("cecs-jet-expanded", 3, design=wrong)
    assert list(invalid.value.fields) == [f"design.{key}" for key in wrong]


def test_filling_a_blank_needs_approval_but_no_notice(build):
    built = build("cecs-jet-expanded", 3)
    revise(built, notice="", uplift_kn=300)
    assert afresh(built.design).values.get("uplift_kn") is None
    for more in ({"pile_kn": 1}, {"composite_kpa": None}, {"limits": {"verticality": "0.5"}}):
        with pytest.raises(Invalid) as invalid:
            revise(built, notice="", uplift_kn=300, **more)
        assert list(invalid.value.fields) == ["notice"]


@pytest.mark.parametrize(
    ("standard_id", "key", "typed", "read"),
    [
        ("db37-5124", "strength_mpa", "C30", "30"),
        ("db13-123", "strength_mpa", "≥c 25", "25"),
        ("db37-5124", "cushion_ratio_least", "≥0.95", "0.95"),
        ("db37-5124", "cushion_ratio", "≤0.9", "0.9"),
        ("db37-5124", "cushion_ratio", "≥0.95", None),
        ("db37-5124", "cushion_ratio_least", "≤0.9", None),
        ("db37-5124", "cushion_ratio_least", "≥", None),
        ("db37-5124", "diameter_mm", "C30", None),
        ("db37-5140", "strength_mpa", "C30", None),  # soil-cement has no grade
    ],
)
def test_the_form_takes_a_value_as_drawings_write_it(standard_id, key, typed, read):
    name = f"design.{key}"
    form = DesignForm({name: typed}, standard=STANDARDS[standard_id])
    assert (name in form.errors) == (read is None)
    assert form.cleaned_data["data"]["design"].get(key) == (read and Decimal(read))
