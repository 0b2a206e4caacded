"""Settlement observation."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.acceptance.settlement import settlement_of
from inspections.services.settlement import add_point, record_levels
from qa.accounts.access import INSPECTORS
from qa.api.fields import ExactDecimal, Typed, reason
from qa.api.views import MemberView
from records.models import Unit


class SettlementPointSerializer(serializers.Serializer):
    id = serializers.UUIDField(read_only=True)
    name = serializers.CharField(max_length=50)
    location = serializers.CharField(max_length=200, default="", allow_blank=True)


class SettledSerializer(serializers.Serializer):
    taken_on = serializers.DateField()
    level_m = ExactDecimal()
    progress = serializers.CharField()
    since_last_mm = ExactDecimal()
    total_mm = ExactDecimal(help_text="Downwards is positive.")
    mm_per_day = ExactDecimal(allow_null=True)


class SettlementSeriesSerializer(serializers.Serializer):
    point = SettlementPointSerializer()
    readings = SettledSerializer(many=True)


class SettlementSerializer(serializers.Serializer):
    series = SettlementSeriesSerializer(many=True)


class LevelsSerializer(serializers.Serializer):
    taken_on = serializers.DateField()
    levels = serializers.DictField(child=Typed(), help_text="In metres, by point id.")
    progress = serializers.CharField(max_length=100, default="", allow_blank=True)
    reason = reason("Needed to correct that day's level.")


def _observed(unit: Unit) -> dict[str, Any]:
    return {"series": [{"point": point, "readings": read} for point, read in settlement_of(unit).items()]}


class Settlement(MemberView):
    source, serializer_class = Unit, SettlementSerializer

    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(_observed(self.subject))


class Points(MemberView):
    source, serializer_class, roles = Unit, SettlementPointSerializer, {"POST": INSPECTORS}

    @extend_schema(responses={201: SettlementPointSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(add_point(unit=self.subject, by=self.user, **self.body()), 201)


class Levels(MemberView):
    source, serializer_class, roles = Unit, SettlementSerializer, {"POST": INSPECTORS}

    @extend_schema(request=LevelsSerializer, responses={201: SettlementSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """One round of levels."""
        record_levels(unit=self.subject, by=self.user, **self.body(LevelsSerializer))
        return self.answer(_observed(self.subject), 201)
