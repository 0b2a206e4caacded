"""Settlement observation (DB37/T 5140, 3.0.5)."""

from decimal import Decimal
from typing import Any

from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.acceptance.settlement import LIKELY_SLIP_MM, Settled, settlement_of
from inspections.forms.materials import LevelsForm, PointsForm
from inspections.models import SettlementPoint
from inspections.overview.plots import Series, plot
from inspections.services.settlement import add_point, record_levels
from qa.accounts.access import INSPECTORS
from qa.accounts.models import Project
from qa.errors import Invalid
from qa.web.access import MemberRequest, member_view
from qa.web.forms import form_page
from qa.web.lookups import asked_for
from records.models import Unit
from records.numbering import expand_numbers

MOST_POINTS = 100


@member_view()
def settlement(request: MemberRequest, project: Project) -> HttpResponse:
    units = Unit.objects.filter(project=project)
    unit = asked_for(request, "unit", units) or units.exclude(settlement_points=None).first() or units.first()
    series = settlement_of(unit) if unit else {}
    by_day = [{one.taken_on: one for one in settled} for settled in series.values()]
    days = sorted({day for of_point in by_day for day in of_point})
    context = {
        "title": _("Settlement"),
        "units": units,
        "unit": unit,
        "latest": [(point, settled[-1] if settled else None) for point, settled in series.items()],
        "rounds": [
            {
                "day": day,
                "progress": next(one[day].progress for one in by_day if day in one),
                "levels": [one.get(day) for one in by_day],
            }
            for day in days
        ],
        "slips": [f"{point} {one.taken_on}" for point, some in series.items() for one in some if one.is_slip],
        "slip_mm": LIKELY_SLIP_MM,
        "plot": _plot(series) if days else None,
    }
    return render(request, "inspections/settlement/settlement.html", context)


def _plot(series: dict[SettlementPoint, list[Settled]]) -> dict[str, Any]:
    first = min(settled[0].taken_on for settled in series.values() if settled)
    lines = [
        Series(point.name, [(Decimal((one.taken_on - first).days), one.total_mm) for one in settled])
        for point, settled in series.items()
        if settled
    ]
    x_label = _("Days since %(date)s") % {"date": first.isoformat()}
    return plot(_("Settlement over time"), x_label, _("Total settlement (mm)"), lines)


def _page_of(unit: Unit) -> str:
    return f"{reverse('settlement', args=[unit.project_id])}?unit={unit.pk}"


@member_view(Unit, roles=INSPECTORS, section="settlement")
def new_points(request: MemberRequest, unit: Unit) -> HttpResponse:
    @transaction.atomic
    def act(data: dict[str, Any]) -> str:
        names = expand_numbers(data["name"], "name")
        if len(names) > MOST_POINTS:
            raise Invalid({"name": [_("Give at most %(limit)s points at a time.") % {"limit": MOST_POINTS}]})
        for name in names:
            add_point(unit=unit, name=name, location=data["location"], by=request.user)
        return _page_of(unit)

    context = {"intro": unit.name, "cancel": _page_of(unit)}
    return form_page(request, PointsForm, act, title=_("Add points"), done=_("Saved."), context=context)


@member_view(Unit, roles=INSPECTORS, section="settlement")
def levels(request: MemberRequest, unit: Unit) -> HttpResponse:
    """`?day=` opens a round already entered, to complete or correct it."""

    def act(data: dict[str, Any]) -> str:
        told = {name: data.pop(name) for name in ("taken_on", "progress", "reason")}
        record_levels(unit=unit, levels=data, by=request.user, **told)
        return _page_of(unit)

    series = settlement_of(unit)
    initial: dict[str, Any] = {"taken_on": request.project.today()}
    for point, settled in series.items():
        for one in settled:
            if one.taken_on.isoformat() == request.GET.get("day"):
                initial |= {str(point.pk): one.level_m, "taken_on": one.taken_on, "progress": one.progress}
    intro = _("%(unit)s: each point's level. Leave a point blank if it was not read.") % {"unit": unit}
    return form_page(
        request,
        LevelsForm,
        act,
        title=_("Enter a round of levels"),
        done=_("Saved."),
        context={"intro": intro, "cancel": _page_of(unit)},
        initial=initial,
        points=series,
    )
