"""Tests and their overrides."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.api.pile_tests import serializers as shapes
from inspections.forms.pile_test_filter import PileTestFilter
from inspections.models import Override, PileTest
from inspections.services import overrides
from inspections.services import pile_tests as services
from qa.accounts.access import INSPECTORS, SUPERVISORS
from qa.api.filters import renamed
from qa.api.serializers import ReasonSerializer, VersionSerializer
from qa.api.views import MemberDetail, MemberList, MemberView

FILTER = renamed(PileTestFilter, pile="pile_id", number="pile")


def _entered(body: dict[str, Any]) -> dict[str, Any]:
    """Take the test's own fields out of a body."""
    return {name: body.pop(name) for name in services.ENTERED if name in body}


class PileTests(MemberList):
    queryset = PileTest.objects.select_related("pile").prefetch_related("overrides").defer("working")
    serializer_class, filterset_class = shapes.PileTestSerializer, FILTER
    roles = {"POST": INSPECTORS}

    @extend_schema(request=shapes.NewTestSerializer, responses={201: shapes.WorkedTestSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Raw readings, or a reported value with its report. Specimens may be registered with neither."""
        body = self.body(shapes.NewTestSerializer)
        fields, test_id = _entered(body), body.pop("id", None)
        test = services.add_test(fields=fields, test_id=test_id, by=self.user, **body)
        return Response(shapes.WorkedTestSerializer(test).data, status=201)


class Batch(MemberView):
    serializer_class, roles = shapes.AddedTestsSerializer, {"POST": INSPECTORS}

    @extend_schema(request=shapes.TestBatchSerializer, responses={201: shapes.AddedTestsSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Many tests of one kind: all of them, or none."""
        body = self.body(shapes.TestBatchSerializer)
        rows, test_id = [(row.pop("pile"), row) for row in body.pop("tests")], body.pop("batch_id", None)
        tests = services.add_tests(project=self.project, rows=rows, test_id=test_id, by=self.user, **body)
        return self.answer({"tests": tests}, 201)


class OneTest(MemberDetail):
    source, serializer_class, roles = PileTest, shapes.WorkedTestSerializer, {"PATCH": INSPECTORS}

    @extend_schema(request=shapes.TestCorrectionSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        """Correct a test, or give curing specimens their result."""
        body = self.body(shapes.TestCorrectionSerializer)
        fields = _entered(body)
        return self.answer(services.correct_test(test=self.subject, fields=fields, by=self.user, **body))


class Strike(MemberView):
    source, serializer_class, roles = PileTest, shapes.WorkedTestSerializer, {"POST": INSPECTORS}

    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(
            services.strike_test(test=self.subject, by=self.user, **self.body(ReasonSerializer))
        )


class ProposeOverride(MemberView):
    source, serializer_class, roles = PileTest, shapes.OverrideSerializer, {"POST": INSPECTORS}

    @extend_schema(request=shapes.NewOverrideSerializer, responses={201: shapes.OverrideSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """`version` is the test's."""
        body = self.body(shapes.NewOverrideSerializer)
        return self.answer(overrides.propose_override(test=self.subject, by=self.user, **body), 201)


class OneOverride(MemberDetail):
    source, serializer_class = Override, shapes.OverrideSerializer


class ApproveOverride(MemberView):
    source, serializer_class, roles = Override, shapes.OverrideSerializer, {"POST": SUPERVISORS}

    @extend_schema(request=VersionSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        body = self.body(VersionSerializer)
        return self.answer(overrides.approve_override(override=self.subject, by=self.user, **body))


class RejectOverride(MemberView):
    source, serializer_class, roles = Override, shapes.OverrideSerializer, {"POST": SUPERVISORS}

    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        body = self.body(ReasonSerializer)
        return self.answer(overrides.reject_override(override=self.subject, by=self.user, **body))
