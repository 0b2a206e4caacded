"""The OpenAPI description."""

from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.types import OpenApiTypes

from qa.api.serializers import ErrorSerializer
from qa.db import ExactDecimalField

# For `extend_schema(responses=...)` on a route that gives a file.
FILE = {(200, "application/octet-stream"): OpenApiTypes.BINARY}


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = "qa.api.authentication.TokenAuthentication"
    name = "token"
    priority = 1

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "apiKey", "in": "header", "name": "Authorization", "description": "`Token …`"}


class Schema(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            error = self.resolve_serializer(ErrorSerializer(), "response").ref
            content = {"application/json": {"schema": error}}
            operation["responses"]["default"] = {"description": "A refusal or an error.", "content": content}
        return operation

    def get_description(self) -> str:  # type: ignore[override]
        """The route's own words, not its base class's, and who may use it."""
        handler = getattr(self.view, self.method.lower())
        words = handler.__doc__ or type(self.view).__doc__ or ""
        roles = getattr(self.view, "roles", {}).get(self.method)
        return " ".join(words.split() + ([f"Roles: {', '.join(roles)}."] if roles else []))

    def get_tags(self) -> list[str]:
        """A project's lists stand beside the routes of their rows."""
        parts = self.path.removeprefix("/api/v1/").removeprefix("projects/{id}/").split("/")
        return [parts[0] or "projects"]

    def _map_model_field(self, model_field: Any, direction: Any) -> Any:
        if isinstance(model_field, ExactDecimalField):
            return {"type": "string", "format": "decimal"}
        return super()._map_model_field(model_field, direction)
