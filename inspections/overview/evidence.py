"""What a supervisor must see before approving: failures, what took them away, and the warnings."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.db.models import prefetch_related_objects

from inspections.acceptance.assessment import Assessment
from inspections.models import NcState, Nonconformity, Origin, Reading
from inspections.models.nonconformities import UNSETTLED
from qa.pdf.ranges import pile_ranges
from qa.standards.items import Criterion
from qa.standards.sampling import Setting
from qa.standards.verdicts import Finding, Verdict
from records.models import Log
from records.models.logs import read_not_passing


class Moved(NamedTuple):
    criterion: Criterion
    old: Finding
    new: Finding | None  # None where the record was struck out, or the value is of no one record


class Withdrawn(NamedTuple):
    nonconformity: Nonconformity
    items: list[Moved]
    struck: bool


class Warned(NamedTuple):
    criterion: Criterion
    times: int
    piles: str


class Rate(NamedTuple):
    setting: Setting
    value: Decimal


@dataclass(frozen=True)
class Evidence:
    failures: list[Nonconformity]  # those still open first
    withdrawn: list[Withdrawn]
    never_taken: list[Nonconformity]
    warnings: list[Warned]
    rates: list[Rate]


def evidence_of(assessment: Assessment) -> Evidence:
    everything = assessment.nonconformities
    standing = [one for one in everything if one.state != NcState.WITHDRAWN]
    withdrawn = [one for one in assessment.withdrawn if one.origin != Origin.NOT_TAKEN]
    prefetch_related_objects(withdrawn, "log", "reading", "test", "ended_by")
    failures = [one for one in standing if one.origin != Origin.NOT_TAKEN]
    return Evidence(
        failures=sorted(failures, key=lambda one: (one.state not in UNSETTLED, one.state == NcState.CLOSED)),
        withdrawn=[what_became_of(one) for one in withdrawn],
        never_taken=[one for one in standing if one.origin == Origin.NOT_TAKEN],
        warnings=_warnings(assessment),
        rates=[Rate(one, one.value(assessment.rates)) for one in assessment.lot.standard.testing.settings],
    )


def what_became_of(nonconformity: Nonconformity) -> Withdrawn:
    """Each failed value beside the one that its record now holds."""
    lines, test = nonconformity.lines, nonconformity.test
    record = nonconformity.log or nonconformity.reading
    struck = bool(getattr(record or test, "struck", False))
    now: dict[str, Finding] = {}
    if record and not struck:
        now = record.all_findings()
    elif test and not struck:
        now = {line.criterion.key: test.finding for line in lines}
    return Withdrawn(nonconformity, [Moved(one, old, now.get(one.key)) for one, old in lines], struck)


def _warnings(assessment: Assessment) -> list[Warned]:
    warned = [tally for tally in assessment.tallies.values() if tally.warned]
    if not warned:
        return []
    lot, piles = assessment.lot, defaultdict(list)
    logs = Log.objects.filter(pile__lot=lot, not_passing__contains=":warn").order_by()
    for number, not_passing in logs.values_list("pile__number", "not_passing"):
        for key, verdict in read_not_passing(not_passing).items():
            if verdict is Verdict.WARN:
                piles[key].append(number)
    readings = Reading.objects.counted().filter(pile__lot=lot, status=Verdict.WARN)
    for number, key in readings.values_list("pile__number", "key"):
        piles[key].append(number)
    return [Warned(one.criterion, one.warned, pile_ranges(piles[one.criterion.key])) for one in warned]
