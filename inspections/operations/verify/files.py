"""Attachments and imported sheets, against their hashes."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from inspections.models import Attachment
from qa.accounts.models import Project
from qa.storage import stored_sha256
from records.models.imports import Import


def altered_attachments(project: Project) -> Iterator[str]:
    """A file swapped together with the hash in its row, or a row added, taken out or withdrawn."""
    entries = project.audit_entries.order_by()
    audited = set(entries.filter(action="attachment.added").values_list("subject_id", "after__sha256"))
    withdrawn = set(entries.filter(action="attachment.withdrawn").values_list("subject_id", flat=True))
    rows = Attachment.objects.filter(project=project).values_list("pk", "subject_id", "sha256", "withdrawn")
    differing = audited ^ {(str(subject), sha256) for _pk, subject, sha256, _gone in rows}
    differing |= {
        (str(subject), sha256) for pk, subject, sha256, gone in rows if gone != (str(pk) in withdrawn)
    }
    for subject_id, sha256 in differing:
        message = _("Attachment %(sha256)s of record %(id)s differs from the audit trail.")
        yield message % {"sha256": sha256, "id": subject_id}


def altered_files() -> Iterator[str]:
    for model in (Attachment, Import):
        for name, sha256, shown in model.objects.order_by().values_list("file", "sha256", "name").distinct():
            if stored_sha256(name) != sha256:
                message = _("The file %(name)s (%(stored)s) is missing or altered.")
                yield message % {"name": shown, "stored": name}
