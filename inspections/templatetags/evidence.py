"""What stands behind a record, for any page: its files, its nonconformities and its findings."""

from collections.abc import Mapping
from typing import Any

from django import template

from inspections.forms.attachments import UploadForm
from inspections.models import Attachment, Reading
from inspections.models.nonconformities import Line
from inspections.services.attachments import may_attach
from qa.accounts.models import AuditEntry
from qa.standards.items import Criterion
from qa.standards.limits import in_words
from qa.standards.numbers import plain
from qa.standards.standard import Standard
from qa.standards.verdicts import Verdict
from qa.web.templatetags.ui import clause
from records.models import Log, Lot
from records.models.logs import load_findings
from records.selectors.subjects import subjects_of

register = template.Library()

WORST_FIRST = (Verdict.FAIL, Verdict.MISSING, Verdict.WARN, Verdict.PASS, Verdict.NA)
RETURNS = ("lot.rejected", "lot.returned", "lot.revoked")


@register.inclusion_tag("inspections/evidence/attachments.html", takes_context=True)
def attachments(context: template.Context, subject: Any, tag: str = "") -> dict[str, Any]:
    """It holds a form, so it cannot stand inside one."""
    request = context["request"]
    initial = {
        "subject_type": subject._meta.label_lower,
        "subject_id": subject.pk,
        "tag": tag,
        "next": request.get_full_path(),
    }
    form = UploadForm(initial=initial, auto_id=f"%s-{subject.pk}-{tag}")
    return {
        "request": request,
        "files": Attachment.objects.of(subject).filter(tag=tag).select_related("uploaded_by"),
        "form": form if may_attach(subject, request.role) else None,
    }


@register.inclusion_tag("inspections/evidence/nonconformities.html")
def nonconformities_of(subject: Any) -> dict[str, Any]:
    """Nothing at all where there are none."""
    return {"nonconformities": subject.nonconformities.select_related("decision")}


@register.inclusion_tag("inspections/evidence/findings.html")
def findings(standard: Standard, found: Mapping[str, Any], log: Log | None = None) -> dict[str, Any]:
    """`found` is by item key, as `Finding`s or as stored. Give `log` where they are a log's."""
    loaded = load_findings(found)
    lines = [Line(one, loaded[key]) for key, one in standard.criteria.items() if key in loaded]
    lines.sort(key=lambda line: WORST_FIRST.index(line.finding.verdict))
    subjects = subjects_of(log, loaded) if log else {}
    return {"lines": [(*line, subjects.get(line.criterion.key)) for line in lines], "of_log": bool(log)}


@register.filter
def words(printed: str | None, unit: str = "") -> str:
    """A finding's value or limit in the reader's language, with its unit if it is a figure."""
    if not printed:
        return "—"
    text = in_words(printed)
    return f"{text} {unit}" if unit and text.zh == text.en else str(text)


@register.filter
def class_and_clause(criterion: Criterion) -> str:
    """A cross-check has no clause."""
    return " · ".join(filter(None, (str(criterion.item_class.label), clause(criterion.clause))))


@register.filter
def revoked(lot: Lot) -> bool:
    """Of a lot that is back in draft: whether it had been accepted."""
    returns = AuditEntry.objects.filter(subject_id=str(lot.pk), action__in=RETURNS).order_by("-sequence")
    return returns.values_list("action", flat=True).first() == "lot.revoked"


@register.filter
def measured(reading: Reading) -> str:
    """The number as it was entered or, for a position given in parts, the offset that was judged."""
    if reading.number is None:
        return words(reading.all_findings()[reading.key].value, reading.criterion.unit)
    return f"{plain(reading.number)} {reading.criterion.field.unit}".strip()
