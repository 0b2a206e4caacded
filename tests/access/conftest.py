from types import SimpleNamespace

import pytest

from qa.accounts.models import User
from qa.accounts.services import create_project, set_member
from tests.access.table import CALLERS
from tests.access.visiting import Caller, undone
from tests.access.world import build_project

# A formula, a way out of either kind of attribute, an element, and a second header line.
MARKUP = "=A1\" xss=\"' xss='<xss>\r\nX-Xss: 1"


@pytest.fixture(scope="module")
def _world(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), undone():
        users = SimpleNamespace(
            **{
                name: User.objects.create(
                    username=name, name=MARKUP, password="!", is_superuser=name == "admin"
                )
                for name in CALLERS
                if name != "nobody"
            }
        )
        # Every member has the same role in a second project, and the outsider manages a third.
        ours = build_project(users, name=MARKUP, mark=MARKUP, prefix='<xss>"-')
        theirs = build_project(users, name="第二工程", mark="别处", prefix="别处-")
        third = create_project(by=users.admin, name="第三工程")
        set_member(project=third, user=users.outsider, role="manager", by=users.admin)
        callers = {name: Caller(getattr(users, name, None)) for name in CALLERS}
        ours |= {"user": users.recorder.pk, "token": callers["viewer"].token.pk}
        yield SimpleNamespace(ours=ours, theirs=theirs, callers=callers, followed={})


@pytest.fixture
def world(_world, db):
    """`ours` and `theirs` have the ids of two projects' records; `callers` sends as each of `CALLERS`."""
    return _world
