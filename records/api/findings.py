"""A finding has one shape: that of `pileqa judge --json`."""

from collections.abc import Iterable
from typing import Any

from rest_framework import serializers

from qa.standards.verdicts import Finding, Verdict


class JudgedSerializer(serializers.Serializer):
    verdict = serializers.ChoiceField([verdict.value for verdict in Verdict])
    value = serializers.CharField(allow_null=True)
    limit = serializers.CharField(allow_null=True)


class FindingSerializer(JudgedSerializer):
    unit = serializers.CharField(allow_blank=True)
    clause = serializers.CharField(allow_blank=True)


def findings_field() -> serializers.DictField:
    return serializers.DictField(child=FindingSerializer())


def by_key(lines: Iterable[tuple[Any, Finding]]) -> dict[str, dict[str, Any]]:
    """Each line is a criterion, and what was found."""
    return {one.key: {**found._asdict(), "unit": one.unit, "clause": one.clause} for one, found in lines}
