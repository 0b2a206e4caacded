import pytest

from qa.jobs.queue import enqueue
from qa.jobs.registry import HANDLERS, Handler


@pytest.fixture
def start(project, users, monkeypatch):
    """Queue a function as a job."""

    def start(run):
        monkeypatch.setitem(HANDLERS, run.__name__, Handler(run, run.__name__))
        return enqueue(run.__name__, project=project, by=users.recorder, params={"n": 2})

    return start
