from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from inspections.documents import lots
from inspections.documents.files import Made, about_missing
from inspections.models import Document
from qa.web.access import MemberRequest, member_view
from records.models import Lot


def _hand_out(request: MemberRequest, made: Made) -> HttpResponseBase:
    if made.missing:
        messages.warning(request, about_missing(made.missing))
    return made.response()


@member_view(Lot)
def lot_document(request: MemberRequest, lot: Lot, kind: str) -> HttpResponseBase:
    return _hand_out(request, lots.lot_document(lot, kind))


@member_view(Document.objects.listed())
def document(request: MemberRequest, issued: Document) -> HttpResponseBase:
    return lots.issued_document(issued, as_stored=request.GET.get("stored") == "true").response()


@login_not_required
@require_safe
def check(request: HttpRequest, token: str) -> HttpResponse:
    """Where the QR code leads. It says nothing but whether the document stands."""
    issued = get_object_or_404(Document.objects.only("superseded_at"), token=token)
    return render(request, "inspections/documents/check.html", {"superseded": issued.superseded})
