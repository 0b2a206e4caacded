"""Who had a hand in a lot, and so may never approve it."""

from django.db.models import QuerySet

from inspections.acceptance.assessment import Assessment
from inspections.models import Override, PileTest, Reading
from qa.accounts.access import RECORDERS
from qa.accounts.models import AuditEntry, User
from records.models import DesignRevision, Log, Pile
from records.services.base import batches

# What the contractor does to a record without putting a value in it.
_NO_VALUE = (
    "log.rejudged",
    "pile.added",
    "lot.added",
    "lot.changed",
    "lot.piles_changed",
    "reading.rejudged",
    "test.rejudged",
    "nonconformity.opened",
    "nonconformity.updated",
    "nonconformity.withdrawn",
)


def had_a_hand(user: User, assessment: Assessment) -> bool:
    """Whether they ever submitted the lot, or entered or changed the contractor's values in it.

    The audit trail keeps the role that someone held at the time, so a later change of role hides nothing.
    """
    lot = assessment.lot
    theirs = AuditEntry.objects.filter(project=lot.project_id, user=user, role__in=RECORDERS).exclude(
        action__in=_NO_VALUE
    )
    if not theirs.exists():
        return False
    tested = Pile.objects.none() if lot.is_cushion else assessment.plan.piles
    records: list[QuerySet] = [
        lot.piles.all(),
        Log.objects.filter(pile__lot=lot),
        Reading.objects.of_lot(lot),
        PileTest.objects.filter(pile__in=tested),
        Override.objects.filter(test__pile__in=tested),
        DesignRevision.objects.filter(design__in=assessment.designs),
    ]
    ids = [lot.pk, *(design.pk for design in assessment.designs), *(one.pk for one in assessment.register)]
    ids += [pk for some in records for pk in some.order_by().values_list("pk", flat=True)]
    return any(theirs.filter(subject_id__in=batch).exists() for batch in batches(map(str, ids)))
