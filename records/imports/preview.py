"""Putting a plan into the form in which it is kept. Words are kept in both languages."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from qa.bulk import update_all
from qa.errors import UNSTORABLE
from qa.problems import Problem
from qa.sheets.coordinates import swapped_fits_better
from qa.sheets.table import Table
from qa.standards.verdicts import Finding, Verdict, status_of
from qa.text import Text
from records.imports.kind import Step, kinds
from records.imports.sketch import sketch
from records.models import Import, ImportRow
from records.services.base import batches

_MAPPED = Text(
    "“{heading}”列按手动指定读作{label}", "The column “{heading}” is read as {label}, as mapped by hand"
)
_QUIET = (Verdict.PASS, Verdict.NA)
# With no more findings than this, as for a survey, those that pass are shown too.
_FEW_FINDINGS = 6


def draw_up(
    upload: Import, table: Table, steps: Sequence[Step], progress: Callable[[int], None]
) -> list[ImportRow]:
    """The unsaved rows. What is said of the whole file goes on `upload`."""
    rows = []
    for position, step in enumerate(steps):
        rows.append(_row(upload, position, step))
        progress(position)
    upload.counts = dict(Counter(step.state.value for step in steps))
    upload.preview |= {
        "faults": [dump_problem(fault) for fault in dict.fromkeys(table.faults)],
        "notes": [_both(note) for note in (*table.notes, *_mapped(upload, table))],
        "statuses": dict(Counter(row.status for row in rows if row.status)),
        "unrecognised": [
            {
                "key": _clean(column.key),
                "heading": _clean(" ".join(column.path)),
                "column_index": column.column_index,
                "examples": column.examples,
            }
            for column in table.unrecognised
        ],
    }
    if "axes" in kinds()[upload.kind].asks:
        known = {step.pile.number: step.place for step in steps if step.pile and step.place}
        upload.preview |= {"swapped": swapped_fits_better(table.rows, known), "sketch": sketch(steps)}
    return rows


def restate(upload: Import, stored: Mapping[int, Mapping[str, Finding]]) -> None:
    """Give the rows at these positions the findings that were stored. The caller saves `upload`."""
    statuses = Counter(upload.preview["statuses"])
    for positions in batches(stored):
        rows = list(upload.rows.filter(position__in=positions).only("upload", "position", "status", "detail"))
        for row in rows:
            statuses[row.status] -= 1
            row.status, row.detail["findings"] = _verdicts(stored[row.position])
            statuses[row.status] += 1
        update_all(rows, ("status", "detail"))
    upload.preview["statuses"] = dict(+statuses)


def dump_problem(problem: Problem) -> list[Any]:
    sheet, column = (name and _clean(name) for name in (problem.sheet, problem.column))
    return [_both(problem.message), problem.field, sheet, problem.row, column, problem.column_index]


def load_problem(stored: Sequence[Any]) -> Problem:
    return Problem(Text(*stored[0]), *stored[1:])


def _row(upload: Import, position: int, step: Step) -> ImportRow:
    row, status = step.row, ""
    detail: dict[str, Any] = {"problems": [dump_problem(problem) for problem in dict.fromkeys(row.problems)]}
    if step.describe:
        values, before, findings, notes = step.describe()
        status, findings = _verdicts(findings)
        detail |= {"values": values, "before": before, "findings": findings, "standard": step.standard_id}
        detail["notes"] = [_both(note) for note in notes]
    return ImportRow(
        upload_id=upload.pk,
        position=position,
        sheet=_clean(row.sheet or ""),
        number=row.number,
        pile=row.values.get("pile") or "",
        state=step.state,
        status=status,
        detail={name: part for name, part in detail.items() if part},
    )


def _verdicts(findings: Mapping[str, Finding]) -> tuple[str, Mapping[str, Finding]]:
    """A row's status, and the findings worth showing."""
    status = status_of(findings.values()).value if findings else ""
    if len(findings) > _FEW_FINDINGS:
        findings = {key: finding for key, finding in findings.items() if finding.verdict not in _QUIET}
    return status, findings


def _mapped(upload: Import, table: Table) -> list[Text]:
    """A remembered mapping is never applied in silence."""
    headers = {id(row.headings): row.headings for row in table.rows} if upload.mapping else {}
    notes = (
        _MAPPED.format(heading=heading.text, label=heading.column.fields[0].label)
        for headings in headers.values()
        for heading in headings.values()
        if heading.column and heading.key in upload.mapping
    )
    return list(dict.fromkeys(notes))


def _both(text: Text) -> list[str]:
    return [_clean(text.zh), _clean(text.en)]


def _clean(text: str) -> str:
    return UNSTORABLE.sub(" ", text)
