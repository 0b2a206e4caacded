"""A closed nonconformity goes back to the contractor when what proved its remedy no longer does."""

from collections.abc import Collection
from uuid import UUID

from django.db.models import Q, QuerySet

from inspections.models import NcState, Nonconformity, PileTest, Reading, Remedy
from inspections.services.proof import unproved
from qa.accounts.models import User
from records.models import Pile
from records.services.base import batches, change


def reopen_unproved(changed: PileTest | Reading | Nonconformity, *, by: User, reason: str) -> None:
    """After a record is struck out or corrected, or loses a paper: a closure falls with its evidence."""
    if isinstance(changed, Nonconformity):
        linked = Q(pk=changed.pk)
    elif isinstance(changed, PileTest):
        linked = Q(ordered_tests=changed) | Q(test__retests=changed) | Q(test=changed)
    else:
        linked = Q(reading__retests=changed) | Q(reading=changed)
    _reopen(Nonconformity.objects.filter(linked), by=by, reason=reason)


def reopen_unproved_on(pile_ids: Collection[UUID], *, by: User, reason: str) -> None:
    """After these piles' logs or designs change: a log's date and a design's limits decide what counts."""
    more_than_paper = (
        Q(decision__remedy__in=(Remedy.REPLACEMENT, Remedy.REWORK))
        | Q(decision__nonconformities__ordered_tests__isnull=False)
        | Q(decision__nonconformities__test__retests__isnull=False)
        | Q(reading__retests__isnull=False)
    )
    for batch in batches(pile_ids):
        replaced = Pile.objects.filter(pk__in=batch).values("replaces")
        ordering = PileTest.objects.filter(pile__in=batch).values("ordered_by")
        linked = Nonconformity.objects.filter(Q(pile__in=batch) | Q(pile__in=replaced) | Q(pk__in=ordering))
        _reopen(linked.filter(more_than_paper), by=by, reason=reason)


def _reopen(linked: QuerySet[Nonconformity], *, by: User, reason: str) -> None:
    decisions = linked.exclude(decision=None).values("decision")
    for one in Nonconformity.objects.filter(decision__in=decisions, state=NcState.CLOSED):
        if unproved(one):
            reopened = {"state": NcState.DECIDED, "ended_by": None, "ended_at": None, "note": reason}
            change(one, "nonconformity.reopened", reopened, by=by, reason=reason)
