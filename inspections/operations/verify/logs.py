"""Logs, against their entries and corrections."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.utils.translation import gettext as _

from inspections.operations.verify.replay import names_borne
from qa.accounts.models import Project
from qa.sheets.spelling import spell_values
from records.models import Log, Pile
from records.models.logs import load_findings
from records.selectors.lookups import whole_logs


def altered_logs(project: Project) -> Iterator[str]:
    replayed: dict[str, dict[str, Any]] = {}
    numbers = names_borne(project, Pile)
    entries = project.audit_entries.filter(action__in=("log.entered", "log.corrected")).order_by("sequence")
    for log_id, label, after in entries.values_list("subject_id", "label", "after").iterator():
        replayed.setdefault(log_id, {}).update(after or {}, pile=label)
    for log in whole_logs(Log.objects.filter(project=project)).iterator(chunk_size=500):
        audited = replayed.pop(str(log.pk), {})
        differing = [] if audited.get("pile") in numbers[str(log.pile_id)] else ["pile"]
        if differing := differing + _differing(log, audited):
            message = _("The log of pile %(pile)s differs from the audit trail: %(fields)s")
            yield message % {"pile": log.pile, "fields": ", ".join(differing)}
    for log_id in replayed:
        yield _("Log %(id)s was entered but is gone.") % {"id": log_id}


def _differing(log: Log, audited: dict[str, Any]) -> list[str]:
    try:
        stored = spell_values(log.standard, log.values)
    except ObjectDoesNotExist:
        stored = {}
    keys = [key for key in log.standard.fields if key != "pile" and audited.get(key) != stored.get(key)]
    summary = (log.status, log.not_passing)
    log.set_findings(load_findings(log.findings), load_findings(log.across))
    return keys if summary == (log.status, log.not_passing) else [*keys, "status"]
