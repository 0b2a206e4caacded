"""Asking for a document that may take long: it is made at once if small, and by a job if not."""

from collections.abc import Mapping
from typing import Any

from django.http import Http404
from django.utils.translation import gettext as _

from inspections.documents.catalogue import UNIT_DOCUMENTS, logs_document, unit_document
from inspections.documents.files import Made
from qa.accounts.models import Project, User
from qa.errors import Conflict
from qa.jobs.models import Job, JobState
from qa.jobs.queue import enqueue
from records.models import Unit
from records.selectors.filters import LogFilter
from records.selectors.lookups import standards_of

MOST_PILES_AT_ONCE = 1000
DOSSIER_FORMATS = ("pdf", "zip")


def ask_for_logs(project: Project, query: Mapping[str, Any], *, by: User) -> Made | Job:
    chosen = {name: query[name] for name in LogFilter.base_filters if query.get(name)}
    logs = LogFilter(chosen, project=project).logs()
    if logs.count() > MOST_PILES_AT_ONCE:
        return _job("construction_record", project, by, filter=chosen)
    return logs_document(project, logs)


def ask_for_unit_document(unit: Unit, kind: str, *, by: User) -> Made | Job:
    if kind not in UNIT_DOCUMENTS:
        raise Http404
    if UNIT_DOCUMENTS[kind].grows and unit.piles.count() > MOST_PILES_AT_ONCE:
        return _job("unit_document", unit.project, by, unit=str(unit.pk), kind=kind)
    return unit_document(unit, kind)


def ask_for_dossier(unit: Unit, file_format: str, *, by: User) -> Job:
    if not standards_of(unit):
        raise Conflict(_("The unit has no piles."), code="no_piles")
    return _job("dossier", unit.project, by, unit=str(unit.pk), format=file_format)


def _job(name: str, project: Project, by: User, **params: Any) -> Job:
    """A second click joins the job that is still waiting. One that has begun may have missed a change."""
    waiting = project.jobs.filter(kind=name, created_by=by, state=JobState.QUEUED)
    same = next((job for job in waiting if job.params == params), None)
    return same or enqueue(name, project=project, by=by, params=params)
