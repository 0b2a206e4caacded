from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from inspections.api.attachments import UploadedFile
from inspections.api.lots.readings import Typed
from inspections.models import Nonconformity, Override, PileTest
from inspections.models.pile_tests import KINDS
from inspections.services.pile_tests import ENTERED
from qa.api.serializers import ExactDecimal, InProject, ModelSerializer, ReasonSerializer, VersionSerializer
from qa.errors import MAX_REASON_LENGTH
from records.models import Pile

MOST_ROWS = 1000
PROPOSAL = (
    "id",
    "version",
    "state",
    "reason",
    "proposed_by",
    "created_at",
    "decided_by",
    "decided_at",
    "rejection",
)


@extend_schema_field(OpenApiTypes.OBJECT)
class JSONObject(serializers.JSONField):
    """In a multipart request, as JSON text."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(encoder=DjangoJSONEncoder, **kwargs)

    def to_internal_value(self, data: object) -> dict:
        if not isinstance(value := super().to_internal_value(data), dict):  # type: ignore[arg-type]
            self.fail("invalid")
        return value


class OverrideSerializer(ModelSerializer):
    class Meta:
        model = Override
        fields = (*PROPOSAL, "test", "value")


class PileTestSerializer(ModelSerializer):
    pile_number = serializers.CharField(source="pile.number")
    standard = serializers.CharField(source="standard_id")
    value = ExactDecimal(allow_null=True, help_text="The value that counts; for integrity, the class.")
    value_unit = serializers.CharField(source="about.unit")
    limit = serializers.CharField(source="shown_limit")
    awaited = serializers.BooleanField(help_text="Specimens that have no result yet.")
    overrides = OverrideSerializer(many=True)

    class Meta:
        model = PileTest
        fields: tuple[str, ...] = (
            *(
                "id",
                "version",
                "pile",
                "pile_number",
                "standard",
                "kind",
                *ENTERED,
                "evaluated",
                "overridden",
            ),
            *("value", "value_unit", "limit", "verdict", "void", "awaited", "struck", "overrides"),
            *("retest_of", "ordered_by", "entered_by", "created_at"),
        )


class WorkedTestSerializer(PileTestSerializer):
    working = JSONObject(allow_null=True, help_text="As `evaluate/` answers.")

    class Meta(PileTestSerializer.Meta):
        fields = (*PileTestSerializer.Meta.fields, "working")


class EnteredSerializer(ModelSerializer):
    readings = JSONObject(
        required=False, allow_null=True, help_text="The kind's inputs, less those that the design gives."
    )
    reported = Typed(
        required=False, allow_null=True, help_text="A number; for integrity, a class from Ⅰ to Ⅳ."
    )

    class Meta:
        model = PileTest
        fields = ENTERED


class TestRowSerializer(EnteredSerializer):
    pile = InProject(queryset=Pile.objects.all())

    class Meta(EnteredSerializer.Meta):
        fields = ("pile", *ENTERED)  # type: ignore[assignment]


class SharedSerializer(serializers.Serializer):
    id = serializers.UUIDField(
        required=False, help_text="Made by the client, so that a repeat enters nothing."
    )
    kind = serializers.ChoiceField(list(KINDS))
    ordered_by = InProject(queryset=Nonconformity.objects.all(), required=False, allow_null=True)
    report = UploadedFile(required=False, help_text="Needed with a reported value, except for integrity.")


class NewTestSerializer(SharedSerializer, TestRowSerializer):
    retest_of = InProject(queryset=PileTest.objects.all(), required=False, allow_null=True)

    class Meta(TestRowSerializer.Meta):
        fields = ("id", "kind", "pile", *ENTERED, "report", "retest_of", "ordered_by")  # type: ignore[assignment]


class TestBatchSerializer(SharedSerializer):
    tests = TestRowSerializer(many=True, allow_empty=False, max_length=MOST_ROWS)  # type: ignore[call-arg]


class TestCorrectionSerializer(VersionSerializer, EnteredSerializer):
    reason = serializers.CharField(
        default="", allow_blank=True, max_length=MAX_REASON_LENGTH, help_text="Needed unless `awaited`."
    )
    report = UploadedFile(required=False)

    class Meta(EnteredSerializer.Meta):
        fields = ("version", "reason", "report", *ENTERED)  # type: ignore[assignment]


class NewOverrideSerializer(ReasonSerializer):
    value = Typed()
    report = UploadedFile()
