import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from django.db.models import Q, QuerySet

from qa.accounts.models import Project
from records.models import DesignRevision, Log, PileDesign
from records.selectors.caching import until_changed

T = TypeVar("T")


@dataclass(frozen=True)
class Scope:
    """The logs that are asked about: a project's, or one design's, or one rig's."""

    project: Project
    design: PileDesign | None = None
    rig: str = ""
    since: dt.date | None = None  # logs with no date stay in

    @property
    def logs(self) -> QuerySet[Log]:
        logs = Log.objects.filter(project=self.project).order_by()
        if self.design:
            logs = logs.filter(revision__design=self.design)
        if self.since:
            logs = logs.filter(Q(date__gte=self.since) | Q(date=None))
        return logs.filter(rig=self.rig) if self.rig else logs

    @property
    def revisions(self) -> QuerySet[DesignRevision]:
        revisions = DesignRevision.objects.filter(project=self.project).select_related("design")
        return revisions.filter(design=self.design) if self.design else revisions

    def kept(self, name: str, answer: Callable[[], T]) -> T:
        return until_changed(
            self.project, (name, self.design and self.design.pk, self.rig, self.since), answer
        )


def rigs_of(project: Project) -> list[str]:
    rigs = Scope(project).logs.exclude(rig="").values_list("rig", flat=True).distinct()
    return until_changed(project, ("rigs",), lambda: sorted(rigs))
