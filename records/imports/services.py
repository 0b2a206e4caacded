"""What a user asks of an import. The work itself is done by jobs."""

import hashlib
import re
from collections.abc import Mapping
from typing import Any

from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from qa.accounts.access import lock_project, require_role
from qa.accounts.audit import audit
from qa.accounts.models import Project, User
from qa.errors import UNSTORABLE, Conflict, Forbidden, Invalid, require_reason, require_version, validated
from qa.jobs.queue import enqueue
from qa.sheets.grid import MAX_BYTES, MAX_COLUMNS
from qa.sheets.header import IGNORE
from qa.sheets.headings import Vocabulary
from records.imports.kind import kinds
from records.models import Import
from records.models.imports import ImportState, RowState
from records.services.base import require_known, require_own, require_past, take

PREVIEW_JOB, WRITE_JOB = "import.preview", "import.write"


def start_import(
    *,
    project: Project,
    kind: str,
    by: User,
    file: File | None = None,
    text: str = "",
    report: File | None = None,
    **options: Any,
) -> Import:
    """Keep a file, or pasted cells, and queue its preview. `options` are those that the kind asks for."""
    roles = kinds()[kind].roles
    require_role(by, project, roles)
    if (file is None) == (not text.strip()):
        raise Invalid({"file": [_("Choose a file or paste cells, one of the two.")]})
    upload = Import(project=project, kind=kind, uploaded_by=by, mapping=_remembered(project, kind))
    _set_options(upload, options)
    _set_report(upload, report)
    # The mark tells the reader that pasted text is UTF-8.
    content = file or ContentFile(text.lstrip("\ufeff").encode("utf-8-sig", errors="replace"))
    upload.name = _name(file) if file else ""
    upload.file, upload.sha256 = _keep(content, "file")
    with transaction.atomic():
        lock_project(project, by=by, roles=roles)
        _queue(validated(upload), PREVIEW_JOB, ImportState.READING)
        shown = {"kind": kind, "file": upload.name, "sha256": upload.sha256}
        audit(project, "import.uploaded", by=by, subject=upload, after=shown)
    return upload


@transaction.atomic
def preview_again(
    *,
    upload: Import,
    version: int,
    by: User,
    mapping: Mapping[str, str] | None = None,
    report: File | None = None,
    **options: Any,
) -> Import:
    """With other options or columns mapped by hand; a blank target forgets that heading's mapping."""
    upload = _own(upload, by)
    require_version(upload, version)
    if upload.state not in (ImportState.PREVIEWED, ImportState.FAILED):
        raise Conflict(_("This import is under way or already done."), code="wrong_state")
    if mapping:
        if len(mapping) > MAX_COLUMNS:
            raise Invalid({"mapping": [_("Map at most %(limit)s columns.") % {"limit": MAX_COLUMNS}]})
        targets = ("", IGNORE, *Vocabulary(kinds()[upload.kind].columns(upload)).targets)
        if unknown := [target for target in mapping.values() if target not in targets]:
            raise Invalid({"mapping": [_("There is no column “%(key)s”.") % {"key": unknown[0]}]})
        merged = {key: target for key, target in (upload.mapping | dict(mapping)).items() if target}
        if merged != upload.mapping:
            upload.mapping, upload.mapped_at = merged, timezone.now()
    _set_options(upload, options)
    _set_report(upload, report)
    upload.version += 1
    upload.outdated = False
    return _queue(validated(upload), PREVIEW_JOB, ImportState.READING)


@transaction.atomic
def confirm_import(
    *, upload: Import, version: int, by: User, reason: str = "", readable_only: bool = False
) -> Import:
    """Queue the writing of the preview that has this version. Confirming it again does nothing more."""
    upload = _own(upload, by)
    if upload.state in (ImportState.WRITING, ImportState.DONE) and upload.version == version:
        return upload
    require_version(upload, version)
    if upload.state is not ImportState.PREVIEWED:
        raise Conflict(_("This import has no preview to confirm."), code="wrong_state")
    if not upload.count(RowState.NEW, RowState.CHANGED, RowState.UNCHANGED):
        raise Conflict(_("No row of this file can be imported."), code="nothing_readable")
    if upload.flawed and not readable_only:
        message = _("Some of the file is refused. Mend it, or choose to import only the readable rows.")
        raise Invalid({"readable_only": [message]})
    upload.reason = require_reason(reason) if upload.count(RowState.CHANGED) else ""
    upload.readable_only, upload.outdated = upload.flawed, False
    return _queue(upload, WRITE_JOB, ImportState.WRITING)


def _own(upload: Import, by: User) -> Import:
    """What a file becomes depends on who sent it: a supervisor's readings are their own."""
    upload = take(upload, by=by, roles=kinds()[upload.kind].roles)
    if upload.uploaded_by_id != by.pk:
        raise Forbidden(_("Only the person who uploaded a file may go on with its import."))
    return upload


def _queue(upload: Import, job: str, step: ImportState) -> Import:
    upload.step = step
    upload.job = enqueue(job, project=upload.project, by=upload.uploaded_by, params={"import": upload.pk})
    upload.save()
    return upload


def _set_options(upload: Import, options: Mapping[str, Any]) -> None:
    kind = kinds()[upload.kind]
    known = (*kind.asks, "lot")
    require_known({name: value for name, value in options.items() if value}, known)
    require_own(upload.project, **{name: options.get(name) for name in ("unit", "lot", "design")})
    for name in options.keys() & set(known):
        setattr(upload, name, options[name])
    if lacking := [name for name in kind.needs if not getattr(upload, name)]:
        raise Invalid({name: [_("This is needed.")] for name in lacking})
    if upload.lot and upload.unit_id not in (None, upload.lot.unit_id):
        raise Invalid({"unit": [_("Lot “%(lot)s” is in another unit.") % {"lot": upload.lot}]})
    require_past(upload.project, date=upload.date)
    kind.check(upload)


def _set_report(upload: Import, report: File | None) -> None:
    if report is not None:
        require_known({"report": report}, kinds()[upload.kind].asks)
        upload.report, upload.report_name = _keep(report, "report")[0], _name(report)


def _remembered(project: Project, kind: str) -> dict[str, str]:
    """Not of a column with no heading, which in another file may hold anything."""
    mapped = Import.objects.filter(project=project, kind=kind).exclude(mapped_at=None).order_by("-mapped_at")
    last = mapped.values_list("mapping", flat=True).first() or {}
    return {key: target for key, target in last.items() if not re.fullmatch(r"@[0-9]+", key)}


def _name(file: File) -> str:
    name = re.split(r"[/\\]", UNSTORABLE.sub("", file.name or ""))[-1]
    return " ".join(name.split())[-200:] or "file"


def _keep(file: File, field: str) -> tuple[str, str]:
    """The stored name and the SHA-256. A file that a full disk cut short is never reused."""
    if not file.size or file.size > MAX_BYTES:
        raise Invalid({field: [_("A file must not be empty or over 25 MB.")]})
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    sha256 = digest.hexdigest()
    name = f"imports/{sha256[:2]}/{sha256}"
    if not (default_storage.exists(name) and default_storage.size(name) == file.size):
        file.seek(0)
        name = default_storage.save(name, file)
    return name, sha256
