"""Reviewing a pile design against its own standard."""

from typing import Any
from urllib.parse import urlencode

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.forms.inputs import InputsForm
from inspections.models import Calculation, Nonconformity
from inspections.overview.review import as_built, offered_values, review_kinds, starting_inputs
from inspections.services.calculations import WHO_CALCULATES, calculate, save_calculation
from qa.accounts.access import DESIGNERS
from qa.calculations import KINDS, Result, inputs_of, rules_for
from qa.errors import ServiceError
from qa.web.access import MemberRequest, member_view
from qa.web.forms import show_error
from qa.web.lookups import asked_for
from qa.web.responses import paginate
from records.models import Pile, PileDesign

RECHECKED = ("length_m", "diameter_mm")


class ReviewForm(InputsForm):
    def __init__(self, data: Any, *, design: PileDesign, kind: str, start: dict[str, Any]) -> None:
        super().__init__(data)
        tables = rules_for(design.standard_id).tables if kind == "bearing" else ()
        self.add_inputs(inputs_of(kind, design.standard_id), start, tables)
        self.fields["note"] = forms.CharField(label=_("Note"), max_length=200, required=False)


@member_view(PileDesign, section="designs")
def review(request: MemberRequest, design: PileDesign) -> HttpResponse:
    """Any member may calculate. Nothing is stored unless Save is pressed."""
    recheck = asked_for(request, "nonconformity", Nonconformity.objects.all())
    pile = asked_for(request, "pile", design.piles.all())
    if pile is None and recheck and recheck.pile and recheck.pile.design_id == design.pk:
        pile = recheck.pile
    kinds = review_kinds(design.standard_id)
    usual = "bearing" if pile or recheck else kinds[0]
    kind = next((one for one in kinds if one == request.GET.get("kind")), usual)
    attaches = recheck if request.role in DESIGNERS else None
    start = starting_inputs(design, kind, pile)
    form = ReviewForm(request.POST or None, design=design, kind=kind, start=start)
    result, status = None, 400 if form.errors else 200
    if form.is_valid():
        try:
            if "save" in request.POST:
                saved = save_calculation(
                    design=design,
                    kind=kind,
                    inputs=form.inputs(),
                    note=form.cleaned_data["note"],
                    pile=pile,
                    nonconformity=attaches,
                    by=request.user,
                )
                return redirect("calculation", saved.pk)
            result = calculate(design, kind, form.inputs())
        except ServiceError as error:
            show_error(form, error)
            status = error.status
    context = {
        "title": _("Design review"),
        "design": design,
        "kinds": [(one, KINDS[one]) for one in kinds],
        "kind": kind,
        "form": form,
        "result": result,
        "offer": result and _offer(design, result),
        "pile": pile,
        "built": pile and _built(design, pile),
        "attaches": attaches,
        "may_save": request.role in WHO_CALCULATES,
        "not_computed": rules_for(design.standard_id).not_computed,
        "page": paginate(request, design.calculations.select_related("pile", "nonconformity", "made_by"), 20),
    }
    return render(request, "inspections/review/review.html", context, status=status)


@member_view(Calculation, section="designs")
def calculation(request: MemberRequest, saved: Calculation) -> HttpResponse:
    result = saved.result
    context = {"title": result.title, "saved": saved, "result": result, "offer": _offer(saved.design, result)}
    return render(request, "inspections/review/calculation.html", context)


def _offer(design: PileDesign, result: Result) -> str:
    offered = offered_values(design, result)
    return f"{reverse('design-revise', args=[design.pk])}?{urlencode(offered)}" if offered else ""


def _built(design: PileDesign, pile: Pile) -> list[dict[str, Any]]:
    built = as_built(pile)
    return [
        {"field": field, "built": built.get(field.key), "designed": design.values[field.key]}
        for field in design.standard.design_fields
        if field.key in (*RECHECKED, *built)
    ]
