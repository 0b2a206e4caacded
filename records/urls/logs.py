from django.urls import path

from records.views import log_device, log_entry, logs

urlpatterns = [
    path("projects/<uuid:project_id>/logs/", logs.logs, name="logs"),
    path("projects/<uuid:project_id>/logs/new/", log_entry.entry, name="log-new"),
    path("projects/<uuid:project_id>/logs/grid/", log_entry.grid, name="log-grid"),
    path("projects/<uuid:project_id>/logs/app.webmanifest", log_device.manifest, name="log-manifest"),
    path("logs/<uuid:pk>/", logs.log, name="log"),
    path("logs/<uuid:pk>/correct/", logs.correct, name="log-correct"),
    path("logs/login-state/", log_device.login_state, name="log-login"),
    path("service-worker.js", log_device.worker, name="service-worker"),
]
