import os
import shutil
from types import SimpleNamespace

import pytest
from django.contrib.auth.hashers import make_password
from django.test import Client
from django.utils import timezone, translation
from rest_framework.test import APIClient

from qa.accounts.models import Role, User
from qa.accounts.services import create_project, issue_token, set_member
from tests.operations.servers import postgres_url

# The settings are loaded by now. A command that a test starts must get the real ones.
os.environ.pop("DJANGO_SETTINGS_MODULE", None)

pytest_plugins = ["tests.fixtures"]

PASSWORD = "piles-in-a-row"
CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


def pytest_collection_modifyitems(items):
    present = {
        "postgres": postgres_url,
        "redis": lambda: shutil.which("redis-server"),
        "browser": lambda: CHROMIUM,
    }
    for item in items:
        for name, there in present.items():
            if item.get_closest_marker(name) and not there():
                item.add_marker(pytest.mark.skip(reason=f"needs {name}"))


def pytest_itemcollected(item):
    # Marked this early, `-m browser` and `-m "not browser"` see it.
    if "chromium" in getattr(item, "fixturenames", ()):
        item.add_marker("browser")


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("PILEQA_NO_SKIPS") == "1" and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nPILEQA_NO_SKIPS=1, and tests were skipped.", red=True)
        session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED


@pytest.fixture(autouse=True, scope="session")
def _sampling_seed():
    """The seed decides which piles get tested. No test may rely on the draw: try others by PILEQA_TEST_SEED."""
    seed = int(os.environ.get("PILEQA_TEST_SEED", "1"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("records.models.piles.secrets", SimpleNamespace(randbelow=lambda _limit: seed))
        yield


@pytest.fixture(autouse=True)
def _default_language_and_zone():
    yield
    translation.deactivate()
    timezone.deactivate()


@pytest.fixture
def users(db):
    """An account for each role, the administrator and an outsider. `project` makes the first six members."""
    hashed = make_password(PASSWORD)
    return SimpleNamespace(
        **{
            name: User.objects.create(username=name, password=hashed, is_superuser=name == "admin")
            for name in ("admin", *Role.values, "outsider")
        }
    )


@pytest.fixture
def project(users):
    # The outsider manages a project too: a role elsewhere must give nothing here.
    elsewhere = create_project(by=users.admin, name="别处工程")
    set_member(project=elsewhere, user=users.outsider, role=Role.MANAGER, by=users.admin)
    set_member(project=elsewhere, user=users.manager, role=Role.MANAGER, by=users.admin)
    project = create_project(
        by=users.manager,
        name="试验住宅楼工程",
        owner="试验置业有限公司",
        surveyor="试验勘察院",
        designer="试验设计院",
        contractor="试验基础工程有限公司",
        supervisor="试验监理有限公司",
    )
    elsewhere.memberships.filter(user__in=[users.admin, users.manager]).delete()
    for role in Role.values:
        set_member(project=project, user=getattr(users, role), role=role, by=users.admin)
    return project


@pytest.fixture
def login(db):
    def client_of(user):
        client = Client()
        client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
        return client

    return client_of


@pytest.fixture
def api(db):
    def client_of(user):
        client = APIClient()
        client.default_format = "json"
        client.credentials(HTTP_AUTHORIZATION=f"Token {issue_token(user=user, name='tests')[1]}")
        return client

    return client_of
