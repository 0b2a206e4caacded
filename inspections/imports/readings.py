"""Importing a lot's inspection readings: a column for each check, and a row for each pile or place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from inspections.imports.dated import DATE
from inspections.imports.entries import OfReadings
from inspections.services.reading_drafts import LOCATION, POSITION_FIELDS, Entry
from qa.problems import Problem, Refused
from qa.sheets.coordinates import PILE
from qa.sheets.reader import read_table
from qa.sheets.table import Table
from qa.standards.fields import Column
from qa.standards.items import Check, Stage
from qa.standards.judge import gauge
from qa.text import Text
from records.imports.kind import Step, Template
from records.models import Import, Lot

_WHERE = Column(LOCATION.label, (LOCATION,), synonyms=("检查部位", "测点", "位置", "Location"))
_OFFSETS = tuple(Column(field.label, (field,)) for field in POSITION_FIELDS if field.unit == "mm")
_NO_HEADER = Text(
    "没有找到表头；请在第一行写上检查项目的名称", "No header was found; name the checks in the first row"
)
_METRES = Text(
    "桩位偏差都不足 1，像是以 m 计；请在表头写明单位",
    "Every offset is under 1, as if in metres; put the unit in the heading",
)


class Readings(OfReadings):
    key = "readings"
    label = _("Inspection readings")
    intro = _("A column for each check of a lot, and a row for each pile or each place where it was taken.")
    asks = ("lot", "design", "date")
    needs = ("lot", "date")

    def lot_of(self, upload: Import) -> Lot:
        assert upload.lot is not None
        return upload.lot

    def columns(self, upload: Import) -> Sequence[Column]:
        return (PILE, _WHERE, *map(_column, _checks(self.lot_of(upload))), *_OFFSETS, DATE)

    def read(self, upload: Import, data: bytes) -> Table:
        """As a table of piles if it has their numbers, and otherwise as one of the lot's own readings."""
        columns = self.columns(upload)
        of_piles = read_table(columns, data, mapping=upload.mapping, unique=False)
        if of_piles.rows:
            _refuse_metres(of_piles)
            return of_piles
        of_lot = read_table(columns[1:], data, mapping=upload.mapping)
        # Bare figures would be taken for the checks in order, which nothing here can confirm.
        headings = (heading for row in of_lot.rows for heading in row.headings.values())
        if any(not heading.path and heading.key not in upload.mapping for heading in headings):
            raise Refused(Problem(_NO_HEADER))
        return of_lot

    def entries(self, upload: Import, step: Step) -> Iterator[tuple[Entry, dict[str, str]]]:
        values = step.row.values
        for check in _checks(self.lot_of(upload)):
            offsets = {column.key: column.key for column in _OFFSETS if check.key == "position"}
            cells = {
                name: key
                for name, key in ({"value": check.key} | offsets).items()
                if values.get(key) is not None
            }
            if cells:
                pile = step.pile if check.on_piles else None
                where = values.get(LOCATION.key) or (None if pile else values.get(PILE.key))
                typed = {name: values[key] for name, key in cells.items()} | {LOCATION.key: where}
                yield Entry(check.key, typed, pile, None if pile else upload.design), cells

    def templates(self, upload: Import, language: str) -> list[Template]:
        if (lot := upload.lot) is None:
            return []
        designs = lot.designs()
        tables: dict[str, tuple[str, list[Column]]] = {}
        for check in _checks(lot):
            if any(gauge(check, design.values).applies for design in designs):
                key = "piles" if check.on_piles else check.stage.value
                about = _("Readings of each pile") if check.on_piles else check.stage.label
                title = f"{lot.name} {about}"
                _title, columns = tables.setdefault(key, (title, [PILE if check.on_piles else _WHERE]))
                columns.append(_column(check))
        return [Template.of(key, title, (*some, DATE), language) for key, (title, some) in tables.items()]


def _refuse_metres(table: Table) -> None:
    """No survey places every pile within a millimetre, so offsets under a heading with no unit were metres."""
    keys = ("position", *(column.key for column in _OFFSETS))
    cells = [(row, key) for row in table.rows for key in keys if row.values.get(key)]
    if all(abs(row.values[key]) < 1 and not row.headings[key].unit for row, key in cells):
        for row, key in cells:
            row.refuse(_METRES, key)


def _checks(lot: Lot) -> list[Check]:
    return [
        check
        for check in lot.standard.checks
        if check.takes_readings and not check.shares and (check.stage is Stage.CUSHION) == lot.is_cushion
    ]


def _column(check: Check) -> Column:
    """Named for what is measured, not for what is judged: a deviation must not be taken for a level."""
    field = replace(check.field, key=check.key, required=False)
    return Column(field.label, (field,), synonyms=(field.label.zh.removeprefix("实测"),))
