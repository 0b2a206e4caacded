"""Exports and blank templates, for any member."""

from django.http import FileResponse, Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render

from qa.accounts.models import Project
from qa.web.access import MemberRequest, member_view
from records.exports import logs, schedule
from records.exports.files import as_download, blank_template, templates_for
from records.imports.kind import kinds
from records.models import Log, Pile
from records.selectors.filters import LogFilter
from records.views.imports import lot_in

_JOBS_SHOWN = 10


@member_view(section="imports")
def exports(request: MemberRequest, project: Project) -> HttpResponse:
    filters = LogFilter(request.GET, project=project)
    count = filters.qs.count() if filters.is_valid() else 0
    lot = lot_in(request)
    context = {
        "lot": lot,
        "filters": filters,
        "count": count,
        "by_job": count > logs.AT_ONCE,
        "formats": zip(logs.FORMATS, ("Excel", "CSV", "JSON"), strict=True),
        "has_logs": Log.objects.filter(project=project).exists(),
        "has_piles": Pile.objects.filter(project=project).exists(),
        "templates": [(key, one) for key in kinds() for one in templates_for(project, key, lot)],
        "jobs": project.jobs.filter(kind=logs.EXPORT_JOB).select_related("created_by")[:_JOBS_SHOWN],
    }
    return render(request, "records/exports/exports.html", context)


@member_view(section="imports")
def export_logs(request: MemberRequest, project: Project, extension: str) -> HttpResponseBase:
    """A GET gives the file; a POST has a job make it."""
    if extension not in logs.FORMATS:
        raise Http404
    if request.method == "POST":
        job = logs.queue_export(project=project, query=request.GET, extension=extension, by=request.user)
        return redirect("job", job.pk)
    return as_download(logs.export_at_once(project, request.GET, extension))


@member_view()
def export_schedule(request: MemberRequest, project: Project, extension: str) -> FileResponse:
    if extension not in schedule.FORMATS:
        raise Http404
    return as_download(schedule.export_schedule(project, extension))


@member_view()
def template(request: MemberRequest, project: Project, kind: str, key: str) -> FileResponse:
    return as_download(blank_template(project, kind, key, lot_in(request)))
