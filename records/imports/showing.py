"""A kept preview as pages and the API give it out."""

from dataclasses import replace
from typing import Any, NamedTuple

import django_filters as filters
from django.db.models import Case, QuerySet, When
from django.http import FileResponse, Http404
from django.utils.translation import gettext_lazy as _

from qa.problems import Problem
from qa.sheets.marked import marked_file
from qa.sheets.table import located
from qa.standards import STANDARDS
from qa.standards.fields import Field
from qa.standards.limits import BAD, GOOD
from qa.standards.verdicts import Status
from qa.text import Text
from qa.web.responses import download
from records.imports.kind import kinds, sheet_language
from records.imports.preview import load_problem
from records.imports.running import original
from records.models import Import, ImportRow
from records.models.imports import RowState
from records.models.logs import load_findings, status_choices

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
# An order for rows: those that need looking at first.
ATTENTION = Case(
    When(state__in=(RowState.REFUSED, RowState.LOCKED), then=0),
    When(state=RowState.CHANGED, then=1),
    When(state=RowState.UNCHANGED, then=4),
    When(status=Status.FAIL, then=2),
    default=3,
)


class RowFilter(filters.FilterSet):
    state = filters.ChoiceFilter(label=_("Rows"), choices=RowState.choices, empty_label=_("All"))
    status = filters.ChoiceFilter(label=_("Verdict"), choices=status_choices, empty_label=_("All"))
    pile = filters.CharFilter(label=_("Pile number"), lookup_expr="icontains", max_length=200)

    class Meta:
        model = ImportRow
        fields: list[str] = []


class Shown(NamedTuple):
    field: Field
    value: object
    before: object = None


def faults_of(upload: Import) -> list[Problem]:
    return [load_problem(fault) for fault in upload.preview.get("faults", ())]


def problems_of(row: ImportRow) -> list[Problem]:
    return [load_problem(problem) for problem in row.detail.get("problems", ())]


def notes_in(kept: dict[str, Any]) -> list[Text]:
    return [Text(*note) for note in kept.get("notes", ())]


def fields_of(upload: Import) -> dict[str, Field]:
    columns = kinds()[upload.kind].columns(upload)
    return {field.key: field for column in columns for field in column.fields}


def shown_row(row: ImportRow, fields: dict[str, Field]) -> dict[str, Any]:
    """In the order of the columns, whatever order the database keeps."""
    values, before = row.detail.get("values", {}), row.detail.get("before", {})
    standard = STANDARDS.get(row.detail.get("standard", ""))
    findings = load_findings(row.detail.get("findings", {}))
    return {
        "row": row,
        "problems": [
            located(replace(one, sheet=None, row=None) if one.row == row.number else one)
            for one in problems_of(row)
        ],
        "notes": notes_in(row.detail),
        "values": [
            Shown(f, _in_words(f, values[k])) for k, f in fields.items() if k in values and k != "pile"
        ],
        "changes": [
            Shown(field, _in_words(field, values.get(key)), _in_words(field, before[key]))
            for key, field in fields.items()
            if key in before
        ],
        "findings": [(one, findings[k]) for k, one in standard.criteria.items() if k in findings]
        if standard
        else [],
    }


def _in_words(field: Field, value: object) -> object:
    if isinstance(value, bool):
        return GOOD if value else BAD
    return dict(field.choices).get(str(value), value)


def flawed_rows(upload: Import) -> QuerySet[ImportRow]:
    return upload.rows.filter(state__in=(RowState.REFUSED, RowState.LOCKED))


def can_be_marked(upload: Import) -> bool:
    """A drawing has no cells, nor has a file that could not be opened."""
    placed = upload.left_out or any(f.row for f in faults_of(upload))
    return bool(placed) and "layers" not in upload.preview


def original_file(upload: Import) -> FileResponse:
    return download(original(upload), upload.name or f"{upload}.txt")


def marked_copy(upload: Import) -> FileResponse:
    if not can_be_marked(upload):
        raise Http404
    problems = [
        *faults_of(upload),
        *(one for row in flawed_rows(upload).iterator() for one in problems_of(row)),
    ]
    content = marked_file(original(upload), list(dict.fromkeys(problems)), language=sheet_language())
    name = _("%(name)s (problems marked)") % {"name": str(upload).rpartition(".")[0] or upload}
    return download(content, f"{name}.xlsx", XLSX)
