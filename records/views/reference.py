from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from qa.standards import STANDARDS
from qa.standards.reference import sections
from qa.standards.standard import Standard


def standard_or_404(standard_id: str) -> Standard:
    if standard_id not in STANDARDS:
        raise Http404
    return STANDARDS[standard_id]


@require_safe
def standards(request: HttpRequest) -> HttpResponse:
    return render(request, "records/reference/list.html", {"standards": STANDARDS.values()})


@require_safe
def standard(request: HttpRequest, standard_id: str) -> HttpResponse:
    found = standard_or_404(standard_id)
    return render(
        request, "records/reference/standard.html", {"standard": found, "sections": sections(found)}
    )
