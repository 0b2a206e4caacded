from django.urls import path

from inspections.views import documents as views

urlpatterns = [
    path("projects/<uuid:project_id>/documents/", views.documents, name="documents"),
    path("documents/<uuid:pk>/", views.document, name="document"),
    path("check/<slug:token>/", views.check, name="document-check"),
    path("lots/<uuid:pk>/documents/<slug:kind>/", views.lot_document, name="lot-document"),
    path("units/<uuid:pk>/documents/<slug:kind>/", views.unit_document, name="unit-document"),
    path("units/<uuid:pk>/dossier/", views.dossier, name="dossier"),
    path(
        "units/<uuid:pk>/settlement/pdf/", views.unit_document, {"kind": "settlement"}, name="settlement-pdf"
    ),
    path("tests/<uuid:pk>/pdf/", views.pile_test, name="test-pdf"),
    path("nonconformities/<uuid:pk>/pdf/", views.nonconformity, name="nonconformity-pdf"),
    path("projects/<uuid:project_id>/nonconformities/pdf/", views.register, name="register-pdf"),
    path("calculations/<uuid:pk>/pdf/", views.calculation, name="calculation-pdf"),
    path("projects/<uuid:project_id>/logs/pdf/", views.construction_record, name="record-pdf"),
]
