"""Boxes for numbers, beside which a standard's resistance table is offered."""

from collections.abc import Mapping
from itertools import zip_longest
from typing import Any

from django import forms

from qa.calculations.review.rules import ANY, ResistanceTable

SPARE_ROWS = 3


def ranges_of(table: ResistanceTable | None) -> dict[str, Any] | None:
    """Each of the table's ranges in words, with its low end, which is what choosing it fills in."""
    if table is None:
        return None
    options = []
    for row in table.rows:
        for column, span in zip(table.columns, row.ranges, strict=True):
            words = (row.soil, row.state, column if len(table.columns) > 1 else ANY)
            soil = ", ".join(str(word) for word in words if word != ANY)
            options.append((str(span.low), f"{span.low}–{span.high} kPa · {soil}"))
    return {"key": table.input, "title": f"{table.title} ({table.clause})", "options": options}


class RangedInput(forms.TextInput):
    template_name = "inspections/working/number_input.html"

    def __init__(self, ranges: dict[str, Any] | None = None) -> None:
        super().__init__({"inputmode": "decimal", "autocomplete": "off"})
        self.ranges = ranges

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | {"ranges": self.ranges}


class RowsInput(forms.Widget):
    template_name = "inspections/working/rows_input.html"
    use_fieldset = True

    def __init__(self, columns: Mapping[str, str], ranges: dict[str, Any] | None) -> None:
        super().__init__()
        self.columns, self.ranges = columns, ranges

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        typed: list[Mapping[str, Any]] = [*(value or ()), *[{}] * SPARE_ROWS]
        rows = [[(key, label, row.get(key, "")) for key, label in self.columns.items()] for row in typed]
        return {"name": name, "rows": rows, "ranges": self.ranges}

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[dict[str, str]]:
        typed = zip_longest(*(data.getlist(f"{name}-{key}") for key in self.columns), fillvalue="")
        return [dict(zip(self.columns, row, strict=True)) for row in typed if "".join(row).strip()]
