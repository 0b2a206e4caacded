from django.urls import include, path

from records.urls import AREAS

urlpatterns = [path("", include(f"records.api.{area}")) for area in AREAS]
