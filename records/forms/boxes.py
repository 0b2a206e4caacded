"""Boxes that the set-up forms share."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from qa.problems import Refused
from qa.sheets.cells import read_value
from qa.standards.fields import Field, Kind
from qa.text import same

YES_OR_NO = (("true", _("Yes")), ("false", _("No")))
NUMBERS_HELP = _("Ranges and single numbers, such as A-1~A-300, B-7.")


class CellBox(forms.CharField):
    """Takes what a spreadsheet's cell may hold, such as ８００ or 0.8m."""

    def __init__(self, declared: Field, **options: Any) -> None:
        self.declared, self.unit = declared, declared.unit
        options = {"label": declared.label, "required": declared.required, **options}
        if choices := (YES_OR_NO if declared.kind is Kind.FLAG else declared.choices):
            options["widget"] = forms.Select(choices=[("", "—"), *choices])
        elif not (declared.signed or declared.ranged):  # a phone's number pad has no minus or ~
            options["widget"] = forms.TextInput({"inputmode": "decimal"})
        super().__init__(**options)

    def clean(self, value: Any) -> Any:
        return self.read(super().clean(value))

    def read(self, text: str) -> Any:
        try:
            return read_value(self.declared, text)
        except Refused as refused:
            raise forms.ValidationError([str(problem.message) for problem in refused.problems]) from None


def number_box(label: Any, unit: str, *, signed: bool = False, **options: Any) -> CellBox:
    return CellBox(Field("", same(""), unit=unit, signed=signed), label=label, **options)


def numbers_box(**options: Any) -> forms.CharField:
    options = {"label": _("Pile numbers"), "help_text": NUMBERS_HELP, **options}
    return forms.CharField(max_length=200_000, widget=forms.Textarea({"rows": 2}), **options)


def choose_one(label: Any, rows: QuerySet[Any]) -> forms.ModelChoiceField:
    """With only one to choose from, it is filled in and not shown."""
    if len(rows) == 1:
        return forms.ModelChoiceField(rows, label=label, initial=rows[0], widget=forms.HiddenInput)
    return forms.ModelChoiceField(rows, label=label, empty_label="—")
