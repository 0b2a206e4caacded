"""A unit's sampling plan, and its specimens."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from inspections.acceptance.groups import groups_of
from inspections.acceptance.plan import Plan, plans_of
from inspections.acceptance.specimens import Shift, coming_due
from inspections.models.pile_tests import KINDS
from inspections.overview import sampling as shown
from inspections.services.specimens import register_specimens
from qa.accounts.access import INSPECTORS
from qa.web.access import MemberRequest, member_view
from qa.web.lookups import asked_for
from qa.web.responses import paginate
from records.models import Lot, LotKind, LotState, Pile, Unit

SHOWN = 20  # of a long list, until all of it is asked for


@member_view(Unit, section="tests")
def sampling(request: MemberRequest, unit: Unit) -> HttpResponse:
    lot = asked_for(request, "lot", unit.lots.all())
    lot = None if lot and lot.is_cushion else lot
    plan = shown.choose_plan(unit, lot, request.GET.get("standard"))
    context: dict[str, Any] = {"title": _("Sampling plan"), "unit": unit, "lot": lot, "plan": plan}
    if plan:
        shifts = shown.shifts_by_urgency(plan, lot)
        page = paginate(request, [shift for shift in shifts if shift.unmade], SHOWN)
        kinds = shown.sets_by_kind(shifts)
        context |= {
            "shown_standards": [plan.standard],
            "plans": plans_of(unit),
            "pile_count": sum(plan.pile_counts.values()),
            "needs": shown.needs_of(plan),
            "wider": shown.wider_due(plan),
            "early": shown.early_tests(plan),
            "groups": groups_of(plan),
            "unfinished": {KINDS[line.kind].check for line in plan.lines if line.due}
            | ({"strength"} if any(shift.lacking for shift in shifts) else set()),
            "sets_needed": sum(shift.sets_needed for shift in shifts) * (len(kinds) or 1),
            "set_kinds": kinds,
            "unmade": sum(shift.unmade for shift in shifts),
            "lacking": sum(shift.lacking for shift in shifts),
            "page": page,
            "shifts": _shift_rows(plan, lot, list(page)),
            "unanswered": [shift for shift in shifts if shift.lacking and _all_in(shift)],
            "curing": coming_due(plan),
            "today": request.project.today(),
            "most": None if request.GET.get("all") else SHOWN,
        }
    return render(request, "inspections/sampling/plan.html", context)


def _all_in(shift: Shift) -> bool:
    return not shift.unmade and not any(test.awaited for test in shift.made)


def _shift_rows(plan: Plan, lot: Lot | None, shifts: list[Shift]) -> list[dict[str, Any]]:
    """Each with the open lot, if any, on which its specimens can be declared never made."""
    drafts = plan.unit.lots.filter(state=LotState.DRAFT, kind=LotKind.PILES, standard_id=plan.standard.id)
    piles = Pile.objects.filter(pk__in=[shift.pile_id for shift in shifts if shift.pile_id], lot__in=drafts)
    lots = dict(piles.values_list("pk", "lot"))
    own = lot or plan.zone
    lots[None] = (
        (drafts.filter(pk=own.pk) if own else drafts.filter(by_zone=False))
        .values_list("pk", flat=True)
        .first()
    )
    today = plan.unit.project.today()
    return [
        {
            "shift": shift,
            "kinds": shown.sets_by_kind([shift]),
            "lot_id": lots.get(shift.pile_id),
            "in_time": shift.can_still_be_made(today),
        }
        for shift in shifts
    ]


@member_view(Pile, roles=INSPECTORS)
@require_POST
def specimens_made(request: MemberRequest, pile: Pile) -> HttpResponse:
    register_specimens(pile=pile, by=request.user)
    messages.success(request, _("The shift's specimens are registered."))
    return redirect(f"{reverse('sampling', args=[pile.unit_id])}?{request.GET.urlencode()}#specimens")
