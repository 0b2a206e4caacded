"""Photos and papers."""

import hashlib
import re
import uuid
from collections.abc import Sequence
from typing import Any

from django.apps import apps
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils.translation import gettext as _

from inspections.models import Attachment, NcState, Nonconformity, PileTest, Reading, SiteNote
from inspections.services.reopening import reopen_unproved
from qa.accounts.access import DESIGNERS, INSPECTORS, RECORDERS, SUPERVISORS, lock_project
from qa.accounts.audit import Change, audit_many
from qa.accounts.models import Project, Role, User
from qa.bulk import insert_all
from qa.errors import Conflict, Forbidden, Invalid, require_reason, require_version, validated
from qa.standards import STANDARDS
from qa.standards.items import Stage
from records.models import Log, Lot, LotState
from records.models.base import ProjectRecord
from records.services.base import afresh, change, require_open

MOST_BYTES = 25 * 1024 * 1024
WHO_ATTACHES: dict[str, tuple[Role, ...]] = {
    "records.log": (*RECORDERS, *SUPERVISORS),
    "records.lot": (*INSPECTORS, *SUPERVISORS),
    "records.unit": INSPECTORS,
    "inspections.reading": (*INSPECTORS, *SUPERVISORS),
    "inspections.piletest": INSPECTORS,
    "inspections.nonconformity": (*INSPECTORS, *SUPERVISORS, *DESIGNERS),
    "inspections.delivery": INSPECTORS,
    "inspections.machine": INSPECTORS,
    "inspections.sitenote": SUPERVISORS,
}
# Anything else, HTML and SVG among it, is only ever offered as a download.
_SIGNATURES = (
    (re.compile(rb"\xff\xd8\xff"), "image/jpeg"),
    (re.compile(rb"\x89PNG\r\n\x1a\n"), "image/png"),
    (re.compile(rb"RIFF....WEBP", re.DOTALL), "image/webp"),
    (re.compile(rb"%PDF-"), "application/pdf"),
)


@transaction.atomic
def attach(
    *,
    subject: ProjectRecord,
    file: File,
    by: User,
    tag: str = "",
    caption: str = "",
    attachment_id: uuid.UUID | None = None,
) -> Attachment:
    """The same `attachment_id` and file again gives the first result."""
    project = subject.project
    role = lock_project(project, by=by, roles=WHO_ATTACHES[subject._meta.label_lower])
    if attachment_id and (first := Attachment.objects.filter(pk=attachment_id).first()):
        if (first.subject_id, first.sha256) == (subject.pk, _digest(file)):
            return first
        raise Conflict(_("This id was already used for another file."), code="id_reused")
    if tag not in _tags(subject):
        raise Invalid({"tag": [_("This cannot be set here.")]})
    _require_unfrozen(afresh(subject), role)
    return keep(project, [subject], file, by=by, id=attachment_id or uuid.uuid4(), tag=tag, caption=caption)[
        0
    ]


@transaction.atomic
def withdraw_attachment(*, attachment: Attachment, version: int, reason: str, by: User) -> Attachment:
    """Only who sent it may, and never a test's last report. The file itself is kept."""
    role = lock_project(attachment.project, by=by, roles=WHO_ATTACHES.get(attachment.subject_type, ()))
    attachment = afresh(attachment)
    if attachment.uploaded_by_id != by.pk:
        raise Forbidden(_("Only the person who attached a file may withdraw it."))
    reason = require_reason(reason)
    require_version(attachment, version)
    subject = subject_of(attachment)
    _require_unfrozen(subject, role)
    rests_on_it = isinstance(subject, PileTest) and (
        subject.reported is not None or subject.overrides.exists()
    )
    if rests_on_it and not Attachment.objects.of(subject).exclude(pk=attachment.pk).exists():
        raise Conflict(_("Attach the right report before withdrawing this one."))
    change(attachment, "attachment.withdrawn", {"withdrawn": True}, by=by, reason=reason)
    if isinstance(subject, Nonconformity):
        reopen_unproved(subject, by=by, reason=reason)
    return attachment


def may_attach(subject: ProjectRecord, role: Role) -> bool:
    try:
        _require_unfrozen(subject, role)
    except Conflict:
        return False
    return role in WHO_ATTACHES.get(subject._meta.label_lower, ())


def subject_of(attachment: Attachment) -> Any:
    return apps.get_model(attachment.subject_type)._base_manager.get(pk=attachment.subject_id)


def keep(
    project: Project, subjects: Sequence[ProjectRecord], file: File, *, by: User, **fields: Any
) -> list[Attachment]:
    """Store one file for several records. For a service that has checked the role and the lock."""
    if not file.size or file.size > MOST_BYTES:
        raise Invalid({"file": [_("A file must not be empty or over 25 MB.")]})
    sha256 = _digest(file)
    file.seek(0)
    head = file.read(16)
    shared = {
        "name": re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]", "", re.split(r"[/\\]", file.name or "")[-1])[-200:]
        or "file",
        "content_type": next(
            (kind for mark, kind in _SIGNATURES if mark.match(head)), "application/octet-stream"
        ),
        "file": f"attachments/{sha256[:2]}/{sha256}",
    }
    kept = [
        Attachment(
            project=project,
            subject_type=subject._meta.label_lower,
            subject_id=subject.pk,
            sha256=sha256,
            size=file.size,
            uploaded_by=by,
            **shared,
            **fields,
        )
        for subject in subjects
    ]
    validated(kept[0])
    # A write that a full disk cut short leaves a file of the wrong size, which is never reused.
    stored = shared["file"]
    if not (default_storage.exists(stored) and default_storage.size(stored) == file.size):
        file.seek(0)
        stored = default_storage.save(stored, file)
    for attachment in kept:
        attachment.file = stored
    insert_all(kept)
    entries = [
        Change("attachment.added", subject, after={"file": attachment.name, "sha256": sha256})
        for subject, attachment in zip(subjects, kept, strict=True)
    ]
    audit_many(project, entries, by=by)
    return kept


def _digest(file: File) -> str:
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    return digest.hexdigest()


def _tags(subject: ProjectRecord) -> list[str]:
    if subject._meta.label_lower == "records.unit":
        return [f"{standard.id}/{paper.key}" for standard in STANDARDS.values() for paper in standard.papers]
    return ["", *Stage] if isinstance(subject, Lot) else [""]


def _require_unfrozen(subject: Any, role: Role) -> None:
    """Files freeze with their lot. The supervisor may add their own while deciding on it."""
    lot = None
    if isinstance(subject, Nonconformity):
        if subject.state in (NcState.CLOSED, NcState.WITHDRAWN):
            raise Conflict(_("This nonconformity has ended."), code="wrong_state")
    elif isinstance(subject, PileTest):
        lot = subject.locking_lot()
    elif isinstance(subject, Log):
        lot = subject.pile.lot
    elif isinstance(subject, Reading):
        lot = subject.its_lot
    elif isinstance(subject, SiteNote):
        lot = subject.lot
    elif isinstance(subject, Lot):
        lot = subject
    if not (role is Role.SUPERVISOR and lot and lot.state == LotState.SUBMITTED):
        require_open(lot)
