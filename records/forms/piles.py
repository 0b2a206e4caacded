from typing import Any

import django_filters
from django import forms
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import Project
from qa.errors import MAX_REASON_LENGTH
from qa.web.forms import VersionedForm
from records.forms.boxes import YES_OR_NO, choose_one, number_box, numbers_box
from records.models import Lot, LotKind, LotState, Pile, PileDesign, Unit
from records.selectors.schedule import PileFilter

PLACES = (("True", _("Edge pile")), ("False", _("Inner pile")))


def _edge_box(blank: Any) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(
        label=_("Edge or inner"),
        choices=[("", blank), *PLACES],
        coerce=lambda choice: choice == "True",
        empty_value=None,
        required=False,
        help_text=_("Where it is not given, the stricter position limit applies."),
    )


def _azimuth_box() -> forms.Field:
    return number_box(
        _("Strip direction, clockwise from north"),
        "°",
        signed=True,
        help_text=_("Only under a strip footing."),
    )


def _reason_box(**options: Any) -> forms.CharField:
    widget = forms.Textarea({"rows": 2})
    return forms.CharField(label=_("Reason"), max_length=MAX_REASON_LENGTH, widget=widget, **options)


def _reason_to_replace() -> forms.CharField:
    when = _("Needed to replace a value, or where filling in a blank turns a fail into a pass.")
    return _reason_box(required=False, help_text=when)


class ScheduleFilter(PileFilter):
    """The page's filters: each offers the project's own, and shows only where there is a choice."""

    q = django_filters.CharFilter(method="containing", label=_("Pile number"))
    number = None
    unit = django_filters.ModelChoiceFilter(queryset=Unit.objects.all(), label=_("Unit"))
    design = django_filters.ModelChoiceFilter(queryset=PileDesign.objects.all(), label=_("Pile design"))
    lot = django_filters.ModelChoiceFilter(
        queryset=Lot.objects.filter(kind=LotKind.PILES), label=_("Lot"), null_label=_("In no lot")
    )
    in_lot = None
    logged = django_filters.BooleanFilter(
        "log",
        "isnull",
        exclude=True,
        label=_("Has a log"),
        widget=forms.Select(choices=[("", _("All")), *YES_OR_NO]),
    )

    def __init__(self, *args: Any, project: Project, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("unit", "design", "lot"):
            field = self.form.fields[name]
            field.queryset, field.empty_label = field.queryset.filter(project=project), _("All")
            if field.queryset.count() < (1 if name == "lot" else 2):
                field.widget = forms.HiddenInput()


class NumbersForm(forms.Form):
    """Piles of one unit, by number."""

    field_order = ["unit", "numbers", "design", "lot"]
    numbers = numbers_box()

    def __init__(self, *args: Any, project: Project, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["unit"] = choose_one(_("Unit"), Unit.objects.filter(project=project))
        self.fields.update(self.choices_in(project))
        self.order_fields(self.field_order)

    def choices_in(self, project: Project) -> dict[str, forms.Field]:
        return {}


class LotChoice(forms.ModelChoiceField):
    def label_from_instance(self, lot: Any) -> str:
        return f"{lot.unit} · {lot}"


class NewPilesForm(NumbersForm):
    def choices_in(self, project: Project) -> dict[str, forms.Field]:
        fields: dict[str, forms.Field] = {
            "design": choose_one(_("Pile design"), PileDesign.objects.filter(project=project))
        }
        lots = Lot.objects.filter(project=project, kind=LotKind.PILES, state=LotState.DRAFT)
        if lots.exists():
            fields["lot"] = LotChoice(
                lots.select_related("unit"), label=_("Lot"), required=False, empty_label=_("In no lot")
            )
        return fields


class ChangePilesForm(NumbersForm):
    edge = _edge_box(_("Leave as it is"))
    strip_azimuth_deg = _azimuth_box()
    reason = _reason_to_replace()

    def choices_in(self, project: Project) -> dict[str, forms.Field]:
        designs = PileDesign.objects.filter(project=project)
        if designs.count() < 2:
            return {}
        keep = _("Leave as it is")
        return {
            "design": forms.ModelChoiceField(
                designs, label=_("Pile design"), required=False, empty_label=keep
            )
        }


class StrikePilesForm(NumbersForm):
    reason = _reason_box()


class PileForm(VersionedForm):
    number = forms.CharField(label=_("Pile number"), max_length=50)
    north_m = number_box(_("North (survey X)"), "m", signed=True)
    east_m = number_box(_("East (survey Y)"), "m", signed=True)
    edge = _edge_box("—")
    strip_azimuth_deg = _azimuth_box()
    reason = _reason_to_replace()

    def __init__(self, *args: Any, pile: Pile, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        designs = PileDesign.objects.filter(project=pile.project_id, standard_id=pile.design.standard_id)
        self.fields["design"] = choose_one(_("Pile design"), designs)
        self.order_fields(["number", "design"])
        self.initial = {name: getattr(pile, name) for name in self.fields if name != "reason"}
