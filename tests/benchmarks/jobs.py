"""Work that a job does, timed from queueing it to its end."""

from django.core.files import File
from django.urls import reverse

from inspections.documents.asking import ask_for_dossier
from qa.accounts.models import Project, User
from qa.jobs.models import Job, JobState
from qa.jobs.queue import run_pending
from records.exports.logs import queue_export
from records.imports.services import confirm_import, start_import
from records.models import Log, Pile, Unit
from tests.benchmarks.building import FOLDER
from tests.benchmarks.timing import seconds


def import_logs():
    project, by = Project.objects.get(), User.objects.get(username="demo-recorder")
    with (FOLDER / "logs.xlsx").open("rb") as file:
        upload = start_import(project=project, kind="logs", file=File(file), by=by)
    preview = _run()
    upload.refresh_from_db()
    assert not upload.preview["unrecognised"], upload.preview
    confirm_import(upload=upload, version=upload.version, by=by)
    write = _run()
    assert Log.objects.count() == Pile.objects.count()
    return {"preview": preview, "write": write, "seconds": preview + write}


def export(extension):
    queue_export(project=Project.objects.get(), query={}, extension=extension, by=_manager())
    return {"seconds": _run()}


def dossier():
    ask_for_dossier(Unit.objects.earliest("created_at"), "pdf", by=_manager())
    return {"seconds": _run()}


def _manager():
    return User.objects.get(username="demo-manager")


def _run():
    reverse("projects")  # loads every view, as a running server has
    taken = seconds(run_pending)
    assert not (unfinished := list(Job.objects.exclude(state=JobState.DONE).values())), unfinished
    return taken
