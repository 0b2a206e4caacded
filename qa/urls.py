from django.urls import include, path

from qa.web import errors, views

urlpatterns = [
    path("healthz", views.healthz, name="healthz"),
    path("language/<str:code>/", views.switch_language, name="language"),
    path("", include("qa.accounts.urls")),
    path("", include("qa.jobs.urls")),
    path("", include("records.urls")),
    path("", include("inspections.urls")),
    path("api/v1/", include("qa.api.urls")),
    path("api/v1/", include("records.api.urls")),
    path("api/v1/", include("inspections.api.urls")),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
