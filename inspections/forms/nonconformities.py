"""The forms that open a nonconformity, and those of its steps."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.models import Nonconformity, Remedy
from inspections.models.pile_tests import KINDS, kinds_under
from inspections.services.proof import verifying_kinds
from inspections.services.remedies import MOST_WIDER_TESTS
from qa.accounts.models import Project
from qa.errors import MAX_REASON_LENGTH
from qa.sheets.typed import read_typed
from qa.standards import STANDARDS
from qa.standards.fields import Field
from qa.text import same
from qa.web.forms import DateField, with_unit
from records.models import Lot, Unit

_WIDER = "wider_"


def _text(label: Any, *, required: bool = True) -> forms.CharField:
    return forms.CharField(
        label=label, required=required, max_length=MAX_REASON_LENGTH, widget=forms.Textarea({"rows": 3})
    )


class StepForm(forms.Form):
    """Its cleaned data are the keyword arguments of the step's service."""

    def __init__(self, *args: Any, chosen: Sequence[Nonconformity], on_paper: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fit(chosen, on_paper)

    def fit(self, chosen: Sequence[Nonconformity], on_paper: bool) -> None:
        pass


class DecisionForm(StepForm):
    remedy = forms.ChoiceField(label=_("Remedy"), choices=Remedy.choices, widget=forms.RadioSelect)
    test_kind = forms.ChoiceField(
        label=_("Kind of verification test"), required=False, help_text=_("Only for a verification test.")
    )
    text = _text(_("The decision"))
    signed_by = forms.CharField(label=_("Signed for the designer by"), max_length=100)
    signed_paper = forms.FileField(label=_("The designer's signed decision"))

    def fit(self, chosen: Sequence[Nonconformity], on_paper: bool) -> None:
        if not on_paper:
            del self.fields["signed_by"], self.fields["signed_paper"]
        if any(one.pile_id is None for one in chosen):
            choices = [choice for choice in Remedy.choices if choice[0] != Remedy.REPLACEMENT]
            self.fields["remedy"].choices = choices  # type: ignore[attr-defined]
        verifying = [(name, str(KINDS[name].label)) for name in verifying_kinds(chosen)]
        self.fields["test_kind"].choices = [("", _("Any that fits, or a new measurement")), *verifying]  # type: ignore[attr-defined]
        if any(one.pile_id and one.needs_designer for one in chosen):
            self.fields["remedy"].help_text = _(
                "Changed parameters mend only the piles still to be built. Say why those already built can stay."
            )
        standard_id, *others = {one.standard_id for one in chosen}
        kinds = kinds_under(STANDARDS[standard_id]) if standard_id and not others else {}
        self.prompts_wider = any("integrity" in one.findings for one in chosen)
        for name, kind in kinds.items():
            if kind.quota:
                self.fields[_WIDER + name] = forms.IntegerField(
                    label=str(kind.label), required=False, min_value=0, max_value=MOST_WIDER_TESTS
                )

    @property
    def wider(self) -> list[forms.BoundField]:
        return [one for one in self if one.name.startswith(_WIDER)]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("remedy") != Remedy.VERIFICATION:
            data["test_kind"] = ""
        if self.prompts_wider and self.wider and all(data.get(one.name) is None for one in self.wider):
            self.add_error(None, _("Say how many more piles to test. To order none, type 0."))
        data["wider_tests"] = {one.name.removeprefix(_WIDER): data.pop(one.name, 0) for one in self.wider}
        return data


class RemedyForm(StepForm):
    work_done = _text(_("What was done"))
    reworked_on = DateField(
        label=_("Date the rework was finished"),
        help_text=_("A test or retest from before this day does not count."),
    )
    conditions_met = forms.MultipleChoiceField(
        label=_("Conditions that were met"), widget=forms.CheckboxSelectMultiple, required=False
    )
    evidence = forms.FileField(label=_("Evidence: a photo or a paper"), required=False)

    def fit(self, chosen: Sequence[Nonconformity], on_paper: bool) -> None:
        reworked = [one for one in chosen if one.is_reworked]
        if not reworked:
            del self.fields["reworked_on"]
        offered = [one.offered_remedy for one in reworked if one.offered_remedy]
        if conditions := {key: str(label) for remedy in offered for key, label in remedy.conditions}:
            self.fields["conditions_met"].choices = list(conditions.items())  # type: ignore[attr-defined]
        else:
            del self.fields["conditions_met"]


class ClosureForm(StepForm):
    note = _text(_("Note"), required=False)


class SendBackForm(StepForm):
    reason = _text(_("Reason"))


class RaiseForm(forms.Form):
    description = _text(_("What is wrong"))
    unit = forms.ModelChoiceField(
        Unit.objects.none(), label=_("Unit"), required=False, empty_label=_("The whole project")
    )
    lot = forms.ModelChoiceField(Lot.objects.none(), label=_("Lot"), required=False, empty_label="—")
    pile = forms.CharField(label=_("Pile number"), required=False, max_length=50)

    def __init__(self, *args: Any, project: Project, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        units: Any = self.fields["unit"]
        units.queryset = Unit.objects.filter(project=project)
        lots: Any = self.fields["lot"]
        lots.queryset = Lot.objects.filter(project=project).select_related("unit")
        lots.label_from_instance = lambda lot: f"{lot.unit} {lot}"


class ReplacementForm(forms.Form):
    number = forms.CharField(label=_("Pile number"), max_length=50)
    north_m = with_unit(forms.CharField(label=_("North (survey X)"), required=False), "m")
    east_m = with_unit(forms.CharField(label=_("East (survey Y)"), required=False), "m")
    edge = forms.NullBooleanField(label=_("Edge pile"))

    @staticmethod
    def coordinates(data: Mapping[str, Any]) -> dict[str, Any]:
        fields = [
            Field(key, same(axis), unit="m", signed=True) for key, axis in (("north_m", "X"), ("east_m", "Y"))
        ]
        return read_typed(fields, {one.key: data[one.key] for one in fields})


class NotTakenForm(forms.Form):
    items = forms.MultipleChoiceField(label=_("What was never taken"), widget=forms.CheckboxSelectMultiple)
    reason = _text(_("Why it was not taken"))

    def __init__(self, *args: Any, choices: Iterable[tuple[str, str]], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["items"].choices = list(choices)  # type: ignore[attr-defined]
