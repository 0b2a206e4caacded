from typing import Any

from django import template

from qa.accounts.access import RECORDERS
from records.views.log_device import device_settings

register = template.Library()


@register.inclusion_tag("records/logs/send_queue.html", takes_context=True)
def send_queue(context: template.Context) -> dict[str, Any]:
    """Shows and sends the logs that this device still holds, on a page with no log scripts of its own."""
    request = context["request"]
    device = device_settings(request) if request.role in RECORDERS else None
    return {"request": request, "user": request.user, "device": device}
