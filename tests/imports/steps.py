"""Taking a file through an import by its services."""

from django.core.files.base import ContentFile

from qa.jobs.queue import run_pending
from records.imports.services import confirm_import, preview_again, start_import
from records.imports.showing import faults_of, problems_of
from records.models import Import


def settled(upload):
    run_pending()
    return Import.objects.get(pk=upload.pk)


def preview(project, by, content, kind="logs", **options):
    given = {"text": content} if isinstance(content, str) else {"file": ContentFile(content, "表.xlsx")}
    upload = settled(start_import(project=project, kind=kind, by=by, **given, **options))
    assert upload.state == "previewed", upload.job.error
    return upload


def again(upload, **options):
    return settled(preview_again(upload=upload, version=upload.version, by=upload.uploaded_by, **options))


def confirm(upload, **answers):
    return settled(confirm_import(upload=upload, version=upload.version, by=upload.uploaded_by, **answers))


def imported(project, by, content, kind="logs", reason="", **options):
    upload = confirm(preview(project, by, content, kind, **options), reason=reason)
    assert upload.state == "done", upload.job.error
    return upload


def causes(upload):
    """Every problem, in English."""
    of_rows = [problem for row in upload.rows.all() for problem in problems_of(row)]
    return [problem.message.en for problem in (*faults_of(upload), *of_rows)]
