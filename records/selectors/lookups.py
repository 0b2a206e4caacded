"""Finding designs, piles and logs by id or number, in few queries."""

from collections.abc import Iterable, Mapping
from uuid import UUID

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from qa.accounts.models import Project
from qa.errors import Invalid
from qa.sheets.piles import pile_key
from qa.standards import STANDARDS
from qa.standards.standard import Standard
from records.models import Log, Lot, Pile, PileDesign, Unit
from records.models.forms import FORM_RELATIONS
from records.models.logs import form_relation
from records.services.base import batches


def designs_by_id(project_id: UUID) -> dict[UUID, PileDesign]:
    designs = PileDesign.objects.filter(project_id=project_id).select_related("in_force")
    return {design.pk: design for design in designs}


def standards_of(unit: Unit) -> list[Standard]:
    """Those of its piles and of its lots."""
    piles = Pile.objects.filter(design=OuterRef("pk"), unit=unit)
    lots = Lot.objects.filter(standard_id=OuterRef("standard_id"), unit=unit)
    designs = PileDesign.objects.filter(Exists(piles) | Exists(lots), project=unit.project_id)
    used = set(designs.values_list("standard_id", flat=True))
    return [standard for standard in STANDARDS.values() if standard.id in used]


def whole_logs(logs: QuerySet[Log], standard_id: str | None = None) -> QuerySet[Log]:
    """With the pile and the form's row, so that `Log.values` asks nothing more."""
    return logs.select_related("pile", *([form_relation(standard_id)] if standard_id else FORM_RELATIONS))


def piles_by_id(project: Project, ids: Iterable[UUID]) -> dict[UUID, Pile]:
    """Piles that share their lot and design objects, so that each design is read and compiled once."""
    ids = list(ids)
    if not ids:
        return {}
    designs = designs_by_id(project.pk)
    lots = {lot.pk: lot for lot in Lot.objects.filter(project=project)}
    piles = {}
    for batch in batches(ids):
        for pile in Pile.objects.filter(pk__in=batch).order_by():
            if pile.project_id == project.pk:
                lot = lots[pile.lot_id] if pile.lot_id else None
                pile._state.fields_cache.update(project=project, design=designs[pile.design_id], lot=lot)
                piles[pile.pk] = pile
    return piles


def logs_of_piles(piles: Mapping[UUID, Pile]) -> dict[UUID, Log]:
    """By pile id, each log whole and holding the given pile object."""
    logs = {}
    for standard_id in {pile.design.standard_id for pile in piles.values()}:
        ids = [pile.pk for pile in piles.values() if pile.design.standard_id == standard_id]
        for batch in batches(ids):
            for log in (
                Log.objects.filter(pile__in=batch).select_related(form_relation(standard_id)).order_by()
            ):
                log.pile = piles[log.pile_id]
                log.project = log.pile.project
                logs[log.pile_id] = log
    return logs


def find_pile(project: Project, number: str, unit: Unit | None = None) -> Pile:
    """The pile that a typed number means. Units may number their piles alike."""
    piles = Pile.objects.filter(project=project, key=pile_key(number)).select_related("lot", "unit")
    found = list((piles.filter(unit=unit) if unit else piles)[:2])
    if len(found) == 1:
        found[0].project = project
        return found[0]
    if found:
        raise Invalid({"pile": [_("Several units have a pile %(pile)s. Say which unit.") % {"pile": number}]})
    raise Invalid({"pile": [_("There is no pile %(pile)s in the schedule.") % {"pile": number}]})
