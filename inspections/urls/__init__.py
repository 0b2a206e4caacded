from django.urls import include, path

AREAS = ("home", "lots", "pile_tests", "review", "nonconformities", "materials", "attachments", "documents")

urlpatterns = [path("", include(f"inspections.urls.{area}")) for area in AREAS]
