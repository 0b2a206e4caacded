"""Long documents. They only read the records, so each is safe to repeat."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspections.documents.archive import write_archive
from inspections.documents.catalogue import logs_document, unit_document
from inspections.documents.dossier import bind_dossier
from inspections.documents.files import Made, about_missing
from qa.jobs.registry import handler
from qa.jobs.running import RunningJob
from records.models import Unit
from records.selectors.filters import LogFilter


@handler("construction_record", label=gettext_lazy("Construction record"))
def make_construction_record(job: RunningJob) -> dict[str, Any]:
    logs = LogFilter(job.params["filter"], project=job.project).logs()
    return _keep(job, logs_document(job.project, logs, job.progress))


@handler("unit_document", label=gettext_lazy("Document"))
def make_unit_document(job: RunningJob) -> dict[str, Any]:
    return _keep(job, unit_document(_unit(job), job.params["kind"]))


@handler("dossier", label=gettext_lazy("Dossier"))
def make_dossier(job: RunningJob) -> dict[str, Any]:
    unit = _unit(job)
    with TemporaryDirectory(prefix="pileqa-dossier-") as folder:
        bound = bind_dossier(unit, Path(folder), job.progress)
        path = bound.path
        if job.params["format"] == "zip":
            path = path.with_suffix(".zip")
            write_archive(unit, bound, path)
        with path.open("rb") as file:
            job.save_output(f"{bound.dossier.title} {unit} {job.project.today()}{path.suffix}", file)
    left_out = [{"title": one.part.title, "reason": str(one.fault)} for one in bound.assembly.left_out]
    lines = [
        _("The dossier has %(pages)s pages.") % {"pages": bound.assembly.pages},
        bound.absent
        and _("Still absent, and named in its contents: %(count)s.") % {"count": len(bound.absent)},
        *(_("Could not be bound in: %(title)s (%(reason)s)") % one for one in left_out),
        about_missing(bound.missing),
    ]
    return {
        "message": "\n".join(line for line in lines if line),
        "next": reverse("dossier", args=[unit.pk]),
        "pages": bound.assembly.pages,
        "absent": bound.absent,
        "left_out": left_out,
        "missing_characters": bound.missing,
    }


def _unit(job: RunningJob) -> Unit:
    return Unit.objects.select_related("project").get(project=job.project, pk=job.params["unit"])


def _keep(job: RunningJob, made: Made) -> dict[str, Any]:
    job.save_output(made.name, made.data)
    return {"message": about_missing(made.missing), "missing_characters": made.missing}
