"""What `records` shows of a pile that only `inspections` knows."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from inspections.models import NcState, Nonconformity, Origin, Reading, Remedy
from inspections.models.nonconformities import UNSETTLED
from qa.standards.verdicts import Status, Verdict
from records.models import Pile
from records.models.logs import read_not_passing
from records.selectors.standing import Remedied


def standings(piles: QuerySet[Pile]) -> dict[UUID, str]:
    rows = Nonconformity.objects.filter(pile__in=piles.order_by().values("pk")).order_by()
    names = ("state", "origin", "findings", "decision__remedy", "pile__log__status", "pile__log__not_passing")
    by_pile = defaultdict(list)
    for row in rows.exclude(state=NcState.WITHDRAWN).values_list("pile", *names, named=True):
        by_pile[row.pile].append(row)
    return {pk: str(standing) for pk, rows in by_pile.items() if (standing := _standing(rows))}


def _standing(nonconformities: Sequence[Any]) -> str | None:
    """None for a pile that has no log and nothing against it."""
    unsettled = {one.origin for one in nonconformities if one.state in UNSETTLED}
    closed = [one for one in nonconformities if one.state == NcState.CLOSED]
    if unsettled:
        failed = unsettled != {Origin.NOT_TAKEN}
        return Status.FAIL if failed else Status.INCOMPLETE
    if any(one.decision__remedy == Remedy.REPLACEMENT for one in closed):
        return Remedied.REPLACED
    status = nonconformities[0].pile__log__status
    if status is None:
        return None
    verdicts = read_not_passing(nonconformities[0].pile__log__not_passing)
    for verdict, origin, standing in (
        (Verdict.FAIL, Origin.LOG, Status.FAIL),
        (Verdict.MISSING, Origin.NOT_TAKEN, Status.INCOMPLETE),
    ):
        answered = {key for one in closed if one.origin == origin for key in one.findings}
        if any(found is verdict and key not in answered for key, found in verdicts.items()):
            return standing
    # What is not closed is a general item's failure that the lot's approval confirmed, with no remedy.
    return Remedied.RESOLVED if len(closed) == len(nonconformities) else Status.WARN


def failing_readings(piles: QuerySet[Pile]) -> dict[UUID, str]:
    readings = Reading.objects.filter(pile__in=piles.order_by().values("pk"), struck=False)
    return dict(readings.filter(status=Status.FAIL).values_list("pk", "pile__number"))
