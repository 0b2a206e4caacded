"""A refusal as a page, or under /api/ in the API's one error shape."""

import logging
import sys
from typing import Any

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from qa.accounts.audit import plain
from qa.errors import Forbidden, Invalid, ServiceError, outage
from qa.problems import Refused

logger = logging.getLogger(__name__)


def with_status(status: int, code: str, message: object) -> ServiceError:
    error = ServiceError(message, code=code)
    error.status = status
    return error


def absent() -> ServiceError:
    return with_status(404, "not_found", _("This does not exist, or you are not a member of its project."))


def explain(exception: BaseException) -> ServiceError | None:
    """The refusal that an exception stands for; None if it is a fault of the program."""
    if isinstance(exception, ServiceError):
        return exception
    if isinstance(exception, Refused):
        return Invalid.from_refused(exception)
    if isinstance(exception, Http404):
        return absent()
    if error := outage(exception):
        logger.error("%s: %s", error.code, exception)
    return error


def error_body(error: ServiceError) -> dict[str, Any]:
    return plain(
        {"code": error.code, "message": error.message, "fields": error.fields, "details": error.details}
    )


def refusal(request: HttpRequest, error: ServiceError) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(error_body(error), status=error.status, json_dumps_params={"ensure_ascii": False})
    titles = {403: _("Not allowed"), 404: _("Not found"), 429: _("Too many attempts")}
    server_fault = error.status >= 500
    title = (
        _("The server has a problem") if server_fault else titles.get(error.status, _("Nothing was changed"))
    )
    template = "shared/refusal.html" if "HX-Request" in request.headers else "error.html"
    # Without the request the page reads neither session nor user, so it needs no database.
    page = render_to_string(template, {"error": error, "title": title}, None if server_fault else request)
    return HttpResponse(page, status=error.status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig):
        return refusal(request, with_status(413, "too_large", _("The request is too large.")))
    if isinstance(exception, DisallowedHost):
        return refusal(
            request, Invalid(_("The server does not answer to this name. Add it to PILEQA_HOSTS."))
        )
    return refusal(request, Invalid(_("The request could not be read.")))


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, Forbidden(_("Not allowed")))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, absent())


def server_error(request: HttpRequest) -> HttpResponse:
    fault = with_status(
        500, "server_error", _("Something went wrong on the server. Its log has the details.")
    )
    return refusal(request, outage(sys.exception() or fault) or fault)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = _("This page is out of date, or cookies are off. Go back, copy what you typed, and reload it.")
    return refusal(request, Forbidden(message, code="csrf"))


def locked_out(request: HttpRequest, response: Any = None, credentials: Any = None) -> HttpResponse:
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    message = _("Too many wrong passwords. Try again in %(minutes)s minutes, or have your password reset.")
    answer = refusal(request, with_status(429, "locked_out", message % {"minutes": seconds // 60}))
    answer["Retry-After"] = seconds
    return answer
