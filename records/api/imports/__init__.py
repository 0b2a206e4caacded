from django.urls import path

from records.api.imports import exports, views

_PROJECT = "projects/<uuid:pk>"

urlpatterns = [
    path(f"{_PROJECT}/imports/", views.Imports.as_view(), name="api-imports"),
    path("imports/<uuid:pk>/", views.ImportDetail.as_view(), name="api-import"),
    path("imports/<uuid:pk>/rows/", views.Rows.as_view(), name="api-import-rows"),
    path("imports/<uuid:pk>/preview/", views.PreviewAgain.as_view(), name="api-import-again"),
    path("imports/<uuid:pk>/confirm/", views.Confirm.as_view(), name="api-import-confirm"),
    path("imports/<uuid:pk>/file/", views.Original.as_view(), name="api-import-file"),
    path("imports/<uuid:pk>/marked/", views.Marked.as_view(), name="api-import-marked"),
    path(f"{_PROJECT}/exports/logs/<str:extension>/", exports.Logs.as_view(), name="api-export-logs"),
    path(
        f"{_PROJECT}/exports/schedule/<str:extension>/",
        exports.Schedule.as_view(),
        name="api-export-schedule",
    ),
    path(f"{_PROJECT}/templates/", exports.Templates.as_view(), name="api-import-templates"),
    path(
        f"{_PROJECT}/templates/<str:kind>/<str:key>/", exports.Template.as_view(), name="api-import-template"
    ),
]
