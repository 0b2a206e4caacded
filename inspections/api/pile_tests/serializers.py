from rest_framework import serializers

from inspections.models import Nonconformity, Override, PileTest
from inspections.models.pile_tests import KINDS
from inspections.services.pile_test_drafts import ENTERED
from qa.api.fields import ExactDecimal, InProject, JSONObject, Typed, UploadedFile, reason
from qa.api.serializers import ModelSerializer, ReasonSerializer, VersionSerializer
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


class OverrideSerializer(ModelSerializer):
    class Meta:
        model = Override
        fields = (*PROPOSAL, "test", "value")


class PileTestSerializer(ModelSerializer):
    pile = serializers.CharField(source="pile.number")
    pile_id = serializers.UUIDField()
    nonconformity = serializers.UUIDField(
        source="ordered_by_id", allow_null=True, help_text="The one that ordered it."
    )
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
                "pile_id",
                "standard",
                "kind",
                *ENTERED,
                "evaluated",
                "overridden",
            ),
            *("value", "value_unit", "limit", "verdict", "void", "awaited", "struck", "overrides"),
            *("retest_of", "nonconformity", "entered_by", "created_at"),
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
    pile_id = InProject(source="pile", queryset=Pile.objects.all())

    class Meta(EnteredSerializer.Meta):
        fields = ("pile_id", *ENTERED)  # type: ignore[assignment]


class SharedSerializer(serializers.Serializer):
    kind = serializers.ChoiceField(list(KINDS))
    nonconformity = InProject(
        source="ordered_by",
        queryset=Nonconformity.objects.all(),
        required=False,
        allow_null=True,
        help_text="The one that ordered it.",
    )
    report = UploadedFile(required=False, help_text="Needed with a reported value, except for integrity.")


class NewTestSerializer(SharedSerializer, TestRowSerializer):
    id = serializers.UUIDField(required=False, help_text="Your own. The same again gives the first result.")
    retest_of = InProject(queryset=PileTest.objects.all(), required=False, allow_null=True)

    class Meta(TestRowSerializer.Meta):
        fields = ("id", "kind", "pile_id", *ENTERED, "report", "retest_of", "nonconformity")  # type: ignore[assignment]


class AddedTestsSerializer(serializers.Serializer):
    tests = PileTestSerializer(many=True)


class TestBatchSerializer(SharedSerializer):
    batch_id = serializers.UUIDField(required=False, help_text="Your own. The same again adds nothing.")
    tests = TestRowSerializer(many=True, allow_empty=False, max_length=MOST_ROWS)  # type: ignore[call-arg]


class TestCorrectionSerializer(VersionSerializer, EnteredSerializer):
    reason = reason("Needed unless `awaited`.")
    report = UploadedFile(required=False)

    class Meta(EnteredSerializer.Meta):
        fields = ("version", "reason", "report", *ENTERED)  # type: ignore[assignment]


class NewOverrideSerializer(ReasonSerializer):
    value = Typed()
    report = UploadedFile()
