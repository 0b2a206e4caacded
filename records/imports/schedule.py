"""Importing a pile schedule from a sheet, a CASS file or a drawing."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from django.utils.translation import gettext_lazy as _

from qa.accounts.access import MANAGERS
from qa.problems import Problem, Refused
from qa.sheets.cass import is_cass, read_cass
from qa.sheets.coordinates import SCHEDULE_COLUMNS, Axes, read_schedule
from qa.sheets.dxf import read_dxf, read_layers
from qa.sheets.piles import pile_key
from qa.sheets.spelling import plain_value
from qa.sheets.table import Row, Table, Undecided
from qa.standards.fields import Column
from qa.text import Text
from records.imports.kind import Detail, Kind, Step, Template
from records.imports.matching import UNIT, Matcher, refuse_twice
from records.models import Import, Lot, Pile, PileDesign, Unit
from records.models.imports import RowState
from records.selectors.lookups import designs_by_id
from records.selectors.standing import failing_readings
from records.services.base import afresh
from records.services.lots import add_lot, change_lot_piles
from records.services.piles import add_piles, change_piles

# The level is the design's, not a pile's own.
COLUMNS = (*(column for column in SCHEDULE_COLUMNS if column.key != "level_m"), UNIT)
_LARGEST = {"north_m": 10**9, "east_m": 10**9, "strip_azimuth_deg": 360}
_LONGEST = {"pile": 50, "lot": 100}
_DXF = re.compile(rb"AutoCAD Binary DXF|(?:\xef\xbb\xbf)?\s*(?:999\s*\n[^\n]*\n\s*)*0\s*\nSECTION")

_CHOOSE_LAYER = Text(
    "这是 DXF 图纸：请选择桩所在的图层、图纸单位和坐标轴方向",
    "This is a DXF drawing: choose the piles' layer, its unit and which way the axes run",
)
_NO_MARKS = Text("图纸的模型空间中没有圆或块", "The drawing's model space has no circles or block inserts")
_WHICH_UNIT = Text(
    "请在导入选项中指定单位工程，或增加“单位工程”列",
    "Choose the unit among the import's options, or add a “Building” column",
)
_WHICH_DESIGN = Text(
    "请在导入选项中指定桩型，或增加“桩型”列",
    "Choose the design among the import's options, or add a “Design” column",
)
_NO_DESIGN = Text(
    "本项目没有桩型“{name}”；现有：{names}", "The project has no design “{name}”; it has: {names}"
)
_OTHER_STANDARD = Text(
    "已有的桩只能改用同一标准下的桩型", "A pile can only change to a design of its standard"
)
_MISFIT = Text(
    "检验批“{lot}”不能容纳此桩：一个检验批只含同一标准的桩",
    "Lot “{lot}” is not for piles under this standard",
)
_TOO_LARGE = Text("绝对值不能超过 {most}", "This cannot be over {most} either way")
_TOO_LONG = Text("最多 {most} 个字", "At most {most} characters")
_NEW_LOT = Text("将新建检验批“{lot}”（{unit}）", "Lot “{lot}” will be added to {unit}")
_FAILING = Text(
    "此桩有不合格的实测值，将按修改后的桩位表重新判定，可能变为合格",
    "This pile has a failing reading. It will be judged again by the changed schedule, and may then pass",
)
_LEVELS = Text(
    "文件中的标高不导入：设计桩顶标高取自桩型",
    "The file's levels are not imported: the design gives the head level",
)


@dataclass(slots=True)
class Placed:
    unit: Unit
    design: PileDesign
    lot: str | None  # the name of a lot that the pile joins
    fields: dict[str, Any]  # all of a new pile's; those of an old one that differ


class Schedule(Kind):
    key = "schedule"
    label = _("Pile schedule")
    intro = _("A sheet, a CASS .dat file or a DXF drawing. Piles that it does not list stay as they are.")
    roles = MANAGERS
    asks = ("unit", "design", "lot", "axes", "number_in_code", "layer", "text_layer", "drawn_in")
    shows = "piles"

    def columns(self, upload: Import) -> Sequence[Column]:
        return COLUMNS

    def read(self, upload: Import, data: bytes) -> Table:
        axes = Axes(upload.axes) if upload.axes else None
        if _DXF.match(data[:10_000]):
            return _read_drawing(upload, data, axes)
        if is_cass(data):
            table = read_cass(data, axes=axes, number_in_code=upload.number_in_code)
        else:
            table = read_schedule(data, axes=axes, mapping=upload.mapping, extra=(UNIT,))
        if any(row.values.get("level_m") for row in table.rows):
            table.notes.append(_LEVELS)
        return table

    def plan(self, upload: Import, table: Table) -> list[Step]:
        matcher, steps = Matcher(upload), [Step.of(row) for row in table.rows]
        only = next(iter(matcher.units.values())) if len(matcher.units) == 1 else None
        units = [matcher.unit_of(step.row) or only for step in steps]
        numbers = [pile_key(step.row.values.get("pile") or "") for step in steps]
        found = [matcher.scheduled.get(key, {}) for key in numbers]
        matcher.attach(steps, [ids.get(u.pk) if u else None for ids, u in zip(found, units, strict=True)])
        refuse_twice(steps, [unit.pk if unit else None for unit in units])
        planner = _Planner(upload)
        for step, unit in zip(steps, units, strict=True):
            if unit:
                planner.plan(step, unit)
            elif not step.row.problems:
                step.row.refuse(_WHICH_UNIT)
        return steps

    def write(self, upload: Import, steps: Sequence[Step]) -> None:
        by = upload.uploaded_by
        changes = [(step.pile, step.payload.fields) for step in steps if step.pile and step.payload.fields]
        if changes:
            change_piles(project=upload.project, changes=changes, reason=upload.reason, by=by)
        new, joining = defaultdict(list), defaultdict(list)
        for step in steps:
            placed = step.payload
            if step.pile is None:
                new[placed.unit, placed.design, placed.lot].append(placed.fields)
            elif placed.lot:
                joining[placed.unit, placed.design, placed.lot].append(step.pile)
        for (unit, design, name), piles in new.items():
            unit.project = upload.project
            lot = _lot(upload, unit, design, name) if name else None
            add_piles(unit=unit, design=design, piles=piles, by=by, lot=lot)
        for (unit, design, name), piles in joining.items():
            lot = afresh(_lot(upload, unit, design, name))
            change_lot_piles(lot=lot, version=lot.version, add=piles, by=by)

    def templates(self, upload: Import, language: str) -> list[Template]:
        return [Template.of(self.key, self.label, COLUMNS, language)]


def _read_drawing(upload: Import, data: bytes, axes: Axes | None) -> Table:
    drawing = read_layers(data)
    if not any(layer.marks for layer in drawing.layers):
        raise Refused(Problem(_NO_MARKS))
    upload.preview |= {"layers": [layer._asdict() for layer in drawing.layers], "drawn_in": drawing.unit}
    if not (upload.layer and upload.drawn_in and axes):
        raise Undecided(Problem(_CHOOSE_LAYER))
    text_layer = upload.text_layer or None
    return read_dxf(data, layer=upload.layer, unit=upload.drawn_in, axes=axes, text_layer=text_layer)


def _lot(upload: Import, unit: Unit, design: PileDesign, name: str) -> Lot:
    return unit.lots.filter(name=name).first() or add_lot(
        unit=unit, name=name, standard_id=design.standard_id, by=upload.uploaded_by
    )


def listed_values(pile: Pile) -> dict[str, Any]:
    """A pile as a row of the schedule."""
    return {
        "pile": pile.number,
        "north_m": pile.north_m,
        "east_m": pile.east_m,
        "place": None if pile.edge is None else "edge" if pile.edge else "inner",
        "strip_azimuth_deg": pile.strip_azimuth_deg,
        "design": pile.design.name,
        "lot": pile.lot.name if pile.lot else None,
    }


class _Planner:
    def __init__(self, upload: Import) -> None:
        designs = designs_by_id(upload.project_id)
        self.designs = {design.name: design for design in designs.values()}
        only = next(iter(designs.values())) if len(designs) == 1 else None
        self.design = designs[upload.design_id] if upload.design_id else only
        self.failing_in = cache(lambda unit: set(failing_readings(unit.piles.all()).values()))
        self.lot = upload.lot.name if upload.lot else None
        self.lots = {(lot.unit_id, lot.name): lot for lot in Lot.objects.filter(project=upload.project)}

    def plan(self, step: Step, unit: Unit) -> None:
        """The import's own design and lot serve only the piles that have none."""
        row, pile = step.row, step.pile
        _check_sizes(row)
        design = self._design(row, pile)
        if design is None or row.problems:
            return
        stored = listed_values(pile) if pile else {}
        values = stored | {key: row.values[key] for key in (*_LARGEST, "place") if key in row.values}
        values |= {"design": design.name, "lot": row.values.get("lot") or stored.get("lot") or self.lot}
        changed = [key for key, value in values.items() if value != stored.get(key)]
        notes: list[Text] = []
        lot = self._lot(row, unit, design, values["lot"], notes) if "lot" in changed else None
        if row.problems:
            return
        fields = {key: values[key] for key in changed if key in _LARGEST}
        if "place" in changed:
            fields["edge"] = None if values["place"] is None else values["place"] == "edge"
        if pile is None:
            fields["number"] = row.values["pile"]
        elif "design" in changed:
            fields["design"] = design
        if pile and fields and pile.number in self.failing_in(unit):
            notes.append(_FAILING)
        state = RowState.NEW if pile is None else RowState.CHANGED if changed else RowState.UNCHANGED
        step.settle(state, pile.lot if pile and pile.locked else lot)
        step.payload = Placed(unit, design, values["lot"] if "lot" in changed else None, fields)
        step.basis = (unit.pk, design.pk, pile and pile.version)
        before = {key: stored[key] for key in changed if pile}
        step.describe = partial(_describe, values | {UNIT.key: unit.name}, before, notes)

    def _design(self, row: Row, pile: Pile | None) -> PileDesign | None:
        name = row.values.get("design")
        design = self.designs.get(name) if name else pile.design if pile else self.design
        if design is None:
            names = ", ".join(self.designs) or "—"
            row.refuse(_NO_DESIGN.format(name=name, names=names) if name else _WHICH_DESIGN, "design")
        elif pile and design.standard_id != pile.design.standard_id:
            row.refuse(_OTHER_STANDARD, "design")
        return design

    def _lot(self, row: Row, unit: Unit, design: PileDesign, name: str, notes: list[Text]) -> Lot:
        lot = self.lots.setdefault((unit.pk, name), Lot(name=name, standard_id=design.standard_id))
        if lot.is_cushion or lot.standard_id != design.standard_id:
            row.refuse(_MISFIT.format(lot=name), "lot")
        elif lot.number is None:
            notes.append(_NEW_LOT.format(lot=name, unit=unit.name))
        return lot


def _check_sizes(row: Row) -> None:
    for key, most in _LARGEST.items():
        if abs(row.values.get(key) or 0) > most:
            row.refuse(_TOO_LARGE.format(most=most), key)
    for key, most in _LONGEST.items():
        if len(row.values.get(key) or "") > most:
            row.refuse(_TOO_LONG.format(most=most), key)


def _describe(values: dict[str, Any], before: dict[str, Any], notes: list[Text]) -> Detail:
    spelt = {key: plain_value(value) for key, value in values.items() if value is not None}
    return Detail(spelt, {key: plain_value(value) for key, value in before.items()}, {}, notes)
