"""A project's navigation, gathered from each app's `navigation.ENTRIES`."""

from collections.abc import Collection
from functools import cache
from typing import Any, NamedTuple

from django.db.models import IntegerChoices
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from qa.accounts.access import EVERYONE
from qa.accounts.models import Role
from qa.web.access import MemberRequest
from qa.web.discovery import offered

QUICK_LINKS = 3  # What fits beside the menu button at 360 px.


class Group(IntegerChoices):
    SITE = 1, _("On site")
    ACCEPTANCE = 2, _("Inspection and acceptance")
    SETUP = 3, _("Project set-up")


class Entry(NamedTuple):
    label: object
    url_name: str  # takes the project's id
    order: int
    group: Group
    roles: Collection[Role] = EVERYONE
    quick: Collection[Role] = ()  # the roles that have it outside the menu on a phone


@cache
def entries() -> list[Entry]:
    found = [entry for listed in offered("navigation", "ENTRIES") for entry in listed]
    return sorted(found, key=lambda entry: (entry.group, entry.order))


def menu(request: MemberRequest) -> dict[str, Any]:
    shown = {reverse(e.url_name, args=[request.project.pk]): e for e in entries() if request.role in e.roles}
    named = [url for url, entry in shown.items() if entry.url_name == request.section]
    current = max(named or filter(request.path.startswith, shown), key=len, default=None)
    links = [
        {
            "url": url,
            "label": e.label,
            "group": e.group.label,
            "current": url == current,
            "quick": request.role in e.quick,
        }
        for url, e in shown.items()
    ]
    return {"links": links, "quick": [link for link in links if link["quick"]][:QUICK_LINKS]}
