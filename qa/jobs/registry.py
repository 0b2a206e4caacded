"""What this process can run, and what it is running."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple
from uuid import UUID

if TYPE_CHECKING:
    from qa.jobs.running import RunningJob

Run = Callable[["RunningJob"], dict[str, Any]]


class Handler(NamedTuple):
    run: Run
    label: object


HANDLERS: dict[str, Handler] = {}
RUNNING_HERE: dict[UUID, "RunningJob"] = {}


def handler(kind: str, *, label: object) -> Callable[[Run], Run]:
    """Register a function in an app's `jobs.py`. A crash reruns it, so it must be safe to repeat."""

    def register(run: Run) -> Run:
        HANDLERS[kind] = Handler(run, label)
        return run

    return register
