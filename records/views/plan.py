from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from qa.accounts.access import MANAGERS
from qa.accounts.models import Project
from qa.standards.limits import in_words
from qa.standards.verdicts import Status, Verdict
from qa.web.access import MemberRequest, member_view
from qa.web.forms import form_page
from records.forms.plan import DrawnLotForm
from records.models import Log, LotKind, Pile, Unit
from records.selectors.lookups import standards_of
from records.selectors.standing import Remedied, standing_of
from records.services.lots import add_lot, change_lot_piles


@member_view(post=MANAGERS)
def plan(request: MemberRequest, project: Project) -> HttpResponse:
    """`?unit=` chooses the unit. The script reads `?pile=` to go to one, and `?lot=` to pick out a lot."""
    units = list(Unit.objects.filter(project=project))
    unit = _chosen(units, request.GET.get("unit"))
    context: dict[str, Any] = {"title": _("Pile plan"), "units": units, "unit": unit}
    if unit is None or not unit.piles.exists():
        return render(request, "records/plan/empty.html", context)

    def act(data: dict[str, Any]) -> str:
        piles, by = data["piles"], request.user
        if data["lot"]:
            lot = change_lot_piles(lot=data["lot"], version=data["version"] or 0, add=piles, by=by)
        else:
            standard_id = piles[0].design.standard_id
            lot = add_lot(
                unit=unit,
                name=data["name"],
                standard_id=standard_id,
                piles=piles,
                by_zone=data["by_zone"],
                by=by,
            )
        return f"{reverse('plan', args=[project.pk])}?unit={unit.pk}&lot={lot.pk}"

    context["shown_standards"] = standards_of(unit)
    context["lots"] = unit.lots.filter(kind=LotKind.PILES)
    context["legend"] = [
        ("unlogged", _("Not logged")),
        *((status.value, status.label) for status in reversed(Status)),
        *Remedied.choices,
        ("locked", _("In a submitted or accepted lot")),
        ("replacement", _("Replacement pile")),
    ]
    return form_page(
        request,
        DrawnLotForm,
        act,
        title=context["title"],
        done=_("The piles are in the lot."),
        template="records/plan/plan.html",
        context=context,
        unit=unit,
    )


def _chosen(units: list[Unit], asked: str | None) -> Unit | None:
    """Unasked, the first unit that has piles."""
    if not asked:
        return next((unit for unit in units if unit.piles.exists()), units[0] if units else None)
    for unit in units:
        if str(unit.pk) == asked:
            return unit
    raise Http404


@member_view(Pile.objects.select_related("project", "design", "lot", "replaces"))
def pile_summary(request: MemberRequest, pile: Pile) -> HttpResponse:
    log = Log.objects.filter(pile=pile).first()
    found = log.all_findings() if log else {}
    faults = [
        (pile.design.standard.criteria[key], one, in_words(one.value or ""), in_words(one.limit or ""))
        for verdict in (Verdict.FAIL, Verdict.MISSING, Verdict.WARN)
        for key, one in found.items()
        if one.verdict is verdict
    ]
    standing = standing_of(pile, log.status if log else None)
    context = {"pile": pile, "log": log, "faults": faults, "standing": standing}
    return render(request, "records/plan/pile.html", context)
