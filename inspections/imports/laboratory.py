"""What the imports of a laboratory's results share."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple
from uuid import UUID

from django.core.files.base import ContentFile
from django.utils.translation import gettext as _

from inspections.imports.dated import DATE
from inspections.models import Nonconformity, PileTest
from inspections.services.pile_tests import add_tests, correct_test
from qa.accounts.access import INSPECTORS
from qa.errors import Invalid
from qa.sheets.grid import Grid
from qa.sheets.head import HeadReader
from qa.sheets.header import Header
from qa.sheets.reader import read_table
from qa.sheets.table import Table
from qa.standards.fields import Column, column
from qa.standards.fields import Kind as FieldKind
from qa.text import Text
from records.imports.kind import Kind, Step
from records.models import Import

REPORT = column(
    "report_number",
    "报告编号",
    "Report number",
    kind=FieldKind.TEXT,
    synonyms=("报告号", "试验报告编号", "检测报告编号"),
)


class Tested(NamedTuple):
    """A row's payload."""

    kind: str
    old: PileTest | None  # the test that it corrects or completes
    fields: dict[str, Any]


class OfTests(Kind):
    roles = INSPECTORS
    asks = ("unit", "date", "laboratory", "report_number", "report", "nonconformity")
    needs = ("date",)
    shows = "tests"
    in_head: tuple[Column, ...] = (DATE, REPORT)  # what a report may say once, above its table

    def check(self, upload: Import) -> None:
        if upload.nonconformity and not _ordered_by(upload):
            raise Invalid({"nonconformity": [_("There is no such record in this project.")]})

    def objection(self, grid: Grid, header: Header) -> tuple[Text, bool] | None:
        """Why a sheet of the laboratory's workbook holds no results."""
        return None

    def read(self, upload: Import, data: bytes) -> Table:
        head = HeadReader(self.in_head)
        table = read_table(
            self.columns(upload),
            data,
            mapping=upload.mapping,
            unique=False,
            head=head,
            objection=self.objection,
        )
        numbered = upload.report_number or all(row.values.get("report_number") for row in table.rows)
        upload.preview["lacks_report"] = not (upload.laboratory and numbered and upload.report)
        return table

    def write(self, upload: Import, steps: Sequence[Step]) -> None:
        by, report = upload.uploaded_by, None
        if upload.report:
            with upload.report.open("rb") as file:
                report = ContentFile(file.read(), upload.report_name)
        source = {name: said for name in ("laboratory", "report_number") if (said := getattr(upload, name))}
        new: dict[str, list[Any]] = defaultdict(list)
        for step in steps:
            kind, old, fields = step.payload
            fields = source | fields
            if old:
                correct_test(
                    test=old, version=old.version, fields=fields, reason=upload.reason, by=by, report=report
                )
            else:
                new[kind].append((step.pile, fields))
        for kind, rows in new.items():
            add_tests(
                project=upload.project,
                kind=kind,
                rows=rows,
                by=by,
                report=report,
                ordered_by=_ordered_by(upload),
            )


def stored_tests(upload: Import, kinds: Collection[str]) -> dict[UUID, list[PileTest]]:
    """By pile. A test that a nonconformity ordered never takes the place of the one that failed."""
    stored = defaultdict(list)
    tests = PileTest.objects.filter(project=upload.project, kind__in=kinds, struck=False)
    for test in tests.filter(ordered_by=upload.nonconformity) if upload.nonconformity else tests:
        stored[test.pile_id].append(test)
    return stored


def of_one_report(stored: PileTest, draft: PileTest) -> bool:
    """Another result of the same day may be a correction, unless it is of another report."""
    reports = {stored.report_number, draft.report_number} - {""}
    return stored.tested_on == draft.tested_on and len(reports) < 2


def _ordered_by(upload: Import) -> Nonconformity | None:
    if upload.nonconformity is None:
        return None
    return Nonconformity.objects.filter(project=upload.project, pk=upload.nonconformity).first()
