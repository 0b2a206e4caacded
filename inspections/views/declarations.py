"""Raising a nonconformity, declaring a value never taken, withdrawing either, and adding a replacement."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.forms.nonconformities import NotTakenForm, RaiseForm, ReplacementForm
from inspections.models import Nonconformity
from inspections.overview.blanks import blank_in_log, blank_in_lot, shifts_without_specimens
from inspections.services import nonconformities as services
from inspections.services.remedies import add_replacement
from inspections.views.nonconformities import WITHDRAWN_BY
from qa.accounts.access import INSPECTORS, SUPERVISORS, require_role
from qa.accounts.models import Project
from qa.web.access import MemberRequest, member_view
from qa.web.forms import ReasonForm, form_page
from records.models import Log, Lot, Pile
from records.selectors.lookups import find_pile


@member_view(roles=SUPERVISORS, section="nonconformities")
def raise_one(request: MemberRequest, project: Project) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        unit = data["lot"].unit if data["lot"] else data["unit"]
        data["pile"] = find_pile(project, data["pile"], unit) if data["pile"] else None
        return _page(services.raise_nonconformity(project=project, by=request.user, **data))

    initial: dict[str, Any] = request.GET.dict()
    with suppress(ValidationError, Pile.DoesNotExist):
        pile = Pile.objects.get(project=project, pk=initial.get("pile"))
        initial = {"pile": pile.number, "unit": pile.unit_id}
    intro = _(
        "Name the pile, lot or unit that it concerns. Until it is closed, their lots cannot be accepted."
    )
    return form_page(
        request,
        RaiseForm,
        act,
        title=_("Raise a nonconformity"),
        context={"intro": intro, "cancel": reverse("nonconformities", args=[project.pk])},
        initial=initial,
        project=project,
    )


@member_view(Log, roles=INSPECTORS, section="logs")
def log_not_taken(request: MemberRequest, log: Log) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        return _page(services.declare_log_values_not_taken(log=log, by=request.user, **data))

    return _declare(request, log, blank_in_log(log), act, reverse("log", args=[log.pk]))


@member_view(Lot, roles=INSPECTORS, section="lots")
def lot_not_taken(request: MemberRequest, lot: Lot) -> HttpResponse:
    """Readings and specimens together or, with `?shift=`, the specimens with that shift ticked."""
    shifts = shifts_without_specimens(lot)
    choices = {} if "shift" in request.GET else blank_in_lot(lot)
    choices |= {key: _("Specimens") + f" · {label}" for key, label in shifts.items()}

    @transaction.atomic
    def act(data: dict[str, Any]) -> str:
        given = {"lot": lot, "reason": data["reason"], "by": request.user}
        made = [
            services.declare_specimens_not_taken(shift=one, **given) for one in data["items"] if one in shifts
        ]
        if readings := [one for one in data["items"] if one not in shifts]:
            made.append(services.declare_readings_not_taken(items=readings, **given))
        return _page(made[0]) if len(made) == 1 else reverse("nonconformities", args=[lot.project_id])

    return _declare(request, lot, choices, act, reverse("lot", args=[lot.pk]))


@member_view(Nonconformity, roles=(*INSPECTORS, *SUPERVISORS), section="nonconformities")
def withdraw(request: MemberRequest, one: Nonconformity) -> HttpResponse:
    if one.origin in WITHDRAWN_BY:
        require_role(request.user, one.project, WITHDRAWN_BY[one.origin])

    def act(data: dict[str, Any]) -> str:
        return _page(services.withdraw_nonconformity(nonconformity=one, by=request.user, **data))

    return form_page(
        request,
        ReasonForm,
        act,
        title=_("Withdraw") + f" · {one}",
        context={"submit": _("Withdraw"), "danger": True, "cancel": _page(one)},
        initial={"version": one.version},
    )


@member_view(Nonconformity, roles=INSPECTORS, section="nonconformities")
def replacement(request: MemberRequest, one: Nonconformity) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        strip = {"strip_azimuth_deg": one.pile and one.pile.strip_azimuth_deg}
        add_replacement(
            nonconformity=one, pile=data | strip | ReplacementForm.coordinates(data), by=request.user
        )
        return _page(one)

    return form_page(
        request,
        ReplacementForm,
        act,
        title=_("Add the replacement pile") + f" · {one}",
        done=_("Added. Log it once it is built."),
        context={"intro": _("It joins the failed pile's lot, under the same design."), "cancel": _page(one)},
        initial={"number": f"{one.pile}补", "edge": one.pile.edge} if one.pile else {},
    )


def _declare(
    request: MemberRequest, record: Log | Lot, choices: dict[str, str], act: Callable[..., str], back: str
) -> HttpResponse:
    return form_page(
        request,
        NotTakenForm,
        act,
        title=_("Declare values never taken") + f" · {record}",
        template="inspections/nonconformities/not_taken.html",
        context={"cancel": back, "choices": choices},
        initial={"items": request.GET.getlist("shift")},
        choices=choices.items(),
    )


def _page(one: Nonconformity) -> str:
    return reverse("nonconformity", args=[one.pk])
