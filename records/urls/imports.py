from django.urls import path

from records.views import exports, imports

urlpatterns = [
    path("projects/<uuid:project_id>/imports/", imports.imports, name="imports"),
    path("projects/<uuid:project_id>/imports/new/", imports.new, name="import-new"),
    path("imports/<uuid:pk>/", imports.detail, name="import"),
    path("imports/<uuid:pk>/preview/", imports.again, name="import-again"),
    path("imports/<uuid:pk>/file/", imports.original, name="import-file"),
    path("imports/<uuid:pk>/marked/", imports.marked, name="import-marked"),
    path("projects/<uuid:project_id>/exports/", exports.exports, name="exports"),
    path("projects/<uuid:project_id>/exports/logs/<str:extension>/", exports.export_logs, name="export-logs"),
    path(
        "projects/<uuid:project_id>/exports/schedule/<str:extension>/",
        exports.export_schedule,
        name="export-schedule",
    ),
    path(
        "projects/<uuid:project_id>/templates/<str:kind>/<str:key>/", exports.template, name="import-template"
    ),
]
