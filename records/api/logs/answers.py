"""A log as the API gives it."""

from collections.abc import Mapping
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from qa.api.serializers import ModelSerializer
from qa.sheets.spelling import spell_values
from qa.standards.standard import Standard
from qa.standards.verdicts import Finding, Status
from records.api.findings import by_key, findings_field
from records.models import Log, LogRevision
from records.models.logs import load_findings

VALUES = {
    "type": "object",
    "description": "By field key. Numbers are decimal strings, a range is `22~24`, 合格 is true.",
    "additionalProperties": {"oneOf": [{"type": "string"}, {"type": "boolean"}]},
}


@extend_schema_field(VALUES)
class ValuesField(serializers.JSONField):
    pass


def items_of(standard: Standard, findings: Mapping[str, Finding]) -> dict[str, dict[str, Any]]:
    return by_key((item, findings[key]) for key, item in standard.criteria.items() if key in findings)


class LogSerializer(ModelSerializer):
    pile = serializers.CharField(source="pile.number")
    pile_id = serializers.UUIDField()
    unit = serializers.UUIDField(source="pile.unit_id")
    lot = serializers.UUIDField(source="pile.lot_id", allow_null=True)
    standard = serializers.CharField(source="standard_id")
    values = serializers.SerializerMethodField()
    items = serializers.SerializerMethodField()
    across = serializers.SerializerMethodField(help_text="What was found across piles.")

    class Meta:
        model = Log
        fields = (
            *("id", "pile", "status", "version", "remarks", "pile_id", "unit", "lot", "standard"),
            *("values", "items", "across", "entered_by", "created_at", "updated_at"),
        )

    @extend_schema_field(VALUES)
    def get_values(self, log: Log) -> dict[str, Any]:
        return spell_values(log.standard, log.values | {"pile": None, "remarks": None})

    @extend_schema_field(findings_field())
    def get_items(self, log: Log) -> dict[str, Any]:
        return items_of(log.standard, load_findings(log.findings))

    @extend_schema_field(findings_field())
    def get_across(self, log: Log) -> dict[str, Any]:
        return items_of(log.standard, load_findings(log.across))


class LogRevisionSerializer(ModelSerializer):
    """The log as it stood at `version`, and who ended that version, when and why."""

    values = ValuesField()
    items = serializers.SerializerMethodField()
    changed_at = serializers.DateTimeField(source="created_at")

    class Meta:
        model = LogRevision
        fields = (
            *("version", "status", "values", "items", "design_revision"),
            *("corrected", "reason", "changed_by", "changed_at"),
        )

    @extend_schema_field(findings_field())
    def get_items(self, revision: LogRevision) -> dict[str, Any]:
        return items_of(revision.log.standard, load_findings(revision.findings))


class LogTrialSerializer(serializers.Serializer):
    pile = serializers.CharField()
    log = serializers.UUIDField(allow_null=True, help_text="The log that the pile has already.")
    status = serializers.ChoiceField(
        [status.value for status in Status], allow_null=True, help_text="Null while there are problems."
    )
    values = ValuesField()
    items = findings_field()
    problems = serializers.DictField(
        child=serializers.ListField(child=serializers.CharField()),
        help_text="What cannot be read, by field key.",
    )
