"""One reading's boxes. Their text is left as typed, for the service to read as it would a cell."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.models import Reading
from inspections.services.reading_drafts import LOCATION, POSITION_FIELDS
from qa.sheets.spelling import plain_value
from qa.standards.fields import Field, Kind
from qa.standards.limits import BAD, GOOD
from qa.web.forms import DateField, ReasonForm, with_unit

STRIP_PARTS = POSITION_FIELDS[:2]


def box(field: Field, *, several: bool = False) -> forms.Field:
    if field.kind is Kind.OUTCOME:
        choices = [("pass", f"✓ {GOOD}"), ("fail", f"✕ {BAD}")]
        return forms.ChoiceField(
            label=str(field.label), choices=choices, widget=forms.RadioSelect, required=False
        )
    # A phone's number pad has neither a minus nor a space.
    digits = field.kind is Kind.NUMBER and not (field.signed or several)
    attributes = {"autocomplete": "off", "inputmode": "decimal" if digits else "text"}
    typed = forms.CharField(
        label=str(field.label), required=False, max_length=2000, widget=forms.TextInput(attributes)
    )
    return with_unit(typed, field.unit)


def as_typed(reading: Reading) -> dict[str, object]:
    measured = {"value": reading.number if reading.outcome is None else reading.outcome}
    measured |= {one.key: getattr(reading, one.key) for one in POSITION_FIELDS}
    return {key: plain_value(value) for key, value in measured.items() if value is not None}


class ReadingForm(forms.Form):
    """Another reading of the same check in the same place."""

    taken_on = DateField(label=_("Date taken"))

    def __init__(self, *args: Any, reading: Reading, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        boxes = {"value": box(reading.criterion.field)}
        if reading.key == "position":
            boxes |= {one.key: box(one) for one in POSITION_FIELDS}
            boxes["value"].help_text = _("Give the offset, or its two parts, or both surveyed coordinates.")
        if not reading.pile_id:
            boxes["location"] = box(LOCATION)
        self.boxes = list(boxes)
        self.fields = boxes | self.fields

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["typed"] = {name: data.pop(name, "") for name in self.boxes}
        return data


class RetestForm(ReadingForm):
    batch_id = forms.UUIDField(widget=forms.HiddenInput)


class CorrectionForm(ReasonForm, ReadingForm):
    pass
