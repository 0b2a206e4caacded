from django.urls import path

from records.views import plan, progress

urlpatterns = [
    path("projects/<uuid:project_id>/plan/", plan.plan, name="plan"),
    path("piles/<uuid:pk>/summary/", plan.pile_summary, name="pile-summary"),
    path("projects/<uuid:project_id>/progress/", progress.progress, name="progress"),
    path("projects/<uuid:project_id>/progress/summary/", progress.summary, name="progress-summary"),
    path("projects/<uuid:project_id>/progress/runs/", progress.runs, name="progress-runs"),
]
