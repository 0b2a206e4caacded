from django.urls import path
from django.views.generic import RedirectView

urlpatterns = [
    path("projects/<uuid:project_id>/", RedirectView.as_view(pattern_name="members"), name="project"),
]
