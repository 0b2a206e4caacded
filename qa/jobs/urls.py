from django.urls import path

from qa.jobs import views

urlpatterns = [
    path("projects/<uuid:project_id>/jobs/", views.jobs, name="jobs"),
    path("jobs/<uuid:pk>/", views.job, name="job"),
    path("jobs/<uuid:pk>/download/", views.output, name="job-download"),
]
