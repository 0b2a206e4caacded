"""Keeping a design review's calculation."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from inspections.models import Calculation, Nonconformity
from inspections.models.nonconformities import UNSETTLED
from qa.accounts.access import DESIGNERS, INSPECTORS, SUPERVISORS, lock_project
from qa.accounts.audit import plain
from qa.accounts.models import Role, User
from qa.calculations import REVIEW_KINDS, Result, evaluate, kinds_for
from qa.errors import Conflict, Forbidden, Invalid
from records.models import Pile, PileDesign
from records.services.base import afresh, create, refusals_as_invalid, require_own

WHO_CALCULATES = (*INSPECTORS, *SUPERVISORS, *DESIGNERS)


def calculate(design: PileDesign, kind: str, inputs: Mapping[str, Any]) -> Result:
    if kind not in REVIEW_KINDS or kind not in kinds_for(design.standard_id):
        raise Invalid({"kind": [_("This standard has no such calculation.")]})
    with refusals_as_invalid():
        return evaluate(kind, {**inputs, "standard": design.standard_id})


@transaction.atomic
def save_calculation(
    *,
    design: PileDesign,
    kind: str,
    inputs: Mapping[str, Any],
    by: User,
    note: str = "",
    pile: Pile | None = None,
    nonconformity: Nonconformity | None = None,
) -> Calculation:
    """Attached to a nonconformity it is the designer's recheck, so only the designer attaches one."""
    role = lock_project(design.project, by=by, roles=WHO_CALCULATES)
    design = afresh(design)
    require_own(design.project, pile=pile, nonconformity=nonconformity)
    if pile and pile.design_id != design.pk:
        raise Invalid({"pile": [_("Choose a pile of this design.")]})
    if nonconformity and role is not Role.DESIGNER:
        raise Forbidden(_("Only the designer attaches a recheck to a nonconformity."))
    if nonconformity and afresh(nonconformity).state not in UNSETTLED:
        raise Conflict(_("This nonconformity has ended."), code="wrong_state")
    if nonconformity and not _bears_on(nonconformity, design, pile):
        raise Invalid({"nonconformity": [_("A recheck is of the pile and the design that failed.")]})
    calculation = Calculation(
        project=design.project,
        design=design,
        revision_number=design.revision.number,
        pile=pile,
        nonconformity=nonconformity,
        kind=kind,
        note=note,
        inputs=plain(inputs),
        working=calculate(design, kind, inputs).to_json(),
        made_by=by,
    )
    return create(calculation, "calculation.saved", by=by, shown=("kind", "inputs", "pile", "nonconformity"))


def _bears_on(nonconformity: Nonconformity, design: PileDesign, pile: Pile | None) -> bool:
    if failed := nonconformity.pile:
        return failed.design_id == design.pk and pile in (None, failed)
    if nonconformity.lot:
        return design in nonconformity.lot.designs()
    return not nonconformity.unit_id or design.piles.filter(unit=nonconformity.unit_id).exists()
