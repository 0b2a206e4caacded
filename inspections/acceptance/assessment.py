"""What an assessment of a lot holds."""

from dataclasses import dataclass, field
from decimal import Decimal
from enum import IntEnum
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse

from inspections.acceptance.failures import Failure, Register
from inspections.acceptance.plan import Plan
from inspections.models import Nonconformity
from qa.standards.items import Check, Item
from qa.standards.verdicts import Finding, ItemClass, Verdict
from records.models import Lot, PileDesign


class Condition(IntEnum):
    """The five conditions of acceptance."""

    RECORDS = 1
    TABLES = 2
    NONCONFORMITIES = 3
    PASS_RATE = 4
    TESTS = 5


@dataclass(frozen=True)
class Obstacle:
    condition: Condition | None  # None for a notice, which blocks nothing
    code: str
    message: str
    url: str  # where it is mended

    def as_json(self) -> dict[str, Any]:
        condition = self.condition and int(self.condition)
        return {"condition": condition, "code": self.code, "message": self.message, "url": self.url}


@dataclass
class Tally:
    """One item or check over the whole lot."""

    criterion: Item | Check
    required: int = 0  # the least number of readings
    passed: int = 0
    warned: int = 0
    failed: int = 0  # and not resolved
    resolved: int = 0  # failed, and closed on a designer's decision
    missing: int = 0
    never_taken: int = 0  # 未记录
    pass_percent: Decimal = Decimal(100)  # the share of its readings that must pass

    @property
    def taken(self) -> int:
        return self.passed + self.warned + self.failed + self.resolved

    @property
    def percent(self) -> Decimal | None:
        return Decimal((self.taken - self.failed) * 100) / self.taken if self.taken else None

    @property
    def verdict(self) -> Verdict:
        needed = self.pass_percent if self.criterion.item_class is ItemClass.GENERAL else 100
        if self.percent is not None and self.percent < needed:
            return Verdict.FAIL
        if self.missing:
            return Verdict.MISSING
        if self.warned:
            return Verdict.WARN
        return Verdict.PASS if self.taken else Verdict.NA

    def count(self, verdict: Verdict, *, answered: bool = False, times: int = 1) -> None:
        if verdict is Verdict.PASS:
            self.passed += times
        elif verdict is Verdict.WARN:
            self.warned += times
        elif verdict is Verdict.FAIL and answered:
            self.resolved += times
        elif verdict is Verdict.FAIL:
            self.failed += times
        elif verdict is Verdict.MISSING and answered:
            self.never_taken += times
        elif verdict is Verdict.MISSING:
            self.missing += times


@dataclass
class Assessment:
    lot: Lot
    plan: Plan
    designs: list[PileDesign]
    piles: int
    rates: dict[str, Decimal]
    register: Register  # the lot's nonconformities, and those of the tests that it rests on
    tallies: dict[str, Tally]  # every item and check of the lot, in the standard's order
    failures: list[Failure] = field(default_factory=list)  # answered or not
    overall: dict[str, list[Finding]] = field(default_factory=dict)  # groups of tests, shares of the logs
    borrowed: list[Any] = field(default_factory=list)  # its shifts' specimens, from another unit or zone
    obstacles: list[Obstacle] = field(default_factory=list)
    notices: list[Obstacle] = field(default_factory=list)

    @property
    def nonconformities(self) -> list[Nonconformity]:
        return sorted(self.register, key=lambda one: one.number)

    @property
    def withdrawn(self) -> list[Nonconformity]:
        """Failures that a correction took away, which the supervisor must be shown."""
        return [one for one in self.nonconformities if one.state == "withdrawn"]

    def block(self, condition: Condition, code: str, message: str, url: str) -> None:
        self.obstacles.append(Obstacle(condition, code, message, url))

    def warn(self, code: str, message: str, url: str) -> None:
        self.notices.append(Obstacle(None, code, message, url))


def link(name: str, *args: object, anchor: str = "", **query: object) -> str:
    given = {key: value for key, value in query.items() if value is not None}
    return (
        reverse(name, args=args)
        + (f"?{urlencode(given)}" if given else "")
        + (f"#{anchor}" if anchor else "")
    )


def listed(names: list[str], most: int = 8) -> str:
    return ", ".join(names[:most]) + (" …" if len(names) > most else "")
