from django.urls import path

from inspections.views import inspection, lots, readings

urlpatterns = [
    path("projects/<uuid:project_id>/lots/", lots.lots, name="lots"),
    path("lots/<uuid:pk>/", lots.lot, name="lot"),
    path("lots/<uuid:pk>/submit/", lots.submit, name="lot-submit"),
    path("lots/<uuid:pk>/approve/", lots.approve, name="lot-approve"),
    path("lots/<uuid:pk>/reject/", lots.reject, name="lot-reject"),
    path("lots/<uuid:pk>/revoke/", lots.revoke, name="lot-revoke"),
    path("lots/<uuid:pk>/sign-off/", lots.sign_off, name="lot-sign-off"),
    path("lots/<uuid:pk>/site-notes/", lots.site_notes, name="lot-site-notes"),
    path("lots/<uuid:pk>/inspection/<str:stage>/", inspection.inspection, name="lot-inspection"),
    path("readings/<uuid:pk>/", readings.reading, name="reading"),
    path("readings/<uuid:pk>/correct/", readings.correct, name="reading-correct"),
    path("readings/<uuid:pk>/strike/", readings.strike, name="reading-strike"),
    path("readings/<uuid:pk>/retest/", readings.retest, name="reading-retest"),
]
