from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qa.accounts.access import MANAGERS
from qa.api.serializers import ModelSerializer, VersionSerializer
from qa.api.views import MemberDetail, MemberList
from records.models import Unit
from records.selectors.schedule import UNITS
from records.services.units import add_unit, rename_unit


class UnitSerializer(ModelSerializer):
    pile_count = serializers.IntegerField()

    class Meta:
        model = Unit
        fields = ["id", "project", "name", "version", "pile_count"]


class NameSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=100)


class RenameSerializer(NameSerializer, VersionSerializer):
    pass


class Units(MemberList):
    """A unit (单位工程) is one building."""

    queryset = UNITS
    serializer_class = UnitSerializer
    filterset_fields = ["name"]
    roles = {"POST": MANAGERS}

    @extend_schema(request=NameSerializer, responses={201: UnitSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        unit = add_unit(project=self.project, by=self.user, **self.body(NameSerializer))
        return self.answer(UNITS.get(pk=unit.pk), 201)


class OneUnit(MemberDetail):
    source = UNITS
    serializer_class = UnitSerializer
    roles = {"PATCH": MANAGERS}

    @extend_schema(request=RenameSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        unit = rename_unit(unit=self.subject, by=self.user, **self.body(RenameSerializer))
        return self.answer(UNITS.get(pk=unit.pk))
