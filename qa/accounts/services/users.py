from django.db import IntegrityError, connection, transaction
from django.utils.translation import gettext as _

from qa.accounts.access import lock_user, may_create_projects, require_administrator
from qa.accounts.audit import audit
from qa.accounts.models import Project, User
from qa.accounts.services.passwords import set_valid_password
from qa.errors import Conflict, Forbidden, Invalid, require_version, validated


@transaction.atomic
def create_user(
    *, username: str, password: str, name: str = "", is_superuser: bool = False, by: User | None = None
) -> User:
    if by and (is_superuser or not may_create_projects(by)):
        require_administrator(by)
    user = User(username=User.normalize_username(username), name=name, is_superuser=is_superuser)
    user.was_appointed = is_superuser
    user.password_set_by_manager = bool(by and not by.is_superuser)
    set_valid_password(user, password)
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
def update_user(
    *, user: User, version: int, by: User, name: str | None = None, is_active: bool | None = None
) -> User:
    require_administrator(by)
    if user == by and is_active is False:
        raise Conflict(_("You cannot disable your own account."))
    user = lock_user(user)
    require_version(user, version)
    before = {"name": user.name, "is_active": user.is_active}
    user.name = user.name if name is None else name
    user.is_active = user.is_active if is_active is None else is_active
    after = {"name": user.name, "is_active": user.is_active}
    if after != before:
        user.version += 1
        validated(user).save()
        for project in Project.objects.with_member(user):
            audit(project, "user.changed", by=by, subject=user, before=before, after=after)
    return user
