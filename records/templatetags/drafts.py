from django import template

from qa.accounts.models import Project
from qa.standards import STANDARDS
from qa.standards.standard import Standard
from records.models import PileDesign

register = template.Library()


@register.simple_tag
def draft_standards(project: Project) -> list[Standard]:
    """The consultation drafts (征求意见稿) that a project uses. Each of its pages says so."""
    used = PileDesign.objects.filter(project=project).values_list("standard_id", flat=True)
    return [standard for key, standard in STANDARDS.items() if standard.draft and key in used]
