from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from inspections.models import Decision, Nonconformity
from inspections.overview.steps import next_step, still_lacking, wider_tests
from qa.api.fields import Words
from qa.api.serializers import ModelSerializer
from records.api.findings import by_key, findings_field
from records.models import Pile


class DecisionSerializer(ModelSerializer):
    test_kind = Words(help_text="The kind that a verification test must be; blank for any that fits.")
    wider_tests = serializers.DictField(child=serializers.IntegerField(), read_only=True)

    class Meta:
        model = Decision
        fields = ("id", "remedy", "text", "test_kind", "wider_tests", "signed_by", "entered_by", "created_at")
        read_only_fields = fields


class NonconformitySummarySerializer(ModelSerializer):
    standard = Words(source="standard_id")
    pile = Words(allow_null=True)
    pile_id = serializers.UUIDField(read_only=True, allow_null=True)
    items = serializers.SerializerMethodField()
    decision = DecisionSerializer(read_only=True, allow_null=True)
    conditions_met = serializers.ListField(child=serializers.CharField(), read_only=True)

    class Meta:
        model = Nonconformity
        fields: tuple[str, ...] = (
            *("id", "version", "number", "state", "origin", "standard", "items", "description"),
            *("needs_designer", "unit", "lot", "pile", "pile_id", "log", "reading", "test", "delivery"),
            *("opened_by", "created_at", "confirmed_by", "confirmed_at", "decision", "work_done"),
            *("reworked_on", "conditions_met", "remedied_by", "remedied_at", "ended_by", "ended_at", "note"),
        )
        read_only_fields = fields

    @extend_schema_field(findings_field())
    def get_items(self, one: Nonconformity) -> dict[str, Any]:
        return by_key(one.lines)


class WiderTestsSerializer(serializers.Serializer):
    kind = Words()
    done = serializers.IntegerField()
    ordered = serializers.IntegerField()


class OfferedRemedySerializer(serializers.Serializer):
    label = Words()  # type: ignore[assignment]
    clause = Words()
    conditions = serializers.SerializerMethodField()

    def get_conditions(self, offered: Any) -> dict[str, str]:
        return {key: str(label) for key, label in offered.conditions}


class NonconformitySerializer(NonconformitySummarySerializer):
    next_step = serializers.SerializerMethodField()
    lacking = serializers.SerializerMethodField(help_text="The evidence that the remedy still needs.")
    wider_tests = serializers.SerializerMethodField()
    offered_remedy = OfferedRemedySerializer(read_only=True, allow_null=True)

    class Meta(NonconformitySummarySerializer.Meta):
        fields = (
            *NonconformitySummarySerializer.Meta.fields,
            *("next_step", "lacking", "wider_tests", "offered_remedy"),
        )

    def get_next_step(self, one: Nonconformity) -> str | None:
        step = next_step(one)
        return step.name if step else None

    def get_lacking(self, one: Nonconformity) -> str | None:
        return still_lacking(one)

    @extend_schema_field(WiderTestsSerializer(many=True))
    def get_wider_tests(self, one: Nonconformity) -> Any:
        return WiderTestsSerializer(wider_tests(one), many=True).data


class ReplacementPileSerializer(ModelSerializer):
    number = serializers.CharField(max_length=50)

    class Meta:
        model = Pile
        fields = ("id", "number", "north_m", "east_m", "edge", "strip_azimuth_deg", "lot", "replaces")
        read_only_fields = ("lot", "replaces")


class BlanksSerializer(serializers.Serializer):
    items = serializers.DictField(child=serializers.CharField(), help_text="Key to label.")
    shifts = serializers.DictField(child=serializers.CharField(), help_text="Those that lack specimens.")
