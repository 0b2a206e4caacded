from django.urls import path

from inspections.views import declarations, nonconformities

urlpatterns = [
    path("projects/<uuid:project_id>/nonconformities/", nonconformities.register, name="nonconformities"),
    path("projects/<uuid:project_id>/nonconformities/new/", declarations.raise_one, name="nonconformity-new"),
    path(
        "projects/<uuid:project_id>/nonconformities/steps/<slug:name>/",
        nonconformities.step,
        name="nonconformity-step",
    ),
    path("nonconformities/<uuid:pk>/", nonconformities.nonconformity, name="nonconformity"),
    path("nonconformities/<uuid:pk>/withdraw/", declarations.withdraw, name="nonconformity-withdraw"),
    path(
        "nonconformities/<uuid:pk>/replacement/", declarations.replacement, name="nonconformity-replacement"
    ),
    path("logs/<uuid:pk>/not-taken/", declarations.log_not_taken, name="log-not-taken"),
    path("lots/<uuid:pk>/not-taken/", declarations.lot_not_taken, name="lot-not-taken"),
]
