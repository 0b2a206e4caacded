"""Which rows each of a lot's forms has: the appendix's, then those that come from clauses."""

from collections.abc import Iterable
from dataclasses import replace

from inspections.documents.evidence import Evidence
from inspections.documents.outcomes import DOES_NOT_APPLY, ELSEWHERE, PASSED, outcome_of
from inspections.documents.wording import STROKE, labelled
from qa.pdf.blocks import cited
from qa.standards.forms import Row, Table
from qa.standards.items import Check, Item, Stage
from qa.standards.verdicts import ItemClass

SUPPLEMENTARY = "补"
_CLASSES = list(ItemClass)


def tables_of(evidence: Evidence) -> list[Table]:
    """The standard's three tables, or for a cushion the one made of its rows in them."""
    standard = evidence.standard
    tabled = {key for table in standard.tables for row in table.rows for key in row.keys}
    others = [one for key, one in standard.criteria.items() if key not in tabled and _shown(evidence, one)]
    if evidence.lot.is_cushion:
        own = evidence.assessment.tallies.keys()
        tables = [table for table in standard.tables if any(row.keys[0] in own for row in table.rows)]
        rows = _numbered(row for table in tables for row in table.rows if row.keys[0] in own)
        extra = [_clause_row(one) for one in others if one.key in own]
        code, footnote = "、".join(table.code for table in tables), tables[-1].footnote if tables else ""
        return [Table(Stage.CUSHION, code, _with_extra(rows, extra), footnote)]
    return [
        replace(
            table,
            rows=_with_extra(table.rows, (_clause_row(one) for one in others if _stage(one) is table.stage)),
        )
        for table in standard.tables
    ]


def lot_rows(evidence: Evidence) -> tuple[Row, ...]:
    """A standard's own form gains the rows from clauses, and any row of its tables that is not a plain pass."""
    form, is_cushion = evidence.standard.lot_form, evidence.lot.is_cushion
    rows = [
        row if is_cushion else replace(row, label=f"{table.stage.label.zh[:3]}：{row.label}")
        for table in tables_of(evidence)
        for row in table.rows
        if row.item_class.binding
    ]
    if is_cushion:
        return tuple(rows)
    if form.layout != "own":
        extra = [row for row in rows if is_supplementary(row)]
        return _with_extra(_numbered(row for row in rows if not is_supplementary(row)), extra)
    on_form = {key for row in form.rows for key in row.keys}
    extra = [
        row
        for row in rows
        if not on_form.issuperset(row.keys)
        and (is_supplementary(row) or outcome_of(evidence, row).result not in (PASSED, ELSEWHERE, STROKE))
    ]
    return _with_extra(form.rows, extra)


def is_supplementary(row: Row) -> bool:
    return row.number.startswith(SUPPLEMENTARY)


def _shown(evidence: Evidence, criterion: Item | Check) -> bool:
    """Advice is printed where it was checked, and a cross-check where it found something."""
    if criterion.item_class is ItemClass.CROSS_CHECK:
        return bool(evidence.seen[criterion.key].readings)
    return criterion.item_class.binding or outcome_of(evidence, _clause_row(criterion)) != DOES_NOT_APPLY


def _stage(criterion: Item | Check) -> Stage:
    if isinstance(criterion, Item):
        return Stage.DURING
    return Stage.AFTER if criterion.stage is Stage.CUSHION else criterion.stage


def _clause_row(criterion: Item | Check) -> Row:
    clause = cited(criterion.clause)
    label = labelled(criterion)
    label += f"〔{clause}〕" if clause not in label else ""
    requirement = "符合要求" if criterion.is_outcome else ""
    method = "查施工记录" if isinstance(criterion, Item) else "按条文检查"
    return Row(criterion.item_class, SUPPLEMENTARY, label, requirement, method, (criterion.key,))


def _numbered(rows: Iterable[Row], prefix: str = "") -> list[Row]:
    given = list(rows)
    return [
        replace(row, number=f"{prefix}{number}")
        for item_class in _CLASSES
        for number, row in enumerate((row for row in given if row.item_class is item_class), 1)
    ]


def _with_extra(rows: Iterable[Row], extra: Iterable[Row]) -> tuple[Row, ...]:
    together = (*rows, *_numbered(extra, SUPPLEMENTARY))
    return tuple(sorted(together, key=lambda row: _CLASSES.index(row.item_class)))
