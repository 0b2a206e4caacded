from django.http import HttpResponse
from django.shortcuts import render

from inspections.history import PILES, pile_history
from inspections.waiting import waiting_for
from inspections.waiting.setup import setup_steps
from qa.accounts.access import MANAGERS
from qa.accounts.models import Project
from qa.standards.limits import BAD, GOOD
from qa.standards.verdicts import Verdict
from qa.web.access import MemberRequest, member_view
from records.models import Pile
from records.progress.output import figures_of
from records.spelling import Spelt


@member_view()
def home(request: MemberRequest, project: Project) -> HttpResponse:
    steps = setup_steps(project, request.user) if request.role in MANAGERS else []
    context = {
        "steps": steps,
        "next_step": next((step for step in steps if not step.done), None),
        "tasks": waiting_for(project, request.role),
        "figures": figures_of(project),
    }
    return render(request, "inspections/home/project.html", context)


@member_view(PILES, section="plan")
def pile(request: MemberRequest, pile: Pile) -> HttpResponse:
    history, fields = pile_history(pile), pile.design.standard.fields
    changes = [
        (step, [(fields[key], _printed(old), _printed(new)) for key, (old, new) in step.values.items()])
        for step in history.changes
    ]
    found = history.log.all_findings() if history.log else {}
    faults = {key: one for key, one in found.items() if one.verdict not in (Verdict.PASS, Verdict.NA)}
    return render(
        request, "inspections/home/pile.html", vars(history) | {"changes": changes, "faults": faults}
    )


def _printed(value: Spelt) -> object:
    return (GOOD if value else BAD) if isinstance(value, bool) else value or "—"
