"""Importing a laboratory's integrity classes."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import partial

from django.utils.translation import gettext_lazy as _

from inspections.imports.dated import DATE, date_of, imported_before, refusals_of
from inspections.imports.laboratory import REPORT, OfTests, Tested, of_one_report, stored_tests
from inspections.models import PileTest
from inspections.models.pile_tests import INTEGRITY_CLASSES
from inspections.services.judging import judge_test
from inspections.services.pile_test_drafts import read_reported
from qa.errors import Invalid
from qa.sheets.coordinates import PILE
from qa.sheets.grid import Grid
from qa.sheets.header import Header
from qa.sheets.table import Table
from qa.standards.fields import Column, Kind, column
from qa.text import Text
from records.imports.kind import Detail, Step, Template
from records.imports.matching import UNIT, Matcher
from records.models import Import
from records.models.imports import RowState

_CLASS = column(
    "class",
    "完整性类别",
    "Integrity class",
    kind=Kind.TEXT,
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
    kind=Kind.TEXT,
    max_length=2000,
    synonyms=("缺陷描述", "桩身完整性描述", "完整性描述", "缺陷位置"),
)
_OF_CLASSES = re.compile("[ⅠⅡⅢⅣ类评判]|^I[IV]*$|结[论果]|完整|缺陷|断桩")
_NO_CLASS = Text("表头中没有“完整性类别”列", "The header has no “Integrity class” column")
_EARLIER = Text(
    "此桩已有 {date} 的检测结果（{found} 类），予以保留",
    "The pile's test of {date} (class {found}) is kept too",
)


class Integrity(OfTests):
    key = "integrity"
    label = _("Integrity classes")
    intro = _("The laboratory's table of pile numbers and classes Ⅰ to Ⅳ.")

    def columns(self, upload: Import) -> Sequence[Column]:
        return (PILE, _CLASS, DATE, REPORT, _REMARKS, UNIT)

    def objection(self, grid: Grid, header: Header) -> tuple[Text, bool] | None:
        """A sheet of the piles' sizes is passed over, unless it may give classes under a heading that we do not know."""
        cells = (cell for row in grid.rows[header.top :] for cell in row if type(cell) is str)
        return None if header.find(_CLASS) or any(map(_OF_CLASSES.search, cells)) else (_NO_CLASS, False)

    def plan(self, upload: Import, table: Table) -> list[Step]:
        steps = Matcher(upload).steps(table)
        stored = stored_tests(upload, [self.key])
        any_date = imported_before(upload)
        for step in steps:
            date, found = date_of(step.row, upload), _class_of(step)
            if step.pile and not step.row.problems:
                draft = PileTest(kind=self.key, standard_id=step.standard_id, reported=found, tested_on=date)
                draft.report_number = step.row.values.get(REPORT.key) or upload.report_number
                judge_test(draft, step.pile.design)
                _plan_row(step, draft, stored[step.pile.pk], any_date)
        return steps

    def templates(self, upload: Import, language: str) -> list[Template]:
        return [Template.of(self.key, self.label, (PILE, _CLASS, DATE, _REMARKS), language)]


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
    """Another class on the same day is a correction; on another day, or in another report, it is another test."""
    that_day = [test for test in stored if test.tested_on == draft.tested_on]
    same = any(test.reported == draft.reported for test in (stored if any_date else that_day))
    old = None if same else next((test for test in reversed(that_day) if of_one_report(test, draft)), None)
    state = RowState.UNCHANGED if same else RowState.CHANGED if old else RowState.NEW
    # A new test is taken even in a locked lot: a failure that comes to light late is never turned away.
    step.settle(state, old.locking_lot() if old else None)
    fields = {"reported": draft.reported, "tested_on": draft.tested_on}
    remarks = {key: said for key in (REPORT.key, _REMARKS.key) if (said := step.row.values.get(key))}
    step.payload, step.basis = (
        Tested(Integrity.key, old, fields | remarks),
        [(test.pk, test.version) for test in stored],
    )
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
