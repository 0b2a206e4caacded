import re
from collections.abc import Iterator, Mapping
from typing import Any

from django.http import QueryDict
from rest_framework import serializers

from qa.accounts.models import User
from qa.api.fields import ExactDecimal, Person, reason
from qa.db import ExactDecimalField


class ModelSerializer(serializers.ModelSerializer):
    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        ExactDecimalField: ExactDecimal,
    }

    def build_relational_field(self, field_name: str, relation_info: Any) -> Any:
        if relation_info.related_model is User:
            return Person, {"allow_null": relation_info.model_field.null}
        return super().build_relational_field(field_name, relation_info)


class VersionSerializer(serializers.Serializer):
    version = serializers.IntegerField(help_text="The version that you read.")


class ReasonSerializer(VersionSerializer):
    reason = reason()


class ErrorSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return {
            "code": serializers.CharField(),
            "message": serializers.CharField(),
            "fields": serializers.DictField(child=serializers.ListField(child=serializers.CharField())),
            "details": serializers.JSONField(allow_null=True),
        }


def unknown_keys(reader: Any, data: object, path: str = "") -> Iterator[str]:
    """The keys of a body, at any depth, that nothing would read. A serializer may name some as `ignored`."""
    if isinstance(data, QueryDict):  # A form spells what is nested as `rows[0]id` or `table.key`.
        data = dict.fromkeys(re.split(r"[.\[]", key)[0] for key in data if key != "csrfmiddlewaretoken")
    if isinstance(reader, serializers.Serializer) and isinstance(data, Mapping):
        for key, part in data.items():
            if key in reader.fields and not reader.fields[key].read_only:
                yield from unknown_keys(reader.fields[key], part, f"{path}{key}.")
            elif key not in getattr(reader, "ignored", ()):
                yield path + key[:100]
    elif hasattr(reader, "child") and isinstance(data, list):
        for index, part in enumerate(data):
            yield from unknown_keys(reader.child, part, f"{path}{index}.")
