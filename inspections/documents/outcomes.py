"""How a row of a form came out. Nothing here says 合格 unless the assessment shows it."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from inspections.acceptance.assessment import Tally
from inspections.documents.evidence import Evidence
from inspections.documents.wording import NOT_RECORDED, STROKE
from inspections.models import NcState, Nonconformity, Origin
from qa.standards.forms import Row
from qa.standards.items import Check, Item, Source
from qa.standards.judge import gauge
from qa.standards.limits import Limit
from qa.standards.verdicts import ItemClass, Verdict

PASSED, ELSEWHERE = "合格", "另行验收"
_FIGURE = re.compile(r"[-+]?[0-9]+(?:\.[0-9]+)?")
_MOST_NAMED = 6  # in one cell; the notes and the readings give them all
_WORST_FIRST = ("fail", "incomplete", "warn", "pass", "")


class Outcome(NamedTuple):
    sampled: str
    record: str
    result: str
    verdict: str = ""


DOES_NOT_APPLY = Outcome(STROKE, STROKE, STROKE)


def outcome_of(evidence: Evidence, row: Row) -> Outcome:
    """A row that several items fill shows each of them, and the worst of their results."""
    outcomes = {key: _outcome(evidence, key) for key in row.keys}
    applying = {key: outcome for key, outcome in outcomes.items() if outcome != DOES_NOT_APPLY}
    if len(outcomes) == 1 or not applying:
        return outcomes[row.keys[0]]
    criteria = evidence.standard.criteria
    worst = min(applying.values(), key=lambda one: (_WORST_FIRST.index(one.verdict), one.result == PASSED))
    return worst._replace(
        sampled="\n".join(outcome.sampled for outcome in applying.values()),
        record="\n".join(f"{criteria[key].label.zh}：{outcome.record}" for key, outcome in applying.items()),
    )


def requirement_of(evidence: Evidence, row: Row) -> str:
    """The standard's words, and the figures that they come to under the design."""
    stated = row.requirement not in ("", "—")
    lines = [row.requirement] if stated else []
    for key in row.keys:
        criterion = evidence.standard.criteria[key]
        if stated and (criterion.is_outcome or key == "integrity" or key not in evidence.assessment.tallies):
            continue
        limits = {finding.limit for finding in evidence.seen[key].findings} or {
            gauge(criterion, design.values).limit_text for design in evidence.assessment.designs
        }
        text = "；".join(sorted(filter(None, limits), key=lambda limit: (sorted(_figures(limit)), limit)))
        if text and not (stated and _figures(text) <= _figures(row.requirement)):
            name = criterion.label.zh if len(row.keys) > 1 else ""
            figures = f"{name} {text} {criterion.unit if _figures(text) else ''}".strip()
            lines.append(f"（{figures}）" if stated else figures)
    return "\n".join(lines) or STROKE


def _figures(text: str) -> set[Decimal]:
    return {abs(Decimal(figure)) for figure in _FIGURE.findall(text)}


def _outcome(evidence: Evidence, key: str) -> Outcome:
    assessment = evidence.assessment
    if key not in assessment.tallies:
        lots = "、".join(f"“{lot.name}”" for lot in evidence.cushion_lots)
        return Outcome(STROKE, f"见褥垫层检验批{lots}", ELSEWHERE)
    tally = assessment.tallies[key]
    if not assessment.designs:
        return Outcome(STROKE, "尚无记录", "缺项", "incomplete")
    if not (tally.taken or tally.missing or tally.never_taken or evidence.seen[key].nonconformities):
        return DOES_NOT_APPLY
    sampled = f"{tally.required or '—'}/{tally.taken}"
    return Outcome(sampled, "；".join(_record(evidence, tally)), *_result(evidence, tally))


