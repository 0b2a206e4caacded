from django.urls import path

from inspections.views import home

urlpatterns = [
    path("projects/<uuid:project_id>/", home.home, name="project"),
    path("piles/<uuid:pk>/", home.pile, name="pile"),
]
