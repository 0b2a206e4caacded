"""Importing the strengths of specimen sets: a row for each set."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Any

from django.utils.translation import gettext_lazy as _

from inspections.imports.dated import DATE, date_of, imported_before, refusals_of
from inspections.imports.laboratory import REPORT, OfTests, Tested, of_one_report, stored_tests
from inspections.models import Curing, PileTest
from inspections.services.pile_test_drafts import fill_test
from qa.errors import Invalid
from qa.sheets.coordinates import PILE
from qa.sheets.raw import narrow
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
        synonyms=(*(f"{name}{n}" for name in _NAMES), f"第{numeral}块"),
    )
    for n, numeral in enumerate("一二三四五六", 1)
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
_SIZE = column(
    "size", "试件尺寸", "Specimen size", kind=Kind.TEXT, synonyms=("试块尺寸", "试件规格", "试块规格", "尺寸")
)
_PRINTED = (PILE, _CURING, DATE, *_STRENGTHS, _FACTOR, REPORT, REMARKS)

_HOW_MANY = Text(
    "{kind}每组应有 {wanted} 个强度值，此行有 {given} 个",
    "{kind}: a set has {wanted} strengths, and this row has {given}",
)
_NO_FACTOR = Text("水泥土试块不作尺寸换算", "Soil-cement specimens take no size factor")
_WHICH_FACTOR = Text(
    "试件尺寸为 {size}，不是 150 mm 的标准试件；请填写尺寸换算系数（强度已换算的填 1）",
    "The specimens measure {size}, not the standard 150 mm; give the size factor (1 if it is already applied)",
)
_BESIDE = Text(
    "此桩当天已有另一组试块（{strengths}），予以保留；如本行是对它的更正，请在该试验的页面上更正",
    "The pile's other set of that day ({strengths}) is kept too; if this row corrects it, do that on its page",
)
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
    in_head = (*OfTests.in_head, _CURING, _FACTOR, _SIZE)

    def columns(self, upload: Import) -> Sequence[Column]:
        return (*_PRINTED, _SIZE, UNIT)

    def plan(self, upload: Import, table: Table) -> list[Step]:
        steps = Matcher(upload).steps(table, unique=False)
        drafted = (_drafted(upload, step, step.pile) for step in steps if step.pile and not step.row.problems)
        sets = _distinct([one for one in drafted if one])
        free = stored_tests(upload, _CUBES)
        for one in sets:
            one.step.basis = [(test.pk, test.version) for test in free[one.draft.pile_id]]
        # A pile may have several sets. Each stored one answers to one row, the surest matches first.
        pairs = [(_likeness(old, one.draft), one, old) for one in sets for old in free[one.draft.pile_id]]
        for likeness, one, old in sorted(pairs, key=lambda pair: -pair[0]):
            if likeness and one.old is None and old in free[old.pile_id]:
                one.old = old
                free[old.pile_id].remove(old)
        any_date = imported_before(upload)
        for one in sets:
            beside = [] if one.old else [old for old in free[one.draft.pile_id] if _same_test(old, one.draft)]
            _settle(one, any_date, beside)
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
    size = narrow(values.get(_SIZE.key) or "")
    unusual = set(re.findall("[0-9.]+", size)) - {"150", "15"}
    if unusual and draft.kind == "concrete_set" and values.get(_FACTOR.key) is None:
        row.refuse(_WHICH_FACTOR.format(size=size), _SIZE.key)
    fields = {key: values[key] for key in (_CURING.key, REPORT.key, REMARKS.key) if values.get(key)}
    fields |= {"readings": readings, "reported": None, "tested_on": date_of(row, upload)}
    if row.problems:
        return None
    fill = partial(fill_test, draft, {REPORT.key: upload.report_number} | fields, has_report=False)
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


def _likeness(stored: PileTest, draft: PileTest) -> float:
    """How surely a row is of a stored set; 0 if it is not. A correction leaves half the strengths or more."""
    cubes = Counter(_strengths(draft))
    shared = (cubes & Counter(_strengths(stored))).total() / cubes.total()
    if shared == 1:
        return 3
    if stored.awaited:
        return 2 if stored.curing == draft.curing else 0
    return shared if 2 * shared >= 1 and _same_test(stored, draft) else 0


def _same_test(stored: PileTest, draft: PileTest) -> bool:
    return stored.curing == draft.curing and of_one_report(stored, draft)


def _cells(test: PileTest) -> dict[str, Any]:
    strengths = dict(zip((one.key for one in _STRENGTHS), _strengths(test), strict=False))
    return strengths | {
        _CURING.key: test.curing,
        DATE.key: test.tested_on,
        _FACTOR.key: Decimal(str((test.readings or {}).get(_FACTOR.key) or 1)),
        REPORT.key: test.report_number or None,
    }


def _settle(one: _Set, any_date: bool, beside: Sequence[PileTest]) -> None:
    step, draft, old = one.step, one.draft, one.old
    cells, before = _cells(draft), {}
    if old is None or old.awaited:
        step.settle(RowState.NEW, None)  # a result is never locked out
    else:
        _keep_unsaid(one, old)
        cells, stored = _cells(draft), _cells(old)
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
        [note for note, due in ((_AWAITED, old and old.awaited), (_VOID, draft.void)) if due]
        + [_BESIDE.format(strengths=", ".join(map(str, _strengths(other)))) for other in beside],
    )


def _keep_unsaid(one: _Set, old: PileTest) -> None:
    """A sheet that gives no curing or size factor leaves the stored one."""
    factor = (old.readings or {}).get(_FACTOR.key)
    if factor and one.step.row.values.get(_FACTOR.key) is None:
        one.fields["readings"] = one.fields["readings"] | {_FACTOR.key: factor}
    kept = {_CURING.key: one.fields.get(_CURING.key, old.curing), "readings": one.fields["readings"]}
    fill_test(one.draft, kept, has_report=False)
