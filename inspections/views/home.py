from django.http import HttpResponse
from django.shortcuts import render

from inspections.overview.history import PILES, pile_history
from inspections.overview.sampling import mark_early
from inspections.waiting import waiting_for
from inspections.waiting.setup import setup_steps
from qa.accounts.access import MANAGERS
from qa.accounts.models import Project
from qa.sheets.spelling import Spelt
from qa.standards.limits import BAD, GOOD
from qa.standards.verdicts import Verdict
from qa.web.access import MemberRequest, member_view
from records.models import Pile
from records.progress.output import figures_of
from records.selectors.standing import standing_of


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
    history, standard = pile_history(pile), pile.design.standard
    found = history.log.all_findings() if history.log else {}
    mark_early(history.tests)
    shown = {
        "standing": standing_of(pile, history.log.status if history.log else None),
        "faults": {key: one for key, one in found.items() if one.verdict not in (Verdict.PASS, Verdict.NA)},
        "changes": [
            (step, [(standard.fields[key], *map(_printed, both)) for key, both in step.values.items()])
            for step in history.changes
        ],
        "measured": [
            (reading, reading.standard.criteria[key], finding)
            for reading in history.readings
            for key, finding in reading.all_findings().items()
        ],
    }
    return render(request, "inspections/home/pile.html", vars(history) | shown)


def _printed(value: Spelt) -> object:
    return (GOOD if value else BAD) if isinstance(value, bool) else value or "—"
