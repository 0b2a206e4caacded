"""However a password is replaced, whoever knew the old one is shut out."""

from axes.utils import reset as lift_lockouts
from django.contrib.auth import authenticate
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest
from django.utils.translation import gettext as _

from qa.accounts.access import lock_user, require_administrator
from qa.accounts.audit import audit
from qa.accounts.models import Project, User
from qa.accounts.services.tokens import revoke_all_tokens
from qa.errors import Invalid, unstorable


def change_password(*, user: User, old_password: str, password: str, request: HttpRequest) -> None:
    """A wrong `old_password` counts as a failed login from the request's address."""
    wrong = Invalid({"old_password": [_("This is not your current password.")]})
    if (known := authenticate(request, username=user.username, password=old_password)) is None:
        raise wrong
    old_hash = known.password
    set_valid_password(user, password)
    with transaction.atomic():
        # A reset that came in between stands.
        if not User.objects.filter(pk=user.pk, password=old_hash).update(password=user.password):
            raise wrong
        forget_old_password(user)


@transaction.atomic
def reset_password(*, user: User, password: str, by: User) -> None:
    require_administrator(by)
    user = lock_user(user)
    replace_password(user, password)
    for project in Project.objects.with_member(user):
        audit(project, "user.password_reset", by=by, subject=user)


def replace_password(user: User, password: str) -> None:
    """For a service that holds the user's lock."""
    set_valid_password(user, password)
    user.save()
    forget_old_password(user)


def forget_old_password(user: User) -> None:
    """Django itself ends the sessions that began under it."""
    revoke_all_tokens(user)
    lift_lockouts(username=user.username)


def set_valid_password(user: User, password: str) -> None:
    if unstorable(password):
        raise Invalid({"password": [_("This holds a character that cannot be stored.")]})
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Invalid({"password": error.messages}) from error
    user.set_password(password)
