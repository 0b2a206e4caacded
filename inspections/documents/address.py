"""The address at which people reach this installation, for the QR code on a document."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.conf import settings
from django.http import HttpRequest, HttpResponse

_reached_at = ContextVar("reached_at", default="http://127.0.0.1:8000")


def public_address() -> str:
    """The setting, or else the address of the request being served, which Django has checked."""
    return (settings.PUBLIC_URL or _reached_at.get()).rstrip("/")


@contextmanager
def reached_at(address: str) -> Iterator[None]:
    token = _reached_at.set(address)
    try:
        yield
    finally:
        _reached_at.reset(token)


def middleware(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """Services know no request, so its address is noted here."""

    def note_address(request: HttpRequest) -> HttpResponse:
        with reached_at(request.build_absolute_uri("/")):
            return get_response(request)

    return note_address
