"""The list of logs, one log, and its correction."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from qa.accounts.access import RECORDERS
from qa.accounts.models import Project
from qa.errors import Invalid
from qa.sheets.spelling import Spelt, spell_values
from qa.standards.limits import BAD, GOOD, in_words
from qa.standards.standard import Standard
from qa.standards.verdicts import Finding, Verdict
from qa.web.access import MemberRequest, member_view
from qa.web.forms import form_page
from qa.web.responses import paginate
from records.entry.layout import NO_LIMIT
from records.forms.logs import CorrectionForm, as_initial
from records.models import Log, Pile, PileDesign
from records.models.logs import load_findings
from records.selectors.filters import LogFilter
from records.selectors.history import Step, history_of
from records.selectors.lookups import find_pile, whole_logs
from records.services.base import require_open
from records.services.logs import correct_log
from records.views.log_device import device_settings

LOGS = whole_logs(Log.objects.all()).select_related(
    "project", "pile__lot", "pile__unit", "pile__design__in_force", "revision__design", "entered_by"
)


@member_view()
def logs(request: MemberRequest, project: Project) -> HttpResponse:
    chosen = LogFilter(request.GET, project=project)
    standards = {design.standard for design in PileDesign.objects.filter(project=project)}
    if len(standards) < 2:
        chosen.form.fields["standard"].widget = forms.HiddenInput()
    valid = chosen.is_valid()
    page = paginate(request, (chosen.qs if valid else chosen.qs.none()).values_list("pk", flat=True))
    found = Log.objects.filter(pk__in=list(page)).select_related("pile__lot", "pile__unit")
    query = request.GET.copy()
    for name in [name for name in query if name not in chosen.filters or not query[name]]:
        del query[name]
    context = {
        "form": chosen.form,
        "page": page,
        "rows": [(log, _faults(log)) for log in found],
        "query": query.urlencode(),
        "narrowed": bool(query.keys() - {"search", "status"}),
        "shown_standards": {log.standard for log in found},
        "has_piles": Pile.objects.filter(project=project).exists(),
        "device": device_settings(request),
    }
    return render(request, "records/logs/list.html", context, status=200 if valid else 400)


def _faults(log: Log) -> list[str]:
    """The items that give the log its status."""
    worst = Verdict.MISSING if log.status == "incomplete" else log.status
    faults = []
    for key, one in log.all_findings().items() if worst != Verdict.PASS else ():
        if one.verdict == worst:
            label = log.standard.criteria[key].label
            faults.append(f"{label} ({NO_LIMIT})" if one.lacks_limit else str(label))
    return faults


@member_view(LOGS, section="logs")
def log(request: MemberRequest, log: Log) -> HttpResponse:
    standard, own = log.standard, load_findings(log.findings)
    spelt = spell_values(standard, log.values | {"pile": None, "remarks": None})
    findings = log.all_findings()
    missing = {key: one for key, one in findings.items() if key in own and one.verdict is Verdict.MISSING}
    context = {
        "log": log,
        "findings": {key: found for key, found in findings.items() if key in own},
        "across": {key: found for key, found in findings.items() if key not in own},
        "missing": [standard.criteria[key] for key, one in missing.items() if not one.lacks_limit],
        "unlimited": [standard.criteria[key].label for key, one in missing.items() if one.lacks_limit],
        "values": [(field, _shown(spelt[key])) for key, field in standard.fields.items() if key in spelt],
        "history": [_step(standard, step) for step in history_of(log)],
        "editable": request.role in RECORDERS and not log.pile.locked,
    }
    return render(request, "records/logs/log.html", context)


def _shown(value: Spelt) -> object:
    if isinstance(value, bool):
        return GOOD if value else BAD
    return "—" if value is None else value


def _step(standard: Standard, step: Step) -> dict[str, Any]:
    def side(found: Finding | None) -> dict[str, Any]:
        if found is None:
            return {}
        return {"verdict": found.verdict, "limit": in_words(found.limit or "")}

    return {
        "step": step,
        "values": [(standard.fields[key], *map(_shown, pair)) for key, pair in step.values.items()],
        "items": [
            (standard.criteria[key], side(old), side(new))
            for key, (old, new) in step.findings.items()
            if side(old) != side(new)
        ],
    }


@member_view(LOGS, roles=RECORDERS, section="logs")
def correct(request: MemberRequest, log: Log) -> HttpResponse:
    if request.method != "POST":
        require_open(log.pile.lot)
    page = reverse("log", args=[log.pk])
    current = as_initial(spell_values(log.standard, log.values))

    def act(data: dict[str, Any]) -> str:
        pile = find_pile(log.project, data["pile"], data["unit"])
        typed = {key: data[key] for key in log.standard.fields if data[key] != current.get(key, "")}
        typed.pop("pile", None)
        saved = correct_log(
            log=log, version=data["version"], typed=typed, reason=data["reason"], pile=pile, by=request.user
        )
        if saved.version == data["version"]:
            raise Invalid(_("Nothing differs from the log as it stands."))
        return page

    return form_page(
        request,
        CorrectionForm,
        act,
        title=_("Correct the log of pile %(pile)s") % {"pile": log.pile},
        done=_("The log is corrected. Its earlier values stay in its history."),
        template="records/logs/correct.html",
        context={"cancel": page, "device": device_settings(request)},
        design=log.pile.design,
        initial={**current, "unit": log.pile.unit_id, "version": log.version},
    )
