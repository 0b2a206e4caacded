from django.db import models
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import Project
from qa.db import ProjectQuerySet, Record
from qa.standards import STANDARDS
from qa.standards.standard import Standard


def standard_choices() -> list[tuple[str, str]]:
    return [(standard.id, f"{standard.name} {standard.pile}") for standard in STANDARDS.values()]


class ProjectRecord(Record):
    project = models.ForeignKey(Project, models.PROTECT, related_name="+", editable=False)
    version = models.PositiveIntegerField(default=1, editable=False)

    objects = ProjectQuerySet.as_manager()

    class Meta:
        abstract = True


class UnderStandard(models.Model):
    standard_id = models.CharField(_("Standard"), max_length=40, choices=standard_choices)

    class Meta:
        abstract = True

    @property
    def standard(self) -> Standard:
        return STANDARDS[self.standard_id]
