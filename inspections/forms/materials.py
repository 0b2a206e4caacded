"""Deliveries, machines, and settlement observation."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.models import Delivery, Machine, SettlementPoint
from inspections.services.materials import DELIVERY_FIELDS, MACHINE_FIELDS
from qa.accounts.models import Project
from qa.errors import MAX_REASON_LENGTH
from qa.standards.verdicts import Verdict
from qa.web.forms import DateField, with_unit
from records.forms.boxes import number_box
from records.models import Unit

_RETESTS = [("unknown", _("No result yet")), ("true", Verdict.PASS.label), ("false", Verdict.FAIL.label)]


def _optional_reason(help_text: Any) -> forms.CharField:
    return forms.CharField(
        label=_("Reason"), required=False, max_length=MAX_REASON_LENGTH, help_text=help_text
    )


class DeliveryForm(forms.Form):
    def __init__(self, *args: Any, project: Project, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields = forms.fields_for_model(Delivery, DELIVERY_FIELDS) | {
            "quantity": number_box(_("Quantity"), "", required=True),
            "delivered_on": DateField(label=_("Date delivered")),
        }
        self.fields["quantity_unit"].help_text = _("Such as t, m³ or m.")
        units: Any = self.fields["unit"]
        units.queryset, units.empty_label = Unit.objects.filter(project=project), _("The whole project")
        self.fields["retest_passed"].label = _("Retest result")
        self.fields["retest_passed"].widget.choices = _RETESTS


class ChangeDeliveryForm(DeliveryForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["reason"] = _optional_reason(_("Needed to change a value, not to fill a blank."))
        self.fields["version"] = forms.IntegerField(widget=forms.HiddenInput)


class MachineForm(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields = forms.fields_for_model(Machine, MACHINE_FIELDS) | {
            "calibrated_on": DateField(label=_("Date calibrated")),
            "valid_until": DateField(label=_("Valid until")),
        }
        if "version" in self.initial:
            self.fields["version"] = forms.IntegerField(widget=forms.HiddenInput)


class PointsForm(forms.Form):
    name = forms.CharField(label=_("Point name"), max_length=1000, help_text=_("One, or a range: C1~C8."))
    location = forms.CharField(label=_("Where it is"), max_length=200, required=False)


class LevelsForm(forms.Form):
    """Each point's field is named by its id."""

    taken_on = DateField(label=_("Date taken"))
    progress = forms.CharField(label=_("Stage of the building"), max_length=100, required=False)

    def __init__(self, *args: Any, points: Iterable[SettlementPoint], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for point in points:
            field = forms.CharField(
                label=point.name, required=False, widget=forms.TextInput({"autocomplete": "off"})
            )
            self.fields[str(point.pk)] = with_unit(field, "m")
        self.fields["reason"] = _optional_reason(
            _("Needed only to correct a level already entered for that day.")
        )
