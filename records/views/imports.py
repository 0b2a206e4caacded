"""Importing: the list, the upload, and an import's own page from preview to result."""

from contextlib import suppress
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db.models import Q
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRefresh

from qa.accounts.access import require_role
from qa.accounts.models import Project
from qa.errors import Stale
from qa.sheets.table import located
from qa.standards import STANDARDS
from qa.web.access import MemberRequest, member_view
from qa.web.forms import form_page
from qa.web.responses import paginate
from records.exports.files import templates_for
from records.forms.imports import AgainForm, ConfirmForm, UploadForm
from records.imports import showing
from records.imports.kind import Kind, kinds
from records.imports.services import confirm_import, preview_again, start_import
from records.models import Import, Lot, Pile, PileDesign, Unit
from records.models.imports import ImportState, RowState
from records.services.base import R

IMPORTS = Import.objects.select_related("project", "uploaded_by", "job", "lot", "unit")


@member_view(section="imports")
def imports(request: MemberRequest, project: Project) -> HttpResponse:
    listed = Import.objects.filter(project=project).select_related("uploaded_by", "job").defer("preview")
    listed = listed.annotate(undecided=Q(preview__has_key="undecided"))  # type: ignore[no-redef]
    page = paginate(request, listed)
    rows = [(one, kinds()[one.kind]) for one in page]
    return render(
        request, "records/imports/list.html", {"page": page, "rows": rows, "kinds": _allowed(request)}
    )


@member_view(section="imports")
def new(request: MemberRequest, project: Project) -> HttpResponse:
    first = next(iter(_allowed(request) or kinds().values()))
    if (kind := kinds().get(request.GET.get("kind") or first.key)) is None:
        raise Http404
    require_role(request.user, project, kind.roles)
    lot = lot_in(request)
    unit = _named(request, "unit", Unit)
    upload = Import(project=project, kind=kind.key, lot=lot, unit=lot.unit if lot else unit)
    upload.nonconformity = _id_in(request, "nonconformity")
    # A laboratory's tests are seldom of today, and their date decides whether they count.
    upload.date = None if "laboratory" in kind.asks else project.today()

    def act(data: dict[str, Any]) -> str:
        return reverse(
            "import", args=[start_import(project=project, kind=kind.key, by=request.user, **data).pk]
        )

    context = {
        "kind": kind,
        "kinds": _allowed(request),
        "lot": lot,
        "templates": templates_for(project, kind.key, lot),
        "lots": Lot.objects.filter(project=project).select_related("unit") if "lot" in kind.needs else None,
        "lacks": _lacks(project, kind),
    }
    template = "records/imports/new.html"
    return form_page(
        request, UploadForm, act, title=kind.label, template=template, context=context, upload=upload
    )


@member_view(IMPORTS, section="imports")
def detail(request: MemberRequest, upload: Import) -> HttpResponse:
    """A POST confirms."""
    if request.method == "POST":
        require_role(request.user, upload.project, kinds()[upload.kind].roles)
    elif upload.busy:
        page = "records/imports/progress.html" if request.htmx else "records/imports/import.html"
        return render(request, page, {"upload": upload, "kind": kinds()[upload.kind]})
    if request.htmx:
        return HttpResponseClientRefresh()

    def act(data: dict[str, Any]) -> str:
        try:
            confirm_import(upload=upload, by=request.user, **data)
        except Stale:
            message = _("This import was previewed again meanwhile. Look at the new preview, then confirm.")
            messages.warning(request, message)
        return request.path

    context, template = _preview(request, upload), "records/imports/import.html"
    return form_page(
        request, ConfirmForm, act, title=upload, template=template, context=context, upload=upload
    )


@member_view(IMPORTS, section="imports")
def again(request: MemberRequest, upload: Import) -> HttpResponse:
    url = reverse("import", args=[upload.pk])
    require_role(request.user, upload.project, kinds()[upload.kind].roles)
    if request.method != "POST" and not _may_go_on(request, upload):
        return redirect(url)

    def act(data: dict[str, Any]) -> str:
        preview_again(upload=upload, by=request.user, **data)
        return url

    template, context = "records/imports/again.html", {"upload": upload}
    return form_page(request, AgainForm, act, title=upload, template=template, context=context, upload=upload)


@member_view(IMPORTS)
def original(request: MemberRequest, upload: Import) -> FileResponse:
    return showing.original_file(upload)


@member_view(IMPORTS)
def marked(request: MemberRequest, upload: Import) -> FileResponse:
    return showing.marked_copy(upload)


def lot_in(request: MemberRequest) -> Lot | None:
    return _named(request, "lot", Lot)


def _named(request: MemberRequest, name: str, model: type[R]) -> R | None:
    pk = _id_in(request, name)
    records: Any = model.objects
    return records.filter(project=request.project, pk=pk).first() if pk else None


def _id_in(request: MemberRequest, name: str) -> UUID | None:
    with suppress(ValueError):
        return UUID(request.GET.get(name, ""))
    return None


def _allowed(request: MemberRequest) -> list[Kind]:
    return [kind for kind in kinds().values() if request.role in kind.roles]


def _may_go_on(request: MemberRequest, upload: Import) -> bool:
    waits = upload.state in (ImportState.PREVIEWED, ImportState.FAILED)
    return waits and upload.uploaded_by_id == request.user.pk and request.role in kinds()[upload.kind].roles


def _lacks(project: Project, kind: Kind) -> str:
    """The URL name of the page that sets up what must come first, if anything must."""
    first: dict[str, Any] = {"units": Unit, "designs": PileDesign}
    if kind.shows != "piles":
        first["piles"] = Pile
    if "lot" in kind.needs:
        first["lots"] = Lot
    return next(
        (page for page, model in first.items() if not model.objects.filter(project=project).exists()), ""
    )


def _preview(request: MemberRequest, upload: Import) -> dict[str, Any]:
    """Refused rows come first, then changed ones: those need looking at."""
    filters = showing.RowFilter(request.GET, upload.rows.all())
    page = paginate(request, filters.qs.order_by(showing.ATTENTION, "position"))
    fields, kind = showing.fields_of(upload), kinds()[upload.kind]
    may_go_on = _may_go_on(request, upload)
    return {
        "upload": upload,
        "kind": kind,
        "page": page,
        "filters": filters,
        "rows": [showing.shown_row(row, fields) for row in page],
        "counts": [(state, upload.count(state)) for state in RowState if upload.count(state)],
        "to_write": upload.count(RowState.NEW, RowState.CHANGED),
        "faults": [located(fault) for fault in showing.faults_of(upload)],
        "notes": showing.notes_in(upload.preview),
        "can_be_marked": showing.can_be_marked(upload),
        "standard": STANDARDS.get(upload.preview.get("standard", "")),
        "again": AgainForm(upload=upload, auto_id="again_%s") if may_go_on else None,
        "records_url": reverse("lot", args=[upload.lot_id])
        if upload.lot_id
        else reverse(kind.shows, args=[upload.project_id]),
    }
