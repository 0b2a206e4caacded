"""The register, a nonconformity's page, and its steps for one or many."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.acceptance.assessment import link
from inspections.acceptance.plan import Plan
from inspections.forms import nonconformities as forms
from inspections.models import NcState, Nonconformity, Origin, Reading, Remedy
from inspections.models.nonconformities import UNSETTLED
from inspections.overview.evidence import what_became_of
from inspections.overview.register_filters import NonconformityFilter
from inspections.overview.sampling import mark_early
from inspections.overview.steps import STEPS, next_step, still_lacking, wider_tests
from inspections.services import remedies
from inspections.services.proof import paper_would_do, verifying_kinds
from qa.accounts.access import DESIGNERS, INSPECTORS, SUPERVISORS, require_role
from qa.accounts.models import AuditEntry, Project
from qa.accounts.trail import action_label
from qa.errors import Invalid
from qa.standards import STANDARDS
from qa.web.access import MemberRequest, member_view
from qa.web.forms import form_page
from qa.web.responses import paginate
from records.models import Pile, PileDesign
from records.services.base import BATCH

REGISTER = Nonconformity.objects.select_related("project", "unit", "lot", "pile__lot", "decision__entered_by")
TAKEN_BY: dict[str, tuple[type[forms.StepForm], Callable[..., Any]]] = {
    "confirm": (forms.StepForm, remedies.confirm),
    "decide": (forms.DecisionForm, remedies.decide_remedy),
    "remedy": (forms.RemedyForm, remedies.record_remedy),
    "close": (forms.ClosureForm, remedies.close),
    "send-back": (forms.SendBackForm, remedies.send_back),
    "unconfirm": (forms.SendBackForm, remedies.unconfirm),
}
WITHDRAWN_BY: dict[str, tuple] = {Origin.RAISED: SUPERVISORS, Origin.NOT_TAKEN: INSPECTORS}


@member_view()
def register(request: MemberRequest, project: Project) -> HttpResponse:
    filters = NonconformityFilter(request.GET, REGISTER.filter(project=project), project=project)
    page = paginate(request, filters.qs)
    states = {one.state for one in page}
    steps = [
        one
        for one in STEPS.values()
        if one.in_bulk and one.states[0] in states and request.role in one.takers(project)
    ]
    context = {"filters": filters, "page": page, "steps": steps, "due": [one.states[0] for one in steps]}
    return render(request, "inspections/nonconformities/register.html", context)


@member_view(REGISTER, section="nonconformities")
def nonconformity(request: MemberRequest, one: Nonconformity) -> HttpResponse:
    due, deciders = next_step(one), STEPS["decide"].takers(one.project)
    takers = due.takers(one.project) if due else ()
    history = AuditEntry.objects.filter(subject_id=str(one.pk)).order_by("sequence")
    lacking = still_lacking(one)
    mark_early(tests := list(one.ordered_tests.filter(struck=False).select_related("pile__unit")))
    redecides = one.state in (NcState.DECIDED, NcState.REMEDIED) and request.role in deciders
    context = {
        "one": one,
        "standard": STANDARDS.get(one.standard_id),
        "failing_log": one.log if one.origin == Origin.LOG and one.state in UNSETTLED else None,
        "step": due,
        "takers": [role.label for role in takers],
        "lacking": lacking,
        "wider": wider_tests(one),
        "withdrawn": what_became_of(one) if one.state == NcState.WITHDRAWN else None,
        "history": [(entry, action_label(entry)) for entry in history],
        "together": one.decision.nonconformities.exclude(pk=one.pk).select_related("pile")
        if one.decision
        else [],
        "replacements": Pile.objects.filter(replaces=one.pile).select_related("log") if one.pile else [],
        "tests": tests,
        "retests": Reading.objects.filter(retest_of=one.reading) if one.reading_id else [],
        "test_url": _new_test(one),
        "may_unconfirm": (one.test_id or one.reading_id or one.log_id or one.delivery_id)
        and one.state in STEPS["unconfirm"].states
        and request.role in SUPERVISORS,
        "may_redecide": redecides,
        "may_withdraw": one.state in UNSETTLED and request.role in WITHDRAWN_BY.get(one.origin, ()),
        "designs": _to_recheck(one) if request.role in (*DESIGNERS, *INSPECTORS) else [],
        "waits_on_a_record": one.state == NcState.DECIDED and lacking and not paper_would_do(one),
    }
    if due and request.role in takers:
        context["form"] = TAKEN_BY[due.name][0](chosen=[one], on_paper=request.role not in DESIGNERS)
    return render(request, "inspections/nonconformities/nonconformity.html", context)


@member_view(section="nonconformities")
def step(request: MemberRequest, project: Project, name: str) -> HttpResponse:
    """The query's `chosen` are "<id>:<version>", as they stood on the page that they were chosen on."""
    if name not in STEPS:
        raise Http404
    require_role(request.user, project, STEPS[name].takers(project))
    form_class, service = TAKEN_BY[name]
    back, read = reverse("nonconformities", args=[project.pk]), _chosen(request, project)
    # One that has moved on since it was read is kept, for the service to refuse as stale.
    fitting = {one: v for one, v in read.items() if one.state in STEPS[name].states or one.version != v}
    if not fitting:
        messages.error(request, _("Tick at least one that is at this step."))
        return redirect(back)
    if len(read) == 1:
        back = reverse("nonconformity", args=[next(iter(read)).pk])

    def act(data: dict[str, Any]) -> str:
        service(project=project, nonconformities=fitting, by=request.user, **data)
        return back

    return form_page(
        request,
        form_class,
        act,
        title=STEPS[name].label,
        done=_("Saved."),
        template="inspections/nonconformities/step.html",
        context={
            "chosen": fitting,
            "left_out": [one for one in read if one not in fitting],
            "step": STEPS[name],
            "cancel": back,
        },
        chosen=list(fitting),
        on_paper=request.role not in DESIGNERS,
    )


def _chosen(request: MemberRequest, project: Project) -> dict[Nonconformity, int]:
    try:
        pairs = [given.split(":") for given in request.GET.getlist("chosen")[:BATCH]]
        versions = {UUID(pk): int(version) for pk, version in pairs}
    except ValueError as error:
        raise Invalid(_("Tick at least one that is at this step.")) from error
    chosen = REGISTER.filter(project=project, pk__in=versions).prefetch_related(
        "calculations", "ordered_tests__pile"
    )
    return {one: versions[one.pk] for one in chosen.order_by("number")}


def _to_recheck(one: Nonconformity) -> list[PileDesign]:
    if one.state == NcState.OPEN or (
        one.decision and one.decision.remedy not in (Remedy.RECHECK, Remedy.PARAMETERS)
    ):
        return []
    if one.pile:
        return [one.pile.design]
    if one.lot:
        return one.lot.designs()
    return Plan(one.unit, STANDARDS[one.standard_id]).designs if one.unit and one.standard_id else []


def _new_test(one: Nonconformity) -> str:
    """With no kind ordered and several that fit, the next page asks which."""
    kinds = [one.decision.test_kind] if one.decision and one.decision.test_kind else verifying_kinds([one])
    kind = kinds[0] if len(kinds) == 1 else None
    retest_of = one.test_id if one.test and one.test.kind == kind else None
    return link(
        "test-new", one.project_id, pile=one.pile_id, kind=kind, nonconformity=one.pk, retest_of=retest_of
    )
