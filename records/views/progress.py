from dataclasses import replace

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from qa.accounts.models import Project
from qa.web.access import MemberRequest, member_view
from records.forms.plan import ScopeForm
from records.models import PileDesign
from records.progress.charts import day_chart, run_chart
from records.progress.output import figures_of
from records.progress.runs import design_in_hand, lately, runs_of
from records.progress.summary import summary_of


@member_view()
def progress(request: MemberRequest, project: Project) -> HttpResponse:
    form = ScopeForm(request.GET, project=project)
    context = {"title": _("Progress"), "form": form, "figures": figures_of(project)}
    return render(request, "records/progress/progress.html", context)


@member_view()
def summary(request: MemberRequest, project: Project) -> HttpResponse:
    """`?brief` leaves out the table of days, and the items on which every pile passes."""
    scope = ScopeForm(request.GET, project=project).scope()
    found = summary_of(scope)
    context = {
        "scope": scope,
        "summary": found,
        "chart": day_chart(found.days),
        "brief": "brief" in request.GET,
    }
    return render(request, "records/progress/summary.html", context)


@member_view()
def runs(request: MemberRequest, project: Project) -> HttpResponse:
    """`?brief` keeps to the piles built lately."""
    scope, brief = ScopeForm(request.GET, project=project).scope(), "brief" in request.GET
    scope = replace(scope, design=design_in_hand(scope))
    if brief:
        scope = lately(scope)
    found = runs_of(scope) if scope.design else []
    context = {
        **vars(scope),
        "brief": brief,
        "designs": PileDesign.objects.filter(project=project),
        "charts": [run_chart(run) for run in found],
        "thinned": any(len(run.points) < run.piles for run in found),
    }
    return render(request, "records/progress/runs.html", context)
