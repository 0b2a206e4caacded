"""What is waiting for each role."""

from collections.abc import Callable, Collection, Iterable

from django.utils.translation import get_language

from inspections.services.remedies import who_decides
from inspections.waiting import contractor, reviewers
from inspections.waiting.tasks import Task
from qa.accounts.access import INSPECTORS, MANAGERS, RECORDERS, SUPERVISORS
from qa.accounts.models import Project, Role
from records.selectors.caching import until_changed

Source = Callable[[Project], Iterable[Task]]

_SOURCES: tuple[tuple[Collection[Role], Source], ...] = (
    (MANAGERS, contractor.for_manager),
    (INSPECTORS, contractor.for_inspector),
    (RECORDERS, contractor.for_recorder),
    (SUPERVISORS, reviewers.for_supervisor),
    ((Role.VIEWER,), reviewers.for_viewer),
)


def waiting_for(project: Project, role: Role) -> list[Task]:
    """The urgent first. A role gets the tasks of the roles whose work it may do."""
    # Asked afresh: closing an account changes who decides, and is no write to the project.
    decides = role in who_decides(project)

    def gather() -> list[Task]:
        tasks = [reviewers.decisions(project, role)] if decides else []
        tasks += [task for roles, source in _SOURCES if role in roles for task in source(project)]
        return sorted((task for task in tasks if task.count), key=lambda task: not task.urgent)

    return until_changed(project, ("waiting", str(role), decides, project.today(), get_language()), gather)
