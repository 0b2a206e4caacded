from django.urls import path

from inspections.views import materials, settlement

urlpatterns = [
    path("projects/<uuid:project_id>/materials/", materials.materials, name="materials"),
    path("projects/<uuid:project_id>/deliveries/new/", materials.new_delivery, name="delivery-new"),
    path("deliveries/<uuid:pk>/", materials.delivery, name="delivery"),
    path("deliveries/<uuid:pk>/edit/", materials.edit_delivery, name="delivery-edit"),
    path("projects/<uuid:project_id>/machines/new/", materials.new_machine, name="machine-new"),
    path("machines/<uuid:pk>/", materials.machine, name="machine"),
    path("machines/<uuid:pk>/edit/", materials.edit_machine, name="machine-edit"),
    path("projects/<uuid:project_id>/settlement/", settlement.settlement, name="settlement"),
    path("units/<uuid:pk>/settlement/points/new/", settlement.new_points, name="settlement-points-new"),
    path("units/<uuid:pk>/settlement/levels/", settlement.levels, name="settlement-levels"),
]
