from typing import Any

import django_filters as filters
from django.http import HttpResponseBase
from django.urls import path, reverse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.documents import asking, catalogue, lots
from inspections.documents.checklist import checklist
from inspections.documents.files import Made
from inspections.documents.units import gaps_of
from inspections.models import Calculation, Document, Nonconformity, PileTest
from inspections.models.documents import DocumentKind
from qa.accounts.access import EVERYONE
from qa.api.schema import FILE
from qa.api.serializers import ModelSerializer
from qa.api.views import MemberDetail, MemberList, MemberView
from qa.jobs.api import JobSerializer
from qa.jobs.models import Job
from records.models import Log, Lot, Unit
from records.selectors.filters import LogFilter

FILE_OR_JOB: dict[Any, Any] = dict([*FILE.items(), (202, JobSerializer)])


class DocumentSerializer(ModelSerializer):
    superseded = serializers.BooleanField()
    issued_at = serializers.DateTimeField(source="created_at")
    check_url = serializers.URLField(help_text="The page that needs no login and says whether it is current.")
    download = serializers.SerializerMethodField()

    class Meta:
        model = Document
        fields = [
            *("id", "lot", "kind", "issue", "number", "sha256", "pages", "missing_characters"),
            *("issued_by", "issued_at", "superseded", "superseded_at", "superseded_because"),
            *("check_url", "download"),
        ]

    def get_download(self, document: Document) -> str:
        return reverse("api-document-file", args=[document.pk])


class DocumentContentSerializer(DocumentSerializer):
    class Meta(DocumentSerializer.Meta):
        fields = [*DocumentSerializer.Meta.fields, "content"]


class DocumentFilter(filters.FilterSet):
    lot = filters.UUIDFilter("lot")
    unit = filters.UUIDFilter("lot__unit")
    superseded = filters.BooleanFilter("superseded_at", "isnull", exclude=True)

    class Meta:
        model = Document
        fields = ["kind"]


class DossierEntrySerializer(serializers.Serializer):
    title = serializers.CharField()
    number = serializers.CharField()
    state = serializers.ChoiceField(["issued", "superseded", "draft", "made", "uploaded"])
    download = serializers.CharField(source="api_url")


class DossierSectionSerializer(serializers.Serializer):
    title = serializers.CharField()
    tag = serializers.CharField(help_text="Attach a paper to the unit with this tag to put it here.")
    state = serializers.ChoiceField(["present", "absent", "not_needed"])
    entries = DossierEntrySerializer(many=True)
    uploads = DossierEntrySerializer(many=True)
    absent = serializers.ListField(child=serializers.CharField())


class DossierSerializer(serializers.Serializer):
    complete = serializers.BooleanField(help_text="Whether the unit is, whatever papers are absent.")
    gaps = serializers.ListField(child=serializers.CharField())
    sections = DossierSectionSerializer(many=True)


class MakeDossierSerializer(serializers.Serializer):
    extension = serializers.ChoiceField(asking.DOSSIER_FORMATS, default="pdf")


def _answer(made: Made | Job) -> HttpResponseBase:
    return Response(JobSerializer(made).data, status=202) if isinstance(made, Job) else made.response()


def _kind(*kinds: str) -> list[OpenApiParameter]:
    return [OpenApiParameter("kind", str, OpenApiParameter.PATH, enum=kinds)]


class Documents(MemberList):
    """Those issued at approvals, current and superseded."""

    queryset = Document.objects.listed().order_by("created_at", "id")
    serializer_class, filterset_class = DocumentSerializer, DocumentFilter


class DocumentDetail(MemberDetail):
    """With its content as it was frozen."""

    source, serializer_class = Document, DocumentContentSerializer


class DocumentFile(MemberView):
    """A superseded one is marked on every page; `stored=true` gives the bytes that its hash is of."""

    source = Document.objects.listed()

    @extend_schema(responses=FILE, parameters=[OpenApiParameter("stored", bool)])
    def get(self, request: Request, **kwargs: Any) -> HttpResponseBase:
        return _answer(lots.issued_document(self.subject, as_stored=request.GET.get("stored") == "true"))


