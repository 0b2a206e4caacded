from decimal import Decimal
from typing import Any

from rest_framework import serializers

from qa.db import MAX_EXPONENT, ExactDecimalField
from qa.errors import MAX_REASON_LENGTH


class ExactDecimal(serializers.DecimalField):
    """A number or a decimal string in; a decimal string out, with the digits that were given."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(max_digits=None, decimal_places=None, **kwargs)

    def validate_precision(self, value: Decimal) -> Decimal:
        if abs(value.adjusted()) > MAX_EXPONENT:
            self.fail("invalid")
        return value


class ModelSerializer(serializers.ModelSerializer):
    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        ExactDecimalField: ExactDecimal,
    }


class InProject(serializers.PrimaryKeyRelatedField):
    """The id of an object in the view's project. One from another project does not exist."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(pk_field=serializers.UUIDField(), **kwargs)

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        return rows.filter(project=self.context["view"].project)


class VersionSerializer(serializers.Serializer):
    version = serializers.IntegerField(help_text="The version that you read.")


class ReasonSerializer(VersionSerializer):
    reason = serializers.CharField(max_length=MAX_REASON_LENGTH)


class ErrorSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return {
            "code": serializers.CharField(),
            "message": serializers.CharField(),
            "fields": serializers.DictField(child=serializers.ListField(child=serializers.CharField())),
            "details": serializers.JSONField(allow_null=True),
        }
