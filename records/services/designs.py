"""Pile designs and their revisions."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from qa import reasons
from qa.accounts.access import MANAGERS, lock_project
from qa.accounts.audit import audit
from qa.accounts.models import Project, User
from qa.errors import Invalid, require_reason, require_version, validated
from qa.standards import get_standard
from qa.standards.design import design_data, read_design, require_buildable
from qa.standards.standard import Standard
from records.models import Approval, DesignRevision, Lot, LotState, PileDesign
from records.services.base import change, decide, refusals_as_invalid, take
from records.services.judging import judge_again
from records.services.lots import return_to_draft


@transaction.atomic
def add_design(
    *, project: Project, name: str, standard_id: str, data: Mapping[str, Any], by: User
) -> PileDesign:
    """`data` has a design file's tables. Logging can start under it before it is approved."""
    lock_project(project, by=by, roles=MANAGERS)
    with refusals_as_invalid():
        standard = get_standard(standard_id)
    checked = _checked(standard, data)
    design = validated(PileDesign(project=project, name=name.strip(), standard_id=standard.id))
    design.save()
    design.in_force = DesignRevision.objects.create(
        project=project, design=design, number=1, data=checked, proposed_by=by
    )
    design.save()
    audit(project, "design.added", by=by, subject=design, after=checked | {"standard": standard.id})
    return design


@transaction.atomic
def rename_design(*, design: PileDesign, version: int, name: str, by: User) -> PileDesign:
    design = take(design, by=by, roles=MANAGERS)
    require_version(design, version)
    change(design, "design.renamed", {"name": name.strip()}, by=by)
    return design


@transaction.atomic
def revise_design(
    *, design: PileDesign, version: int, data: Mapping[str, Any], reason: str, notice: str, by: User
) -> DesignRevision:
    """An approved design changes when the supervisor approves this. One never approved is corrected at once."""
    design = take(design, by=by, roles=MANAGERS)
    checked = _checked(design.standard, data)
    reason = require_reason(reason)
    if design.approved and not notice.strip() and not _only_fills_blanks(design.revision.data, checked):
        raise Invalid({"notice": [_("Give the number of the change notice.")]})
    require_version(design, version)
    if checked == design.revision.data and design.revision.state != Approval.REJECTED:
        raise Invalid(_("This is the same as the revision in force."))
    design.revisions.filter(state=Approval.PENDING).update(state=Approval.SUPERSEDED)
    revision = DesignRevision(
        project=design.project,
        design=design,
        number=design.revisions.count() + 1,
        data=checked,
        reason=reason,
        notice=notice.strip(),
        proposed_by=by,
    )
    validated(revision).save()
    design.version += 1
    design.save()
    after = checked | {"notice": revision.notice}
    audit(
        design.project,
        "design.revised",
        by=by,
        subject=revision,
        reason=reason,
        before=design.revision.data,
        after=after,
    )
    if not design.approved:
        _put_in_force(design, revision, by=by, why=reason)
    return revision


def _only_fills_blanks(old: Mapping[str, Any], new: Mapping[str, Any]) -> bool:
    """A limit that the design leaves alone is no blank: it is the standard's."""
    kept = all(
        new[table].get(key) == value for table in ("design", "method") for key, value in old[table].items()
    )
    return kept and old["limits"] == new["limits"]


@transaction.atomic
def approve_revision(*, revision: DesignRevision, version: int, by: User) -> DesignRevision:
    """Open logs are judged again. A submitted lot goes back to draft, since its evidence has changed."""
    revision = decide(revision, "design", version=version, by=by, approve=True)
    design = revision.design
    design.project = revision.project
    if design.in_force_id == revision.pk:
        return revision
    _put_in_force(design, revision, by=by)
    return revision


def _put_in_force(design: PileDesign, revision: DesignRevision, *, by: User, why: str = "") -> None:
    design.in_force = revision
    design.version += 1
    design.save()
    reason = f"{reasons.DESIGN_IN_FORCE.zh}{revision} {why}".strip()
    lots = Lot.objects.filter(project=design.project)
    using = [*lots.filter(pk__in=design.piles.values("lot")), *lots.filter(design=design)]
    for lot in using:
        if lot.state == LotState.SUBMITTED:
            return_to_draft(lot, "lot.returned", by=by, reason=reason)
    judge_again(design.project, design.piles.all(), by=by, reason=reason, lots=using)


@transaction.atomic
def reject_revision(*, revision: DesignRevision, version: int, reason: str, by: User) -> DesignRevision:
    return decide(revision, "design", version=version, by=by, approve=False, reason=reason)


def _checked(standard: Standard, data: Mapping[str, Any]) -> dict[str, Any]:
    with refusals_as_invalid():
        design = read_design(standard, data)
        require_buildable(standard, design)
    absent = [f"design.{f.key}" for f in standard.design_fields if f.required and design.get(f.key) is None]
    if absent:
        raise Invalid({name: [_("This is needed.")] for name in absent})
    return design_data(design)
