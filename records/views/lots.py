"""Making up lots. A lot's own page belongs to `inspections`."""

from typing import Any

from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from qa.accounts.access import MANAGERS
from qa.accounts.models import Project
from qa.errors import Invalid
from qa.pdf.ranges import pile_ranges
from qa.web.access import MemberRequest, member_view
from qa.web.forms import ReasonForm, form_page
from records.forms.lots import WITH_CUSHION, EditLotForm, LotPilesForm, NewLotForm
from records.models import Lot, LotKind, Pile, PileDesign, Unit
from records.selectors.lookups import designs_by_id
from records.selectors.schedule import listed, pick_piles
from records.services.base import require_open
from records.services.lots import add_cushion_lot, add_lot, change_lot, change_lot_piles, remove_lot
from records.views.piles import not_yet


@member_view(roles=MANAGERS, section="lots")
def new(request: MemberRequest, project: Project) -> HttpResponse:
    may_have_cushion = PileDesign.objects.filter(project=project, standard_id__in=WITH_CUSHION).exists()
    cushion = may_have_cushion and request.GET.get("kind") == LotKind.CUSHION

    def act(data: dict[str, Any]) -> str:
        if cushion:
            return _page_of(add_cushion_lot(by=request.user, **data))
        standard_id, piles = _piles_of_new_lot(data)
        given = {name: data[name] for name in ("unit", "name", "by_zone")}
        return _page_of(add_lot(standard_id=standard_id, piles=piles, by=request.user, **given))

    title = _("New cushion lot") if cushion else _("New pile lot")
    return not_yet(request, title, needs_piles=not cushion) or form_page(
        request,
        NewLotForm,
        act,
        title=title,
        done=_("Lot added"),
        template="records/lots/new.html",
        context={
            "cushion": cushion,
            "may_have_cushion": may_have_cushion,
            "free": [] if cushion else [(unit, _free(unit)) for unit in Unit.objects.filter(project=project)],
            "cancel": reverse("lots", args=[project.pk]),
        },
        project=project,
        cushion=cushion,
        initial=request.GET.dict(),
    )


@member_view(Lot, roles=MANAGERS, section="lots")
def edit(request: MemberRequest, lot: Lot) -> HttpResponse:
    require_open(lot)

    def act(data: dict[str, Any]) -> str:
        return _page_of(change_lot(lot=lot, version=data.pop("version"), changes=data, by=request.user))

    return form_page(
        request,
        EditLotForm,
        act,
        title=_("Edit lot %(lot)s") % {"lot": lot},
        done=_("Lot changed"),
        context={"cancel": _page_of(lot)},
        cushion=lot.is_cushion,
        initial={name: getattr(lot, name) for name in ("version", "name", "by_zone", "area_m2")},
    )


@member_view(Lot, roles=MANAGERS, section="lots")
def strike(request: MemberRequest, lot: Lot) -> HttpResponse:
    require_open(lot)

    def act(data: dict[str, Any]) -> str:
        remove_lot(lot=lot, by=request.user, **data)
        return reverse("lots", args=[lot.project_id])

    intro = _("For a lot made by mistake, or left with no piles. It stays in the audit trail.")
    return form_page(
        request,
        ReasonForm,
        act,
        title=_("Strike lot %(lot)s") % {"lot": lot},
        done=_("Lot struck"),
        context={"intro": intro, "submit": _("Strike the lot"), "danger": True, "cancel": _page_of(lot)},
        initial={"version": lot.version},
    )


@member_view(Lot.objects.filter(kind=LotKind.PILES), roles=MANAGERS, section="lots")
def piles(request: MemberRequest, lot: Lot) -> HttpResponse:
    require_open(lot)

    def act(data: dict[str, Any]) -> str:
        add, remove = (
            pick_piles(lot.unit, data[name], name) if data[name] else [] for name in ("add", "remove")
        )
        if not add and not remove:
            raise Invalid(_("Give the piles to add or to take out."))
        if outside := [pile.number for pile in remove if pile.lot_id != lot.pk]:
            raise Invalid(
                {"remove": _("These piles are not in this lot: %(piles)s") % {"piles": listed(outside)}}
            )
        if not data["take"]:
            _require_free([pile for pile in add if pile.lot_id != lot.pk], "add")
        return _page_of(
            change_lot_piles(lot=lot, version=data["version"], add=add, remove=remove, by=request.user)
        )

    return form_page(
        request,
        LotPilesForm,
        act,
        title=_("Piles of lot %(lot)s") % {"lot": lot},
        done=_("Lot's piles changed"),
        template="records/lots/piles.html",
        context={
            "held": pile_ranges(lot.piles.values_list("number", flat=True)),
            "free": _free(lot.unit),
            "cancel": _page_of(lot),
        },
        initial={"version": lot.version},
    )


def _piles_of_new_lot(data: dict[str, Any]) -> tuple[str, list[Pile]]:
    unit: Unit = data["unit"]
    standards = {pk: design.standard_id for pk, design in designs_by_id(unit.project_id).items()}
    found = pick_piles(unit, data["numbers"]) if data["numbers"] else list(unit.piles.filter(lot=None))
    found = [pile for pile in found if data.get("standard", "") in ("", standards[pile.design_id])]
    if not found:
        raise Invalid({"numbers": _("No pile of this unit is left for the lot.")})
    if len({standards[pile.design_id] for pile in found}) > 1:
        raise Invalid(
            {"standard": _("These piles are under several standards, and a lot has one. Choose it.")}
        )
    if not data.get("take"):
        _require_free(found, "numbers")
    return standards[found[0].design_id], found


def _require_free(piles: list[Pile], field: str) -> None:
    """A slip in a range should not empty another lot."""
    if taken := [pile.number for pile in piles if pile.lot_id]:
        message = _("These piles are in another lot: %(piles)s. Tick the box below to move them.")
        raise Invalid({field: message % {"piles": listed(taken)}})


def _free(unit: Unit) -> str:
    return listed(list(unit.piles.filter(lot=None).values_list("number", flat=True)))


def _page_of(lot: Lot) -> str:
    return reverse("lot", args=[lot.pk])
