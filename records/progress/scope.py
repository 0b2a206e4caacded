from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from django.db.models import QuerySet

from qa.accounts.models import Project
from records.caching import until_changed
from records.models import DesignRevision, Log, PileDesign

T = TypeVar("T")


@dataclass(frozen=True)
class Scope:
    """The logs that are asked about: a project's, or one design's, or one rig's."""

    project: Project
    design: PileDesign | None = None
    rig: str = ""

    @property
    def logs(self) -> QuerySet[Log]:
        logs = Log.objects.filter(project=self.project).order_by()
        if self.design:
            logs = logs.filter(revision__design=self.design)
        return logs.filter(rig=self.rig) if self.rig else logs

    @property
    def revisions(self) -> QuerySet[DesignRevision]:
        revisions = DesignRevision.objects.filter(project=self.project).select_related("design")
        return revisions.filter(design=self.design) if self.design else revisions

    def kept(self, name: str, answer: Callable[[], T]) -> T:
        return until_changed(self.project, (name, self.design and self.design.pk, self.rig), answer)


def rigs_of(project: Project) -> list[str]:
    rigs = Scope(project).logs.exclude(rig="").values_list("rig", flat=True).distinct()
    return until_changed(project, ("rigs",), lambda: sorted(rigs))
