"""A log's form, made from its standard's declaration. The services read what is typed."""

import uuid
from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from qa.standards.fields import Field, Kind
from qa.standards.limits import BAD, GOOD
from qa.standards.verdicts import ItemClass
from qa.web.forms import ReasonForm
from records.entry import layout
from records.models import PileDesign, Unit

OUTCOMES = {True: "pass", False: "fail"}
AS_TYPED = {"autocomplete": "off", "autocapitalize": "off", "spellcheck": "false", "enterkeyhint": "next"}


def _box(field: Field) -> forms.Field:
    described = {"aria-describedby": f"id_{field.key}_helptext id_{field.key}_error"}
    widget: forms.Widget = forms.TextInput(AS_TYPED | described)
    if field.kind is Kind.OUTCOME:
        widget = forms.RadioSelect(choices=[(OUTCOMES[True], GOOD), (OUTCOMES[False], BAD), ("", _("Blank"))])
    elif field.kind is Kind.DATE:
        widget = forms.DateInput({"type": "date"})
    elif field.key == "remarks":
        widget = forms.Textarea({"rows": 2})
    elif field.kind is Kind.NUMBER and not (field.signed or field.ranged):
        # The keypad has no minus, tilde or colon. Fields that need one get it with the keys that a script adds.
        widget.attrs["inputmode"] = "decimal"
    return forms.CharField(label=str(field.label), required=False, widget=widget)


def as_initial(spelt: Mapping[str, Any]) -> dict[str, Any]:
    return {key: OUTCOMES[value] if isinstance(value, bool) else value for key, value in spelt.items()}


class LogForm(forms.Form):
    pile = forms.CharField(label=_("Pile number"), max_length=50, widget=forms.TextInput(AS_TYPED))
    unit = forms.ModelChoiceField(Unit.objects.none(), label=_("Unit"), required=False, empty_label="—")

    def __init__(self, *args: Any, design: PileDesign, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.design, self.standard = design, design.standard
        units = Unit.objects.filter(project=design.project_id)
        self.fields["unit"].queryset = units  # type: ignore[attr-defined]
        if units.count() == 1:
            self.fields["unit"].widget = forms.HiddenInput()
        self.declared = {key: field for key, field in self.standard.fields.items() if key != "pile"}
        self.fields.update({key: _box(field) for key, field in self.declared.items()})

    def sections(self) -> Iterator[dict[str, Any]]:
        judge = self.design.revision.judge
        hints, unused = layout.hints_of(judge), layout.unused_fields(judge)
        for name, fields in layout.sections_of(self.standard).items():
            boxes = [
                {
                    "field": self[field.key],
                    "declared": field,
                    "needed": field.key in layout.needed_fields(self.standard),
                    "hidden": field.key in unused and not self[field.key].value(),
                    "items": [
                        (item, hints.get(item.key), item.item_class is ItemClass.CROSS_CHECK)
                        for item in layout.items_beside(self.standard, field.key)
                    ],
                }
                for field in fields
            ]
            filled = any(self[field.key].value() for field in fields)
            yield {"name": name, "title": layout.SECTIONS[name], "boxes": boxes, "filled": filled}


class EntryForm(LogForm):
    standard_id = forms.CharField(widget=forms.HiddenInput)
    token = forms.UUIDField(widget=forms.HiddenInput, initial=uuid.uuid4)

    def clean(self) -> None:
        if not any(self.cleaned_data.get(key) for key, field in self.declared.items() if not field.constant):
            raise forms.ValidationError(_("Enter at least one measurement or time."))


class CorrectionForm(ReasonForm, LogForm):
    pass
