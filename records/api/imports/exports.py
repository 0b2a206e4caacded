from collections.abc import Sequence
from typing import Any

from django.http import FileResponse, Http404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qa.accounts.access import EVERYONE
from qa.api.fields import InProject
from qa.api.schema import FILE
from qa.api.views import MemberView
from qa.jobs.api import JobSerializer
from records.exports import logs, schedule
from records.exports.files import as_download, blank_template, templates_for
from records.imports.kind import kinds
from records.models import Log, Lot
from records.selectors.filters import LogFilter


def _extension(formats: Sequence[str]) -> list[OpenApiParameter]:
    return [OpenApiParameter("extension", str, OpenApiParameter.PATH, enum=list(formats))]


def _among(formats: Sequence[str], extension: str) -> str:
    if extension not in formats:
        raise Http404
    return extension


class Logs(MemberView):
    queryset, filterset_class, roles = Log.objects.all(), LogFilter, {"POST": EVERYONE}

    @extend_schema(parameters=_extension(logs.FORMATS), filters=True, responses=FILE)
    def get(self, request: Request, extension: str, **kwargs: Any) -> FileResponse:
        """Up to 1,000 logs; 409 for more. Sheets of several standards come as a ZIP."""
        return as_download(logs.export_at_once(self.project, request.GET, _among(logs.FORMATS, extension)))

    @extend_schema(
        parameters=_extension(logs.FORMATS), filters=True, request=None, responses={202: JobSerializer}
    )
    def post(self, request: Request, extension: str, **kwargs: Any) -> Response:
        """Any number of logs, by a job whose file stays. The filters go in the query string."""
        extension = _among(logs.FORMATS, extension)
        job = logs.queue_export(project=self.project, query=request.GET, extension=extension, by=self.user)
        return Response(JobSerializer(job).data, status=202)


class Schedule(MemberView):
    """The pile schedule."""

    @extend_schema(parameters=_extension(schedule.FORMATS), responses=FILE)
    def get(self, request: Request, extension: str, **kwargs: Any) -> FileResponse:
        return as_download(schedule.export_schedule(self.project, _among(schedule.FORMATS, extension)))


class TemplateQuerySerializer(serializers.Serializer):
    lot = InProject(queryset=Lot.objects.all(), required=False, help_text="Needed for those of `readings`.")


class ImportTemplateSerializer(serializers.Serializer):
    kind = serializers.CharField()
    key = serializers.CharField()
    title = serializers.CharField()


class _OfTemplates(MemberView):
    def lot(self) -> Lot | None:
        return self.query(TemplateQuerySerializer).get("lot")


class Templates(_OfTemplates):
    """The blank sheets for each kind of import."""

    serializer_class, filter_backends = ImportTemplateSerializer, ()

    @extend_schema(parameters=[TemplateQuerySerializer], responses=ImportTemplateSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        lot = self.lot()
        found = [
            {"kind": kind, "key": one.key, "title": one.title}
            for kind in kinds()
            for one in templates_for(self.project, kind, lot)
        ]
        return self.paged(found)


class Template(_OfTemplates):
    """One blank sheet, as xlsx."""

    @extend_schema(parameters=[TemplateQuerySerializer], responses=FILE)
    def get(self, request: Request, kind: str, key: str, **kwargs: Any) -> FileResponse:
        return as_download(blank_template(self.project, kind, key, self.lot()))
