"""What each standard declares: the keys that designs, logs and readings use."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qa.api.views import View
from qa.standards import STANDARDS
from qa.standards.design import can_tighten
from qa.standards.fields import Field, Kind
from qa.standards.items import Criterion, Source, Stage
from qa.standards.standard import Standard
from qa.standards.verdicts import ItemClass
from records.views.reference import standard_or_404


def _one_of(members: Any, **options: Any) -> serializers.ChoiceField:
    return serializers.ChoiceField([member.value for member in members], **options)


class Declared(serializers.Serializer):
    key = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    unit = serializers.CharField()


class DeclaredFieldSerializer(Declared):
    kind = _one_of(Kind)
    required = serializers.BooleanField()  # type: ignore[assignment]
    signed = serializers.BooleanField(help_text="Whether it may be negative.")
    ranged = serializers.BooleanField(help_text="Whether it may be a range such as 22~24.")
    choices = serializers.SerializerMethodField()

    def get_choices(self, field: Field) -> dict[str, str]:
        return {key: str(label) for key, label in field.choices}


class DeclaredRangeSerializer(Declared):
    may_be_unused = serializers.BooleanField()
    offered = serializers.ListField(child=serializers.CharField(), allow_null=True)


class DeclaredCriterion(Declared):
    item_class = _one_of(ItemClass)
    clause = serializers.CharField()
    limit = serializers.CharField(source="rule.text", help_text="In words; a design's `limits/` has figures.")
    only = serializers.CharField(source="only.text", allow_null=True)
    optional = serializers.BooleanField()
    note = serializers.CharField(allow_null=True, help_text="How the text was interpreted.")
    can_tighten = serializers.SerializerMethodField()

    def get_can_tighten(self, criterion: Criterion) -> bool:
        return can_tighten(criterion)


class DeclaredItemSerializer(DeclaredCriterion):
    reads = serializers.ListField(child=serializers.CharField(), source="measure.fields")


class DeclaredCheckSerializer(DeclaredCriterion):
    stage = _one_of(Stage)
    evidence = _one_of(Source, source="source")
    reading_key = serializers.CharField(help_text="The key that its readings are entered under.")
    takes_readings = serializers.BooleanField()
    field = DeclaredFieldSerializer(help_text="What a reading is.")
    relaxed = serializers.CharField(source="relaxed.text", allow_null=True)
    advised = serializers.CharField(source="advised.text", allow_null=True)


class StandardSerializer(serializers.Serializer):
    id = serializers.CharField()
    name = serializers.CharField()
    title = serializers.CharField()
    pile = serializers.CharField()
    draft = serializers.BooleanField()


class DeclarationSerializer(StandardSerializer):
    design_fields = DeclaredFieldSerializer(many=True)
    method_ranges = DeclaredRangeSerializer(many=True)
    log_fields = serializers.SerializerMethodField()
    items = DeclaredItemSerializer(many=True)
    across_items = DeclaredItemSerializer(many=True)
    checks = DeclaredCheckSerializer(many=True)
    notes = serializers.ListField(child=serializers.CharField())

    @extend_schema_field(DeclaredFieldSerializer(many=True))
    def get_log_fields(self, standard: Standard) -> Any:
        return DeclaredFieldSerializer(list(standard.fields.values()), many=True).data


class Standards(View):
    serializer_class = StandardSerializer
    filter_backends = []

    @extend_schema(responses=StandardSerializer(many=True))
    def get(self, request: Request) -> Response:
        return self.paged(list(STANDARDS.values()))


class OneStandard(View):
    """Its design values, log fields, items and checks, in the request's language."""

    serializer_class = DeclarationSerializer

    def get(self, request: Request, standard_id: str) -> Response:
        return self.answer(standard_or_404(standard_id))


urlpatterns = [
    path("standards/", Standards.as_view(), name="api-standards"),
    path("standards/<str:standard_id>/", OneStandard.as_view(), name="api-standard"),
]
