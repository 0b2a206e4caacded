from django.urls import include, path

from inspections.urls import AREAS

urlpatterns = [path("", include(f"inspections.api.{area}")) for area in AREAS]
