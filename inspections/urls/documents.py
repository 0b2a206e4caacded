from django.urls import path
from django.views.generic import TemplateView

from inspections.views import documents as views

TODO = TemplateView.as_view(template_name="base.html")

urlpatterns = [
    path("projects/<uuid:project_id>/documents/", TODO, name="documents"),
    path("lots/<uuid:pk>/documents/<slug:kind>/", views.lot_document, name="lot-document"),
    path("documents/<uuid:pk>/", views.document, name="document"),
    path("check/<slug:token>/", views.check, name="document-check"),
    path("units/<uuid:pk>/dossier/", TODO, name="dossier"),
    path("tests/<uuid:pk>/pdf/", TODO, name="test-pdf"),
    path("nonconformities/<uuid:pk>/pdf/", TODO, name="nonconformity-pdf"),
    path("projects/<uuid:project_id>/nonconformities/pdf/", TODO, name="register-pdf"),
    path("calculations/<uuid:pk>/pdf/", TODO, name="calculation-pdf"),
    path("units/<uuid:pk>/settlement/pdf/", TODO, name="settlement-pdf"),
    path("projects/<uuid:project_id>/logs/pdf/", TODO, name="record-pdf"),
]
