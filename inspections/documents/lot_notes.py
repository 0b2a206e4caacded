"""What a lot's forms say below their rows: each party's conclusion, and the notes."""

from collections.abc import Iterable

from inspections.acceptance.doubts import DOUBTS
from inspections.documents.evidence import Evidence
from inspections.documents.rates import rates_note, rates_of_tests
from inspections.documents.rows import SUPPLEMENTARY, is_supplementary
from inspections.documents.wording import (
    signed,
)
from inspections.models import NcState
from qa.pdf.content import UNSIGNED, SignOff
from qa.standards.forms import Row
from qa.standards.sampling import MEASURED_SHARE
from qa.standards.verdicts import ItemClass
from records.models import LotState

_MOST_OBSTACLES = 15


def contractors_result(evidence: Evidence) -> SignOff:
    lot, assessment = evidence.lot, evidence.assessment
    if assessment.obstacles:
        return SignOff(f"▲ 不具备验收条件：尚有 {len(assessment.obstacles)} 项问题未解决，见注。")
    if not lot.submitted_at:
        return UNSIGNED
    has_main = any(tally.criterion.item_class is ItemClass.MAIN for tally in assessment.tallies.values())
    conclusion = f"{'主控项目全部合格，' if has_main else ''}一般项目满足规范规定要求。"
    if closed := sum(one.state == NcState.CLOSED for one in assessment.nonconformities):
        conclusion = f"{closed} 项不符合项已按设计意见处理并关闭；其余{conclusion.replace('全部', '')}"
    return signed(evidence.project, conclusion, lot.submitted_by, lot.submitted_at)


def supervisors_result(evidence: Evidence, conclusion: str) -> SignOff:
    lot = evidence.lot
    is_accepted = lot.state == LotState.ACCEPTED
    return signed(evidence.project, conclusion, lot.accepted_by, lot.accepted_at) if is_accepted else UNSIGNED


def obstacle_notes(evidence: Evidence) -> list[str]:
    obstacles = evidence.assessment.obstacles
    notes = [f"未解决：{obstacle.message}" for obstacle in obstacles[:_MOST_OBSTACLES]]
    more = len(obstacles) - _MOST_OBSTACLES
    return [*notes, f"另有 {more} 项问题未解决。"] if more > 0 else notes


def warning_notes(evidence: Evidence) -> list[str]:
    warned = [
        f"{tally.criterion.label.zh} {tally.warned} 处"
        for tally in evidence.assessment.tallies.values()
        if tally.warned and not tally.criterion.item_class.binding
    ]
    return [f"提醒（不作为不合格，详见质量检验记录）：{'；'.join(warned)}。"] if warned else []


def supplementary_note(rows: Iterable[Row]) -> str:
    note = f"序号带“{SUPPLEMENTARY}”者为原表之外的补充项目，〔〕内为所据条文；“/”表示不适用或未作此项选检。"
    return note if any(map(is_supplementary, rows)) else ""


def sampling_notes(evidence: Evidence) -> list[str]:
    testing, rates = evidence.standard.testing, evidence.assessment.rates
    doubts = [f"提醒：{one.message}" for one in evidence.assessment.notices if one.code in DOUBTS]
    if evidence.lot.is_cushion:
        return [*doubts, rates_note([testing.general_percent], rates)]
    scope = "本检验批（分区验收）" if evidence.lot.by_zone else "单位工程"
    used = [MEASURED_SHARE, testing.general_percent, *rates_of_tests(evidence.plan)]
    others = f"其中其他检验批的 {evidence.tests_elsewhere} 项合格结果，见单位工程的检测汇总及强度评定记录。"
    counted = f"承载力、完整性及强度的检测数量按{scope}统计。{others if evidence.tests_elsewhere else ''}"
    return [*doubts, counted, rates_note(used, rates)]
