"""A design's form, derived from its standard. Boxes are named as refusals name them: `design.length_m`."""

import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.forms.boundfield import BoundField
from django.utils.translation import gettext_lazy as _

from qa.standards.common.designs import CONCRETE_GRADE
from qa.standards.design import can_tighten
from qa.standards.fields import Field, Span
from qa.standards.rules import UNUSED
from qa.standards.standard import MethodRange, Standard
from qa.web.forms import ReasonForm, VersionedForm
from records.forms.boxes import CellBox
from records.selectors.design_sheet import spell_bounds

TABLES = ("design", "method", "limits")
_SIGN = re.compile(r"(≤|≦|<=|≥|≧|>=|±)?\s*(.*)", re.DOTALL)
_GRADE = re.compile(r"^[CcＣｃ]\s*(?=\d)")
_AT_LEAST, _AT_MOST = ("≥", "≧", ">="), ("≤", "≦", "<=")
# The design values that drawings write as bounds, by how their keys end.
_BOUNDS = {
    _AT_LEAST: ("_least", "_kn", "_kpa", "strength_mpa", "cement_kg", "concrete_m3", "length_m"),
    _AT_MOST: ("cushion_ratio",),
}


class DesignBox(CellBox):
    """Takes a value as the drawings write it: C30, ≥0.95."""

    def read(self, text: str) -> Any:
        sign, figure = _SIGN.findall(text)[0]
        if figure and any(
            sign in signs and self.declared.key.endswith(ends) for signs, ends in _BOUNDS.items()
        ):
            text = figure
        return super().read(_GRADE.sub("", text) if self.declared == CONCRETE_GRADE else text)


class MethodBox(CellBox):
    def __init__(self, span: MethodRange) -> None:
        usual = _("The standard gives %(range)s.") % {"range": "~".join(span.offered)} if span.offered else ""
        super().__init__(Field(span.key, span.label, unit=span.unit, ranged=True), help_text=usual)

    def read(self, text: str) -> Any:
        value = super().read(text)
        return value if value is None or isinstance(value, Span) else Span(value, value)


class LimitBox(CellBox):
    """0.8, ≤ 0.8, ≥ 5, ±30 or -30~20."""

    def read(self, text: str) -> Any:
        sign, figure = _SIGN.findall(text)[0]
        value = super().read(figure)
        if not sign:
            return value
        if value is None or isinstance(value, Span):
            raise forms.ValidationError(_("Write one number after the sign."))
        if sign == "±":
            return (-value, value)
        return (None, value) if sign in _AT_MOST else (value, None)


class ValuesForm(forms.Form):
    """Cleans to `data`, a design file's tables, beside a subclass's own fields."""

    def __init__(self, *args: Any, standard: Standard, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in standard.design_fields:
            self.fields[f"design.{field.key}"] = DesignBox(field)
        for span in standard.method_ranges:
            self.fields[f"method.{span.key}"] = MethodBox(span)
            if span.may_be_unused:
                label = _("%(range)s is not used") % {"range": span.label}
                self.fields[f"unused.{span.key}"] = forms.BooleanField(label=label, required=False)
        for item in filter(can_tighten, standard.criteria.values()):
            self.fields[f"limits.{item.key}"] = LimitBox(
                Field(item.key, item.label, unit=item.unit, signed=True, ranged=True),
                help_text=_("The standard's: %(limit)s") % {"limit": item.rule.text},
            )

    def clean(self) -> dict[str, Any]:
        own: dict[str, Any] = {}
        data: dict[str, dict[str, Any]] = {table: {} for table in TABLES}
        for name, value in list(self.cleaned_data.items()):
            table, _dot, key = name.partition(".")
            if not key:
                own[name] = value
            elif table in data:
                data[table][key] = value
            elif value:
                if data["method"].get(key):
                    self.add_error(f"method.{key}", _("Give a range or tick “not used”, not both."))
                data["method"][key] = UNUSED
        return own | {"data": data}

    def groups(self) -> dict[str, list[BoundField]]:
        groups: dict[str, list[BoundField]] = {"own": [], **{table: [] for table in TABLES}}
        for field in self.visible_fields():
            table = field.name.partition(".")[0]
            groups.get("method" if table == UNUSED else table, groups["own"]).append(field)
        return groups

    def has_limits(self) -> bool:
        return any(field.value() for field in self.groups()["limits"])


class NameForm(forms.Form):
    name = forms.CharField(
        label=_("Design name"), max_length=100, help_text=_("As the drawings call it, such as ZH-1.")
    )


class DesignForm(NameForm, ValuesForm):
    pass


class RenameForm(NameForm, VersionedForm):
    pass


class RevisionForm(ReasonForm, ValuesForm):
    notice = forms.CharField(
        label=_("Change notice number"),
        max_length=100,
        required=False,
        help_text=_("Needed to change a value, but not to fill in a blank."),
    )

    def __init__(self, *args: Any, approved: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not approved:
            self.fields["notice"].widget = forms.HiddenInput()


class DesignFileForm(forms.Form):
    file = forms.FileField(label=_("Design file (TOML)"))


def initial_values(data: Mapping[str, Any]) -> dict[str, Any]:
    """A design's tables, as the form's boxes show them."""
    initial: dict[str, Any] = {
        f"design.{key}": str(value).lower() if isinstance(value, bool) else value
        for key, value in data["design"].items()
    }
    for key, ends in data["method"].items():
        initial |= {f"unused.{key}": True} if ends == UNUSED else {f"method.{key}": "~".join(ends)}
    return initial | {f"limits.{key}": spell_bounds(*ends) for key, ends in data["limits"].items()}


def offered_values(standard: Standard) -> dict[str, str]:
    return {f"method.{span.key}": "~".join(span.offered) for span in standard.method_ranges if span.offered}
