"""A nonconformity's record, and the register of a project's or a unit's."""

import datetime as dt
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet

from inspections.acceptance.plan import Plan
from inspections.acceptance.results import with_shift
from inspections.documents.pile_tests import judged
from inspections.documents.wording import (
    NOT_RECORDED,
    STROKE,
    day,
    how_it_stands,
    labelled,
    signed,
    stamp_of,
    what_failed,
)
from inspections.models import Attachment, NcState, Nonconformity, Origin, PileTest, Reading
from inspections.models.nonconformities import UNSETTLED
from inspections.models.pile_tests import KINDS
from inspections.services.proof import verifying_tests
from qa.accounts.models import Project
from qa.pdf.content import UNSIGNED, SignOff
from qa.pdf.document import Pdf
from qa.pdf.nonconformity import (
    Failure,
    NonconformityRecord,
    NonconformityRegister,
    RegisterEntry,
    nonconformity_record,
    nonconformity_register,
)
from qa.standards import STANDARDS
from qa.standards.verdicts import Finding


def nonconformity_pdf(one: Nonconformity) -> Pdf:
    project, place = one.project, str(one.pile or one.lot or one.delivery or one.unit or STROKE)
    absent = NOT_RECORDED if one.origin == Origin.NOT_TAKEN else "无有效值"
    failures = [
        Failure(
            place, labelled(criterion), finding.value or absent, finding.limit or STROKE, criterion.clause
        )
        for criterion, finding in one.lines
    ]
    offered = dict(one.offered_remedy.conditions) if one.offered_remedy else {}
    done = [one.work_done, *(f"已确认：{offered[key].zh}" for key in one.conditions_met if key in offered)]
    done += [f"返工完成日期：{one.reworked_on}"] if one.reworked_on else []
    done += _results(one)
    papers = Attachment.objects.of(one, *([one.decision] if one.decision else []))
    confirmation = how_it_stands(one) if one.state == NcState.TOLERATED else "情况属实，予以确认"
    record = NonconformityRecord(
        number=str(one),
        project=project.name,
        unit=str(one.unit or ""),
        contractor=project.contractor,
        location=_location(one),
        opened=day(project, one.created_at),
        state=one.get_state_display(),
        description=f"{one.get_origin_display()}：{what_failed(one)}",
        failures=tuple(failures),
        confirmed=signed(project, f"{confirmation}。", one.confirmed_by, one.confirmed_at)
        if one.confirmed_at
        else UNSIGNED,
        decided=_decided(one),
        remedied=signed(project, "\n".join(done), one.remedied_by, one.remedied_at),
        closed=_ended(one),
        evidence=tuple(paper.caption or paper.name for paper in papers),
        notes=(f"监理退回意见：{one.note}",) if one.note and one.state in UNSETTLED else (),
    )
    standards = [STANDARDS[one.standard_id]] if one.standard_id else []
    return nonconformity_record(record, stamp_of(project, standards, draft=one.state in UNSETTLED))


def register_pdf(project: Project, nonconformities: QuerySet[Nonconformity], place: str = "") -> Pdf:
    related = nonconformities.select_related("pile__lot", "lot", "unit", "decision", "delivery")
    listed = list(related.order_by("number"))
    entries = tuple(
        RegisterEntry(
            number=str(one),
            opened=day(project, one.created_at),
            location=" ".join(str(part) for part in (one.unit, one.its_lot, one.delivery) if part),
            piles=(one.pile.number,) if one.pile else (),
            description=what_failed(one),
            decision=f"{one.decision}：{one.decision.text}" if one.decision else "",
            remedy=how_it_stands(one) if one.state == NcState.WITHDRAWN else one.work_done,
            state=one.get_state_display(),
            closed=day(project, one.ended_at),
            is_open=one.state in UNSETTLED,
        )
        for one in listed
    )
    name = f"{project.name} {place}".strip()
    standards = {STANDARDS[one.standard_id] for one in listed if one.standard_id}
    stamp = stamp_of(project, standards, draft=any(entry.is_open for entry in entries))
    return nonconformity_register(
        NonconformityRegister(project=name, contractor=project.contractor, entries=entries), stamp
    )


def _results(one: Nonconformity) -> list[str]:
    """The piles, tests and measurements that the remedy led to."""
    if not one.decision:
        return []
    replacements = one.pile.replacements.all() if one.pile else []
    tests = PileTest.objects.filter(Q(ordered_by=one) | Q(retest_of__nonconformities=one), struck=False)
    bearing = set(verifying_tests(one).values_list("pk", flat=True))
    retests = Reading.objects.filter(retest_of__nonconformities=one, struck=False)
    return [
        *(f"补桩：{pile}。" for pile in replacements),
        *(_test_result(test, bearing) for test in with_shift(tests.distinct())),
        *(
            _result("复测", reading.taken_on, finding, reading.criterion.unit, finding.verdict.label.zh)
            for reading in retests
            for finding in reading.all_findings().values()
        ),
    ]


def _test_result(test: Any, bearing: set[UUID]) -> str:
    """In the words of its own report, which say when it does not count."""
    verdict, _tone = judged(Plan(test.pile.unit, test.standard), test)
    verdict += "" if test.pk in bearing else "（不作为本项的验证）"
    return _result(
        f"{test.about.label.zh} {test.pile}", test.tested_on, test.finding, test.about.unit, verdict
    )


def _result(what: str, when: dt.date | None, finding: Finding, unit: str, verdict: str) -> str:
    value = f"{finding.value} {unit}".strip() if finding.value else "尚无结果"
    return f"{what}（{when or STROKE}）：{value}，{verdict}。"


def _location(one: Nonconformity) -> str:
    return " ".join(str(part) for part in (one.its_lot, one.pile, one.delivery) if part) or STROKE


def _decided(one: Nonconformity) -> SignOff:
    if not (decision := one.decision):
        return UNSIGNED if one.needs_designer else SignOff("一般项目，无需设计处理。")
    kind = f"（{KINDS[decision.test_kind].label.zh}）" if decision.test_kind else ""
    lines = [f"{decision}{kind}：{decision.text}"]
    lines += [
        f"扩大检测：{KINDS[kind].label.zh} {count} 根。" for kind, count in decision.wider_tests.items()
    ]
    if decision.signed_by:
        lines.append(f"（由{decision.entered_by}据设计单位的签字文件录入，见附件。）")
    return signed(
        one.project, "\n".join(lines), decision.signed_by or decision.entered_by, decision.created_at
    )


def _ended(one: Nonconformity) -> SignOff:
    if one.state == NcState.CLOSED:
        return signed(one.project, f"同意关闭。{one.note}", one.ended_by, one.ended_at)
    if one.state == NcState.WITHDRAWN:
        return SignOff(f"{how_it_stands(one)}。{day(one.project, one.ended_at)} {one.ended_by or ''}")
    return UNSIGNED
