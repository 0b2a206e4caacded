from django.urls import include, path

AREAS = ("setup", "logs", "imports", "plan", "reference")

urlpatterns = [path("", include(f"records.urls.{area}")) for area in AREAS]
