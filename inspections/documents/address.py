"""The address at which people reach this installation, for the QR code on a document."""

from contextvars import ContextVar
from typing import Any

from django.conf import settings
from django.core.handlers.wsgi import WSGIRequest
from django.core.signals import request_finished, request_started
from django.dispatch import receiver

_SERVED_BY_DEFAULT = "http://127.0.0.1:8000"
_environ: ContextVar[dict[str, Any] | None] = ContextVar("environ", default=None)


@receiver([request_started, request_finished])
def _follow_requests(environ: dict[str, Any] | None = None, **kwargs: Any) -> None:
    """Services know no request, so the one being served is noted here. Its end brings no `environ`."""
    _environ.set(environ)


def public_address() -> str:
    """The setting, or else the address of the request being served, which Django has checked."""
    environ = _environ.get()
    address = settings.PUBLIC_URL or (environ and WSGIRequest(environ).build_absolute_uri("/"))
    return (address or _SERVED_BY_DEFAULT).rstrip("/")
