"""The list of lots, a lot's page, and the decisions on it."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from inspections.acceptance.assess import assess_lot, standing_obstacles
from inspections.acceptance.assessment import Condition, link
from inspections.acceptance.independence import had_a_hand
from inspections.forms.lots import SignOffForm, SiteNoteForm
from inspections.overview.corrections import correcting_entries, in_full
from inspections.overview.dates import earlier_logs_warning, first_pile_hint
from inspections.overview.evidence import evidence_of
from inspections.overview.tables import rows_of, stages_of
from inspections.services import acceptance
from qa.accounts.access import INSPECTORS, SUPERVISORS
from qa.accounts.models import Project
from qa.errors import Conflict, Invalid
from qa.pdf.ranges import pile_ranges
from qa.web.access import MemberRequest, member_view
from qa.web.forms import ReasonForm, VersionedForm, form_page
from qa.web.responses import paginate
from records.models import Lot, LotState, Pile
from records.models.piles import ITS_LOG

LOTS = Lot.objects.select_related("project", "unit", "submitted_by", "accepted_by", "setout_signed_by")
CONDITIONS = {
    Condition.RECORDS: gettext_lazy("Designs approved and logs complete"),
    Condition.TABLES: gettext_lazy("Inspection tables filled in"),
    Condition.NONCONFORMITIES: gettext_lazy("Nonconformities closed"),
    Condition.PASS_RATE: gettext_lazy("General items reach their pass rate"),
    Condition.TESTS: gettext_lazy("Tests of the sampling plan done"),
}


@member_view()
def lots(request: MemberRequest, project: Project) -> HttpResponse:
    rows = LOTS.filter(project=project).order_by("unit__created_at", "unit", "number")
    if (state := request.GET.get("state")) in LotState.values:
        rows = rows.filter(state=state)
    page = paginate(request, rows, 30)
    counts = Pile.objects.filter(lot__in=[lot.pk for lot in page]).order_by().values("lot")
    by_lot = {one["lot"]: one for one in counts.annotate(all=Count("*"), logged=Count(ITS_LOG))}
    for lot in page:
        lot.counts = by_lot.get(lot.pk)
    loose = Pile.objects.filter(project=project, lot=None).count()
    context = {"page": page, "loose": loose, "states": LotState.choices, "state": state}
    return render(request, "inspections/lots/list.html", context)


@member_view(LOTS, section="lots")
def lot(request: MemberRequest, lot: Lot) -> HttpResponse:
    assessment = assess_lot(lot)
    obstacles, rows = standing_obstacles(assessment), rows_of(assessment)
    shown = [row for row in rows if row.criterion.item_class.binding or row.tally.warned]
    corrections = paginate(request, correcting_entries(lot), 30)
    deciding = lot.state == LotState.SUBMITTED and request.role in SUPERVISORS
    context = {
        "lot": lot,
        "assessment": assessment,
        "obstacles": obstacles,
        "conditions": [
            (label, [one for one in obstacles if one.condition is condition])
            for condition, label in CONDITIONS.items()
        ],
        "tables": [(stage, [row for row in shown if row.stage is stage]) for stage in stages_of(lot)],
        "evidence": evidence_of(assessment),
        "page": corrections,
        "corrections": [in_full(entry, lot.standard) for entry in corrections],
        "piles": pile_ranges(lot.piles.order_by().values_list("number", flat=True)),
        "cushion_lots": lot.unit.lots.filter(kind="cushion", standard_id=lot.standard_id),
        "deciding": deciding,
        "own_work": deciding and had_a_hand(request.user, assessment),
    }
    return render(request, "inspections/lots/lot.html", context)


@member_view(LOTS, roles=INSPECTORS)
@require_POST
def submit(request: MemberRequest, lot: Lot) -> HttpResponse:
    return _at_once(request, lot, acceptance.submit_lot, _("Submitted to the supervisor."))


@member_view(LOTS, roles=SUPERVISORS)
@require_POST
def approve(request: MemberRequest, lot: Lot) -> HttpResponse:
    return _at_once(request, lot, acceptance.approve_lot, _("Accepted. Its documents are issued."))


@member_view(LOTS, roles=SUPERVISORS, section="lots")
def reject(request: MemberRequest, lot: Lot) -> HttpResponse:
    intro = _("The lot goes back to the contractor as a draft, with your reason.")
    return _with_reason(request, lot, acceptance.reject_lot, _("Reject the lot"), intro)


@member_view(LOTS, roles=SUPERVISORS, section="lots")
def revoke(request: MemberRequest, lot: Lot) -> HttpResponse:
    intro = _("The lot becomes a draft again. Its documents stay, marked as superseded.")
    return _with_reason(request, lot, acceptance.revoke_lot, _("Revoke the acceptance"), intro)


@member_view(LOTS, roles=SUPERVISORS, section="lots")
def sign_off(request: MemberRequest, lot: Lot) -> HttpResponse:
    back = link("lot-inspection", lot.pk, stages_of(lot)[0].value)

    def act(data: dict[str, Any]) -> str:
        acceptance.sign_off_setout(lot=lot, by=request.user, **data)
        if warning := earlier_logs_warning(lot, data["signed_on"], "before_setout"):
            messages.warning(request, warning)
        return back

    return form_page(
        request,
        SignOffForm,
        act,
        title=_("Sign off the setting-out"),
        done=_("The setting-out was signed off."),
        initial={"version": lot.version, "signed_on": lot.setout_signed_on or lot.project.today()},
        context={"intro": f"{lot.unit} {lot}", "submit": _("Sign off"), "cancel": back},
        date_hint=first_pile_hint(lot),
    )


@member_view(LOTS, post=SUPERVISORS, section="lots")
def site_notes(request: MemberRequest, lot: Lot) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        acceptance.add_site_note(lot=lot, by=request.user, **data)
        return request.path

    notes = paginate(request, lot.site_notes.select_related("entered_by"), 10)
    return form_page(
        request,
        SiteNoteForm,
        act,
        title=_("Supervisor's site notes"),
        done=_("Saved."),
        template="inspections/lots/site_notes.html",
        initial={"watched_on": lot.project.today()},
        context={"lot": lot, "page": notes},
    )


def _at_once(request: MemberRequest, lot: Lot, service: Callable[..., Lot], done: str) -> HttpResponse:
    """A conflict is told on the lot's page, which shows how things now stand."""
    form = VersionedForm(request.POST)
    if not form.is_valid():
        raise Invalid(form.errors)
    try:
        service(lot=lot, by=request.user, **form.cleaned_data)
    except Conflict as conflict:
        messages.error(request, conflict.message)
    else:
        messages.success(request, done)
    return redirect("lot", lot.pk)


def _with_reason(
    request: MemberRequest, lot: Lot, service: Callable[..., Lot], title: str, intro: str
) -> HttpResponse:
    back = reverse("lot", args=[lot.pk])

    def act(data: dict[str, Any]) -> str:
        service(lot=lot, by=request.user, **data)
        return back

    return form_page(
        request,
        ReasonForm,
        act,
        title=f"{title} · {lot}",
        initial={"version": lot.version},
        context={"intro": intro, "submit": title, "danger": True, "cancel": back},
    )