def _result(evidence: Evidence, tally: Tally) -> tuple[str, str]:
    key, register = tally.criterion.key, evidence.assessment.register
    failures = [failure for failure in evidence.assessment.failures if key in failure.findings]
    unanswered = [failure for failure in failures if key in register.unanswered(failure)]
    if tally.verdict is Verdict.FAIL:
        return "不合格" + _rate(tally), "fail"
    if any(failure.needs_designer for failure in unanswered):
        return "不符合项\n待处理", "fail"
    if tally.missing:
        return "缺项", "incomplete"
    widened = any(one.decision and one.decision.wider_tests for one in evidence.seen[key].nonconformities)
    if widened and any(obstacle.code == "wider_testing" for obstacle in evidence.assessment.obstacles):
        return "扩大检测\n未完成", "incomplete"
    if not tally.taken:
        return (NOT_RECORDED, "incomplete") if tally.never_taken else (STROKE, "")
    if not tally.criterion.item_class.binding:
        return ("提醒", "warn") if tally.warned else ("符合", "pass")
    result = ("处理后合格" if len(unanswered) < len(failures) else PASSED) + _rate(tally)
    if tally.never_taken:
        return f"{result}\n部分{NOT_RECORDED}", "incomplete"
    return result, "warn" if tally.warned else "pass"


def _rate(tally: Tally) -> str:
    if not tally.failed or tally.percent is None or tally.criterion.item_class is not ItemClass.GENERAL:
        return ""
    return f"\n合格率{Limit(tally.pass_percent).show(tally.percent, 1)}%"


def _record(evidence: Evidence, tally: Tally) -> list[str]:
    criterion, lot, assessment = tally.criterion, evidence.lot, evidence.assessment
    source = criterion.source if isinstance(criterion, Check) else None
    if source is Source.SIGN_OFF and lot.setout_signed_on:
        return [f"{lot.setout_signed_by} 于 {lot.setout_signed_on} 签证"]
    noun, seen = _noun(criterion), evidence.seen[criterion.key]
    sound = PASSED if criterion.item_class.binding else "符合"
    counts = {
        "检查": tally.taken,
        sound: tally.passed,
        "提醒": tally.warned,
        "不合格": tally.failed,
        "不合格经处理": tally.resolved,
        NOT_RECORDED: tally.never_taken,
        "尚缺": tally.missing,
    }
    counted = "，".join(f"{word} {count} {noun}" for word, count in counts.items() if count)
    values = (
        "" if criterion.is_outcome else _values(criterion, [one.value for one in seen.findings if one.value])
    )
    if tally.passed and sum(counts.values()) == 2 * tally.passed:
        counted = (
            f"{tally.passed} {noun}均{sound}" if tally.passed > 1 else "" if values else "经检查符合要求"
        )
    parts = [] if source is Source.LOGS else [counted, values]
    for finding in assessment.overall.get(criterion.key, ()):
        value = f"{finding.value} {criterion.unit}" if finding.value else "无法取值"
        failures = (one for one in assessment.failures if one.findings.get(criterion.key) == finding)
        settled = any(
            one.origin in (Origin.GROUP, Origin.LOT) and assessment.register.answers(one) for one in failures
        )
        parts.append(
            f"统计值 {value}（{finding.limit}）{'已按设计意见处理' if settled else finding.verdict.label.zh}"
        )
    return [part for part in (*parts, _references(seen.nonconformities)) if part]


def _noun(criterion: Item | Check) -> str:
    if isinstance(criterion, Item) or criterion.on_piles:
        return "根"
    if criterion.source is Source.TESTS:
        return {"strength": "组", "composite_load": "点"}.get(criterion.key, "根")
    return "点" if criterion.source is Source.POINTS else "次"


def _values(criterion: Item | Check, values: list[str]) -> str:
    figures = sorted((value for value in values if _FIGURE.fullmatch(value)), key=lambda v: (Decimal(v), v))
    if not figures:
        words = sorted(set(values))
        if criterion.key == "integrity":
            return "、".join(f"{word} 类" for word in words)
        return "、".join(words[:_MOST_NAMED]) + (" 等" if len(words) > _MOST_NAMED else "")
    ends = figures[:1] if Decimal(figures[0]) == Decimal(figures[-1]) else [figures[0], figures[-1]]
    word = "偏差" if "偏差" in criterion.label.zh else "实测"
    return f"{word} {'~'.join(ends)} {criterion.unit}".strip()


def _references(nonconformities: Sequence[Nonconformity]) -> str:
    named = [
        f"{one}（已撤销）" if one.state == NcState.WITHDRAWN else str(one)
        for one in nonconformities[:_MOST_NAMED]
    ]
    more = f" 等 {len(nonconformities)} 项" if len(nonconformities) > _MOST_NAMED else ""
    return f"见 {'、'.join(named)}{more}" if named else ""
