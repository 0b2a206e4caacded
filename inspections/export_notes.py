"""What exports of logs say that only `inspections` knows."""

from collections import defaultdict
from uuid import UUID

from inspections.models import NcState, Nonconformity
from inspections.models.nonconformities import Origin
from qa.accounts.models import Project


def never_taken(project: Project) -> dict[tuple[UUID, UUID], set[str]]:
    """By log and pile, the items that a closed nonconformity has settled as 未记录."""
    settled = Nonconformity.objects.filter(project=project, origin=Origin.NOT_TAKEN, state=NcState.CLOSED)
    items: dict[tuple[UUID, UUID], set[str]] = defaultdict(set)
    for log_id, pile_id, findings in settled.exclude(log=None).values_list("log", "pile", "findings"):
        items[log_id, pile_id] |= findings.keys()
    return dict(items)
