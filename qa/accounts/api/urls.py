from django.urls import path

from qa.accounts.api import administration, members, projects, session

urlpatterns = [
    path("setup/", session.Setup.as_view(), name="api-setup"),
    path("login/", session.Login.as_view(), name="api-login"),
    path("me/", session.Me.as_view(), name="api-me"),
    path("me/password/", session.Password.as_view(), name="api-password"),
    path("tokens/", session.Tokens.as_view(), name="api-tokens"),
    path("tokens/<uuid:pk>/", session.RevokeToken.as_view(), name="api-token"),
    path("projects/", projects.Projects.as_view(), name="api-projects"),
    path("projects/<uuid:pk>/", projects.ProjectDetail.as_view(), name="api-project"),
    path("projects/<uuid:pk>/audit/", projects.AuditTrail.as_view(), name="api-audit"),
    path("projects/<uuid:pk>/members/", members.Members.as_view(), name="api-members"),
    path("members/<uuid:pk>/", members.Member.as_view(), name="api-member"),
    path("members/<uuid:pk>/password/", members.MemberPassword.as_view(), name="api-member-password"),
    path("admin/users/", administration.Users.as_view(), name="api-admin-users"),
    path("admin/users/<int:pk>/", administration.UserDetail.as_view(), name="api-admin-user"),
    path("admin/users/<int:pk>/password/", administration.UserPassword.as_view(), name="api-admin-password"),
    path("admin/projects/", administration.Projects.as_view(), name="api-admin-projects"),
    path(
        "admin/projects/<uuid:pk>/members/",
        administration.Members.as_view(),
        name="api-admin-members",
    ),
    path("admin/members/<uuid:pk>/", administration.Member.as_view(), name="api-admin-member"),
]
