from collections.abc import Callable
from typing import Any

from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from qa.accounts import services
from qa.accounts.forms import PasswordForm, ResetForm
from qa.accounts.models import User
from qa.web.access import UserRequest
from qa.web.forms import form_page


def change_own(request: UserRequest) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        services.change_password(user=request.user, request=request, **data)
        update_session_auth_hash(request, request.user)
        return reverse("projects")

    context = {"intro": _("This logs you out on your other devices and revokes your API tokens.")}
    title, done = _("Change password"), _("The password is changed.")
    return form_page(request, PasswordForm, act, title=title, done=done, context=context)


def reset_page(request: UserRequest, account: User, reset: Callable[..., None], *, back: str) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        reset(user=account, by=request.user, **data)
        return back

    context = {"intro": _("This logs the account out everywhere and revokes its API tokens."), "cancel": back}
    title = _("New password for %(name)s") % {"name": account}
    return form_page(request, ResetForm, act, title=title, done=_("Password reset"), context=context)
