from django.urls import path

from inspections.views import attachments

urlpatterns = [
    path("projects/<uuid:project_id>/attachments/new/", attachments.upload, name="attachment-new"),
    path("attachments/<uuid:pk>/", attachments.file, name="attachment"),
    path("attachments/<uuid:pk>/thumbnail/", attachments.thumbnail, name="attachment-thumbnail"),
    path("attachments/<uuid:pk>/withdraw/", attachments.withdraw, name="attachment-withdraw"),
]
