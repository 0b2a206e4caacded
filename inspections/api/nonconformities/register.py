"""Reading nonconformities, and opening and withdrawing them by hand."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.api.nonconformities.answers import (
    BlanksSerializer,
    NonconformitySerializer,
    NonconformitySummarySerializer,
    ReplacementPileSerializer,
)
from inspections.overview.blanks import blank_in_log, blank_in_lot, shifts_without_specimens
from inspections.overview.register_filters import NonconformityFilter
from inspections.services import nonconformities as services
from inspections.services.remedies import add_replacement
from inspections.views.nonconformities import REGISTER
from qa.accounts.access import INSPECTORS, SUPERVISORS
from qa.api.fields import InProject, reason
from qa.api.filters import renamed
from qa.api.serializers import ReasonSerializer
from qa.api.views import MemberDetail, MemberList, MemberView
from qa.errors import MAX_REASON_LENGTH, Invalid
from records.models import Log, Lot, Pile, Unit


class RaisedSerializer(serializers.Serializer):
    description = serializers.CharField(max_length=MAX_REASON_LENGTH)
    unit = InProject(queryset=Unit.objects.all(), required=False, allow_null=True)
    lot = InProject(queryset=Lot.objects.all(), required=False, allow_null=True)
    pile_id = InProject(source="pile", queryset=Pile.objects.all(), required=False, allow_null=True)


class LogNotTakenSerializer(serializers.Serializer):
    items = serializers.ListField(child=serializers.CharField())
    reason = reason()


class LotNotTakenSerializer(LogNotTakenSerializer):
    items = serializers.ListField(child=serializers.CharField(), required=False)
    shift = serializers.CharField(required=False, trim_whitespace=False, help_text="In place of `items`.")


class Nonconformities(MemberList):
    """The register, the latest first."""

    queryset = REGISTER
    serializer_class, filterset_class = (
        NonconformitySummarySerializer,
        renamed(NonconformityFilter, q="search"),
    )
    roles = {"POST": SUPERVISORS}

    @extend_schema(request=RaisedSerializer, responses={201: NonconformitySerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Raise one about a pile, a lot, a unit or, with none of them, the whole project."""
        one = services.raise_nonconformity(project=self.project, by=self.user, **self.body(RaisedSerializer))
        return Response(NonconformitySerializer(one).data, status=201)


class NonconformityDetail(MemberDetail):
    """One nonconformity, with its next step."""

    source, serializer_class = REGISTER, NonconformitySerializer


class Withdraw(MemberView):
    """Withdraw one that your side opened by hand. A failure goes only with a correction of its record."""

    source, serializer_class, roles = REGISTER, NonconformitySerializer, {"POST": (*INSPECTORS, *SUPERVISORS)}

    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        data = self.body(ReasonSerializer)
        return self.answer(services.withdraw_nonconformity(nonconformity=self.subject, by=self.user, **data))


class AddReplacement(MemberView):
    """Add the replacement pile that the designer ordered."""

    source, serializer_class, roles = REGISTER, ReplacementPileSerializer, {"POST": INSPECTORS}

    @extend_schema(responses={201: ReplacementPileSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(add_replacement(nonconformity=self.subject, pile=self.body(), by=self.user), 201)


class LogNotTaken(MemberView):
    source, serializer_class, roles = Log, NonconformitySerializer, {"POST": INSPECTORS}

    @extend_schema(responses=BlanksSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """What may be declared as never taken."""
        return Response({"items": blank_in_log(self.subject), "shifts": {}})

    @extend_schema(request=LogNotTakenSerializer, responses={201: NonconformitySerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Declare that some of a log's values were never taken."""
        data = self.body(LogNotTakenSerializer)
        return self.answer(services.declare_log_values_not_taken(log=self.subject, by=self.user, **data), 201)


class LotNotTaken(MemberView):
    source, serializer_class, roles = Lot, NonconformitySerializer, {"POST": INSPECTORS}

    @extend_schema(responses=BlanksSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """What may be declared as never taken."""
        return Response(
            {"items": blank_in_lot(self.subject), "shifts": shifts_without_specimens(self.subject)}
        )

    @extend_schema(request=LotNotTakenSerializer, responses={201: NonconformitySerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Declare that some of a lot's readings, or one shift's specimens, were never taken."""
        data = self.body(LotNotTakenSerializer)
        if ("items" in data) == ("shift" in data):
            raise Invalid({"items": [_("Give either items or a shift.")]})
        declare: Any = (
            services.declare_specimens_not_taken if "shift" in data else services.declare_readings_not_taken
        )
        return self.answer(declare(lot=self.subject, by=self.user, **data), 201)
