"""What judging can say about an item and about a pile."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from qa.text import Text


class Verdict(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    WARN = "warn"
    MISSING = "missing"
    NA = "na"

    @property
    def label(self) -> Text:
        return _LABELS[self]


class Status(StrEnum):
    """A pile's status, worst first."""

    FAIL = "fail"
    INCOMPLETE = "incomplete"
    WARN = "warn"
    PASS = "pass"

    @property
    def label(self) -> Text:
        return _LABELS[self]


class ItemClass(StrEnum):
    MAIN = "main"
    GENERAL = "general"
    ADVICE = "advice"
    CROSS_CHECK = "cross_check"

    @property
    def label(self) -> Text:
        return _LABELS[self]

    @property
    def binding(self) -> bool:
        """Whether being outside the limit is a failure, not a warning."""
        return self in (ItemClass.MAIN, ItemClass.GENERAL)


_LABELS: dict[str, Text] = {
    "pass": Text("合格", "Pass"),
    "fail": Text("不合格", "Fail"),
    "warn": Text("提醒", "Warning"),
    "missing": Text("缺项", "Missing"),
    "na": Text("不适用", "Not applicable"),
    "incomplete": Text("不完整", "Incomplete"),
    "main": Text("主控项目", "Main"),
    "general": Text("一般项目", "General"),
    "advice": Text("建议项", "Advice"),
    "cross_check": Text("校核项", "Cross-check"),
}


class Finding(NamedTuple):
    """One item's verdict, with its value and the limit that applied, both as they print."""

    verdict: Verdict
    value: str | None
    limit: str | None

    @property
    def lacks_limit(self) -> bool:
        """Of a log's item, whose blank keeps its limit: no value would pass, as the design gives none."""
        return self.verdict is Verdict.MISSING and self.limit is None


def status_of(findings: Iterable[Finding]) -> Status:
    verdicts = {finding.verdict for finding in findings}
    if Verdict.FAIL in verdicts:
        return Status.FAIL
    if Verdict.MISSING in verdicts:
        return Status.INCOMPLETE
    return Status.WARN if Verdict.WARN in verdicts else Status.PASS
