"""A whole inspection table as one form."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.forms.readings import STRIP_PARTS, box
from inspections.models import Reading
from inspections.overview.tables import what_to_type
from inspections.services.reading_drafts import Entry
from qa.errors import MAX_REASON_LENGTH, Invalid
from qa.standards.items import Check, Source
from qa.standards.readings import STRIPS
from qa.web.forms import DateField
from records.models import Pile, PileDesign

_BETWEEN = re.compile(r"\s*[;；、]\s*|[,，]?\s+(?=[-+−－＋.\d])")
_COMMA = re.compile(r"[,，]")


@dataclass
class Cell:
    """One check of one pile, or of the lot under one design."""

    check: Check
    design: PileDesign
    pile: Pile | None = None
    readings: list[Reading] = field(default_factory=list)  # the contractor's, struck or not
    boxes: dict[str, forms.BoundField] = field(default_factory=dict)

    @property
    def to_type(self) -> str:
        return what_to_type(self.check, self.design)

    @property
    def name(self) -> str:
        return f"{self.check.key}.{(self.pile or self.design).pk}"

    @property
    def several(self) -> bool:
        return not (self.pile or self.check.is_outcome or self.check.source is Source.COUNT)

    @property
    def filled(self) -> bool:
        return not self.several and any(not (one.struck or one.retest_of_id) for one in self.readings)


class InspectionForm(forms.Form):
    batch_id = forms.UUIDField(widget=forms.HiddenInput)
    taken_on = DateField(label=_("Date taken"))
    location = forms.CharField(label=_("Where it was taken"), required=False, max_length=200)
    reason = forms.CharField(
        label=_("Reason"),
        required=False,
        max_length=MAX_REASON_LENGTH,
        help_text=_("Someone has entered some of these meanwhile. To replace their values, say why."),
    )

    def __init__(
        self, *args: Any, cells: Sequence[Cell], supervisory: bool, date_hint: str, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.fields["taken_on"].help_text = date_hint
        self.cells, self.overwrites = cells, False
        for cell in cells:
            parts = {"value": cell.check.field}
            if cell.check.relaxed and cell.design.values.get("footing") in STRIPS:
                parts |= {one.key: one for one in STRIP_PARTS}
            if cell.filled and not supervisory:
                # Filled since the page was opened: what was typed must not be dropped unseen.
                if not any(self.data.get(f"{cell.name}.{part}") for part in parts):
                    continue
                self.overwrites = True
            for part, about in parts.items():
                self.fields[f"{cell.name}.{part}"] = box(about, several=cell.several)
                cell.boxes[part] = self[f"{cell.name}.{part}"]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["entries"], data["sources"] = [], []
        for cell in self.cells:
            for typed in self._typed(cell):
                data["entries"].append(Entry(cell.check.key, typed, cell.pile, cell.design))
                data["sources"].append(cell)
        if any(said and "." in name and name not in self.fields for name, said in self.data.items()):
            raise forms.ValidationError(
                _("The lot changed after you opened it, and some boxes are gone. Check, then save again.")
            )
        if not data["entries"] and not self.errors:
            raise forms.ValidationError(_("Nothing was entered."))
        return data

    def _typed(self, cell: Cell) -> Iterable[dict[str, object]]:
        typed = {part: text for part, one in cell.boxes.items() if (text := self.cleaned_data.get(one.name))}
        if not (typed and cell.several):
            return [typed] if typed else []
        values = [value for value in _BETWEEN.split(typed["value"]) if value]
        if any(map(_COMMA.search, values)):  # 200,210 may be one reading or two
            self.add_error(cell.boxes["value"].name, _("Put spaces between readings, and use no commas."))
        return [{"value": value, "location": self.cleaned_data.get("location", "")} for value in values]


def placed(invalid: Invalid, sources: Sequence[Cell]) -> Invalid:
    """The service's errors, which name entries by their index, beside their boxes."""
    said: dict[str, list[str]] = {}
    for name, messages in invalid.fields.items():
        index, _dot, part = name.partition(".")
        if part:
            boxes = sources[int(index)].boxes
            name = boxes.get(part, boxes["value"]).name
        said.setdefault(name, []).extend(messages)
    return Invalid(said) if said else invalid
