"""Whether what is stored is what was entered and issued."""

import hashlib
from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.core.files.storage import default_storage
from django.utils.translation import gettext as _

from inspections.documents.verify import verify_documents
from inspections.models import Attachment
from inspections.operations.snapshot import snapshot
from qa.accounts.audit import verify_chain
from qa.accounts.models import AuditEntry, Project
from qa.sheets.spelling import spell_values
from qa.standards.verdicts import status_of
from records.models import Log
from records.models.imports import Import
from records.selectors import whole_logs


def verify() -> list[str]:
    """What differs; nothing if all is whole."""
    faults = []
    with snapshot():
        for project in Project.objects.all():
            found = (*verify_chain(project), *_altered_logs(project), *_altered_attachments(project))
            faults += [f"{project}: {fault}" for fault in found]
        return [*faults, *verify_documents(), *_altered_files()]


def _altered_logs(project: Project) -> Iterator[str]:
    """Replay each log's entry and corrections, and compare with its row."""
    replayed: dict[str, dict[str, Any]] = {}
    entries = AuditEntry.objects.filter(project=project, action__in=("log.entered", "log.corrected"))
    for log_id, after in entries.order_by("sequence").values_list("subject_id", "after").iterator():
        replayed.setdefault(log_id, {}).update(after if isinstance(after, dict) else {})
    for log in whole_logs(Log.objects.filter(project=project)).iterator(chunk_size=500):
        if differing := _differing(log, replayed.pop(str(log.pk), {})):
            message = _("The log of pile %(pile)s differs from the audit trail: %(fields)s")
            yield message % {"pile": log.pile, "fields": ", ".join(differing)}
    for log_id in replayed:
        yield _("Log %(id)s was entered but is gone.") % {"id": log_id}


def _differing(log: Log, audited: dict[str, Any]) -> list[str]:
    try:
        stored = spell_values(log.standard, log.values)
    except ObjectDoesNotExist:
        stored = {}
    keys = [key for key in log.standard.fields if key != "pile" and audited.get(key) != stored.get(key)]
    return keys if log.status == status_of(log.all_findings().values()) else [*keys, "status"]


def _altered_attachments(project: Project) -> Iterator[str]:
    """A file swapped together with the hash in its row, or a row added or taken out."""
    added = AuditEntry.objects.filter(project=project, action="attachment.added")
    audited = set(added.values_list("subject_id", "after__sha256"))
    rows = Attachment.objects.filter(project=project).values_list("subject_id", "sha256")
    for subject, sha256 in audited ^ {(str(subject), sha256) for subject, sha256 in rows}:
        message = _("Attachment %(sha256)s of record %(id)s differs from the audit trail.")
        yield message % {"sha256": sha256, "id": subject}


def _altered_files() -> Iterator[str]:
    for model in (Attachment, Import):
        for name, sha256, shown in model.objects.order_by().values_list("file", "sha256", "name").distinct():
            if _sha256(name) != sha256:
                yield _("The file %(name)s (%(stored)s) is missing or altered.") % {
                    "name": shown,
                    "stored": name,
                }


def _sha256(name: str) -> str | None:
    if not default_storage.exists(name):
        return None
    with default_storage.open(name) as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
