from axes.utils import reset as lift_lockouts
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, connection, transaction
from django.utils.translation import gettext as _

from qa.accounts.access import may_create_projects, require_administrator
from qa.accounts.audit import audit
from qa.accounts.models import Project, User
from qa.accounts.services.tokens import revoke_all_tokens
from qa.errors import Conflict, Forbidden, Invalid, unstorable, validated


@transaction.atomic
def create_user(
    *, username: str, password: str, name: str = "", is_superuser: bool = False, by: User | None = None
) -> User:
    if by and (is_superuser or not may_create_projects(by)):
        require_administrator(by)
    user = User(username=User.normalize_username(username), name=name, is_superuser=is_superuser)
    user.was_appointed = is_superuser
    user.password_set_by_manager = bool(by and not by.is_superuser)
    _set_password(user, password)
    validated(user)
    taken = Invalid({"username": [_("This username is taken.")]})
    if User.objects.filter(username__iexact=user.username).exists():
        raise taken
    try:
        user.save()
    except IntegrityError as error:
        raise taken from error
    return user


def has_administrator() -> bool:
    return User.objects.filter(is_superuser=True).exists()


@transaction.atomic
def create_administrator(*, username: str, password: str, name: str = "") -> User:
    """The first administrator, and only the first."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:  # There is no row to lock yet.
            cursor.execute(f"LOCK TABLE {User._meta.db_table} IN SHARE ROW EXCLUSIVE MODE")
    if has_administrator():
        raise Forbidden(_("This installation already has its administrator."))
    return create_user(username=username, password=password, name=name, is_superuser=True)


@transaction.atomic
def update_user(*, user: User, by: User, name: str | None = None, is_active: bool | None = None) -> User:
    require_administrator(by)
    if user == by and is_active is False:
        raise Conflict(_("You cannot disable your own account."))
    user = lock_user(user)
    before = {"name": user.name, "is_active": user.is_active}
    user.name = user.name if name is None else name
    user.is_active = user.is_active if is_active is None else is_active
    validated(user).save()
    after = {"name": user.name, "is_active": user.is_active}
    if after != before:
        for project in _projects_of(user):
            audit(project, "user.changed", by=by, subject=user, before=before, after=after)
    return user


def change_password(*, user: User, old_password: str, password: str) -> None:
    if not user.check_password(old_password):
        raise Invalid({"old_password": [_("This is not your current password.")]})
    old_hash = user.password
    _set_password(user, password)
    # A reset that came in between stands.
    if not User.objects.filter(pk=user.pk, password=old_hash).update(password=user.password):
        raise Invalid({"old_password": [_("This is not your current password.")]})


@transaction.atomic
def reset_password(*, user: User, password: str, by: User) -> None:
    require_administrator(by)
    user = lock_user(user)
    replace_password(user, password)
    for project in _projects_of(user):
        audit(project, "user.password_reset", by=by, subject=user)


def lock_user(user: User) -> User:
    """Taken before any project's lock, so that two services never wait for each other."""
    return User.objects.select_for_update(no_key=True).get(pk=user.pk)


def replace_password(user: User, password: str) -> None:
    """Shuts out whoever knew the old one: Django ends the sessions that began under it."""
    _set_password(user, password)
    user.save()
    revoke_all_tokens(user)
    lift_lockouts(username=user.username)


def _set_password(user: User, password: str) -> None:
    if unstorable(password):
        raise Invalid({"password": [_("This holds a character that cannot be stored.")]})
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Invalid({"password": error.messages}) from error
    user.set_password(password)


def _projects_of(user: User) -> list[Project]:
    return list(Project.objects.filter(memberships__user=user, memberships__active=True))
