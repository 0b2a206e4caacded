from typing import Any

from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from qa.accounts import services
from qa.accounts.access import MANAGERS, may_create_projects, require_project_creator
from qa.accounts.audit import chain_head
from qa.accounts.forms import HOME_ZONES, EditProjectForm, ProjectForm
from qa.accounts.models import Project
from qa.accounts.trail import AuditFilter
from qa.web.access import MemberRequest, UserRequest, member_view
from qa.web.forms import form_page
from qa.web.responses import paginate


def projects(request: UserRequest) -> HttpResponse:
    memberships = request.user.memberships.filter(active=True).select_related("project")
    context = {
        "page": paginate(request, memberships.order_by("-project__created_at")),
        "may_create": may_create_projects(request.user),
    }
    return render(request, "accounts/projects.html", context)


def new_project(request: UserRequest) -> HttpResponse:
    require_project_creator(request.user)

    def act(data: dict[str, Any]) -> str:
        return reverse("project", args=[services.create_project(by=request.user, **data).pk])

    context = {
        "intro": _("Only the name is needed now. The parties print on the forms; you can add them later."),
        "submit": _("Create the project"),
        "cancel": reverse("projects"),
    }
    return form_page(request, ProjectForm, act, title=_("New project"), context=context)


@member_view()
def details(request: MemberRequest, project: Project) -> HttpResponse:
    shown = {name: getattr(project, name) for name in ProjectForm.base_fields}
    shown["timezone"] = HOME_ZONES.get(project.timezone, project.timezone)
    facts = [(field.label, shown[name]) for name, field in ProjectForm.base_fields.items()]
    return render(request, "accounts/details.html", {"facts": facts})


@member_view(roles=MANAGERS)
def edit_details(request: MemberRequest, project: Project) -> HttpResponse:
    back = reverse("project-details", args=[project.pk])

    def act(data: dict[str, Any]) -> str:
        services.update_project(project=project, by=request.user, **data)
        return back

    return form_page(
        request,
        EditProjectForm,
        act,
        title=_("Project details"),
        done=_("Saved."),
        context={"cancel": back},
        initial={**model_to_dict(project), "version": project.version},
    )


@member_view()
def audit_trail(request: MemberRequest, project: Project) -> HttpResponse:
    filters = AuditFilter(request.GET, project.audit_entries.all())
    page = paginate(request, filters.qs)
    context = {"form": filters.form, "page": page, "head": chain_head(project)}
    return render(request, "accounts/audit.html", context)
