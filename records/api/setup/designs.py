from typing import Any

from django.db.models import QuerySet
from django_filters import ChoiceFilter, FilterSet
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from qa.accounts.access import MANAGERS, SUPERVISORS
from qa.api.fields import UploadedFile
from qa.api.serializers import ReasonSerializer, VersionSerializer
from qa.api.views import MemberDetail, MemberList, MemberView
from qa.standards import STANDARDS
from records.api.setup import design_serializers as serializers
from records.api.setup.units import RenameSerializer
from records.models import DesignRevision, PileDesign
from records.selectors.design_sheet import read_upload, resulting_limits
from records.selectors.schedule import DESIGNS
from records.services import designs as services


def _with_data(body: dict[str, Any]) -> dict[str, Any]:
    tables = {name: body.pop(name) for name in ("design", "method", "limits")}
    return body | {"data": tables}


class DesignFilter(FilterSet):
    standard = ChoiceFilter("standard_id", choices=[(key, key) for key in STANDARDS])

    class Meta:
        model = PileDesign
        fields = ["name"]


class Designs(MemberList):
    """Logging can start under a new design; a lot needs the supervisor's approval of its revision."""

    queryset = DESIGNS
    serializer_class = serializers.PileDesignSerializer
    filterset_class = DesignFilter
    roles = {"POST": MANAGERS}

    @extend_schema(request=serializers.NewDesignSerializer, responses={201: serializer_class})
    def post(self, request: Request, **kwargs: Any) -> Response:
        body = _with_data(self.body(serializers.NewDesignSerializer))
        design = services.add_design(
            project=self.project, standard_id=body.pop("standard"), by=self.user, **body
        )
        return self.answer(DESIGNS.get(pk=design.pk), 201)


class DesignUploadSerializer(Serializer):
    file = UploadedFile()


class DesignFile(MemberView):
    """Turns a TOML design file into the body for a new design. Nothing is stored."""

    serializer_class = serializers.DesignFileContentSerializer
    roles = {"POST": MANAGERS}

    @extend_schema(request={"multipart/form-data": DesignUploadSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        standard, tables = read_upload(self.body(DesignUploadSerializer)["file"])
        return self.answer({"standard": standard.id, **tables})


class OneDesign(MemberDetail):
    source = DESIGNS
    serializer_class = serializers.PileDesignSerializer
    roles = {"PATCH": MANAGERS}

    @extend_schema(request=RenameSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        """Rename it. Its values change by a revision."""
        design = services.rename_design(design=self.subject, by=self.user, **self.body(RenameSerializer))
        return self.answer(DESIGNS.get(pk=design.pk))


class Limits(MemberView):
    """The limit of every item and check under the revision in force."""

    source = PileDesign
    serializer_class = serializers.DesignLimitsSerializer

    def get(self, request: Request, **kwargs: Any) -> Response:
        design = self.subject
        limits = resulting_limits(design.standard, design.values)
        return self.answer({"revision": design.revision.number, "limits": limits})


class Revisions(MemberList):
    """A revision takes effect when the supervisor approves it; at once, if the design was never approved."""

    source = PileDesign
    queryset = DesignRevision.objects.all()
    serializer_class = serializers.DesignRevisionSerializer
    filterset_fields = ["state"]
    roles = {"POST": MANAGERS}

    def get_queryset(self) -> QuerySet[Any]:
        rows = super().get_queryset().prefetch_related("design__revisions")
        return rows.filter(design=self.kwargs.get("pk"))

    @extend_schema(request=serializers.NewDesignRevisionSerializer, responses={201: serializer_class})
    def post(self, request: Request, **kwargs: Any) -> Response:
        body = _with_data(self.body(serializers.NewDesignRevisionSerializer))
        return self.answer(services.revise_design(design=self.subject, by=self.user, **body), 201)


class OneRevision(MemberDetail):
    source = DesignRevision
    serializer_class = serializers.DesignRevisionSerializer


class Decision(MemberView):
    source = DesignRevision
    serializer_class = serializers.DesignRevisionSerializer
    roles = {"POST": SUPERVISORS}


class Approve(Decision):
    """`version` is the revision's. Open logs are judged again, and submitted lots return to draft."""

    @extend_schema(request=VersionSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        body = self.body(VersionSerializer)
        return self.answer(services.approve_revision(revision=self.subject, by=self.user, **body))


class Reject(Decision):
    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        body = self.body(ReasonSerializer)
        return self.answer(services.reject_revision(revision=self.subject, by=self.user, **body))
