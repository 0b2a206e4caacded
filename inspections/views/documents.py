from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from inspections.documents import asking, catalogue, lots
from inspections.documents.checklist import checklist
from inspections.documents.files import Made, about_missing
from inspections.documents.issue import kinds_of
from inspections.documents.units import open_matters
from inspections.models import Calculation, Document, Nonconformity, PileTest
from qa.accounts.models import Project
from qa.jobs.models import Job
from qa.web.access import MemberRequest, member_view
from qa.web.responses import paginate
from records.models import Lot, Unit
from records.selectors.lookups import standards_of

UNITS_A_PAGE, DOSSIERS_SHOWN = 10, 5


def _hand_out(request: MemberRequest, made: Made | Job) -> HttpResponseBase:
    if isinstance(made, Job):
        return redirect("job", made.pk)
    if made.missing:
        messages.warning(request, about_missing(made.missing))
    return made.response()


@member_view()
def documents(request: MemberRequest, project: Project) -> HttpResponse:
    page = paginate(request, Unit.objects.filter(project=project).prefetch_related("lots"), UNITS_A_PAGE)
    old = Document.objects.filter(lot__unit__in=list(page)).exclude(superseded_at=None)
    revoked = set(old.values_list("lot", flat=True))
    units = [(unit, [(lot, kinds_of(lot), lot.pk in revoked) for lot in unit.lots.all()]) for unit in page]
    context = {"page": page, "units": units, "unit_documents": catalogue.UNIT_DOCUMENTS.items()}
    return render(request, "inspections/documents/documents.html", context)


@member_view(Unit, section="documents")
def dossier(request: MemberRequest, unit: Unit) -> HttpResponseBase:
    if request.method == "POST":
        file_format = "zip" if request.POST.get("format") == "zip" else "pdf"
        return _hand_out(request, asking.ask_for_dossier(unit, file_format, by=request.user))
    made = request.project.jobs.filter(kind="dossier", params__unit=str(unit.pk)).select_related("created_by")
    context = {
        "unit": unit,
        "standards": standards_of(unit),
        "shelves": checklist(unit),
        "matters": open_matters(unit),
        "jobs": made.defer("result")[:DOSSIERS_SHOWN],
    }
    return render(request, "inspections/documents/dossier.html", context)


@member_view(Lot)
def lot_document(request: MemberRequest, lot: Lot, kind: str) -> HttpResponseBase:
    return _hand_out(request, lots.lot_document(lot, kind))


@member_view(Unit)
def unit_document(request: MemberRequest, unit: Unit, kind: str) -> HttpResponseBase:
    return _hand_out(request, asking.ask_for_unit_document(unit, kind, by=request.user))


@member_view()
def construction_record(request: MemberRequest, project: Project) -> HttpResponseBase:
    return _hand_out(request, asking.ask_for_logs(project, request.GET, by=request.user))


@member_view()
def register(request: MemberRequest, project: Project) -> HttpResponseBase:
    return _hand_out(request, catalogue.register_document(project))


def _of_record(request: MemberRequest, record: PileTest | Nonconformity | Calculation) -> HttpResponseBase:
    return _hand_out(request, catalogue.record_document(record))


pile_test = member_view(PileTest)(_of_record)
nonconformity = member_view(Nonconformity)(_of_record)
calculation = member_view(Calculation)(_of_record)


@member_view(Document.objects.listed())
def document(request: MemberRequest, issued: Document) -> HttpResponseBase:
    return lots.issued_document(issued, as_stored=request.GET.get("stored") == "true").response()


@login_not_required
@require_safe
def check(request: HttpRequest, token: str) -> HttpResponse:
    """Where the QR code leads. It says nothing but whether the document stands."""
    issued = get_object_or_404(Document.objects.only("superseded_at"), token=token)
    return render(request, "inspections/documents/check.html", {"superseded": issued.superseded})
