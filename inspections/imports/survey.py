"""Importing an as-built survey. The deviations are worked out, never typed."""

import re
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext_lazy as _

from inspections.imports.dated import DATE
from inspections.imports.entries import OfReadings
from inspections.services.reading_drafts import Entry
from qa.sheets.cass import is_cass, read_cass
from qa.sheets.coordinates import SURVEY_COLUMNS, Axes, read_survey
from qa.sheets.table import Table
from qa.standards.fields import Column
from qa.text import Text
from records.imports.kind import Step, Template
from records.imports.matching import UNIT
from records.models import Import

# For each check, the survey's column for each of its typed fields.
_CELLS = {
    "position": {"north_m": "north_m", "east_m": "east_m"},
    "head_level": {"value": "level_m"},
    "head_diameter": {"value": "diameter_mm"},
}
_LABELS = {column.key: column.label for column in SURVEY_COLUMNS}
_NOT_JUDGED = Text(
    "{standard} 的施工后检验没有“{label}”一项，此值不导入",
    "{standard} has no after-construction check of “{label}”, so this value is not imported",
)
_OFFSET = re.compile("偏|差|[δ△∆]|^d[xy]|offset|deviation")
_AS_DESIGNED = Text(
    "实测坐标与设计坐标完全相同，请核对是否误用了设计坐标",
    "The surveyed point is exactly the design's; check that these are not the design's coordinates",
)
_OFFSETS_UNREAD = Text(
    "{why}。“{column}”列没有读取：偏差值请用“检验实测值”导入，不需要此列的可选忽略",
    "{why}. Column “{column}” is not read: import offsets as inspection readings, or else ignore the column",
)


class Survey(OfReadings):
    key = "survey"
    label = _("As-built survey")
    intro = _(
        "Surveyed coordinates, head levels and diameters, as a sheet or a CASS .dat file. "
        "Each pile's deviations are worked out and judged."
    )
    asks = ("unit", "date", "axes", "number_in_code")
    needs = ("date",)

    def columns(self, upload: Import) -> Sequence[Column]:
        return (*SURVEY_COLUMNS, DATE, UNIT)

    def read(self, upload: Import, data: bytes) -> Table:
        axes = Axes(upload.axes) if upload.axes else None
        if is_cass(data):
            return read_cass(data, axes=axes, number_in_code=upload.number_in_code)
        return read_survey(data, axes=axes, mapping=upload.mapping, extra=(DATE, UNIT))

    def doubt(self, step: Step, table: Table) -> None:
        beside = [one for one in table.unrecognised if one.sheet == step.row.sheet]
        if _as_designed(step) and (other := next((one for one in beside if _OFFSET.search(one.key)), None)):
            step.row.refuse(_OFFSETS_UNREAD.format(why=_AS_DESIGNED, column=" ".join(other.path)))

    def entries(self, upload: Import, step: Step) -> Iterator[tuple[Entry, dict[str, str]]]:
        for key, cells in _surveyed(step, judged=True):
            yield Entry(key, {name: step.row.values[cell] for name, cell in cells.items()}, step.pile), cells

    def notes(self, step: Step) -> list[Text]:
        assert step.pile is not None
        return [_AS_DESIGNED] * _as_designed(step) + [
            _NOT_JUDGED.format(standard=step.pile.design.standard.name, label=_LABELS[cell])
            for _key, cells in _surveyed(step, judged=False)
            for cell in cells.values()
        ]

    def templates(self, upload: Import, language: str) -> list[Template]:
        return [Template.of(self.key, self.label, (*SURVEY_COLUMNS, DATE), language)]


def _as_designed(step: Step) -> bool:
    return step.place == (step.row.values.get("north_m"), step.row.values.get("east_m"))


def _surveyed(step: Step, *, judged: bool) -> Iterator[tuple[str, dict[str, str]]]:
    """The checks that the row has values for, of those that the pile's standard has, or of those that it lacks."""
    assert step.pile is not None
    checks = step.pile.design.standard.checks_by_key
    for key, cells in _CELLS.items():
        if (key in checks) == judged and all(
            step.row.values.get(cell) is not None for cell in cells.values()
        ):
            yield key, cells
