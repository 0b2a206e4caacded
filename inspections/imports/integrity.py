"""Importing a laboratory's integrity classes."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from typing import Any
from uuid import UUID

from django.core.files.base import ContentFile
from django.utils.translation import gettext_lazy as _

from inspections.imports.dated import DATE, date_of, imported_before, refusals_of
from inspections.models import Nonconformity, PileTest
from inspections.models.pile_tests import INTEGRITY_CLASSES
from inspections.services.judging import judge_test
from inspections.services.pile_tests import add_tests, correct_test, read_reported
from qa.accounts.access import INSPECTORS
from qa.errors import Invalid
from qa.sheets.coordinates import PILE
from qa.sheets.reader import read_table
from qa.sheets.table import Table
from qa.standards.fields import Column, column
from qa.standards.fields import Kind as FieldKind
from qa.text import Text
from records.imports.kind import Detail, Kind, Step, Template
from records.imports.matching import UNIT, Matcher
from records.models import Import
from records.models.imports import RowState

_CLASS = column(
    "class",
    "完整性类别",
    "Integrity class",
    kind=FieldKind.TEXT,
    required=True,
    synonyms=(
        "类别",
        "桩身完整性",
        "桩身完整性类别",
        "完整性",
        "完整性分类",
        "完整性等级",
        "桩身类别",
        "Class",
    ),
)
_REMARKS = column(
    "remarks",
    "备注",
    "Remarks",
    kind=FieldKind.TEXT,
    max_length=2000,
    synonyms=("缺陷描述", "桩身完整性描述", "完整性描述", "缺陷位置"),
)
_NO_CLASS = Text("表头中没有“完整性类别”列", "The header has no “Integrity class” column")
_EARLIER = Text(
    "此桩已有 {date} 的检测结果（{found} 类），予以保留",
    "The pile's test of {date} (class {found}) is kept too",
)


class Integrity(Kind):
    key = "integrity"
    label = _("Integrity classes")
    intro = _("The laboratory's table of pile numbers and classes Ⅰ to Ⅳ.")
    roles = INSPECTORS
    asks = ("unit", "date", "laboratory", "report_number", "report", "nonconformity")
    needs = ("date",)
    shows = "tests"

    def columns(self, upload: Import) -> Sequence[Column]:
        return (PILE, _CLASS, DATE, _REMARKS, UNIT)

    def check(self, upload: Import) -> None:
        if upload.nonconformity and not _ordered_by(upload):
            raise Invalid({"nonconformity": [_("There is no such record in this project.")]})

    def read(self, upload: Import, data: bytes) -> Table:
        return read_table(self.columns(upload), data, mapping=upload.mapping, unique=False)

    def plan(self, upload: Import, table: Table) -> list[Step]:
        steps = Matcher(upload).steps(table)
        stored: dict[UUID, list[PileTest]] = defaultdict(list)
        tests = PileTest.objects.filter(project=upload.project, kind=self.key, struck=False)
        # A test that a nonconformity ordered never takes the place of the one that failed.
        for test in tests.filter(ordered_by=upload.nonconformity) if upload.nonconformity else tests:
            stored[test.pile_id].append(test)
        any_date = imported_before(upload)
        for step in steps:
            date, found = date_of(step.row, upload), _class_of(step)
            if step.pile and not step.row.problems:
                draft = PileTest(kind=self.key, standard_id=step.standard_id, reported=found, tested_on=date)
                judge_test(draft, step.pile.design)
                _plan_row(step, draft, stored[step.pile.pk], any_date)
        return steps

    def write(self, upload: Import, steps: Sequence[Step]) -> None:
        by, report = upload.uploaded_by, None
        if upload.report:
            with upload.report.open("rb") as file:
                report = ContentFile(file.read(), upload.report_name)
        source = {"laboratory": upload.laboratory, "report_number": upload.report_number}
        new: list[Any] = []
        for step in steps:
            old, fields = step.payload
            fields = fields | {name: value for name, value in source.items() if value}
            if old:
                correct_test(
                    test=old, version=old.version, fields=fields, reason=upload.reason, by=by, report=report
                )
            else:
                new.append((step.pile, fields))
        if new:
            add_tests(
                project=upload.project,
                kind=self.key,
                rows=new,
                by=by,
                report=report,
                ordered_by=_ordered_by(upload),
            )

    def templates(self, upload: Import, language: str) -> list[Template]:
        return [Template.of(self.key, self.label, (PILE, _CLASS, DATE, _REMARKS), language)]


def _ordered_by(upload: Import) -> Nonconformity | None:
    if upload.nonconformity is None:
        return None
    return Nonconformity.objects.filter(project=upload.project, pk=upload.nonconformity).first()


def _class_of(step: Step) -> Decimal | None:
    row = step.row
    if _CLASS.key not in row.headings:
        row.refuse(_NO_CLASS)
    read = partial(read_reported, PileTest(kind=Integrity.key), row.values.get(_CLASS.key))
    try:
        return read()
    except Invalid:
        row.refuse(refusals_of(read)["reported"], _CLASS.key)
        return None


def _plan_row(step: Step, draft: PileTest, stored: Sequence[PileTest], any_date: bool) -> None:
    """Another class on the same day is a correction; on another day it is another test."""
    that_day = [test for test in stored if test.tested_on == draft.tested_on]
    same = any(test.reported == draft.reported for test in (stored if any_date else that_day))
    old = None if same or not that_day else that_day[-1]
    state = RowState.UNCHANGED if same else RowState.CHANGED if old else RowState.NEW
    # A new test is taken even in a locked lot: a failure that comes to light late is never turned away.
    step.settle(state, old.locking_lot() if old else None)
    fields = {"reported": draft.reported, "tested_on": draft.tested_on}
    remarks = {_REMARKS.key: said} if (said := step.row.values.get(_REMARKS.key)) else {}
    step.payload, step.basis = (old, fields | remarks), [(test.pk, test.version) for test in stored]
    step.describe = partial(
        Detail,
        {_CLASS.key: _numeral(draft), DATE.key: str(draft.tested_on), **remarks},
        {_CLASS.key: _numeral(old)} if old else {},
        {Integrity.key: draft.finding},
        [_EARLIER.format(date=t.tested_on, found=_numeral(t)) for t in stored if state is RowState.NEW],
    )


def _numeral(test: PileTest) -> str:
    assert test.reported is not None
    return INTEGRITY_CLASSES[int(test.reported) - 1]
