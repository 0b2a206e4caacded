from typing import Any

from django.http import HttpResponseBase
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from inspections.documents import lots
from inspections.models.documents import DocumentKind
from qa.api.schema import FILE
from qa.api.views import MemberView
from records.models import Lot


class LotRecord(MemberView):
    """The lot record as a PDF: a watermarked draft, or once accepted the same bytes for ever."""

    source = Lot

    @extend_schema(responses=FILE)
    def get(self, request: Request, **kwargs: Any) -> HttpResponseBase:
        return lots.lot_document(self.subject, DocumentKind.LOT_RECORD).response()


urlpatterns = [path("lots/<uuid:pk>/document/", LotRecord.as_view(), name="api-lot-record")]
