"""A project's members. The URLs lead here twice: for its manager, and for the administrator."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from qa.accounts import services
from qa.accounts.access import APPOINTED, role_of
from qa.accounts.forms import EditMemberForm, MemberForm
from qa.accounts.models import Membership, Project, Role
from qa.accounts.services.members import require_authority
from qa.accounts.views.passwords import reset_page
from qa.web.access import UserRequest
from qa.web.forms import form_page


def members(request: UserRequest, project: Project) -> HttpResponse:
    listed = project.memberships.filter(active=True).select_related("user")
    administrator = request.user.is_superuser
    manages = not hasattr(request, "role") or request.role == Role.MANAGER
    rows = [
        (
            member,
            _url(request, "member", member)
            if manages and (administrator or member.role not in APPOINTED)
            else "",
        )
        for member in listed
    ]
    context = {
        "project": project,
        "rows": rows,
        "add_url": _url(request, "member-new", project) if manages else "",
        "supervised": any(member.role == Role.SUPERVISOR for member in listed),
    }
    return render(request, "accounts/members.html", context)


def add(request: UserRequest, project: Project) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        services.add_member(project=project, by=request.user, **data)
        return _back(request, project)

    context = {"cancel": _back(request, project), "submit": _("Add")}
    title, done = _("Add a member"), _("Member added")
    return form_page(request, MemberForm, act, title=title, done=done, context=context, by=request.user)


def edit(request: UserRequest, member: Membership) -> HttpResponse:
    require_authority(member.project, request.user, member.role)

    def act(data: dict[str, Any]) -> str:
        services.change_member(member=member, by=request.user, **data)
        return _back(request, member.project)

    context = {
        "cancel": _back(request, member.project),
        "reset_url": _url(request, "member-password", member),
        "remove_url": _url(request, "member-remove", member),
    }
    return form_page(
        request,
        EditMemberForm,
        act,
        title=member.user,
        done=_("Saved."),
        template="accounts/member.html",
        context=context,
        initial={"role": member.role, "version": member.version},
        by=request.user,
    )


@require_POST
def remove(request: UserRequest, member: Membership) -> HttpResponse:
    services.remove_member(project=member.project, user=member.user, by=request.user)
    messages.success(request, _("Member removed"))
    return redirect(_back(request, member.project))


def reset_password(request: UserRequest, member: Membership) -> HttpResponse:
    reset = partial(services.reset_member_password, project=member.project)
    return reset_page(request, member.user, reset, back=_back(request, member.project))


def _url(request: UserRequest, name: str, subject: Project | Membership) -> str:
    return reverse(name if hasattr(request, "project") else f"admin-{name}", args=[subject.pk])


def _back(request: UserRequest, project: Project) -> str:
    if hasattr(request, "project") and not role_of(request.user, project):
        return reverse("projects")  # They have just removed themselves.
    return _url(request, "members", project)
