from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.utils import timezone, translation
from django.utils.cache import patch_vary_headers
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from qa.errors import Invalid
from qa.web.errors import explain, refusal

Next = Callable[[HttpRequest], HttpResponse]

POLICY = (
    "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def content_policy(get_response: Next) -> Next:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware


def language(get_response: Next) -> Next:
    """Chinese until the user switches, whatever the browser says. A program with a token may ask by header."""

    def middleware(request: HttpRequest) -> HttpResponse:
        code = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
        if "Authorization" in request.headers and request.path.startswith("/api/"):
            code = translation.get_language_from_request(request)
        if code not in dict(settings.LANGUAGES):
            code = settings.LANGUAGE_CODE
        # A view activates its project's time zone; the thread's next request must not inherit it.
        with translation.override(code), timezone.override(None):
            response = get_response(request)
        response.headers.setdefault("Content-Language", code)
        patch_vary_headers(response, ["Cookie"])
        return response

    return middleware


class LoginRequired(LoginRequiredMiddleware):
    """Every page needs a login unless it is marked `login_not_required`."""

    def handle_no_permission(self, request: Any, view_func: Any) -> Any:
        if request.htmx:  # Or the login page would be swapped into the middle of this one.
            return HttpResponseClientRedirect(redirect_to_login(request.htmx.current_url_abs_path or "/").url)
        return super().handle_no_permission(request, view_func)


class Refusals(MiddlewareMixin):
    """Answers with a service's refusal where the view has not."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        if "%00" in request.get_full_path():
            return refusal(request, Invalid(_("This holds a character that cannot be stored.")))
        return None

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        error = explain(exception)
        return refusal(request, error) if error else None
