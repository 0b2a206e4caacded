from collections.abc import Collection
from typing import Any

from django import template

from qa.standards import STANDARDS
from qa.standards.standard import Standard
from records.models import PileDesign, Unit
from records.selectors.lookups import standards_of

register = template.Library()


@register.simple_tag(takes_context=True)
def draft_standards(context: template.Context) -> list[Standard]:
    """The consultation drafts (征求意见稿) that a page's content is under.

    A view that narrows a project's records gives `shown_standards`. Otherwise the page's subject tells.
    """
    shown = context.get("shown_standards")
    if shown is None:
        request = context["request"]
        shown = _standards_of(getattr(request, "subject", None), request.project)
    return [standard for standard in STANDARDS.values() if standard.draft and standard in shown]


def _standards_of(subject: Any, project: Any) -> Collection[Standard]:
    if isinstance(subject, Unit):
        return standards_of(subject)
    for holder in ("", "design", "test"):
        record = getattr(subject, holder, None) if holder else subject
        if standard_id := getattr(record, "standard_id", ""):
            return [STANDARDS[standard_id]]
    return {design.standard for design in PileDesign.objects.filter(project=project)}
