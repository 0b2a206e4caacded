from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from qa.accounts.access import MANAGERS
from qa.accounts.models import Project
from qa.errors import Invalid
from qa.web.access import MemberRequest, member_view
from qa.web.forms import form_page
from qa.web.responses import paginate
from records.forms import piles as forms
from records.models import Pile, PileDesign, Unit
from records.numbering import expand_numbers
from records.selectors.schedule import DESIGNS, PILES, pick_piles
from records.selectors.standing import standings
from records.services.base import require_open
from records.services.piles import add_piles, change_pile, change_piles, remove_piles


@member_view(section="piles")
def schedule(request: MemberRequest, project: Project) -> HttpResponse:
    piles = Pile.objects.filter(project=project)
    filters = forms.ScheduleFilter(request.GET, piles, project=project)
    page = paginate(request, filters.qs.values_list("pk", flat=True))
    rows = PILES.filter(pk__in=list(page)).prefetch_related("unit", "design", "lot", "replaces")
    standing = standings(Pile.objects.filter(pk__in=list(page)))
    context = {
        "filters": filters,
        "page": page,
        "piles": [(pile, standing.get(pile.pk, pile.status)) for pile in rows],
        "shown_standards": {pile.design.standard for pile in rows},
        "designs": DESIGNS.filter(project=project).prefetch_related(None),
        "units": Unit.objects.filter(project=project),
        "any_piles": piles.exists(),
    }
    return render(request, "records/piles/list.html", context)


def not_yet(request: MemberRequest, title: str, *, needs_piles: bool = False) -> HttpResponse | None:
    """The page that says what must be set up first, if anything must."""
    steps: list[tuple[Any, str, str, str]] = [
        (Unit, _("The project has no unit yet."), "units", _("Add a unit")),
        (PileDesign, _("The project has no pile design yet."), "design-new", _("Add a design")),
    ]
    if needs_piles:
        steps.append((Pile, _("The schedule has no piles yet."), "piles-new", _("Add piles")))
    for model, text, name, action in steps:
        if not model.objects.filter(project=request.project).exists():
            url = reverse(name, args=[request.project.pk])
            context = {"title": title, "text": text, "url": url, "action": action}
            return render(request, "records/piles/not_yet.html", context)
    return None


@member_view(roles=MANAGERS, section="piles")
def new(request: MemberRequest, project: Project) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        piles = [{"number": number} for number in expand_numbers(data.pop("numbers"))]
        try:
            add_piles(piles=piles, by=request.user, **data)
        except Invalid as error:
            places = {"number": "numbers", "piles": "lot"}
            raise Invalid({places.get(name, name): said for name, said in error.fields.items()}) from error
        return _done(request, _("Piles added: %(count)s."), len(piles))

    return not_yet(request, _("Add piles")) or _by_numbers(
        request, forms.NewPilesForm, act, _("Add piles"), template="records/piles/new.html"
    )


@member_view(roles=MANAGERS, section="piles")
def change_many(request: MemberRequest, project: Project) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        piles, reason = pick_piles(data.pop("unit"), data.pop("numbers")), data.pop("reason")
        given = {name: value for name, value in data.items() if value is not None}
        if not given:
            raise Invalid(_("Choose something to change."))
        changes = [(pile, given) for pile in piles]
        changed = change_piles(project=project, changes=changes, reason=reason, by=request.user)
        return _done(request, _("Piles changed: %(count)s."), len(changed))

    title = _("Change many piles")
    intro = _("What you leave blank stays as it is. Coordinates come from an imported schedule.")
    return not_yet(request, title, needs_piles=True) or _by_numbers(
        request, forms.ChangePilesForm, act, title, intro=intro
    )


@member_view(roles=MANAGERS, section="piles")
def strike(request: MemberRequest, project: Project) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        piles = pick_piles(data["unit"], data["numbers"])
        remove_piles(project=project, piles=piles, reason=data["reason"], by=request.user)
        return _done(request, _("Piles struck from the schedule: %(count)s."), len(piles))

    title = _("Strike piles")
    intro = _(
        "For piles listed by mistake, and replacements no longer needed. A pile with a log or any other record stays."
    )
    return not_yet(request, title, needs_piles=True) or _by_numbers(
        request, forms.StrikePilesForm, act, title, intro=intro, submit=title, danger=True
    )


@member_view(Pile, roles=MANAGERS, section="piles")
def edit(request: MemberRequest, pile: Pile) -> HttpResponse:
    require_open(pile.lot)
    back = reverse("pile", args=[pile.pk])

    def act(data: dict[str, Any]) -> str:
        version, reason = data.pop("version"), data.pop("reason")
        change_pile(pile=pile, version=version, changes=data, reason=reason, by=request.user)
        return back

    return form_page(
        request,
        forms.PileForm,
        act,
        title=_("Edit pile %(pile)s") % {"pile": pile},
        done=_("Pile changed"),
        context={"cancel": back},
        pile=pile,
    )


def _by_numbers(
    request: MemberRequest,
    form: Any,
    act: Any,
    title: str,
    template: str = "shared/form.html",
    **context: Any,
) -> HttpResponse:
    return form_page(
        request,
        form,
        act,
        title=title,
        template=template,
        context=context | {"cancel": reverse("piles", args=[request.project.pk])},
        project=request.project,
        initial=request.GET.dict(),
    )


def _done(request: MemberRequest, message: str, count: int) -> str:
    messages.success(request, message % {"count": count})
    return reverse("piles", args=[request.project.pk])
