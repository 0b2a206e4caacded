"""First start, logging in, and one's own tokens."""

from typing import Any

from django.contrib.auth import login
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from qa.accounts import services
from qa.accounts.first_start import at_the_server, require_setup_code
from qa.accounts.forms import SetupForm, TokenForm
from qa.accounts.models import User
from qa.accounts.services.users import has_administrator
from qa.web.access import UserRequest
from qa.web.forms import form_page


@login_not_required
def setup(request: HttpRequest) -> HttpResponse:
    if has_administrator():
        return redirect("login")
    needs_code = not at_the_server(request)

    def act(data: dict[str, Any]) -> str:
        if needs_code:
            require_setup_code(data.pop("code"))
        login(request, services.create_administrator(**data), "django.contrib.auth.backends.ModelBackend")
        return reverse("projects")

    context = {
        "intro": _(
            "The administrator creates accounts and projects, and appoints supervisors and designers."
        ),
        "submit": _("Create the account"),
    }
    title = _("Create the administrator")
    return form_page(request, SetupForm, act, title=title, context=context, needs_code=needs_code)


class Login(auth_views.LoginView):
    template_name = "accounts/login.html"
    extra_context = {"has_administrator": has_administrator}

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return super().get(request, *args, **kwargs) if User.objects.exists() else redirect("setup")

    def form_invalid(self, form: Any) -> HttpResponse:
        return self.render_to_response(self.get_context_data(form=form), status=400)


@never_cache
def tokens(request: UserRequest) -> HttpResponse:
    title = _("API tokens")
    context = {"tokens": request.user.tokens.filter(revoked_at=None), "submit": _("Create a token")}

    def act(data: dict[str, Any]) -> HttpResponse:
        # Shown at once, not after a redirect, so that it is never kept in a session or a cookie.
        secret = services.issue_token(user=request.user, **data)[1]
        return render(request, "accounts/token.html", {"title": title, "secret": secret})

    return form_page(request, TokenForm, act, title=title, template="accounts/tokens.html", context=context)


@require_POST
def revoke_token(request: UserRequest, pk: str) -> HttpResponse:
    services.revoke_token(token=get_object_or_404(request.user.tokens, pk=pk))
    return redirect("tokens")
