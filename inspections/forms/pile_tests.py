"""Entering and correcting a test."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.forms.input_widgets import RangedInput
from inspections.forms.inputs import InputsForm
from inspections.models import PileTest
from inspections.models.pile_tests import INTEGRITY_CLASSES, KINDS
from inspections.services.judging import FROM_DESIGN
from qa.accounts.models import Project
from qa.calculations import Input, inputs_of
from qa.calculations.reading import read_input
from qa.errors import Invalid
from qa.web.forms import DateField, ReasonForm, with_unit
from records.models import Unit

_CLASS_MEANINGS = (_("Sound"), _("Slight defect"), _("Clear defect"), _("Serious defect"))


class Given(StrEnum):
    """How a test's result is given."""

    READINGS = "readings"
    REPORTED = "reported"
    LATER = "later"


GIVEN_LABELS = {
    Given.READINGS: _("Raw readings"),
    Given.REPORTED: _("Reported value"),
    Given.LATER: _("Made, result to follow"),
}


def ways_to_give(kind: str, *, new: bool) -> list[Given]:
    about = KINDS[kind]
    possible = {Given.READINGS: about.output, Given.REPORTED: True, Given.LATER: about.specimen and new}
    return [way for way, offered in possible.items() if offered]


def _asked(kind: str) -> list[Input]:
    return [item for item in inputs_of(kind) if item.key not in FROM_DESIGN]


def _model_field(name: str, **options: Any) -> Any:
    return PileTest._meta.get_field(name).formfield(**options)  # type: ignore[union-attr]


def _report_field(*, required: bool) -> forms.FileField:
    return forms.FileField(label=_("Laboratory's report"), required=required, widget=forms.FileInput)


class ResultForm(InputsForm):
    def add_result(self, kind: str, given: Given, readings: dict[str, Any], *, has_report: bool) -> None:
        about, self.given = KINDS[kind], given
        if about.specimen:
            self.fields["curing"] = _model_field("curing", required=True)
            self.fields["curing"].choices = self.fields["curing"].choices[1:]  # type: ignore[attr-defined]
        if given is not Given.LATER:
            self.fields["tested_on"] = DateField(label=_("Date tested"))
        if given is Given.READINGS:
            self.add_inputs(_asked(kind), readings)
        elif kind == "integrity":
            classes = enumerate(zip(INTEGRITY_CLASSES, _CLASS_MEANINGS, strict=True), start=1)
            self.fields["reported"] = forms.ChoiceField(
                label=_("Integrity class"),
                choices=[(str(number), f"{sign} {meaning}") for number, (sign, meaning) in classes],
                widget=forms.RadioSelect({"class": "classes"}),
            )
        elif given is Given.REPORTED:
            hint = _("The characteristic value, not the ultimate.") if about.unit in ("kN", "kPa") else ""
            field = forms.CharField(label=_("Reported value"), widget=RangedInput(), help_text=hint)
            self.fields["reported"] = with_unit(field, about.unit)
        if given is not Given.LATER:
            self.fields.update({name: _model_field(name) for name in ("laboratory", "report_number")})
            needed = given is Given.REPORTED and kind != "integrity" and not has_report
            self.fields["report"] = _report_field(required=needed)
        self.fields["remarks"] = _model_field("remarks", widget=forms.Textarea({"rows": 2}))

    def entered(self) -> dict[str, Any]:
        """The `fields` that the services take."""
        names = ("curing", "tested_on", "laboratory", "report_number", "remarks")
        fields = {name: self.cleaned_data[name] for name in names if name in self.fields}
        readings = self.inputs() if self.given is Given.READINGS else None
        return fields | {"readings": readings, "reported": self.cleaned_data.get("reported")}

    @contextmanager
    def placing_errors(self) -> Iterator[None]:
        try:
            yield
        except Invalid as error:
            error.fields = {self.place_of(key): said for key, said in error.fields.items()}
            raise


class NewTestForm(ResultForm):
    token = forms.UUIDField(widget=forms.HiddenInput, initial=uuid.uuid4)
    unit = forms.ModelChoiceField(Unit.objects.none(), label=_("Unit"), required=False, empty_label="—")
    pile = forms.CharField(label=_("Pile number"), max_length=20_000)

    def __init__(self, *args: Any, project: Project, kind: str, given: Given, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        units = Unit.objects.filter(project=project)
        if len(units) > 1:
            self.fields["unit"].queryset = units  # type: ignore[attr-defined]
        else:
            del self.fields["unit"]
        if kind == "integrity":
            self.fields["pile"].help_text = _("One pile, or many of one class: A-1~A-20, A-35.")
        self.add_result(kind, given, {}, has_report=False)

    def test_id(self) -> uuid.UUID:
        """The same for a double submit; another if the form was changed after going back to it."""
        typed = {name: str(value) for name, value in self.cleaned_data.items()}
        return uuid.uuid5(self.cleaned_data["token"], ascii(typed))


class CorrectTestForm(ResultForm):
    version = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(
        self, *args: Any, test: PileTest, given: Given, has_report: bool, laboratory: str = "", **kwargs: Any
    ) -> None:
        names = ("version", "curing", "tested_on", "laboratory", "report_number", "remarks", "reported")
        super().__init__(*args, **kwargs)
        self.initial = {name: getattr(test, name) for name in names}
        self.initial["laboratory"] = test.laboratory or laboratory
        self.add_result(test.kind, given, test.readings or {}, has_report=has_report)
        if not test.awaited:
            self.fields["reason"] = ReasonForm().fields["reason"]
        self.test = test

    def inputs(self) -> dict[str, Any]:
        """Readings that mean the same stay as stored, or they would lose their override."""
        typed, stored = super().inputs(), self.test.readings or {}
        same = stored and all(
            read_input(item, typed.get(item.key)) == read_input(item, stored.get(item.key))
            for item in _asked(self.test.kind)
        )
        return stored if same else typed


class OverrideForm(ReasonForm):
    value = forms.CharField(label=_("The laboratory's value"), widget=RangedInput())
    report = _report_field(required=True)
    field_order = ("value", "report", "reason")

    def __init__(self, *args: Any, test: PileTest, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial = {"version": test.version}
        with_unit(self.fields["value"], test.about.unit)
