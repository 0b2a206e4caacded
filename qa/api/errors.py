"""Every error of the API has one shape: `code`, `message`, `fields`, `details`."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.settings import api_settings

from qa.errors import Invalid, ServiceError
from qa.web.errors import error_body, explain, with_status

CODES = {401: "not_authenticated", 403: "forbidden"}


def handle(exception: Exception, context: Any) -> Response | None:
    error = _from_framework(exception) or explain(exception)
    if error is None:
        return None
    headers = {"WWW-Authenticate": "Token"} if error.status == 401 else None
    return Response(error_body(error), status=error.status, headers=headers)


def _from_framework(exception: Exception) -> ServiceError | None:
    if isinstance(exception, exceptions.ValidationError):
        fields: dict[str, list[str]] = {}
        for path, message in _flattened(exception.detail):
            fields.setdefault(".".join(path) or NON_FIELD_ERRORS, []).append(message)
        return Invalid(fields)
    if isinstance(exception, exceptions.APIException):
        status = exception.status_code
        return with_status(status, CODES.get(status, exception.default_code), exception.detail)
    return None


def _flattened(detail: object, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], str]]:
    """A nested field is named by its path, such as `layers.0.thickness_m`."""
    if isinstance(detail, dict):
        for key, part in detail.items():
            yield from _flattened(
                part, path if key == api_settings.NON_FIELD_ERRORS_KEY else (*path, str(key))
            )
    elif isinstance(detail, list):
        for index, part in enumerate(detail):
            yield from _flattened(part, path if isinstance(part, str) else (*path, str(index)))
    else:
        yield path, str(detail)
