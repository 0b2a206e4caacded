"""Checking the stored documents against the audit trail."""

from django.utils.translation import gettext as _

from inspections.documents.issue import content_hash
from inspections.documents.lots import stored_bytes
from inspections.models import Document
from qa.accounts.models import AuditEntry
from records.models import Lot, LotState


def verify_documents() -> list[str]:
    """What differs from what was issued; nothing if all is as it was."""
    issued = AuditEntry.objects.filter(action="document.issued")
    audited = dict(issued.values_list("subject_id", "after"))
    revoked = set(
        AuditEntry.objects.filter(action="document.superseded").values_list("subject_id", flat=True)
    )
    faults = []
    for document in Document.objects.select_related("project").iterator(chunk_size=10):
        key = str(document.pk)
        # One issued since the trail was read above is looked up by itself.
        entry = (
            audited.pop(key, None) or issued.filter(subject_id=key).values_list("after", flat=True).first()
        )
        names = {"number": document.number, "project": document.project, "file": document.file.name}
        if stored_bytes(document) is None:
            faults.append(
                _("%(project)s: the file of document %(number)s (%(file)s) is missing or altered.") % names
            )
        stands = {
            "number": document.number,
            "sha256": document.sha256,
            "content_sha256": content_hash(document),
        }
        if entry != stands or (key in revoked and not document.superseded):
            faults.append(_("%(project)s: document %(number)s differs from its audit entry.") % names)
    faults += [_("Document %(number)s was issued but is gone.") % entry for entry in audited.values()]
    current = Document.objects.current().values("lot")
    for lot in Lot.objects.filter(state=LotState.ACCEPTED).exclude(pk__in=current).select_related("project"):
        message = _("%(project)s: lot “%(lot)s” is accepted but has no current document.")
        faults.append(message % {"project": lot.project, "lot": lot})
    return faults
