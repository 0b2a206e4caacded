from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from qa.accounts.access import require_role
from qa.api.schema import FILE
from qa.api.views import MemberDetail, MemberList, MemberView
from records.api.imports.answers import ImportRowSerializer, ImportSerializer, ListedImportSerializer
from records.api.imports.requests import (
    ImportAgainSerializer,
    ImportConfirmationSerializer,
    NewImportSerializer,
)
from records.imports import showing
from records.imports.kind import kinds
from records.imports.services import confirm_import, preview_again, start_import
from records.models import Import, ImportRow

_IMPORTERS = tuple(dict.fromkeys(role for kind in kinds().values() for role in kind.roles))


class Imports(MemberList):
    queryset = Import.objects.select_related("uploaded_by", "job").defer("preview")
    serializer_class = ListedImportSerializer
    filterset_fields = ["kind", "sha256"]
    roles = {"POST": _IMPORTERS}

    @extend_schema(request=NewImportSerializer, responses={202: ImportSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Upload a file and have it previewed. Each kind needs the role that entering it by hand needs."""
        sent: Any = request.data
        if kind := kinds().get(str(sent.get("kind"))):
            require_role(self.user, self.project, kind.roles)
        upload = start_import(project=self.project, by=self.user, **self.body(NewImportSerializer))
        return Response(ImportSerializer(upload).data, status=202)


class ImportDetail(MemberDetail):
    source, serializer_class = Import, ImportSerializer


class Rows(MemberList):
    """The rows of the latest preview, in the file's order."""

    source, serializer_class, filterset_class = Import, ImportRowSerializer, showing.RowFilter

    def get_queryset(self) -> QuerySet[ImportRow]:
        return (
            ImportRow.objects.none() if getattr(self, "swagger_fake_view", False) else self.subject.rows.all()
        )


class Step(MemberView):
    source, serializer_class, roles = Import, ImportSerializer, {"POST": _IMPORTERS}

    def admit(self, pk: object) -> None:
        super().admit(pk)
        require_role(self.user, self.project, kinds()[self.subject.kind].roles)


class PreviewAgain(Step):
    """Preview with other options or a mapping; those left out stay. Only the uploader may."""

    @extend_schema(request=ImportAgainSerializer, responses={202: ImportSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(
            preview_again(upload=self.subject, by=self.user, **self.body(ImportAgainSerializer)), 202
        )


class Confirm(Step):
    """Write the preview that has this `version`, once. Only the uploader may.

    If the records have changed meanwhile, the import comes back `previewed` and `outdated`.
    """

    @extend_schema(request=ImportConfirmationSerializer, responses={202: ImportSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        body = self.body(ImportConfirmationSerializer)
        return self.answer(confirm_import(upload=self.subject, by=self.user, **body), 202)


class Original(MemberView):
    """The file as it was uploaded."""

    source = Import

    @extend_schema(responses=FILE)
    def get(self, request: Request, **kwargs: Any) -> FileResponse:
        return showing.original_file(self.subject)


class Marked(MemberView):
    """The file as xlsx with its bad cells marked; 404 if it has none."""

    source = Import

    @extend_schema(responses=FILE)
    def get(self, request: Request, **kwargs: Any) -> FileResponse:
        return showing.marked_copy(self.subject)
