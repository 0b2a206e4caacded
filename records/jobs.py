from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from qa.accounts.access import EVERYONE, require_role
from qa.jobs.registry import handler
from qa.jobs.running import RunningJob
from records.exports.logs import EXPORT_JOB, export_logs
from records.imports.running import run_preview, run_write
from records.imports.services import PREVIEW_JOB, WRITE_JOB


@handler(PREVIEW_JOB, label=_("Read a file for import"))
def preview_import(job: RunningJob) -> dict[str, Any]:
    run_preview(job)
    return _back_to_import(job)


@handler(WRITE_JOB, label=_("Save an import"))
def write_import(job: RunningJob) -> dict[str, Any]:
    run_write(job)
    return _back_to_import(job)


@handler(EXPORT_JOB, label=_("Export logs"))
def export(job: RunningJob) -> dict[str, Any]:
    require_role(job.user, job.project, EVERYONE)
    job.save_output(*export_logs(job.project, job.params["query"], job.params["extension"], job.progress))
    return {}


def _back_to_import(job: RunningJob) -> dict[str, Any]:
    return {"import": job.params["import"], "next": reverse("import", args=[job.params["import"]])}
