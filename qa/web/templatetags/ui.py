"""Tags that every template has, without loading."""

import re
from datetime import date, datetime
from typing import Any

from django import template
from django.utils.html import format_html
from django.utils.translation import gettext as _

from qa.accounts import access
from qa.accounts.trail import action_label, subject_label
from qa.reasons import reason_words
from qa.standards.verdicts import Finding, Status, Verdict
from qa.web.changes import changes_of
from qa.web.menu import menu

register = template.Library()
register.filter(action_label)
register.filter(changes_of)
register.filter(reason_words)
register.filter(subject_label)

SIGNS = {"pass": "✓", "fail": "✕", "warn": "!", "missing": "?", "incomplete": "?", "na": "–"}
TONES = {
    "good": ("accepted", "approved", "closed", "done", "current"),
    "bad": ("failed", "rejected", "revoked", "open"),
    "busy": ("submitted", "running", "pending", "proposed", "confirmed", "decided", "remedied"),
}
_APPENDIX = re.compile(r"(^|, )([A-Z])(?=,|$)")


@register.simple_tag
def verdict(value: str | None) -> str:
    """A verdict or a pile's status, by sign and word as well as colour."""
    if not value:
        return ""
    label = (Status(value) if value == Status.INCOMPLETE else Verdict(value)).label
    markup = '<span class="verdict {}"><span aria-hidden="true">{}</span> {}</span>'
    return format_html(markup, value, SIGNS[value], label)


@register.simple_tag
def finding_verdict(finding: Finding, of_log: bool = False) -> str:
    """Tells a limit that the design lacks from a value that is missing. A log's blank keeps its limit."""
    if finding.lacks_limit and (of_log or finding.value):
        return badge(_("The design gives no limit"), "warn")
    return verdict(finding.verdict)


@register.simple_tag
def badge(label: object, state: str = "") -> str:
    """`state` is a tone (good, bad, busy, warn) or a state that has one; any other is grey."""
    tone = next((tone for tone, states in TONES.items() if state in states), state)
    return format_html('<span class="badge {}">{}</span>', tone if tone in (*TONES, "warn") else "", label)


@register.inclusion_tag("shared/empty.html")
def empty_state(text: object, url: str = "", action: object = "") -> dict[str, Any]:
    return {"text": text, "url": url, "action": action}


@register.inclusion_tag("shared/pagination.html", takes_context=True)
def pagination(context: template.Context, page: Any) -> dict[str, Any]:
    return {"page": page, "query": context["request"].GET}


@register.simple_tag
def project_menu(request: Any) -> dict[str, Any]:
    return menu(request)


@register.filter
def among(role: str, group: str) -> bool:
    """`request.role|among:"INSPECTORS"`"""
    return role in getattr(access, group)


@register.filter
def clause(cited: object) -> str:
    """A letter that stands alone is an appendix."""
    text = str(cited).replace("条文说明", _("Commentary"))
    return _APPENDIX.sub(lambda found: found[1] + _("Appendix %(letter)s") % {"letter": found[2]}, text)


@register.filter(expects_localtime=True)
def when(moment: date | None) -> str:
    """The same in both languages, in the project's time zone."""
    if isinstance(moment, datetime):
        return f"{moment:%Y-%m-%d %H:%M}"
    return moment.isoformat() if moment else "—"
