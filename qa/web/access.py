"""Letting a member in: shared by pages and the API."""

from collections.abc import Callable, Collection
from functools import wraps
from typing import Any

from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from qa.accounts.access import EVERYONE, require_role
from qa.accounts.models import Project, Role, User

Source = type[Model] | QuerySet[Any]
View = Callable[..., HttpResponseBase]


class UserRequest(HttpRequest):
    """For annotations: the request of someone who is logged in."""

    user: User
    htmx: Any


class MemberRequest(UserRequest):
    """For annotations: the request inside a `member_view`."""

    project: Project
    role: Role
    section: str
    subject: Any  # what the page's address names


def admit(user: Any, source: Source, pk: object, roles: Collection[Role]) -> tuple[Any, Project, Role]:
    """The object, its project and the user's role there. 404 for a non-member, then 403."""
    subject: Any = get_object_or_404(source, pk=pk)
    project = subject if isinstance(subject, Project) else subject.project
    role = require_role(user, project, roles)
    timezone.activate(project.tzinfo)
    return subject, project, role


def member_view(
    source: Source = Project,
    *,
    roles: Collection[Role] = EVERYONE,
    post: Collection[Role] | None = None,
    section: str = "",
) -> Callable[[View], View]:
    """Turn the URL's `project_id` (or `pk`, for any other source) into the view's second argument.

    `post` narrows the roles for a POST. `section` is the URL name of the navigation entry to mark.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        @require_http_methods(["GET", "HEAD", "POST"])
        def admitted(request: MemberRequest, **kwargs: Any) -> HttpResponseBase:
            allowed = post if request.method == "POST" and post is not None else roles
            pk = kwargs.pop("project_id" if source is Project else "pk")
            subject, request.project, request.role = admit(request.user, source, pk, allowed)
            request.section, request.subject = section, subject
            return view(request, subject, **kwargs)

        return admitted

    return decorate
