"""The two jobs of an import. Each is safe to repeat."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from qa.accounts.access import lock_project, require_role
from qa.accounts.audit import audit, chain_head
from qa.bulk import insert_all
from qa.errors import ServiceError
from qa.jobs.running import RunningJob
from qa.problems import Refused
from qa.sheets.table import Table, Undecided
from records.imports.kind import Step, kinds
from records.imports.preview import draw_up, restate
from records.models import Import
from records.models.imports import ImportState


def run_preview(job: RunningJob) -> None:
    if upload := _waiting(job, ImportState.READING):
        upload.preview = {}
        table = _read(upload, job)
        _save_preview(upload, table, _plan(upload, table), job)


def run_write(job: RunningJob) -> None:
    """The file is read and planned before the lock is taken, and under it only if anyone wrote meanwhile."""
    if not (upload := _waiting(job, ImportState.WRITING)):
        return
    kind, project = kinds()[upload.kind], upload.project
    table = _read(upload, job)
    head = chain_head(project)
    steps = _plan(upload, table)
    job.progress(2, 5)
    with transaction.atomic():
        lock_project(project, by=job.user, roles=kind.roles)
        if not _still(job, ImportState.WRITING):
            return
        if chain_head(project) != head:
            steps = _plan(upload, table)
        if _digest(steps) == upload.digest:
            if writing := [step for step in steps if step.writes]:
                kind.write(upload, writing)
            restate(upload, kind.as_stored(upload, steps))
            upload.step, upload.imported_at = ImportState.DONE, timezone.now()
            upload.save(update_fields=["step", "imported_at", "preview"])
            shown = {"kind": upload.kind, "sha256": upload.sha256, **upload.counts}
            audit(project, "import.confirmed", by=job.user, subject=upload, reason=upload.reason, after=shown)
            job.require_lease()
            return
    upload.outdated = True
    upload.version += 1
    _save_preview(upload, table, steps, job)


def original(upload: Import) -> bytes:
    with suppress(FileNotFoundError), upload.file.open("rb") as file:
        data: bytes = file.read()
        if hashlib.sha256(data).hexdigest() == upload.sha256:
            return data
    raise ServiceError(_("The stored file is missing or damaged. Upload it again."))


def _still(job: RunningJob, step: str) -> bool:
    return Import.objects.filter(pk=job.params["import"], job=job.id, step=step).exists()


def _waiting(job: RunningJob, step: ImportState) -> Import | None:
    if not _still(job, step):
        return None
    upload = Import.objects.get(pk=job.params["import"])
    upload.project = job.project
    require_role(job.user, job.project, kinds()[upload.kind].roles)
    return upload


def _read(upload: Import, job: RunningJob) -> Table:
    job.progress(1, 20)
    try:
        table = kinds()[upload.kind].read(upload, original(upload))
    except Refused as refused:
        table = Table(faults=list(refused.problems))
        if isinstance(refused, Undecided):
            upload.preview["undecided"] = True
    job.progress(1, 4)
    return table


def _plan(upload: Import, table: Table) -> list[Step]:
    return kinds()[upload.kind].plan(upload, table) if table.rows else []


def _digest(steps: Sequence[Step]) -> str:
    """The file and the options are fixed, so the same bases give the same writes."""
    bases = [(step.pile and step.pile.pk.int, step.basis) if step.writes else None for step in steps]
    return hashlib.sha256(repr((bases, [step.state.value for step in steps])).encode()).hexdigest()


def _save_preview(upload: Import, table: Table, steps: Sequence[Step], job: RunningJob) -> None:
    rows = draw_up(upload, table, steps, lambda done: job.progress(len(steps) + done, 2 * len(steps)))
    with transaction.atomic():
        lock_project(upload.project, by=job.user, roles=kinds()[upload.kind].roles)
        if _still(job, upload.step):
            upload.rows.all().delete()
            insert_all(rows)
            upload.step, upload.digest = ImportState.PREVIEWED, _digest(steps)
            upload.save()
            job.require_lease()
