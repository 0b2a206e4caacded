from django.urls import path

from records.views import designs, lots, piles, units

urlpatterns = [
    path("projects/<uuid:project_id>/units/", units.units, name="units"),
    path("units/<uuid:pk>/rename/", units.rename, name="unit-rename"),
    path("projects/<uuid:project_id>/designs/", designs.designs, name="designs"),
    path("projects/<uuid:project_id>/designs/new/", designs.new, name="design-new"),
    path("designs/<uuid:pk>/", designs.design, name="design"),
    path("designs/<uuid:pk>/revise/", designs.revise, name="design-revise"),
    path("designs/<uuid:pk>/rename/", designs.rename, name="design-rename"),
    path("design-revisions/<uuid:pk>/approve/", designs.approve, name="design-approve"),
    path("design-revisions/<uuid:pk>/reject/", designs.reject, name="design-reject"),
    path("projects/<uuid:project_id>/piles/", piles.schedule, name="piles"),
    path("projects/<uuid:project_id>/piles/new/", piles.new, name="piles-new"),
    path("projects/<uuid:project_id>/piles/change/", piles.change_many, name="piles-change"),
    path("projects/<uuid:project_id>/piles/strike/", piles.strike, name="piles-strike"),
    path("piles/<uuid:pk>/edit/", piles.edit, name="pile-edit"),
    path("projects/<uuid:project_id>/lots/new/", lots.new, name="lot-new"),
    path("lots/<uuid:pk>/edit/", lots.edit, name="lot-edit"),
    path("lots/<uuid:pk>/strike/", lots.strike, name="lot-strike"),
    path("lots/<uuid:pk>/piles/", lots.piles, name="lot-piles"),
]
