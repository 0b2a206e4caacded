from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers


class StrictSerializer(serializers.Serializer):
    """Refuses a key that it does not know: a misspelt `limits` would loosen them in silence."""

    ignored: tuple[str, ...] = ()

    def to_internal_value(self, data: Any) -> Any:
        known = (*self.fields, *self.ignored)
        if isinstance(data, Mapping) and (unknown := [name for name in data if name not in known]):
            raise serializers.ValidationError({name: [_("This cannot be set here.")] for name in unknown})
        return super().to_internal_value(data)
