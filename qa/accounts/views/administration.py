"""The administrator's pages: accounts, and who is in which project. No records are shown here."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.db.models import Count, Q
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from qa.accounts import services
from qa.accounts.access import require_administrator
from qa.accounts.forms import EditUserForm, NewUserForm
from qa.accounts.models import Project, Role, User
from qa.accounts.views.passwords import reset_page
from qa.web.access import Source, UserRequest, View
from qa.web.forms import form_page
from qa.web.responses import paginate


def administrator_view(source: Source | None = None) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def admitted(request: UserRequest, pk: object = None) -> HttpResponseBase:
            require_administrator(request.user)
            return view(request) if source is None else view(request, get_object_or_404(source, pk=pk))

        return admitted

    return decorate


@administrator_view()
def projects(request: UserRequest) -> HttpResponse:
    active = Q(memberships__active=True)
    listed = Project.objects.annotate(
        members=Count("memberships", filter=active),
        supervisors=Count("memberships", filter=active & Q(memberships__role=Role.SUPERVISOR)),
    )
    page = paginate(request, listed.order_by("-created_at"))
    return render(request, "accounts/admin_projects.html", {"page": page})


@administrator_view()
def users(request: UserRequest) -> HttpResponse:
    page = paginate(request, User.objects.order_by("username"), per_page=200)
    return render(request, "accounts/admin_users.html", {"page": page})


@administrator_view()
def new_user(request: UserRequest) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        services.create_user(by=request.user, **data)
        return reverse("admin-users")

    context = {"cancel": reverse("admin-users"), "submit": _("Create the account")}
    return form_page(request, NewUserForm, act, title=_("New account"), done=_("Saved."), context=context)


@administrator_view(User)
def edit_user(request: UserRequest, account: User) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        services.update_user(user=account, by=request.user, **data)
        return reverse("admin-users")

    memberships = account.memberships.filter(active=True).select_related("project")
    return form_page(
        request,
        EditUserForm,
        act,
        title=account.username,
        done=_("Saved."),
        template="accounts/admin_user.html",
        context={"account": account, "memberships": memberships, "cancel": reverse("admin-users")},
        initial={"name": account.name, "is_active": account.is_active, "version": account.version},
    )


@administrator_view(User)
def reset_password(request: UserRequest, account: User) -> HttpResponse:
    return reset_page(request, account, services.reset_password, back=reverse("admin-users"))
