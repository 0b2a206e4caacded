from typing import Any

from django.http import HttpRequest
from django.shortcuts import render
from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView
from rest_framework.negotiation import DefaultContentNegotiation


class SchemaView(SpectacularAPIView):
    """OpenAPI for a program; for a browser, a page that needs no internet."""

    content_negotiation_class = DefaultContentNegotiation

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        if "text/html" in request.headers.get("Accept", "") and "format" not in request.GET:
            return render(request, "shared/api.html")
        return super().dispatch(request, *args, **kwargs)


urlpatterns = [
    path("schema/", SchemaView.as_view(), name="api-schema"),
    path("", include("qa.accounts.api.urls")),
    path("", include("qa.jobs.api")),
]
