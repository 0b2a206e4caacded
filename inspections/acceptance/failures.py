"""Failures as the records show them, and whether a closed nonconformity answers each.

Opening nonconformities and assessing a lot both start here. An assessment never takes the absence
of an open nonconformity as a pass: it looks for a closed one with the same value and limit.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from inspections.models import NcState, Nonconformity, Origin, PileTest, Reading
from qa.standards.items import Check, Source
from qa.standards.judge import gauge
from qa.standards.verdicts import Finding, ItemClass, Verdict
from records.models import FORM_MODELS, Log, Lot, PileDesign
from records.models.logs import load_findings


@dataclass(frozen=True)
class Failure:
    subject: str
    origin: Origin
    standard_id: str
    findings: dict[str, Finding]
    links: dict[str, Any]  # the nonconformity's foreign keys
    needs_designer: bool = True
    description: str = ""


@dataclass
class Register:
    """Nonconformities by subject."""

    by_subject: dict[str, list[Nonconformity]] = field(default_factory=lambda: defaultdict(list))

    @classmethod
    def of(cls, nonconformities: Iterable[Nonconformity]) -> "Register":
        register = cls()
        for nonconformity in nonconformities:
            register.by_subject[nonconformity.subject].append(nonconformity)
        return register

    def __iter__(self) -> Iterator[Nonconformity]:
        return (one for same in self.by_subject.values() for one in same)

    def closed(self, subject: str) -> list[Nonconformity]:
        return [one for one in self.by_subject.get(subject, ()) if one.state == NcState.CLOSED]

    def live(self, subject: str) -> Nonconformity | None:
        ended = (NcState.CLOSED, NcState.WITHDRAWN)
        return next((one for one in self.by_subject.get(subject, ()) if one.state not in ended), None)

    def unanswered(self, failure: Failure) -> dict[str, Finding]:
        answered = {
            pair for one in self.closed(failure.subject) for pair in load_findings(one.findings).items()
        }
        return {key: finding for key, finding in failure.findings.items() if (key, finding) not in answered}

    def answers(self, failure: Failure | None) -> bool:
        return failure is not None and bool(self.closed(failure.subject)) and not self.unanswered(failure)

    def never_taken(self, subject: str) -> set[str]:
        """The items of this subject that a closed nonconformity has settled as 未记录."""
        return {key for one in self.closed(not_taken(subject)) for key in one.findings}


def not_taken(subject: str) -> str:
    return f"not-taken:{subject}"


def log_subject(log: Log) -> str:
    return f"log:{log.pk}:{log.pile_id}"


def lot_subject(lot: Lot) -> str:
    return f"lot:{lot.pk}"


def _failing(findings: dict[str, Finding]) -> dict[str, Finding]:
    return {key: finding for key, finding in findings.items() if finding.verdict is Verdict.FAIL}


def log_failure(log: Log) -> Failure | None:
    if log.status != Verdict.FAIL:
        return None
    links = {"log": log, "pile": log.pile, "unit_id": log.pile.unit_id}
    return Failure(log_subject(log), Origin.LOG, log.standard_id, _failing(log.all_findings()), links)


def reading_failure(reading: Reading) -> Failure | None:
    """A general item needs only the pass rate and the supervisor's confirmation."""
    if reading.struck or not (failing := _failing(reading.all_findings())):
        return None
    owner = reading.pile or reading.lot
    assert owner is not None
    links = {"reading": reading, "pile": reading.pile, "lot": reading.lot, "unit_id": owner.unit_id}
    main = any(reading.standard.criteria[key].item_class is ItemClass.MAIN for key in failing)
    return Failure(f"reading:{reading.pk}", Origin.READING, reading.standard_id, failing, links, main)


def pile_test_failure(test: PileTest) -> Failure | None:
    if test.struck or test.about.check is None:
        return None
    if test.verdict != Verdict.FAIL and not (test.void and test.value is None):
        return None
    links = {"test": test, "pile": test.pile, "unit_id": test.pile.unit_id}
    return Failure(f"test:{test.pk}", Origin.TEST, test.standard_id, {test.about.check: test.finding}, links)


def share_findings(lot: Lot, designs: list[PileDesign]) -> dict[str, Finding]:
    """The checks on a share of the lot's logs, such as DB13's 5 % of undersized piles."""
    if lot.is_cushion or not designs:
        return {}
    return {
        check.key: _share(lot, check, designs) for check in lot.standard.checks if check.source is Source.LOGS
    }


def share_failure(lot: Lot, findings: dict[str, Finding]) -> Failure | None:
    if not (failing := _failing(findings)):
        return None
    return Failure(
        lot_subject(lot), Origin.LOT, lot.standard_id, failing, {"lot": lot, "unit_id": lot.unit_id}
    )


def _share(lot: Lot, check: Check, designs: list[PileDesign]) -> Finding:
    assert check.counts is not None
    values = {design.pk: design.values for design in designs}
    rows = FORM_MODELS[lot.standard_id].objects.filter(log__pile__lot=lot)
    logged = rows.values_list("log__pile__design", check.field.key)
    count = sum(check.counts(values[design_id], value) for design_id, value in logged if value is not None)
    share = Decimal(count * 100) / lot.piles.count()
    findings = [gauge(check, design).judge(share, 1) for design in values.values()]
    return next((finding for finding in findings if finding.verdict is not Verdict.PASS), findings[0])
