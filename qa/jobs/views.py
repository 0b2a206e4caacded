import mimetypes

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django_htmx.http import HttpResponseClientRedirect

from qa.accounts.models import Project
from qa.jobs.models import Job, JobState
from qa.web.access import MemberRequest, member_view
from qa.web.responses import download, paginate


@member_view()
def jobs(request: MemberRequest, project: Project) -> HttpResponse:
    listed = project.jobs.select_related("created_by").defer("params", "result")
    return render(request, "jobs/jobs.html", {"page": paginate(request, listed)})


@member_view(Job, section="jobs")
def job(request: MemberRequest, job: Job) -> HttpResponse:
    if job.state == JobState.DONE and job.result.get("next") and not job.output_name:
        messages.success(request, job.result.get("message", ""))
        return (HttpResponseClientRedirect if request.htmx else redirect)(job.result["next"])
    return render(request, "jobs/status.html" if request.htmx else "jobs/job.html", {"job": job})


def output_of(job: Job) -> FileResponse:
    if not job.output or not job.output.storage.exists(job.output.name or ""):
        raise Http404
    return download(
        job.output, job.output_name, mimetypes.guess_type(job.output_name)[0] or "application/octet-stream"
    )


@member_view(Job)
def output(request: MemberRequest, job: Job) -> FileResponse:
    return output_of(job)
