"""What a lot's records hold for each item and check, gathered once for all its documents."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from inspections.acceptance.assessment import Assessment
from inspections.acceptance.failures import log_subject
from inspections.documents.wording import NOT_RECORDED
from inspections.models import Curing, Nonconformity, Reading
from qa.pdf import inspection_record as printed
from qa.standards.items import Stage
from qa.standards.verdicts import Finding, Verdict
from records.models import Log, Lot, LotKind
from records.services.base import BATCH


@dataclass
class Seen:
    """Of one item or check."""

    findings: set[Finding] = field(default_factory=set)  # those that its tally counts
    readings: list[printed.Reading] = field(default_factory=list)
    nonconformities: list[Nonconformity] = field(default_factory=list)

    def list_reading(self, place: str, finding: Finding, *remarks: str) -> None:
        value = "".join((finding.value or "缺项", *(f"（{remark}）" for remark in remarks if remark)))
        verdict = "incomplete" if finding.verdict is Verdict.MISSING else finding.verdict.value
        self.readings.append(printed.Reading(place, value, verdict))


class Evidence:
    def __init__(self, assessment: Assessment) -> None:
        self.assessment, self.lot = assessment, assessment.lot
        self.project, self.standard = self.lot.project, self.lot.standard
        self.plan = assessment.plan
        self.piles = tuple(self.lot.piles.values_list("number", flat=True))
        self.logs = Log.objects.filter(pile__lot=self.lot)
        self.seen: defaultdict[str, Seen] = defaultdict(Seen)
        self.dates: defaultdict[Stage, set[dt.date | None]] = defaultdict(set)
        self.tests_elsewhere = 0  # counted, but not listed
        self._read_logs()
        self._read_readings()
        if not self.lot.is_cushion:
            self._read_tests()
        for one in assessment.nonconformities:
            for key in one.findings:
                self.seen[key].nonconformities.append(one)

    @cached_property
    def cushion_lots(self) -> list[Lot]:
        """Those that cover this lot's piles."""
        return list(self.lot.unit.lots.filter(kind=LotKind.CUSHION, design__in=self.assessment.designs))

    def _read_logs(self) -> None:
        """The construction record lists every value, so only those that do not pass are listed again."""
        for log in self.logs.select_related("pile").iterator(chunk_size=BATCH):
            self.dates[Stage.DURING].add(log.date)
            for key, finding in log.all_findings().items():
                if finding.verdict is not Verdict.NA:
                    self.seen[key].findings.add(finding)
                if finding.verdict not in (Verdict.NA, Verdict.PASS):
                    settled = key in self.assessment.register.never_taken(log_subject(log))
                    value = finding.value or (NOT_RECORDED if settled else None)
                    self.seen[key].list_reading(log.pile.number, finding._replace(value=value))

    def _read_readings(self) -> None:
        several = len(self.assessment.designs) > 1
        readings = Reading.objects.of_lot(self.lot).select_related("pile", "design")
        for reading in readings.order_by("pile__sort_key", "created_at"):
            set_apart = {
                "已划去": reading.struck,
                "平行检验": reading.supervisory,
                "复测": reading.retest_of_id,
            }
            remarks = [word for word, applies in set_apart.items() if applies]
            place = str(reading.pile or reading.location or (reading.design if several else "本检验批"))
            if not reading.struck:
                self.dates[reading.criterion.stage].add(reading.taken_on)
            for key, finding in reading.all_findings().items():
                if finding.verdict is Verdict.NA and finding.value is None:
                    continue
                self.seen[key].list_reading(place, finding, *remarks)
                if not remarks or (finding.verdict is Verdict.FAIL and not reading.struck):
                    self.seen[key].findings.add(finding)

    def _read_tests(self) -> None:
        """A unit has thousands of integrity tests and specimens: those of other lots that pass are in its listings."""
        plan, borrowed = self.plan, self.assessment.borrowed
        own_designs = {design.pk for design in self.assessment.designs}
        for test in (*sorted(plan.tests, key=lambda test: test.pile.sort_key), *borrowed):
            if test.about.check is None:
                continue
            seen, finding, counts = self.seen[test.about.check], test.finding, plan.counts(test)
            lent = not plan.covers(test.pile)
            foreign = not lent and test.design_id not in own_designs  # its limit is not this lot's
            if (counts or finding.verdict is Verdict.FAIL) and not foreign:
                seen.findings.add(finding)
            routine = (test.kind == "integrity" or test.about.specimen) and not lent
            if routine and counts and finding.verdict is Verdict.PASS and test.pile.lot_id != self.lot.pk:
                self.tests_elsewhere += 1
                continue
            remarks = {
                f"同台班，{test.pile.unit if lent else ''}": lent,
                f"{plan.all_designs[test.design_id]}：{finding.limit}": foreign,
                "芯样": test.kind == "core_set",
                "同条件": test.curing == Curing.SITE,
                "复测": test.retest_of_id,
                "采用检测单位值": test.overridden is not None,
                "龄期不足": plan.too_early(test),
                "不计入": not plan.in_time(test) or plan.scrapped(test),
            }
            if finding.value is None:
                finding = finding._replace(value="结果无效" if test.void else "尚无结果")
            seen.list_reading(test.pile.number, finding, *(word for word in remarks if remarks[word]))
