"""Words that several documents share. Official forms are Chinese whatever their reader's language."""

import datetime as dt
from collections.abc import Iterable
from typing import Any

from django.utils import timezone

from inspections.models import NcState, Nonconformity, Origin
from qa.accounts.models import Project, User
from qa.pdf.content import Fact, SignOff
from qa.pdf.frame import Stamp
from qa.standards.items import Criterion
from qa.standards.standard import Standard
from qa.standards.verdicts import Finding
from records.models import PileDesign, Unit

STROKE, NOT_RECORDED = "/", "未记录"


def stamp_of(project: Project, standards: Iterable[Standard], **fields: Any) -> Stamp:
    return Stamp(demo=project.is_demo, consultation=any(one.draft for one in standards), **fields)


def day(project: Project, moment: dt.datetime | None) -> str:
    return timezone.localdate(moment, project.tzinfo).isoformat() if moment else ""


def minute(project: Project, moment: dt.datetime | None) -> str:
    return f"{timezone.localtime(moment, project.tzinfo):%Y-%m-%d %H:%M}" if moment else ""


def period(dates: Iterable[dt.date | None]) -> str:
    known = sorted({date for date in dates if date})
    return " 至 ".join(dict.fromkeys(date.isoformat() for date in (*known[:1], *known[-1:])))


def signed(project: Project, conclusion: str, by: User | str | None, at: dt.datetime | None) -> SignOff:
    date = timezone.localdate(at, project.tzinfo) if at else None
    return SignOff(conclusion, str(by or ""), f"{date.year}年{date.month}月{date.day}日" if date else "")


def basis(*standards: Standard) -> str:
    return "；".join(f"《{standard.title.zh}》{standard.name.zh}" for standard in standards)


def unit_facts(unit: Unit) -> tuple[Fact, ...]:
    project = unit.project
    return Fact("工程名称", f"{project.name} {unit.name}"), Fact("施工单位", project.contractor)


def labelled(criterion: Criterion) -> str:
    return f"{criterion.label.zh}({criterion.unit})" if criterion.unit else criterion.label.zh


def found(criterion: Criterion, finding: Finding) -> str:
    """水泥用量 3150 kg（要求 ≥ 3200）"""
    if finding.value is None:
        return f"{criterion.label.zh} 无有效值"
    if criterion.is_outcome:
        return f"{criterion.label.zh} {finding.value}"
    value = f"{finding.value} {criterion.unit}".strip()
    return f"{criterion.label.zh} {value}（要求 {finding.limit or '设计未给出'}）"


def what_failed(one: Nonconformity) -> str:
    if one.origin == Origin.NOT_TAKEN:
        parts = [f"{line.criterion.label.zh} {NOT_RECORDED}" for line in one.lines]
    else:
        parts = [found(*line) for line in one.lines]
    retest = "材料复试不合格" if one.origin == Origin.DELIVERY else ""
    return "；".join(filter(None, (*parts, retest, one.description)))


def how_it_stands(one: Nonconformity) -> str:
    if one.state == NcState.CLOSED and one.decision:
        return f"已按设计意见处理（{one.decision}）并关闭"
    if one.state == NcState.TOLERATED:
        return "一般项目，合格率满足要求，监理工程师验收时确认"
    if one.state == NcState.WITHDRAWN:
        return f"已撤销（{one.note}）" if one.note else "已撤销"
    if not one.needs_designer:
        return "一般项目，按合格率评定，待监理工程师验收时确认"
    return f"未关闭（{one.get_state_display()}）"


def account_of(one: Nonconformity) -> str:
    place = f" {one.pile}" if one.pile else ""
    return f"{one}{place}：{what_failed(one).rstrip('。')}。{how_it_stands(one)}。"


def division_of(designs: Iterable[PileDesign]) -> str:
    """分部（子分部）工程: piles that carry the building directly are its 基础, composite ground its 地基."""
    bearing = any(design.values.get("use") == "foundation" for design in designs)
    return f"地基与基础（{'基础' if bearing else '地基'}）"
