from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from qa.accounts.access import MANAGERS
from qa.accounts.models import MEMBERS, Project
from qa.accounts.views import administration, members, passwords, projects, session
from qa.accounts.views.administration import administrator_view
from qa.web.access import member_view

manager = member_view(MEMBERS, roles=MANAGERS, section="members")
admin = administrator_view(MEMBERS)
admin_of_project = administrator_view(Project)

urlpatterns = [
    path("", projects.projects, name="projects"),
    path("setup/", session.setup, name="setup"),
    path("login/", session.Login.as_view(), name="login"),
    path("logout/", login_not_required(LogoutView.as_view()), name="logout"),
    path("password/", passwords.change_own, name="password"),
    path("tokens/", session.tokens, name="tokens"),
    path("tokens/<uuid:pk>/revoke/", session.revoke_token, name="token-revoke"),
    path("projects/new/", projects.new_project, name="project-new"),
    path("projects/<uuid:project_id>/details/", projects.details, name="project-details"),
    path("projects/<uuid:project_id>/details/edit/", projects.edit_details, name="project-edit"),
    path("projects/<uuid:project_id>/audit/", projects.audit_trail, name="audit"),
    path("projects/<uuid:project_id>/members/", member_view()(members.members), name="members"),
    path(
        "projects/<uuid:project_id>/members/new/", member_view(roles=MANAGERS)(members.add), name="member-new"
    ),
    path("members/<uuid:pk>/", manager(members.edit), name="member"),
    path("members/<uuid:pk>/remove/", manager(members.remove), name="member-remove"),
    path("members/<uuid:pk>/password/", manager(members.reset_password), name="member-password"),
    path("admin/", administration.projects, name="administration"),
    path("admin/users/", administration.users, name="admin-users"),
    path("admin/users/new/", administration.new_user, name="admin-user-new"),
    path("admin/users/<int:pk>/", administration.edit_user, name="admin-user"),
    path("admin/users/<int:pk>/password/", administration.reset_password, name="admin-user-password"),
    path("admin/projects/<uuid:pk>/", admin_of_project(members.members), name="admin-members"),
    path("admin/projects/<uuid:pk>/new/", admin_of_project(members.add), name="admin-member-new"),
    path("admin/members/<uuid:pk>/", admin(members.edit), name="admin-member"),
    path("admin/members/<uuid:pk>/remove/", admin(members.remove), name="admin-member-remove"),
    path("admin/members/<uuid:pk>/password/", admin(members.reset_password), name="admin-member-password"),
]
