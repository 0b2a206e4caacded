"""Who may do what in a project."""

from collections.abc import Collection
from typing import Any

from django.http import Http404
from django.utils.translation import gettext as _

from qa.accounts.models import Membership, Project, Role, User
from qa.errors import Forbidden

Roles = tuple[Role, ...]

MANAGERS: Roles = (Role.MANAGER,)
INSPECTORS: Roles = (*MANAGERS, Role.INSPECTOR)
RECORDERS: Roles = (*INSPECTORS, Role.RECORDER)
SUPERVISORS: Roles = (Role.SUPERVISOR,)
DESIGNERS: Roles = (Role.DESIGNER,)
EVERYONE = tuple(Role)
# Independent of the contractor, so only the administrator appoints them.
APPOINTED: Roles = (*SUPERVISORS, *DESIGNERS)


def role_of(user: Any, project: Project) -> Role | None:
    if user is None or user.pk is None:
        return None
    members = Membership.objects.filter(project=project, user=user, active=True, user__is_active=True)
    return next((Role(role) for role in members.order_by().values_list("role", flat=True)), None)


def require_role(user: Any, project: Project, roles: Collection[Role]) -> Role:
    role = role_of(user, project)
    if role is None:
        raise Http404
    if role not in roles:
        raise Forbidden(
            _("Your role here is %(role)s. This needs: %(roles)s.")
            % {"role": role.label, "roles": " / ".join(str(Role(one).label) for one in roles)}
        )
    return role


def hold_project(project: Project) -> None:
    """Wait for the project's other writers, and keep them out until the transaction ends."""
    list(Project.objects.select_for_update(no_key=True).filter(pk=project.pk).order_by().values_list("pk"))


def lock_project(project: Project, *, by: Any, roles: Collection[Role]) -> Role:
    """A service's first step. Whatever it read before this may be out of date."""
    hold_project(project)
    return require_role(by, project, roles)


def lock_user(user: User) -> User:
    """Taken before any project's lock, so that two services never wait for each other."""
    return User.objects.select_for_update(no_key=True).get(pk=user.pk)


def require_administrator(user: Any) -> None:
    if not (user.is_active and user.is_superuser):
        raise Forbidden(_("Only the installation's administrator may do this."))


def may_create_projects(user: Any) -> bool:
    return user.is_superuser or user.memberships.filter(role=Role.MANAGER, active=True).exists()


def require_project_creator(user: Any) -> None:
    if not may_create_projects(user):
        raise Forbidden(_("Only the administrator or a project's manager may create a project."))
