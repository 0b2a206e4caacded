"""Setting up a project, step by step."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from inspections.acceptance.assessment import link
from qa.accounts.models import Project, Role, User
from records.models import Approval, DesignRevision, Lot, Pile, Unit


class Step(NamedTuple):
    key: str
    label: str
    advice: str
    done: bool
    url: str | None  # None until the steps that it needs are done


def setup_steps(project: Project, user: User) -> list[Step]:
    """In order, for a manager; none once all are done. Piles need not wait for the design's approval."""
    supervised = project.memberships.filter(role=Role.SUPERVISOR, active=True, user__is_active=True).exists()
    unit, piles, lot = (model.objects.filter(project=project).exists() for model in (Unit, Pile, Lot))
    states = set(DesignRevision.objects.filter(project=project).order_by().values_list("state", flat=True))
    if user.is_superuser:
        appointing = _(
            "Add the contractor's people. As the administrator, you also appoint the supervisor and the designer."
        )
    else:
        appointing = _(
            "Add the contractor's people. Ask the installation's administrator, "
            "who alone appoints the supervisor and the designer."
        )

    def step(key: str, label: str, advice: str, done: bool, url_name: str, *, ready: bool = True) -> Step:
        return Step(key, label, advice, done, link(url_name, project.pk) if ready else None)

    steps = [
        step("members", _("Add the members, with a supervisor"), appointing, supervised, "members"),
        step("unit", _("Add the first unit"), _("A unit is one building."), unit, "units"),
        step(
            "design",
            _("Add the pile design"),
            _("Choose the standard, then give the design's values and the method statement's ranges."),
            bool(states),
            "design-new",
        ),
        step(
            "approval",
            _("Have the supervisor approve the design"),
            _("It waits on the supervisor's overview. You can go on meanwhile."),
            Approval.APPROVED in states,
            "designs",
            ready=bool(states),
        ),
        step(
            "piles",
            _("Add the piles"),
            _("Type a range such as A-1 to A-300, or import a schedule with coordinates."),
            piles,
            "piles-new",
            ready=unit and bool(states),
        ),
        step(
            "lots",
            _("Group the piles into lots"),
            _("By their numbers, or by drawing round them on the pile plan."),
            lot,
            "lot-new",
            ready=piles,
        ),
    ]
    return [] if all(one.done for one in steps) else steps
