"""Importing the strengths of specimen sets: a row for each set."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Any

from django.utils.translation import gettext_lazy as _

from inspections.imports.dated import DATE, date_of, imported_before, refusals_of
from inspections.imports.laboratory import OfTests, Tested, stored_tests
from inspections.models import Curing, PileTest
from inspections.services.pile_test_drafts import fill_test
from qa.errors import Invalid
from qa.sheets.coordinates import PILE
from qa.sheets.spelling import plain_value
from qa.sheets.table import Table
from qa.standards.common import REMARKS
from qa.standards.fields import Column, Kind, column
from qa.text import Text
from records.imports.kind import Detail, Step, Template
from records.imports.matching import UNIT, Matcher
from records.models import Import, Pile
from records.models.imports import RowState

_CUBES = {"concrete_set": 3, "soil_cement_set": 6}
_NAMES = (
    *("强度值", "单块强度", "试块强度", "试件强度"),
    *(group + cube for group in ("强度", "抗压强度") for cube in ("", "试块", "试件")),
)
_STRENGTHS = tuple(
    column(
        f"strength_{n}_mpa",
        f"抗压强度{n}",
        f"Strength {n}",
        "MPa",
        most=150,
        synonyms=tuple(f"{name}{n}" for name in _NAMES),
    )
    for n in range(1, 7)
)
_CURING = column(
    "curing",
    "养护方式",
    "Curing",
    kind=Kind.CHOICE,
    choices=(
        (Curing.STANDARD.value, Text("标准养护", "Standard curing")),
        (Curing.SITE.value, Text("同条件养护", "Cured on site")),
    ),
    other_words=(
        (Curing.STANDARD.value, ("标养", "标准")),
        (Curing.SITE.value, ("同养", "同条件", "现场养护")),
    ),
    synonyms=("养护", "养护条件", "养护方法"),
)
_FACTOR = column("size_factor", "尺寸换算系数", "Size factor", synonyms=("换算系数", "折算系数"))
_REPORT = column(
    "report_number", "报告编号", "Report number", kind=Kind.TEXT, synonyms=("报告号", "试验报告编号")
)
_PRINTED = (PILE, _CURING, DATE, *_STRENGTHS, _FACTOR, _REPORT, REMARKS)

_HOW_MANY = Text(
    "{kind}每组应有 {wanted} 个强度值，此行有 {given} 个",
    "{kind}: a set has {wanted} strengths, and this row has {given}",
)
_NO_FACTOR = Text("水泥土试块不作尺寸换算", "Soil-cement specimens take no size factor")
_TWICE = Text("此组试块与第 {row} 行相同", "This set is the same as that of row {row}")
_AWAITED = Text("结果填入已登记的试块", "The result goes to the set already registered")
_VOID = Text("试件强度离散过大，该组结果无效", "The specimens differ too much: the set is void")


@dataclass(slots=True)
class _Set:
    step: Step
    draft: PileTest
    fields: dict[str, Any]
    old: PileTest | None = None


class Specimens(OfTests):
    key = "specimens"
    label = _("Specimen strengths")
    intro = _(
        "A row for each set: its pile, its curing, the date tested, and the 3 strengths of concrete "
        "or the 6 of soil-cement. A blank curing is standard."
    )

    def columns(self, upload: Import) -> Sequence[Column]:
        return (*_PRINTED, UNIT)

    def plan(self, upload: Import, table: Table) -> list[Step]:
        steps = Matcher(upload).steps(table, unique=False)
        drafted = (_drafted(upload, step, step.pile) for step in steps if step.pile and not step.row.problems)
        sets = _distinct([one for one in drafted if one])
        free = stored_tests(upload, _CUBES)
        for one in sets:
            one.step.basis = [(test.pk, test.version) for test in free[one.draft.pile_id]]
        # A pile may have several sets. Each stored one answers to one row, the surest matches first.
        likenesses: tuple[Callable[[PileTest, PileTest], bool], ...] = (_same_cubes, _awaits, _same_test)
        for alike in likenesses:
            for one in sets:
                stored = free[one.draft.pile_id]
                if one.old is None and (old := next((t for t in stored if alike(t, one.draft)), None)):
                    one.old = old
                    stored.remove(old)
        any_date = imported_before(upload)
        for one in sets:
            _settle(one, any_date)
        return steps

    def templates(self, upload: Import, language: str) -> list[Template]:
        return [Template.of(self.key, self.label, _PRINTED, language)]


def _drafted(upload: Import, step: Step, pile: Pile) -> _Set | None:
    """The row as a judged test, unsaved; or else the row is refused."""
    row, values = step.row, step.row.values
    draft = PileTest(
        project=upload.project,
        pile=pile,
        standard_id=step.standard_id,
        kind=pile.design.standard.testing.specimens.kind,
    )
    strengths = [values[one.key] for one in _STRENGTHS if values.get(one.key) is not None]
    readings: dict[str, object] = {"strengths_mpa": strengths}
    if len(strengths) != (wanted := _CUBES[draft.kind]):
        row.refuse(_HOW_MANY.format(kind=draft.about.label, wanted=wanted, given=len(strengths)))
    if values.get(_FACTOR.key) not in (None, 1):
        readings[_FACTOR.key] = values[_FACTOR.key]
        if draft.kind != "concrete_set":
            row.refuse(_NO_FACTOR, _FACTOR.key)
    fields = {key: values[key] for key in (_CURING.key, _REPORT.key, REMARKS.key) if values.get(key)}
    fields |= {"readings": readings, "reported": None, "tested_on": date_of(row, upload)}
    if row.problems:
        return None
    fill = partial(fill_test, draft, {_REPORT.key: upload.report_number} | fields, has_report=False)
    try:
        fill()
    except Invalid:
        for name, message in refusals_of(fill).items():
            row.refuse(message, _FACTOR.key if _FACTOR.key in name else None)
        return None
    return _Set(step, draft, fields)


def _distinct(sets: Sequence[_Set]) -> list[_Set]:
    """A row copied twice must not count as two sets."""
    first: dict[object, _Set] = {}
    for one in sets:
        other = first.setdefault((one.draft.pile_id, *sorted(_strengths(one.draft))), one)
        if other is not one:
            one.step.row.refuse(_TWICE.format(row=other.step.row.number))
    return list(first.values())


def _strengths(test: PileTest) -> list[Decimal]:
    return [Decimal(str(one)) for one in (test.readings or {}).get("strengths_mpa", ())]


def _same_cubes(stored: PileTest, draft: PileTest) -> bool:
    return sorted(_strengths(stored)) == sorted(_strengths(draft))


def _awaits(stored: PileTest, draft: PileTest) -> bool:
    return stored.awaited and stored.curing == draft.curing


def _same_test(stored: PileTest, draft: PileTest) -> bool:
    """Other strengths on the same day are a correction, unless they are of another report."""
    reports = {stored.report_number, draft.report_number} - {""}
    return (stored.tested_on, stored.curing) == (draft.tested_on, draft.curing) and len(reports) < 2


def _cells(test: PileTest) -> dict[str, Any]:
    strengths = dict(zip((one.key for one in _STRENGTHS), _strengths(test), strict=False))
    return strengths | {
        _CURING.key: test.curing,
        DATE.key: test.tested_on,
        _FACTOR.key: Decimal(str((test.readings or {}).get(_FACTOR.key) or 1)),
        _REPORT.key: test.report_number or None,
    }


def _settle(one: _Set, any_date: bool) -> None:
    step, draft, old = one.step, one.draft, one.old
    cells, before = _cells(draft), {}
    if old is None or old.awaited:
        step.settle(RowState.NEW, None)  # a result is never locked out
    else:
        if _CURING.key not in one.fields:  # a sheet that does not say leaves it as it is
            cells[_CURING.key] = old.curing
            fill_test(draft, {_CURING.key: old.curing}, has_report=False)
        stored = _cells(old)
        before = {
            key: stored.get(key) for key, value in cells.items() if value not in (None, stored.get(key))
        }
        if any_date and not step.row.values.get(DATE.key):
            before.pop(DATE.key, None)
        step.settle(RowState.CHANGED if before else RowState.UNCHANGED, old.locking_lot() if before else None)
    step.payload = Tested(draft.kind, old, one.fields)
    step.describe = partial(
        Detail,
        {key: plain_value(value) for key, value in cells.items() if value is not None},
        {key: plain_value(value) for key, value in before.items()},
        {"strength": old.finding if old and step.state is RowState.UNCHANGED else draft.finding},
        [note for note, due in ((_AWAITED, old and old.awaited), (_VOID, draft.void)) if due],
    )
