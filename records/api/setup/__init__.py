from django.urls import path

from records.api.setup import designs, piles, units

urlpatterns = [
    path("projects/<uuid:pk>/units/", units.Units.as_view(), name="api-units"),
    path("units/<uuid:pk>/", units.OneUnit.as_view(), name="api-unit"),
    path("projects/<uuid:pk>/designs/", designs.Designs.as_view(), name="api-designs"),
    path("projects/<uuid:pk>/designs/read/", designs.DesignFile.as_view(), name="api-design-file"),
    path("designs/<uuid:pk>/", designs.OneDesign.as_view(), name="api-design"),
    path("designs/<uuid:pk>/limits/", designs.Limits.as_view(), name="api-design-limits"),
    path("designs/<uuid:pk>/revisions/", designs.Revisions.as_view(), name="api-design-revisions"),
    path("design-revisions/<uuid:pk>/", designs.OneRevision.as_view(), name="api-design-revision"),
    path("design-revisions/<uuid:pk>/approve/", designs.Approve.as_view(), name="api-design-approve"),
    path("design-revisions/<uuid:pk>/reject/", designs.Reject.as_view(), name="api-design-reject"),
    path("projects/<uuid:pk>/piles/", piles.Piles.as_view(), name="api-piles"),
    path("projects/<uuid:pk>/piles/change/", piles.ChangePiles.as_view(), name="api-piles-change"),
    path("projects/<uuid:pk>/piles/strike/", piles.StrikePiles.as_view(), name="api-piles-strike"),
    path("piles/<uuid:pk>/", piles.OnePile.as_view(), name="api-pile"),
]
