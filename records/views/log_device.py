"""What a device needs to keep logs with no signal: its settings, whose login it holds, and the means to install."""

import uuid
from importlib import resources
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.templatetags.static import static
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from qa.web.access import MemberRequest

ANY_ID = uuid.UUID(int=0)  # stands in a URL for the id that a script fills in


def device_settings(request: MemberRequest) -> dict[str, Any]:
    project = request.project
    return {
        "user": request.user.pk,
        "project": project.pk,
        "projectName": project.name,
        "timeZone": project.timezone,
        "anyId": ANY_ID,
        "urls": {
            "login": reverse("log-login"),
            "worker": reverse("service-worker"),
            **{name: reverse(name, args=[ANY_ID]) for name in _BY_ID},
        },
    }


_BY_ID = ("log", "api-log", "api-logs", "api-log-judge", "api-attachments")


@login_not_required
@require_safe
@never_cache
def login_state(request: HttpRequest) -> HttpResponse:
    """Each login changes the CSRF token, so one given with the user can send nothing as anyone else."""
    return JsonResponse({"user": request.user.pk, "csrf": get_token(request)})


@login_not_required
@require_safe
def worker(request: HttpRequest) -> HttpResponse:
    """Served from the root, because a worker sees only the paths under its own."""
    script = resources.files("records").joinpath("static/records/logs/worker.js").read_bytes()
    return HttpResponse(script, content_type="text/javascript; charset=utf-8")


@login_not_required
@require_safe
def manifest(request: HttpRequest, project_id: uuid.UUID) -> HttpResponse:
    """Browsers ask for it without cookies, so it says nothing of the project, not even that it exists."""
    about = {
        "name": "PileQA",
        "description": _("Log a pile"),
        "start_url": reverse("log-new", args=[project_id]),
        "scope": "/",
        "display": "standalone",
        "theme_color": "#16324a",
        "background_color": "#f3f5f7",
        "icons": [
            {"src": static("qa/icon.svg"), "sizes": "any", "type": "image/svg+xml"},
            {"src": static("records/logs/icon.png"), "sizes": "512x512", "type": "image/png"},
        ],
    }
    return JsonResponse(about, content_type="application/manifest+json")
