"""Entering logs: one pile on a phone, or a paper sheet in a grid."""

import uuid
from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.views.decorators.gzip import gzip_page

from qa.accounts.access import RECORDERS
from qa.accounts.models import Project
from qa.errors import Invalid
from qa.standards.fields import Kind
from qa.standards.verdicts import ItemClass
from qa.web.access import MemberRequest, member_view
from qa.web.forms import form_page
from qa.web.lookups import asked_for
from records.entry import layout
from records.entry.piles import carried_over, last_log, next_pile, schedule_of
from records.forms.logs import EntryForm
from records.models import Log, Lot, Pile, PileDesign, Unit
from records.selectors.lookups import designs_by_id, find_pile
from records.services.base import require_open
from records.services.logs import add_log
from records.views.log_device import device_settings


def _typed_pile(request: MemberRequest) -> Pile | None:
    """The posted pile, if there is one such. The form says what is wrong with any other."""
    with suppress(Invalid, ValidationError):
        unit_id = request.POST.get("unit")
        unit = Unit.objects.filter(project=request.project, pk=unit_id).first() if unit_id else None
        return find_pile(request.project, request.POST.get("pile", "").replace("\x00", ""), unit)
    return None


@gzip_page
@member_view(roles=RECORDERS)
def entry(request: MemberRequest, project: Project) -> HttpResponse:
    piles = Pile.objects.filter(project=project)
    if not piles.exists():
        return render(request, "records/logs/no_piles.html", {"title": _("Log a pile")})
    asked, lot = asked_for(request, "pile", piles), asked_for(request, "lot", Lot.objects.all())
    last, designs = last_log(project, request.user), designs_by_id(project.pk)
    schedule = schedule_of(project)
    if request.method == "POST":
        pile = _typed_pile(request)
    elif asked and (logged := Log.objects.filter(pile=asked).first()):
        messages.info(request, _("Pile %(pile)s already has a log.") % {"pile": asked})
        return redirect("log", logged.pk)
    else:
        require_open(asked.lot if asked else lot)
        pile = asked or next_pile(schedule, last, lot)
    # One design of each standard, to lend its fields to a pile of that standard.
    samples = {design.standard_id: design for design in designs.values()}
    posted = samples.get(request.POST.get("standard_id", ""))
    design = designs[pile.design_id] if pile else posted or next(iter(designs.values()))
    carried = carried_over(project, last)
    data = {
        "schedule": schedule,
        "designs": {str(pk): _described(one) for pk, one in designs.items()},
        "design": design.pk,
        "units": {str(unit.pk): unit.name for unit in Unit.objects.filter(project=project)},
        "carried": carried,
        "askedPile": request.GET.get("pile", ""),
        "askedLot": request.GET.get("lot", ""),
        "madeAt": timezone.now(),
        "today": project.today(),
    }
    fieldsets = [EntryForm(design=one) for one in samples.values()] if len(samples) > 1 else []
    response = form_page(
        request,
        lambda *posted, **options: EntryForm(*_for_standard(design, *posted), **options),
        lambda typed: _save(request, typed, lot),
        title=_("Log a pile"),
        template="records/logs/entry.html",
        context={
            "data": data,
            "fieldsets": fieldsets,
            "pile": pile,
            "device": device_settings(request),
            # Among several, the form itself names the standard of the pile that is typed.
            "shown_standards": [] if fieldsets else [design.standard],
        },
        design=design,
        initial={**carried, "standard_id": design.standard_id}
        | ({"pile": pile.number, "unit": pile.unit_id} if pile else {}),
    )
    response["X-Keep-Offline"] = "1"  # tells the service worker this page from a portal's
    return response


def _for_standard(design: PileDesign, *posted: Any) -> tuple[Any, ...]:
    """What was posted, marked as shown with this design's fields, which it is if it is refused."""
    if not posted:
        return ()
    data = posted[0].copy()
    data["standard_id"] = design.standard_id
    return (data,)


def _described(design: PileDesign) -> dict[str, Any]:
    judge = design.revision.judge
    return {
        "name": f"{design} · {design.standard.name}",
        "standard": design.standard_id,
        "unused": layout.unused_fields(judge),
        "hints": {key: hint._asdict() for key, hint in layout.hints_of(judge).items()},
    }


def _save(request: MemberRequest, data: dict[str, Any], lot: Lot | None) -> str:
    pile = find_pile(request.project, data["pile"], data["unit"])
    standard = pile.design.standard
    if request.POST.get("standard_id") != standard.id:
        message = _("This pile is built to %(standard)s, whose fields differ. Check them, then save again.")
        raise Invalid(message % {"standard": standard.name})
    typed = {key: data[key] for key in standard.fields if key != "pile"}
    # The same form sent twice is one log; the form brought back and filled in anew is another.
    log_id = uuid.uuid5(data["token"], repr((pile.pk, typed)))
    log, _new = add_log(pile=pile, typed=typed, by=request.user, log_id=log_id)
    said = _("Pile %(pile)s is saved: %(status)s") % {"pile": pile, "status": log.get_status_display()}
    level = {"pass": messages.SUCCESS, "fail": messages.ERROR}.get(log.status, messages.WARNING)
    messages.add_message(
        request, level, format_html('<a href="{}">{}</a>', reverse("log", args=[log.pk]), said)
    )
    return f"{request.path}?lot={lot.pk}" if lot else request.path


@member_view(roles=RECORDERS, section="logs")
def grid(request: MemberRequest, project: Project) -> HttpResponse:
    piles, designs = Pile.objects.filter(project=project), designs_by_id(project.pk)
    if not piles.exists():
        return render(request, "records/logs/no_piles.html", {"title": _("Type up a sheet")})
    design = asked_for(request, "design", PileDesign.objects.all())
    if design is None:
        pile = next_pile(schedule_of(project), last_log(project, request.user))
        design = designs[pile.design_id] if pile else next(iter(designs.values()))
    context = {
        "design": design,
        "shown_standards": [design.standard],
        "designs": designs.values(),
        "units": Unit.objects.filter(project=project),
        "columns": _grid_columns(design),
        "labels": {
            "items": {item.key: str(item.label) for item in design.standard.items},
            "fields": {key: str(field.label) for key, field in design.standard.fields.items()},
        },
        "device": device_settings(request),
    }
    return render(request, "records/logs/grid.html", context)


def _grid_columns(design: PileDesign) -> list[dict[str, Any]]:
    """Every column of the paper form in its order, so that rows pasted from a sheet line up."""
    standard, judge = design.standard, design.revision.judge
    hints, unused = layout.hints_of(judge), layout.unused_fields(judge)
    columns = []
    for column in standard.columns:
        items = [item for field in column.fields for item in layout.items_beside(standard, field.key)]
        limited = [
            item for item in items if item.key in hints and item.item_class is not ItemClass.CROSS_CHECK
        ]
        columns.append(
            {
                "column": column,
                "fields": [field.key for field in column.fields],
                "items": [item.key for item in items],
                "hints": [(item.label, hints[item.key].text) for item in limited],
                "unused": all(field.key in unused for field in column.fields),
                "constant": column.fields[0].constant,
                "wide": len(column.fields) > 1 or column.fields[0].kind in (Kind.TEXT, Kind.DATE),
            }
        )
    return columns
