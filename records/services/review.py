"""Where `inspections` learns that records changed, since `records` may not import it.

The reviewer runs inside the service's own transaction, so a failure and its nonconformity are
stored together or not at all.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from uuid import UUID

from qa.accounts.models import Project, User
from records.models import Log, Lot, Pile


@dataclass(frozen=True)
class Changed:
    project: Project
    by: User
    reason: str = ""
    logs: Collection[Log] = ()  # whose values or verdicts changed
    piles: Collection[Pile] = ()  # whose design, place or lot changed, or that lost their log
    lots: Collection[Lot] = ()  # whose own readings need judging again
    unit_ids: Collection[UUID] = ()  # whose schedule or lots changed
    left: Collection[Lot] = ()  # that piles are about to leave
    struck: Collection[Lot] = ()  # that are about to be struck
    rezoned: Collection[Pile] = ()  # that are about to enter or leave a lot accepted by zone


_reviewers: list[Callable[[Changed], None]] = []


def review_with(reviewer: Callable[[Changed], None]) -> None:
    _reviewers.append(reviewer)


def review(changed: Changed) -> None:
    for reviewer in _reviewers:
        reviewer(changed)
