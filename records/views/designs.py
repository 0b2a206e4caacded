from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from qa.accounts.access import MANAGERS, SUPERVISORS
from qa.accounts.models import Project
from qa.errors import Invalid
from qa.problems import Refused
from qa.standards import STANDARDS
from qa.web.access import MemberRequest, member_view
from qa.web.forms import ReasonForm, VersionedForm, form_page
from records.forms import designs as forms
from records.models import Approval, DesignRevision, PileDesign
from records.selectors import design_sheet
from records.selectors.schedule import DESIGNS
from records.services.designs import (
    add_design,
    approve_revision,
    reject_revision,
    rename_design,
    revise_design,
)

FORM = "records/designs/form.html"


@member_view(section="designs")
def designs(request: MemberRequest, project: Project) -> HttpResponse:
    return render(request, "records/designs/list.html", {"designs": DESIGNS.filter(project=project)})


@member_view(DESIGNS, section="designs")
def design(request: MemberRequest, design: PileDesign) -> HttpResponse:
    revisions = list(design.revisions.all())
    history = [(each, design_sheet.differences(each, revisions)) for each in reversed(revisions)]
    entries = list(design_sheet.entries(design.standard, design.revision.data))
    limits = list(design_sheet.resulting_limits(design.standard, design.values))
    context = {
        "design": design,
        "history": history,
        "pending": [(each, changes) for each, changes in history if each.state == Approval.PENDING],
        "values": [entry for entry in entries if entry.name.startswith("design.")],
        "method": [entry for entry in entries if entry.name.startswith("method.")],
        "limits": limits,
        "lacking": [
            row.criterion.label
            for row in limits
            if row.applies and row.limit is None and row.criterion.item_class.binding
        ],
    }
    return render(request, "records/designs/design.html", context)


@member_view(roles=MANAGERS, section="designs")
def new(request: MemberRequest, project: Project) -> HttpResponse:
    standard = STANDARDS.get(request.GET.get("standard", ""))
    if standard is None:
        return _choose_standard(request)

    def act(data: dict[str, Any]) -> str:
        return _page_of(add_design(project=project, standard_id=standard.id, by=request.user, **data))

    return form_page(
        request,
        forms.DesignForm,
        act,
        title=_("New pile design"),
        done=_("Design added. Logging can start now; a lot needs the supervisor's approval of it."),
        template=FORM,
        context={
            "standard": standard,
            "shown_standards": [standard],
            "cancel": reverse("designs", args=[project.pk]),
        },
        standard=standard,
        initial=forms.offered_values(standard) | _from_query(request),
    )


def _choose_standard(request: MemberRequest) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        try:
            standard, tables = design_sheet.read_upload(data["file"])
        except Refused as refused:
            raise Invalid({"file": str(refused)}) from refused
        return f"{request.path}?{urlencode({'standard': standard.id} | forms.initial_values(tables))}"

    return form_page(
        request,
        forms.DesignFileForm,
        act,
        title=_("New pile design"),
        done=_("The file was read. Fill in the rest, then save."),
        template="records/designs/choose.html",
        context={"standards": STANDARDS.values()},
    )


@member_view(PileDesign, roles=MANAGERS, section="designs")
def revise(request: MemberRequest, design: PileDesign) -> HttpResponse:
    """The query may offer values, as `design.length_m=19` or `method.rotation_rpm=18~23`."""

    def act(data: dict[str, Any]) -> str:
        revise_design(design=design, by=request.user, **data)
        return _page_of(design)

    start = design.revisions.filter(state=Approval.PENDING).last() or design.revision
    offered = _from_query(request)
    if design.approved:
        title, done = _("Revise %(name)s"), _("The revision takes effect when the supervisor approves it.")
    else:
        title = _("Correct %(name)s")
        done = _(
            "The design is corrected, and its logs are judged again. It awaits the supervisor's approval."
        )
    return form_page(
        request,
        forms.RevisionForm,
        act,
        title=title % {"name": design},
        done=done,
        template=FORM,
        context={
            "standard": design.standard,
            "replaced": start if start != design.revision else None,
            "offered": offered,
            "submit": _("Send for approval") if design.approved else _("Save"),
            "cancel": _page_of(design),
        },
        standard=design.standard,
        approved=design.approved,
        initial=forms.initial_values(start.data) | offered | {"version": design.version},
    )


@member_view(PileDesign, roles=MANAGERS, section="designs")
def rename(request: MemberRequest, design: PileDesign) -> HttpResponse:
    return form_page(
        request,
        forms.RenameForm,
        lambda data: _page_of(rename_design(design=design, by=request.user, **data)),
        title=_("Rename %(name)s") % {"name": design},
        done=_("Design renamed"),
        initial={"name": design.name, "version": design.version},
        context={"cancel": _page_of(design)},
    )


@member_view(DesignRevision, roles=SUPERVISORS, section="designs")
@require_POST
def approve(request: MemberRequest, revision: DesignRevision) -> HttpResponse:
    form = VersionedForm(request.POST)
    if not form.is_valid():
        raise Invalid(form.errors)
    approve_revision(revision=revision, by=request.user, **form.cleaned_data)
    messages.success(request, _("Design approved"))
    return redirect(_page_of(revision.design))


@member_view(DesignRevision, roles=SUPERVISORS, section="designs")
def reject(request: MemberRequest, revision: DesignRevision) -> HttpResponse:
    return form_page(
        request,
        ReasonForm,
        lambda data: _page_of(reject_revision(revision=revision, by=request.user, **data).design),
        title=_("Reject %(name)s") % {"name": revision},
        done=_("Design rejected"),
        initial={"version": revision.version},
        context={"submit": _("Reject"), "danger": True, "cancel": _page_of(revision.design)},
    )


def _page_of(design: PileDesign) -> str:
    return reverse("design", args=[design.pk])


def _from_query(request: MemberRequest) -> dict[str, Any]:
    return {name: value for name, value in request.GET.items() if "." in name}
