"""What a request names outside a form."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from qa.web.access import MemberRequest
from qa.web.forms import VersionedForm


def asked_for(request: MemberRequest, name: str, rows: QuerySet[Any]) -> Any:
    """The project's record whose id the query gives under `name`; None if it gives none."""
    if not request.GET.get(name):
        return None
    try:
        return get_object_or_404(rows, project=request.project, pk=request.GET[name])
    except ValidationError:
        raise Http404 from None


def posted_version(request: MemberRequest) -> int:
    """0, which is always stale, if there is none."""
    form = VersionedForm(request.POST)
    return form.cleaned_data["version"] if form.is_valid() else 0
