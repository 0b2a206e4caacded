"""What the imports of dated measurements share."""

import datetime as dt
from collections.abc import Callable

from django.utils import translation

from qa.errors import Invalid
from qa.sheets.table import Row
from qa.standards.fields import Kind, column
from qa.text import Text
from records.models import Import
from records.models.imports import ImportState

DATE = column(
    "date",
    "日期",
    "Date",
    kind=Kind.DATE,
    synonyms=(
        "检查日期",
        "检验日期",
        "检测日期",
        "测量日期",
        "试验日期",
        "试压日期",
        "Date taken",
        "Date tested",
    ),
)
_FUTURE = Text("日期 {date} 晚于今天", "The date {date} is in the future")


def date_of(row: Row, upload: Import) -> dt.date:
    """The row's own, or else the import's."""
    assert upload.date is not None
    date: dt.date = row.values.get(DATE.key) or upload.date
    if date > upload.project.today():
        row.refuse(_FUTURE.format(date=date), DATE.key)
    return date


def imported_before(upload: Import) -> bool:
    """If so, the same values under another date are the same measurements and not new ones."""
    same = Import.objects.filter(project=upload.project, kind=upload.kind, sha256=upload.sha256)
    return same.filter(step=ImportState.DONE).exists()


def refusals_of(attempt: Callable[[], object]) -> dict[str, Text]:
    """By field, what a service that has just refused says in each language."""
    said = []
    for language in ("zh-hans", "en"):
        with translation.override(language):
            try:
                attempt()
            except Invalid as invalid:
                said.append({name: " ".join(messages) for name, messages in invalid.fields.items()})
    zh, en = said
    return {name: Text(zh[name], en[name]) for name in en}
