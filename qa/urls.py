from django.urls import include, path

urlpatterns = [
    path("", include("records.urls")),
    path("", include("inspections.urls")),
    path("api/v1/", include("records.api.urls")),
    path("api/v1/", include("inspections.api.urls")),
]