class LotRecord(MemberView):
    """The lot record as a PDF: a watermarked draft, or once accepted the same bytes for ever."""

    source = Lot

    @extend_schema(responses=FILE)
    def get(self, request: Request, **kwargs: Any) -> HttpResponseBase:
        return _answer(lots.lot_document(self.subject, DocumentKind.LOT_RECORD))


class LotDocument(MemberView):
    """A draft, or once the lot is accepted what was issued. A cushion has no construction record."""

    source = Lot

    @extend_schema(responses=FILE, parameters=_kind(*DocumentKind.values, lots.LOT_SHEET))
    def get(self, request: Request, kind: str, **kwargs: Any) -> HttpResponseBase:
        return _answer(lots.lot_document(self.subject, kind))


class UnitDocument(MemberView):
    """From the records as they stand. A large unit's may be answered with a job."""

    source = Unit

    @extend_schema(responses=FILE_OR_JOB, parameters=_kind(*catalogue.UNIT_DOCUMENTS))
    def get(self, request: Request, kind: str, **kwargs: Any) -> HttpResponseBase:
        return _answer(asking.ask_for_unit_document(self.subject, kind, by=self.user))


class ConstructionRecord(MemberView):
    """The construction record of the logs that the filter chooses. Many are answered with a job."""

    queryset, filterset_class = Log.objects.all(), LogFilter

    @extend_schema(responses=FILE_OR_JOB, filters=True)
    def get(self, request: Request, **kwargs: Any) -> HttpResponseBase:
        return _answer(asking.ask_for_logs(self.project, request.GET, by=self.user))


class Register(MemberView):
    """The register of the project's nonconformities."""

    @extend_schema(responses=FILE)
    def get(self, request: Request, **kwargs: Any) -> HttpResponseBase:
        return _answer(catalogue.register_document(self.project))


class RecordPdf(MemberView):
    """The record as a PDF."""

    @extend_schema(responses=FILE)
    def get(self, request: Request, **kwargs: Any) -> HttpResponseBase:
        return _answer(catalogue.record_document(self.subject))


class Dossier(MemberView):
    source, serializer_class, roles = Unit, DossierSerializer, {"POST": EVERYONE}

    def get(self, request: Request, **kwargs: Any) -> Response:
        """The checklist, from the standard's own list of papers."""
        gaps = gaps_of(self.subject)
        return self.answer({"complete": not gaps, "gaps": gaps, "sections": checklist(self.subject)})

    @extend_schema(request=MakeDossierSerializer, responses={202: JobSerializer})
    def post(self, request: Request, **kwargs: Any) -> HttpResponseBase:
        """Make it, as one bookmarked PDF or as a ZIP with the spreadsheets and a manifest of hashes."""
        file_format = self.body(MakeDossierSerializer)["extension"]
        return _answer(asking.ask_for_dossier(self.subject, file_format, by=self.user))


urlpatterns = [
    path("projects/<uuid:pk>/documents/", Documents.as_view(), name="api-documents"),
    path("documents/<uuid:pk>/", DocumentDetail.as_view(), name="api-document"),
    path("documents/<uuid:pk>/file/", DocumentFile.as_view(), name="api-document-file"),
    path("lots/<uuid:pk>/document/", LotRecord.as_view(), name="api-lot-record"),
    path("lots/<uuid:pk>/documents/<slug:kind>/", LotDocument.as_view(), name="api-lot-document"),
    path("units/<uuid:pk>/documents/<slug:kind>/", UnitDocument.as_view(), name="api-unit-document"),
    path("units/<uuid:pk>/dossier/", Dossier.as_view(), name="api-dossier"),
    path("projects/<uuid:pk>/logs/pdf/", ConstructionRecord.as_view(), name="api-record-pdf"),
    path("projects/<uuid:pk>/nonconformities/pdf/", Register.as_view(), name="api-register-pdf"),
    path("tests/<uuid:pk>/pdf/", RecordPdf.as_view(source=PileTest), name="api-test-pdf"),
    path(
        "nonconformities/<uuid:pk>/pdf/",
        RecordPdf.as_view(source=Nonconformity),
        name="api-nonconformity-pdf",
    ),
    path("calculations/<uuid:pk>/pdf/", RecordPdf.as_view(source=Calculation), name="api-calculation-pdf"),
]
