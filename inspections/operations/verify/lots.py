"""Which lot each pile is in. The trail names moved piles by the numbers that they had then."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from inspections.operations.verify.replay import names_borne
from qa.accounts.models import Project
from records.models import Lot, Pile


def moved_piles(project: Project) -> Iterator[str]:
    piles = {str(pile.pk): pile for pile in Pile._base_manager.filter(project=project)}
    audited, names = _last_lot_names(project, piles), names_borne(project, Lot)
    for pk, pile in piles.items():
        if pile.replaces_id:  # It follows the pile that it replaces, with no entry of its own.
            stands = pile.lot_id == piles[str(pile.replaces_id)].lot_id
        else:
            stands = audited.get(pk) in names[str(pile.lot_id)] if pile.lot_id else not audited.get(pk)
        if not stands:
            yield _("Pile %(pile)s is not in the lot that the audit trail gives it.") % {"pile": pile}


def _last_lot_names(project: Project, piles: dict[str, Pile]) -> dict[str, str | None]:
    units = {
        str(pk): unit for pk, unit in Lot._base_manager.filter(project=project).values_list("pk", "unit")
    }
    units |= {pk: pile.unit_id for pk, pile in piles.items()}
    actions = ("pile.added", "pile.changed", "pile.removed", "lot.piles_changed")
    entries = project.audit_entries.filter(action__in=actions).order_by("sequence")
    bearer: dict[tuple[object, str], str] = {}
    lots: dict[str, str | None] = {}
    for action, pk, label, after in entries.values_list("action", "subject_id", "label", "after").iterator():
        after = after or {}
        if action == "lot.piles_changed":
            for numbers, name in ((after["added"], label), (after["removed"], None)):
                lots |= {bearer.get((units.get(pk), number), ""): name for number in numbers}
        else:
            bearer[units.get(pk), label] = pk
            if action != "pile.changed":
                lots[pk] = after.get("lot")
    return lots
