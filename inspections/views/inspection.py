"""One stage of a lot's inspection: its whole table on one page."""

import re
import uuid
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.db.models import Q, QuerySet
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _

from inspections.acceptance.assess import assess_lot
from inspections.forms.inspection import Cell, InspectionForm, placed
from inspections.models import Reading
from inspections.overview.dates import earlier_logs_warning, first_pile_hint
from inspections.overview.tables import Row, rows_of, stages_of, unplaced_piles
from inspections.services.readings import WHO_READS, Recorded, record_readings
from inspections.views.lots import LOTS
from qa.accounts.access import SUPERVISORS
from qa.accounts.models import Role
from qa.errors import Invalid
from qa.sheets.piles import pile_key
from qa.standards.items import Check, Stage
from qa.standards.verdicts import Status
from qa.web.access import MemberRequest, member_view
from qa.web.forms import form_page
from qa.web.responses import paginate
from records.models import Lot, LotState, Pile
from records.numbering import expand_numbers
from records.services.base import BATCH, afresh

PILES_A_PAGE = 20
_OWNER = re.compile(r"\.([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})\.")


def may_enter(lot: Lot | None, role: Role) -> bool:
    if lot is None or not lot.locked:
        return role in WHO_READS
    return role in SUPERVISORS and lot.state == LotState.SUBMITTED


@member_view(LOTS, post=WHO_READS, section="lots")
def inspection(request: MemberRequest, lot: Lot, stage: str) -> HttpResponse:
    if stage not in stages_of(lot):
        raise Http404
    rows = [row for row in rows_of(assess_lot(lot)) if row.stage == stage]
    checks = [(row, row.criterion) for row in rows if isinstance(row.criterion, Check)]
    typed = [(row, check) for row, check in checks if check.takes_readings and not check.shares]
    on_piles = [(row, check) for row, check in typed if check.on_piles]
    page = paginate(request, _asked_for(request, lot) if on_piles else [], PILES_A_PAGE)
    piles = _posted_piles(request, lot) or list(page)
    table = {
        check.key: [Cell(check, design) for design in row.limits]
        for row, check in typed
        if not check.on_piles
    }
    grid = [(pile, [_pile_cell(row, check, pile) for row, check in on_piles]) for pile in piles]
    cells = [cell for some in table.values() for cell in some]
    cells += [cell for _pile, some in grid for cell in some if cell]
    _add_readings(cells, lot, piles)
    supervisory = request.role in SUPERVISORS
    dates_the_materials = "materials" in table and not (supervisory or lot.materials_checked_on)
    editable = may_enter(lot, request.role) or request.method == "POST"

    def act(data: dict[str, Any]) -> str:
        given = {name: data[name] for name in ("entries", "taken_on", "reason", "batch_id")}
        try:
            _report(request, record_readings(project=lot.project, lot=lot, by=request.user, **given))
        except Invalid as invalid:
            raise placed(invalid, data["sources"]) from invalid
        checked_on = afresh(lot).materials_checked_on
        if checked_on != lot.materials_checked_on and (
            warning := earlier_logs_warning(lot, checked_on, "before_materials")
        ):
            messages.warning(request, warning)
        if "onwards" not in request.POST or not page.has_next():
            return request.get_full_path()
        query = request.GET.copy()
        query["page"] = str(page.next_page_number())
        return f"{request.path}?{query.urlencode()}#piles"

    context = {
        "lot": lot,
        "stage": Stage(stage),
        "stages": stages_of(lot),
        "logged": [row for row in rows if not isinstance(row.criterion, Check)],
        "pile_rows": [row for row, check in checks if check.on_piles],
        "checks": [(row, table.get(check.key, [])) for row, check in checks if not check.on_piles],
        "on_piles": [row for row, _check in on_piles],
        "unplaced": unplaced_piles(lot, [row for row, _check in on_piles]),
        "grid": grid,
        "page": page,
        "editable": editable and bool(cells),
        "several": any(cell.several for cell in cells),
        "supervisory": supervisory,
        "parallel": Reading.objects.of_lot(lot)
        .filter(supervisory=True, key__in=[check.key for _row, check in checks])
        .select_related("pile", "entered_by"),
    }
    return form_page(
        request,
        InspectionForm,
        act,
        title=f"{Stage(stage).label} · {lot}",
        template="inspections/lots/inspection.html",
        context=context,
        initial={"batch_id": uuid.uuid4(), "taken_on": lot.project.today()},
        cells=cells if editable else [],
        supervisory=supervisory,
        date_hint=first_pile_hint(lot) if dates_the_materials else "",
    )


def _pile_cell(row: Row, check: Check, pile: Pile) -> Cell | None:
    return next((Cell(check, design, pile) for design in row.limits if design.pk == pile.design_id), None)


def _asked_for(request: MemberRequest, lot: Lot) -> QuerySet[Pile]:
    piles = lot.piles.all()
    if not (asked := request.GET.get("piles", "").strip()):
        return piles
    try:
        numbers = expand_numbers(asked)
    except Invalid as invalid:
        messages.error(request, invalid.fields["numbers"][0])
        return piles
    if len(numbers) == 1:
        return piles.filter(key__contains=pile_key(asked))
    return piles.filter(key__in=[pile_key(number) for number in numbers[:BATCH]])


def _posted_piles(request: MemberRequest, lot: Lot) -> list[Pile]:
    """Those that the sender saw, which the same page may no longer hold."""
    ids = {match[1] for name in request.POST if (match := _OWNER.search(name))}
    return list(lot.piles.filter(pk__in=sorted(ids)[:BATCH]))


def _add_readings(cells: Sequence[Cell], lot: Lot, piles: Sequence[Pile]) -> None:
    found = defaultdict(list)
    for reading in Reading.objects.filter(Q(lot=lot) | Q(pile__in=piles), supervisory=False):
        found[f"{reading.key}.{reading.pile_id or reading.design_id}"].append(reading)
    for cell in cells:
        cell.readings = found[cell.name]


def _report(request: MemberRequest, recorded: Recorded) -> None:
    saved = [*recorded.new, *recorded.corrected, *recorded.unchanged]
    messages.success(request, _("Readings saved: %(count)s.") % {"count": len(saved)})
    if failed := sum(one.status == Status.FAIL for one in saved):
        message = _("Outside their limits: %(count)s. Each has opened a nonconformity.")
        messages.warning(request, message % {"count": failed})
