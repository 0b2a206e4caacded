"""Making up lots. Submitting and accepting them is `inspections`' work."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _

from qa import reasons
from qa.accounts.access import MANAGERS, lock_project
from qa.accounts.audit import audit
from qa.accounts.models import User
from qa.errors import Conflict, Invalid, require_reason, require_version
from qa.standards import get_standard
from records.models import Lot, LotKind, LotState, Pile, PileDesign, Unit
from records.selectors.lookups import piles_by_id
from records.services.base import (
    batches,
    change,
    create,
    refusals_as_invalid,
    require_known,
    require_open,
    require_own,
    take,
)
from records.services.judging import judge_again
from records.services.review import Changed, review


@transaction.atomic
def add_lot(
    *, unit: Unit, name: str, standard_id: str, by: User, piles: Sequence[Pile] = (), by_zone: bool = False
) -> Lot:
    lock_project(unit.project, by=by, roles=MANAGERS)
    with refusals_as_invalid():
        get_standard(standard_id)
    lot = _create(unit, by, name=name.strip(), standard_id=standard_id, by_zone=by_zone)
    _move(lot, piles, (), by)
    return lot


@transaction.atomic
def add_cushion_lot(*, unit: Unit, name: str, design: PileDesign, area_m2: Decimal, by: User) -> Lot:
    lock_project(unit.project, by=by, roles=MANAGERS)
    require_own(unit.project, design=design)
    if not design.standard.has_cushion:
        raise Invalid({"design": [_("This standard has no checks for a cushion.")]})
    if area_m2 is None:
        raise Invalid({"area_m2": [_("This is needed.")]})
    fields = {"kind": LotKind.CUSHION, "design": design, "area_m2": area_m2}
    return _create(unit, by, name=name.strip(), standard_id=design.standard_id, **fields)


@transaction.atomic
def change_lot(*, lot: Lot, version: int, changes: Mapping[str, Any], by: User) -> Lot:
    """Change `name`, and a pile lot's `by_zone` or a cushion's `area_m2`."""
    lot = take(lot, by=by, roles=MANAGERS)
    require_known(changes, ("name", "area_m2" if lot.is_cushion else "by_zone"))
    if changes.get("area_m2", True) is None:
        raise Invalid({"area_m2": [_("This is needed.")]})
    require_open(lot)
    require_version(lot, version)
    if changes.get("by_zone", lot.by_zone) != lot.by_zone:
        review(Changed(lot.project, by, rezoned=list(lot.piles.select_related("lot"))))
    if change(lot, "lot.changed", changes, by=by):
        review(Changed(lot.project, by, unit_ids=[lot.unit_id]))
    return lot


@transaction.atomic
def change_lot_piles(
    *, lot: Lot, version: int, by: User, add: Sequence[Pile] = (), remove: Sequence[Pile] = ()
) -> Lot:
    """A pile may come from another draft lot. It takes its readings and nonconformities with it."""
    lot = take(lot, by=by, roles=MANAGERS)
    require_open(lot)
    require_version(lot, version)
    _move(lot, add, remove, by)
    lot.version += 1
    lot.save()
    return lot


@transaction.atomic
def remove_lot(*, lot: Lot, version: int, reason: str, by: User) -> None:
    """Strike a draft that was made by mistake, or whose piles have all gone to other lots."""
    lot = take(lot, by=by, roles=MANAGERS)
    reason = require_reason(reason)
    require_open(lot)
    require_version(lot, version)
    if lot.piles.exists():
        raise Conflict(_("Take its piles out first."), code="wrong_state")
    review(Changed(lot.project, by, struck=[lot]))
    change(lot, "lot.removed", {"removed": True}, by=by, reason=reason)


def require_fits(lot: Lot, piles: Iterable[Pile]) -> None:
    require_open(lot)
    for pile in piles:
        if lot.is_cushion or pile.unit_id != lot.unit_id or pile.design.standard_id != lot.standard_id:
            message = _(
                "Pile %(pile)s cannot join this lot: a lot holds piles of one unit under one standard."
            )
            raise Invalid({"piles": [message % {"pile": pile}]})


def return_to_draft(lot: Lot, action: str, *, by: User, reason: str) -> None:
    undone = dict.fromkeys(("submitted_by", "submitted_at", "accepted_by", "accepted_at"))
    change(lot, action, {"state": LotState.DRAFT, "returned_because": reason, **undone}, by=by, reason=reason)


def _create(unit: Unit, by: User, **fields: Any) -> Lot:
    number = Lot._base_manager.filter(project=unit.project).count() + 1
    lot = Lot(project=unit.project, unit=unit, number=number, **fields)
    return create(lot, "lot.added", by=by, shown=["unit", *fields])


def _move(lot: Lot, add: Sequence[Pile], remove: Sequence[Pile], by: User) -> None:
    """A replacement goes wherever the pile that it replaces goes, so that neither is accepted alone."""
    project = lot.project
    current = piles_by_id(project, [pile.pk for pile in (*add, *remove)])
    if any(pile.pk not in current for pile in (*add, *remove)):
        raise Invalid({"piles": [_("There is no such record in this project.")]})
    joining = [current[pile.pk] for pile in add if current[pile.pk].lot_id != lot.pk]
    leaving = [current[pile.pk] for pile in remove if current[pile.pk].lot_id == lot.pk]
    require_fits(lot, joining)
    moving = {pile.pk: pile for pile in (*joining, *leaving)}
    alone = (one for one in moving.values() if one.replaces_id and one.replaces_id not in moving)
    if replacement := next(alone, None):
        message = _(
            "Replacement %(pile)s stays with the pile that it replaces. If it is not needed, strike it."
        )
        raise Invalid({"piles": [message % {"pile": replacement}]})
    for pile in joining:
        require_open(pile.lot)
    if not joining and not leaving:
        return
    rezoned = [pile for pile in moving.values() if lot.by_zone or (pile.lot and pile.lot.by_zone)]
    left = {pile.lot for pile in moving.values() if pile.lot}
    review(Changed(project, by, left=left, rezoned=rezoned))
    Lot.objects.filter(pk__in={pile.lot_id for pile in joining}).update(version=F("version") + 1)
    for piles, new_lot in ((joining, lot), (leaving, None)):
        for batch in batches(piles):
            Pile.objects.filter(pk__in=[pile.pk for pile in batch]).update(
                lot=new_lot, version=F("version") + 1
            )
    for replacement in Pile.objects.filter(unit=lot.unit, replaces__isnull=False).order_by("created_at"):
        Pile.objects.filter(pk=replacement.pk).update(lot=Pile.objects.get(pk=replacement.replaces_id).lot_id)
    moved = {"added": [pile.number for pile in joining], "removed": [pile.number for pile in leaving]}
    audit(project, "lot.piles_changed", by=by, subject=lot, after=moved)
    judge_again(project, [*joining, *leaving], by=by, reason=reasons.CHANGED_LOTS.zh)
