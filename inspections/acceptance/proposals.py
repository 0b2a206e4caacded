"""Which piles to test next."""

import datetime as dt
import hashlib
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from inspections.acceptance.plan import Line, Plan
from qa.standards.verdicts import Status

_PROPOSED_FIRST = {Status.FAIL: 0, Status.WARN: 1}


@dataclass(frozen=True)
class Proposed:
    pile_id: UUID
    number: str
    status: str | None
    earliest: dt.date | None


def proposed_for(plan: Plan, line: Line) -> list[Proposed]:
    """For the tests still due: a pile of each untested design, failures and warnings, then by the seed."""
    if not line.due:
        return []
    done = {number for test in plan.counted if test.kind == line.kind for number in test.numbers}
    candidates = [
        row
        for row in plan.in_service
        if row.number not in done and (not line.design or row.design_id == line.design.pk)
    ]

    def rank(row: Any) -> tuple[int, bytes]:
        lottery = hashlib.sha256(f"{plan.unit.sampling_seed} {line.kind} {row.key}".encode()).digest()
        return _PROPOSED_FIRST.get(row.log__status, 2), lottery

    candidates.sort(key=rank)
    first_of = {row.design_id: row.pk for row in reversed(candidates)}
    needed = {first_of.get(design.pk) for design in line.untested}
    return [
        Proposed(row.pk, row.number, row.log__status, plan.earliest(line.kind, row.design_id, row.log__date))
        for row in sorted(candidates, key=lambda row: row.pk not in needed)[: line.due]
    ]
