"""The same kind of value has the same shape on every route."""

from decimal import Decimal
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from qa.accounts.models import User
from qa.db import MAX_EXPONENT
from qa.errors import MAX_REASON_LENGTH


class ExactDecimal(serializers.DecimalField):
    """A number or a decimal string in; a decimal string out, with the digits that were given."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(max_digits=None, decimal_places=None, **kwargs)

    def validate_precision(self, value: Decimal) -> Decimal:
        if abs(value.adjusted()) > MAX_EXPONENT:
            self.fail("invalid")
        return value


@extend_schema_field({"oneOf": [{"type": "string"}, {"type": "number"}, {"type": "boolean"}]})
class Typed(serializers.Field):
    """Spelt as in a cell."""

    default_error_messages = {"invalid": serializers.CharField.default_error_messages["invalid"]}

    def to_internal_value(self, data: object) -> object:
        if not isinstance(data, str | int | Decimal):
            self.fail("invalid")
        return data

    def to_representation(self, value: object) -> object:
        return value


@extend_schema_field(OpenApiTypes.OBJECT)
class JSONObject(serializers.JSONField):
    """In a multipart request, as JSON text."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(encoder=DjangoJSONEncoder, **kwargs)

    def to_internal_value(self, data: object) -> dict:
        if not isinstance(value := super().to_internal_value(data), dict):  # type: ignore[arg-type]
            self.fail("invalid")
        return value


@extend_schema_field(OpenApiTypes.BINARY)
class UploadedFile(serializers.FileField):
    pass


class Words(serializers.CharField):
    """Anything that has a name or a wording, as the pages print it."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(read_only=True, **kwargs)


class InProject(serializers.PrimaryKeyRelatedField):
    """The id of an object in the view's project. One from another project does not exist."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(pk_field=serializers.UUIDField(), **kwargs)

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        return rows.filter(project=self.context["view"].project)


class PersonSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField()


@extend_schema_field(PersonSerializer)
class Person(serializers.RelatedField):
    """A user. One query names all those of an answer."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{**kwargs, "read_only": True, "required": False})

    def use_pk_only_optimization(self) -> bool:
        return True

    def to_representation(self, user: Any) -> dict[str, Any]:
        context: Any = self.context
        if "people" not in context:
            accounts = User.objects.values_list("pk", "name", "username")
            context["people"] = {pk: name or username for pk, name, username in accounts}
        return {"id": user.pk, "name": context["people"][user.pk]}


def reason(needed: str = "") -> serializers.CharField:
    """`needed` says when, for one that may otherwise be left out."""
    if needed:
        return serializers.CharField(
            max_length=MAX_REASON_LENGTH, default="", allow_blank=True, help_text=needed
        )
    return serializers.CharField(max_length=MAX_REASON_LENGTH)
