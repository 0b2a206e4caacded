"""One model for each record form, with a typed column for each field that its standard declares."""

from collections.abc import Callable, Sequence
from typing import Any, ClassVar

from django.db import models

from qa.db import ExactDecimalField
from qa.standards import STANDARDS
from qa.standards.fields import Field, Kind, Span, Values
from records.models.logs import COMMON_FIELDS, Log, form_relation

FORM_MODELS: dict[str, Any] = {}
FORM_RELATIONS = tuple(map(form_relation, STANDARDS))


class FormRow(models.Model):
    declared: ClassVar[tuple[Field, ...]]

    class Meta:
        abstract = True

    def values(self) -> Values:
        values = {}
        for field in self.declared:
            value = getattr(self, field.key)
            if field.ranged and (high := getattr(self, f"{field.key}_high")) is not None:
                value = Span(value, high)
            values[field.key] = None if value == "" else value
        return values

    @classmethod
    def columns_for(cls, logs: Sequence[Values]) -> dict[str, list[Any]]:
        """By column, a value for each log. A logged range such as 22~24 fills a second column, `<key>_high`."""
        columns: dict[str, list[Any]] = {}
        for field in cls.declared:
            key = field.key
            column = [values.get(key) for values in logs]
            if field.ranged:
                columns[f"{key}_high"] = [one.high if isinstance(one, Span) else None for one in column]
                column = [one.low if isinstance(one, Span) else one for one in column]
            columns[key] = [one or "" for one in column] if field.kind is Kind.TEXT else column
        return columns


_COLUMNS: dict[Kind, Callable[[Field], models.Field]] = {
    Kind.NUMBER: lambda field: ExactDecimalField(null=True),
    Kind.TIME: lambda field: models.DurationField(null=True),
    Kind.OUTCOME: lambda field: models.BooleanField(null=True),
    Kind.TEXT: lambda field: models.CharField(max_length=field.max_length, blank=True),
}


def form_model(name: str, standard_id: str) -> Any:
    fields = STANDARDS[standard_id].fields
    declared = tuple(field for key, field in fields.items() if key not in ("pile", *COMMON_FIELDS))
    columns: dict[str, Any] = {
        "log": models.OneToOneField(
            Log, models.PROTECT, primary_key=True, related_name=form_relation(standard_id)
        )
    }
    for field in declared:
        for column in (field.key, f"{field.key}_high") if field.ranged else (field.key,):
            columns[column] = _COLUMNS[field.kind](field)
    FORM_MODELS[standard_id] = type(
        name, (FormRow,), {"__module__": __name__, "declared": declared, **columns}
    )
    return FORM_MODELS[standard_id]


CoredPileForm = form_model("CoredPileForm", "db37-5140")
BulbPileForm = form_model("BulbPileForm", "cecs-jet-expanded")
PerviousPileForm = form_model("PerviousPileForm", "db37-5124")
AugerPileForm = form_model("AugerPileForm", "db13-123")
