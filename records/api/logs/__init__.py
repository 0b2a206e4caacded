from django.urls import path

from records.api.logs import views

urlpatterns = [
    path("projects/<uuid:pk>/logs/", views.Logs.as_view(), name="api-logs"),
    path("projects/<uuid:pk>/logs/judge/", views.JudgeLog.as_view(), name="api-log-judge"),
    path("logs/<uuid:pk>/", views.LogDetail.as_view(), name="api-log"),
    path("logs/<uuid:pk>/revisions/", views.LogRevisions.as_view(), name="api-log-revisions"),
]
