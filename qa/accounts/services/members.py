from django.db import transaction
from django.http import Http404
from django.utils.translation import gettext as _

from qa.accounts.access import APPOINTED, MANAGERS, hold_project, lock_user, require_role
from qa.accounts.audit import audit
from qa.accounts.models import Membership, Project, Role, User
from qa.accounts.services.passwords import replace_password
from qa.accounts.services.users import create_user
from qa.errors import Conflict, Forbidden, Invalid, require_version, validated


@transaction.atomic
def set_member(*, project: Project, user: User, role: str, by: User | None, password: str = "") -> Membership:
    """Add a member or change their role. `password` is the new one that an appointment may need."""
    user = lock_user(user)
    member = _lock_member(project, user, by=by, role=role)
    before = member.role if member.active else None
    if role in APPOINTED:
        _appoint(user, password)
    elif password:
        raise Invalid({"password": [_("This account exists already. Leave the password empty.")]})
    if before == role:
        return member
    _keep_a_manager(member)
    member.role, member.active = role, True
    member.version += 1
    validated(member).save()
    audit(
        project,
        "member.changed" if before else "member.added",
        by=by,
        subject=member,
        before={"role": before} if before else None,
        after={"username": user.username, "role": role},
    )
    return member


@transaction.atomic
def add_member(
    *, project: Project, username: str, role: str, by: User, name: str = "", password: str = ""
) -> Membership:
    """Add the account of that name, or with a password make it."""
    user = User.objects.filter(username__iexact=User.normalize_username(username)).first()
    if user:
        member = _lock_member(project, lock_user(user), by=by, role=role)
        if member.active and member.role != role:
            message = _("%(name)s is already a member, as %(role)s. Change their role instead.")
            raise Conflict(message % {"name": user, "role": member.get_role_display()}, code="already_member")
        return set_member(project=project, user=user, role=role, by=by, password=password)
    require_authority(project, by, role)
    if not password:
        raise Invalid({"password": [_("No account has this username. Give a password to create it.")]})
    user = create_user(username=username, password=password, name=name, by=by)
    return set_member(project=project, user=user, role=role, by=by)


@transaction.atomic
def change_member(*, member: Membership, version: int, role: str, by: User, password: str = "") -> Membership:
    """An older page must not give back a role that was taken away since."""
    require_version(_lock_member(member.project, lock_user(member.user), by=by, role=role), version)
    return set_member(project=member.project, user=member.user, role=role, by=by, password=password)


@transaction.atomic
def remove_member(*, project: Project, user: User, by: User) -> None:
    member = _lock_member(project, user, by=by)
    if member.active:
        _keep_a_manager(member)
        member.active = False
        member.version += 1
        member.save()
        audit(project, "member.removed", by=by, subject=member, before={"role": member.role})


@transaction.atomic
def reset_member_password(*, project: Project, user: User, password: str, by: User) -> None:
    user = lock_user(user)
    if not _lock_member(project, user, by=by).active:
        raise Http404
    if not by.is_superuser:
        managed = by.memberships.filter(role=Role.MANAGER, active=True).values("project")
        if user.was_appointed or user.is_superuser or user.memberships.exclude(project__in=managed).exists():
            raise Forbidden(
                _("This account reaches beyond your projects or your firm. Ask the administrator.")
            )
        user.password_set_by_manager = True
    replace_password(user, password)
    audit(project, "user.password_reset", by=by, subject=user)


def _lock_member(project: Project, user: User, *, by: User | None, role: str = "") -> Membership:
    """The membership, saved or not, if `by` may change it to `role`."""
    hold_project(project)
    member = Membership.objects.filter(project=project, user=user).first()
    member = member or Membership(project=project, user=user, active=False, version=0)
    require_authority(project, by, role, member.role if member.active else "")
    return member


def require_authority(project: Project, by: User | None, *roles: str) -> None:
    if by is None or by.is_superuser:
        return
    require_role(by, project, MANAGERS)
    if any(role in APPOINTED for role in roles):
        raise Forbidden(_("Only the administrator appoints, changes or removes supervisors and designers."))


def _appoint(user: User, password: str) -> None:
    if user.password_set_by_manager and not password:
        raise Invalid({"password": [_("A manager has set this account's password. Give it a new one.")]})
    user.was_appointed, user.password_set_by_manager = True, False
    user.save()
    if password:
        replace_password(user, password)


def _keep_a_manager(leaving: Membership) -> None:
    managers = Membership.objects.filter(project=leaving.project, role=Role.MANAGER, active=True)
    if leaving.active and leaving.role == Role.MANAGER and managers.count() == 1:
        raise Conflict(_("A project needs a manager. Add another first."))
