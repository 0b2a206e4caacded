"""Judging an inspection's readings."""

import math
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING

from qa.standards.items import Check, Source
from qa.standards.judge import gauge
from qa.standards.limits import Limit
from qa.standards.numbers import rounded
from qa.standards.rules import Design, NotInDesign
from qa.standards.verdicts import Finding, Verdict

if TYPE_CHECKING:
    from qa.standards.standard import Standard

STRIPS = ("strip", "single_row")
SLIP_ABOVE_FLOOR = 6  # for a check that names no `slip_at`. Under a ceiling most readings may well be zero.


@dataclass(frozen=True, slots=True)
class Offset:
    """How far a pile stands from its place. The parts are known only on a strip with a direction."""

    distance_mm: Decimal
    across_mm: Decimal | None = None
    along_mm: Decimal | None = None


def offset_of(north_mm: Decimal, east_mm: Decimal, strip_azimuth_deg: Decimal | None) -> Offset:
    """The azimuth runs clockwise from north. Results are kept to a nanometre, below any survey's digits."""
    distance = (north_mm * north_mm + east_mm * east_mm).sqrt()
    if strip_azimuth_deg is None:
        return Offset(distance)
    angle = math.radians(strip_azimuth_deg)
    cosine, sine = Decimal(repr(math.cos(angle))), Decimal(repr(math.sin(angle)))
    across = rounded(east_mm * cosine - north_mm * sine, 6).normalize()
    along = rounded(north_mm * cosine + east_mm * sine, 6).normalize()
    return Offset(distance, across.copy_abs(), along.copy_abs())


def judge_reading(
    standard: "Standard",
    design: Design,
    key: str,
    value: Decimal | bool | Offset,
    *,
    edge: bool | None = None,
    expected_count: tuple[int, int] = (0, 0),
) -> dict[str, Finding]:
    """One finding for each check that judges the readings entered under `key`."""
    findings = {}
    for check in standard.checks:
        if check.reading_key != key:
            continue
        if isinstance(value, Offset):
            findings[check.key] = _judge_position(check, design, value, edge)
        elif check.source is Source.COUNT:
            limit = Limit(Decimal(expected_count[0]), Decimal(expected_count[1]))
            verdict = Verdict.PASS if limit.holds(Decimal(value)) else Verdict.FAIL
            findings[check.key] = Finding(verdict, limit.show(Decimal(value)), str(limit))
        else:
            findings[check.key] = _judge_value(check, design, value)
    return findings


def _judge_value(check: Check, design: Design, value: Decimal | bool) -> Finding:
    try:
        quantity = check.compute(design, value) if check.compute else value
    except NotInDesign:
        return Finding(Verdict.MISSING, None, None)
    measured = gauge(check, design)
    finding = measured.judge(quantity)
    if finding.verdict is Verdict.PASS and isinstance(quantity, Decimal) and measured.limit:
        likely = _believable(check, measured.limit)
        if not likely.holds(quantity):
            return Finding(Verdict.WARN, likely.show(quantity), str(likely))
    if check.advised and finding.verdict is Verdict.PASS:
        advised = gauge(check, design, check.advised).judge(quantity)
        if advised.verdict is not Verdict.PASS:
            return advised._replace(verdict=Verdict.WARN)
    return finding


def _believable(check: Check, limit: Limit) -> Limit:
    """A one-sided limit with its open end closed: 4100 typed for 410 must not simply pass."""
    if limit.low and limit.high is None:
        return limit.narrowed(None, limit.low * (check.slip_at or SLIP_ABOVE_FLOOR))
    if limit.high and limit.low is None and check.slip_at:
        return limit.narrowed(limit.high / check.slip_at, None)
    return limit


def is_slip(check: Check, finding: Finding) -> bool:
    """Whether a reading was warned of for lying too far on the passing side."""
    return finding.verdict is Verdict.WARN and check.item_class.binding and not check.advised


def _judge_position(check: Check, design: Design, offset: Offset, edge: bool | None) -> Finding:
    """Whatever is not known about the pile's place counts against it."""
    strict = gauge(check, design)
    footing = design.get("footing")
    cases = [(strict, offset.distance_mm)]
    if check.relaxed:
        relaxed = gauge(check, design, check.relaxed)
        if footing in STRIPS and offset.across_mm is not None and offset.along_mm is not None:
            cases = [(strict, offset.across_mm), (relaxed, offset.along_mm)]
        elif footing == "raft" and edge is False:
            cases = [(relaxed, offset.distance_mm)]
    worse, size = min(cases, key=lambda case: (case[0].limit or Limit()).margin(case[1]))
    return worse.judge(size, None if size == size.to_integral_value() else 1)
