"""Form fields from a calculation's declared inputs, for tests and for design review alike."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from inspections.forms.input_widgets import RangedInput, RowsInput, ranges_of
from qa.accounts.audit import plain
from qa.calculations import Input, InputType
from qa.calculations.reading import read_input
from qa.calculations.review.rules import ResistanceTable
from qa.calculations.testing.curve import SETTLEMENTS
from qa.problems import Refused
from qa.web.forms import with_unit

_BETWEEN_CELLS = re.compile(r"\s*[,，;；]\s*|\s+(?=[\d.+-])")


def heading(item: Input) -> str:
    return f"{item.label} ({item.unit})" if item.unit else str(item.label)


def read(item: Input, raw: object) -> Any:
    try:
        return read_input(item, raw)
    except Refused as refused:
        raise forms.ValidationError([str(problem.message) for problem in refused.problems]) from None


class InputField(forms.Field):
    def __init__(self, item: Input, widget: forms.Widget, *advice: object) -> None:
        help_text = " · ".join(str(one) for one in (item.hint, *advice) if one)
        super().__init__(
            label=str(item.label),
            required=item.required,
            initial=item.default,
            widget=widget,
            help_text=help_text,
        )
        self.item = item
        with_unit(self, item.unit)

    def prepare_value(self, value: Any) -> Any:
        listed = self.item.type is InputType.NUMBERS and isinstance(value, list)
        return "  ".join(map(str, value)) if listed else value

    def clean(self, value: Any) -> Any:
        return plain(read(self.item, value or None))


class CurveField(forms.CharField):
    """Loads and their settlements, as two columns (or two rows) copied from a spreadsheet."""

    def __init__(self, loads: Input) -> None:
        self.columns = (loads, SETTLEMENTS)
        super().__init__(
            label=f"{heading(loads)}, {heading(SETTLEMENTS)}",
            strip=False,
            widget=forms.Textarea({"rows": 12, "placeholder": "100  1.52\n200  3.40\n300  5.87"}),
            help_text=_(
                "One step a line: the load, then the total settlement. "
                "Paste two columns from a spreadsheet, or type a space between them. Unloading may follow."
            ),
        )

    def clean(self, value: Any) -> dict[str, list[str]]:
        lines = [line for line in super().clean(value).splitlines() if line.strip()]
        rows = [line.split("\t") if "\t" in line else _BETWEEN_CELLS.split(line.strip()) for line in lines]
        if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 2:
            rows = [list(pair) for pair in zip(*rows, strict=True)]
        first = 1 if rows and self._is_heading(rows[0]) else 0
        for number, row in enumerate(rows[first:], start=first + 1):
            if len(row) != 2:
                message = _("Line %(line)s needs two numbers, a load and a settlement, but has %(count)s.")
                raise forms.ValidationError(message % {"line": number, "count": len(row)})
        return {
            item.key: plain(read(item, [row[index] for row in rows[first:]]))
            for index, item in enumerate(self.columns)
        }

    def _is_heading(self, row: list[str]) -> bool:
        """Its units are checked, so that a column of kN is never read as kPa."""
        words = " ".join(row).casefold()
        if any(character.isdigit() for character in words):
            return False
        units = [item.unit for item in self.columns]
        if not re.search(".*".join(units).casefold(), words):
            message = _(
                "The headings do not say %(units)s. Check the columns' order and units, then remove that line."
            )
            raise forms.ValidationError(message % {"units": ", ".join(units)})
        return True


class InputsForm(forms.Form):
    """`add_inputs` gives it a field for each input; `inputs` gives back what `evaluate` takes."""

    input_names: Sequence[str] = ()
    curve_name = ""

    def add_inputs(
        self, declared: Iterable[Input], given: Mapping[str, Any], tables: Iterable[ResistanceTable] = ()
    ) -> None:
        items = list(declared)
        helping = {table.input: table for table in tables}
        fields: dict[str, forms.Field] = {item.key: _field(item, helping) for item in items}
        self.initial = {**self.initial, **{key: given[key] for key in fields if key in given}}
        if SETTLEMENTS in items:
            loads = items[items.index(SETTLEMENTS) - 1]
            self.curve_name, fields[loads.key] = loads.key, CurveField(loads)
            del fields[SETTLEMENTS.key]
            if loads.key in given:
                columns = (read_input(item, given[item.key]) for item in (loads, SETTLEMENTS))
                self.initial[loads.key] = "\n".join(f"{a}\t{b}" for a, b in zip(*columns, strict=True))
        self.fields.update(fields)
        self.input_names = list(fields)

    def inputs(self) -> dict[str, Any]:
        found = {name: self.cleaned_data[name] for name in self.input_names}
        found |= found.pop(self.curve_name, {})
        return {key: value for key, value in found.items() if value is not None}

    def place_of(self, key: str) -> str:
        """The field in which an input is typed."""
        return self.curve_name if self.curve_name and key == SETTLEMENTS.key else key


def _field(item: Input, tables: Mapping[str, ResistanceTable]) -> InputField:
    if item.type is InputType.FLAG:
        return InputField(item, forms.CheckboxInput())
    if item.type is InputType.CHOICE:
        choices = [(key, str(label)) for key, label in item.choices]
        return InputField(item, forms.Select(choices=choices if item.default else [("", "—"), *choices]))
    if item.type is InputType.ROWS:
        table = next((tables[column.key] for column in item.columns if column.key in tables), None)
        columns = {column.key: heading(column) for column in item.columns}
        return InputField(item, RowsInput(columns, ranges_of(table)), *(table.notes if table else ()))
    if item.type is InputType.NUMBERS:
        fewest, most = item.count
        advice = _("%(count)s numbers, with spaces between.") % {"count": most} if fewest == most else ""
        return InputField(item, forms.TextInput({"autocomplete": "off"}), advice)
    table = tables.get(item.key)
    return InputField(item, RangedInput(ranges_of(table)), *(table.notes if table else ()))
