"""A log as the API takes it."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from qa.accounts.models import Project
from qa.api.fields import InProject
from qa.api.serializers import ReasonSerializer
from qa.errors import Invalid
from qa.sheets.piles import pile_key
from qa.standards.standard import Standard
from records.api.logs.answers import LogSerializer
from records.entry.typed import split_cells
from records.models import Log, Pile, Unit
from records.selectors.lookups import find_pile


class LogContentSerializer(serializers.Serializer):
    """Measurements go in `values`. A log may be sent back as it was read."""

    ignored = LogSerializer.Meta.fields

    pile = serializers.CharField(required=False, max_length=200, help_text="Its number.")
    unit = InProject(
        queryset=Unit.objects.all(), required=False, allow_null=True, help_text="Where units share a number."
    )
    pile_id = InProject(queryset=Pile.objects.all(), required=False, help_text="Instead of `pile`.")
    values = serializers.DictField(
        required=False, help_text="By field key, spelt as in a cell. Null is blank."
    )
    cells = serializers.DictField(
        required=False,
        help_text="Instead of `values`: a row of the paper form, where one cell may hold two, as in `20.0/2.0`.",
    )
    remarks = serializers.CharField(required=False, allow_blank=True, allow_null=True)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "values" in attrs and "cells" in attrs:
            raise Invalid({"cells": [_("Give “values” or “cells”, not both.")]})
        if "remarks" in attrs:
            typed = attrs.setdefault("cells" if "cells" in attrs else "values", {})
            inner = typed.get("remarks")
            if inner and attrs["remarks"] is not None and inner != attrs["remarks"]:
                raise Invalid({"remarks": [_("The remarks are given twice, and differ.")]})
            typed["remarks"] = inner or attrs["remarks"]
        return attrs


class NewLogSerializer(LogContentSerializer):
    id = serializers.UUIDField(
        required=False, allow_null=True, help_text="Made by the client, so that sending again is safe."
    )


class LogCorrectionSerializer(ReasonSerializer, LogContentSerializer):
    """Fields left out keep their values. Naming another pile moves the log to it."""


def typed_in(body: dict[str, Any], standard: Standard) -> dict[str, object]:
    return split_cells(standard, body["cells"]) if "cells" in body else body.get("values", {})


def pile_in(body: dict[str, Any], project: Project) -> Pile:
    pile, number, unit = body.get("pile_id"), body.get("pile"), body.get("unit")
    if pile is None:
        if number is None:
            raise Invalid({"pile": [_("Say which pile.")]})
        return find_pile(project, number, unit)
    if number is not None and pile_key(number) != pile.key:
        raise Invalid({"pile": [_("“pile” and “pile_id” name different piles.")]})
    return pile


def move_in(body: dict[str, Any], log: Log) -> Pile | None:
    """The other pile that a correction names. What merely repeats the log's own pile names none."""
    own = log.pile
    other_number = "pile" in body and pile_key(body["pile"]) != own.key
    if body.get("pile_id", own) != own:
        return pile_in(body, log.project) if other_number else body["pile_id"]
    if other_number or (body.get("unit") and body["unit"].pk != own.unit_id):
        return find_pile(log.project, body.get("pile", own.number), body.get("unit"))
    return None
