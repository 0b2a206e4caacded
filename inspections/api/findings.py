"""Pieces that the answers about lots, readings and nonconformities share."""

from collections.abc import Iterable
from typing import Any

from rest_framework import serializers

from inspections.models.nonconformities import Line
from qa.standards.verdicts import Verdict


class Name(serializers.CharField):
    """Of a user or a record, as the pages print it."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(read_only=True, **kwargs)


class JudgedSerializer(serializers.Serializer):
    verdict = serializers.ChoiceField([verdict.value for verdict in Verdict])
    value = serializers.CharField(allow_null=True)
    limit = serializers.CharField(allow_null=True)


class JudgedItemSerializer(JudgedSerializer):
    unit = serializers.CharField()
    clause = serializers.CharField()


def judged_items() -> serializers.DictField:
    return serializers.DictField(child=JudgedItemSerializer())


def items_of(lines: Iterable[Line]) -> dict[str, dict[str, Any]]:
    return {one.key: {**found._asdict(), "unit": one.unit, "clause": one.clause} for one, found in lines}
