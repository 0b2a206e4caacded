"""Who may create the first administrator: someone at the server, or someone who has read its output."""

from django.conf import settings
from django.http import HttpRequest
from django.http.request import split_domain_port
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from qa.errors import Invalid

LOOPBACK = ("127.0.0.1", "::1", "[::1]", "localhost")
PROXY_HEADERS = ("Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-Ip")


def setup_code() -> str:
    """The same in every process of an installation, and of no use once it has an administrator."""
    digits = salted_hmac("first-start", "", algorithm="sha256").hexdigest()
    return "-".join(digits[start : start + 4] for start in range(0, 16, 4))


def require_setup_code(code: str) -> None:
    if not constant_time_compare(code.strip().lower(), setup_code()):
        raise Invalid({"code": [_("This is not the code that the server printed when it started.")]})


def at_the_server(request: HttpRequest) -> bool:
    proxied = (
        settings.HTTPS
        or any(header in request.headers for header in PROXY_HEADERS)
        or request.META.get("SERVER_PROTOCOL") == "HTTP/1.0"  # nginx, left to its defaults
    )
    host = split_domain_port(request.get_host())[0]
    return not proxied and request.META.get("REMOTE_ADDR") in LOOPBACK and host in LOOPBACK
