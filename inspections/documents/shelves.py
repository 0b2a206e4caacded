"""The entries of a dossier's list."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.models import (
    Attachment,
    Document,
)


@dataclass(frozen=True)
class Entry:
    title: str
    route: str  # the name of its page, and after `api-` of its route
    state: str  # issued, superseded, draft, made or uploaded
    source: Any  # the record that it is made from
    kind: str = ""  # of a lot's or a unit's document
    number: str = ""

    @property
    def url(self) -> str:
        return self._reverse(self.route)

    @property
    def api_url(self) -> str:
        return self._reverse(f"api-{self.route}{'-file' if self.route in ('document', 'attachment') else ''}")

    def _reverse(self, name: str) -> str:
        return reverse(name, args=[self.source.pk, *filter(None, [self.kind])])


@dataclass
class Shelf:
    """One entry of the standard's list."""

    title: str
    tag: str = ""  # of the papers uploaded for it
    entries: list[Entry] = field(default_factory=list)
    uploads: list[Entry] = field(default_factory=list)
    absent: list[str] = field(default_factory=list)

    @property
    def state(self) -> str:
        return "absent" if self.absent else "present" if self.entries or self.uploads else "not_needed"


def issued_entry(document: Document) -> Entry:
    title, state = f"{document.get_kind_display()} {document.lot}", "issued"
    if document.superseded:
        title, state = "【" + _("Superseded document") + f"】{title}", "superseded"
    return Entry(title, "document", state, document, number=document.number)


def upload_entries(papers: Iterable[Attachment], names: Mapping[Any, str] = {}) -> list[Entry]:
    """One report may be attached to many records. `names` says, by a record's id, what to call it."""
    return [
        Entry(
            f"{names.get(paper.subject_id, '')} {paper.caption or paper.name}".strip(),
            "attachment",
            "uploaded",
            paper,
        )
        for paper in {paper.sha256: paper for paper in papers}.values()
    ]
