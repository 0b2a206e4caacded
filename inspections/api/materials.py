"""Deliveries, machines, and settlement observation."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.api import settlement
from inspections.models import Delivery, Machine
from inspections.overview.materials import totals_of
from inspections.services import materials as services
from inspections.services.materials import DELIVERY_FIELDS, MACHINE_FIELDS
from qa.accounts.access import INSPECTORS
from qa.api.fields import ExactDecimal, InProject, reason
from qa.api.serializers import ModelSerializer, VersionSerializer
from qa.api.views import MemberDetail, MemberList, MemberView
from records.models import Unit


class DeliverySerializer(ModelSerializer):
    unit = InProject(queryset=Unit.objects.all(), required=False, allow_null=True)

    class Meta:
        model = Delivery
        fields: tuple[str, ...] = ("id", "version", *DELIVERY_FIELDS)


class DeliveryChangeSerializer(VersionSerializer, DeliverySerializer):
    reason = reason("Needed to replace a value.")

    class Meta(DeliverySerializer.Meta):
        fields = ("version", "reason", *DELIVERY_FIELDS)
        extra_kwargs = {name: {"required": False} for name in DELIVERY_FIELDS}


class MaterialTotalSerializer(serializers.Serializer):
    material = serializers.CharField()
    quantity_unit = serializers.CharField()
    quantity = ExactDecimal()
    failed_quantity = ExactDecimal(help_text="The part of it whose retest failed.")
    deliveries = serializers.IntegerField()


class MaterialTotalsSerializer(serializers.Serializer):
    totals = MaterialTotalSerializer(many=True)


class MachineSerializer(ModelSerializer):
    expired = serializers.BooleanField(read_only=True)

    class Meta:
        model = Machine
        fields: tuple[str, ...] = ("id", "version", *MACHINE_FIELDS, "expired")


class MachineChangeSerializer(VersionSerializer, ModelSerializer):
    class Meta:
        model = Machine
        fields = ("version", *MACHINE_FIELDS)
        extra_kwargs = {name: {"required": False} for name in MACHINE_FIELDS}


class Deliveries(MemberList):
    queryset, serializer_class = Delivery.objects.all(), DeliverySerializer
    filterset_fields, roles = ["material", "retest_passed"], {"POST": INSPECTORS}

    @extend_schema(responses={201: DeliverySerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(services.add_delivery(project=self.project, fields=self.body(), by=self.user), 201)


class Totals(MemberView):
    serializer_class = MaterialTotalsSerializer

    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.answer({"totals": totals_of(Delivery.objects.filter(project=self.project))})


class OneDelivery(MemberDetail):
    source, serializer_class, roles = Delivery, DeliverySerializer, {"PATCH": INSPECTORS}

    @extend_schema(request=DeliveryChangeSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        fields = self.body(DeliveryChangeSerializer)
        told = {name: fields.pop(name) for name in ("version", "reason")}
        return self.answer(
            services.change_delivery(delivery=self.subject, fields=fields, by=self.user, **told)
        )


class Machines(MemberList):
    queryset, serializer_class = Machine.objects.select_related("project"), MachineSerializer
    filterset_fields, roles = ["in_use"], {"POST": INSPECTORS}

    @extend_schema(responses={201: MachineSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(services.add_machine(project=self.project, fields=self.body(), by=self.user), 201)


class OneMachine(MemberDetail):
    source, serializer_class, roles = Machine, MachineSerializer, {"PATCH": INSPECTORS}

    @extend_schema(request=MachineChangeSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        fields = self.body(MachineChangeSerializer)
        version = fields.pop("version")
        return self.answer(
            services.change_machine(machine=self.subject, version=version, fields=fields, by=self.user)
        )


urlpatterns = [
    path("projects/<uuid:pk>/deliveries/", Deliveries.as_view(), name="api-deliveries"),
    path("projects/<uuid:pk>/deliveries/totals/", Totals.as_view(), name="api-delivery-totals"),
    path("deliveries/<uuid:pk>/", OneDelivery.as_view(), name="api-delivery"),
    path("projects/<uuid:pk>/machines/", Machines.as_view(), name="api-machines"),
    path("machines/<uuid:pk>/", OneMachine.as_view(), name="api-machine"),
    path("units/<uuid:pk>/settlement/", settlement.Settlement.as_view(), name="api-settlement"),
    path("units/<uuid:pk>/settlement/points/", settlement.Points.as_view(), name="api-settlement-points"),
    path("units/<uuid:pk>/settlement/levels/", settlement.Levels.as_view(), name="api-settlement-levels"),
]
