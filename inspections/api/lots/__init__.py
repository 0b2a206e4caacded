from django.urls import path

from inspections.api.lots import evidence, lots, readings

urlpatterns = [
    path("projects/<uuid:pk>/lots/", lots.Lots.as_view(), name="api-lots"),
    path("lots/<uuid:pk>/", lots.LotDetail.as_view(), name="api-lot"),
    path("lots/<uuid:pk>/piles/", lots.LotPiles.as_view(), name="api-lot-piles"),
    path("lots/<uuid:pk>/strike/", lots.StrikeLot.as_view(), name="api-lot-strike"),
    path("lots/<uuid:pk>/submit/", lots.Submit.as_view(), name="api-lot-submit"),
    path("lots/<uuid:pk>/approve/", lots.Approve.as_view(), name="api-lot-approve"),
    path("lots/<uuid:pk>/reject/", lots.Reject.as_view(), name="api-lot-reject"),
    path("lots/<uuid:pk>/revoke/", lots.Revoke.as_view(), name="api-lot-revoke"),
    path("lots/<uuid:pk>/sign-off/", lots.SignOff.as_view(), name="api-lot-sign-off"),
    path("lots/<uuid:pk>/tallies/", evidence.Tallies.as_view(), name="api-lot-tallies"),
    path("lots/<uuid:pk>/evidence/", evidence.LotEvidence.as_view(), name="api-lot-evidence"),
    path("lots/<uuid:pk>/corrections/", evidence.Corrections.as_view(), name="api-lot-corrections"),
    path("lots/<uuid:pk>/site-notes/", evidence.SiteNotes.as_view(), name="api-lot-site-notes"),
    path("projects/<uuid:pk>/readings/", readings.Readings.as_view(), name="api-readings"),
    path("readings/<uuid:pk>/", readings.ReadingDetail.as_view(), name="api-reading"),
    path("readings/<uuid:pk>/strike/", readings.Strike.as_view(), name="api-reading-strike"),
    path("readings/<uuid:pk>/retest/", readings.Retest.as_view(), name="api-reading-retest"),
]
