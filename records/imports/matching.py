"""Finding the scheduled pile that a row means."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from uuid import UUID

from qa.sheets.piles import pile_key
from qa.sheets.reader import refuse_repeats
from qa.sheets.table import Row, Table
from qa.standards.fields import Kind, column
from qa.text import Text
from records.imports.kind import Step
from records.models import Import, Pile, Unit
from records.selectors.lookups import piles_by_id

# Units may number their piles alike, so an export names each row's unit.
UNIT = column("unit", "单位工程", "Building", kind=Kind.TEXT, synonyms=("单位工程名称", "楼号", "栋号"))

_NO_UNIT = Text(
    "本项目没有单位工程“{unit}”；请改正名称，或在导入选项中指定单位工程",
    "The project has no unit “{unit}”; mend the name, or choose the unit among the import's options",
)
_OTHER_UNIT = Text(
    "此行属于“{unit}”，不是所选的“{chosen}”", "This row is of “{unit}”, not of the chosen “{chosen}”"
)
_SEVERAL = Text(
    "{units} 都有桩 {pile}；请在导入选项中指定单位工程，或增加“单位工程”列",
    "{units} each have a pile {pile}; choose the unit among the import's options, or add a “Building” column",
)
_UNKNOWN = Text("桩位表中没有桩 {pile}。{hint}", "There is no pile {pile} in the schedule. {hint}")
_ELSEWHERE = Text("“{unit}”中有此桩号，是否选错了单位工程？", "“{unit}” has one: is that the unit?")
_ALIKE = Text("是否指 {piles}？", "Did you mean {piles}?")
_SCHEDULE_IT = Text(
    "请核对桩号，或请项目负责人先把它加入桩位表。", "Check the number, or have the manager schedule it first."
)
_FIGURES = re.compile("[0-9]+")


class Matcher:
    def __init__(self, upload: Import, standard_ids: Sequence[str] = ()) -> None:
        """`standard_ids` are those that the sheet could be under: they settle a number that units share."""
        self.project, self.standard_ids = upload.project, standard_ids
        self.units = {unit.pk: unit for unit in Unit.objects.filter(project=self.project)}
        self.named = {pile_key(unit.name): unit for unit in self.units.values()}
        self.named |= {unit.name: unit for unit in self.units.values()}
        chosen = upload.lot.unit_id if upload.lot else upload.unit_id
        self.chosen = self.units[chosen] if chosen else None
        self.scheduled: dict[str, dict[UUID, UUID]] = defaultdict(dict)  # by number, then by unit
        self.numbers = {}
        piles = Pile.objects.filter(project=self.project).order_by()
        for pk, unit_id, key, number in piles.values_list("pk", "unit_id", "key", "number"):
            self.scheduled[key][unit_id] = pk
            self.numbers[key] = number

    def unit_of(self, row: Row) -> Unit | None:
        """A name that is no unit's yields to the unit that the user chose."""
        name = row.values.get(UNIT.key)
        named = (self.named.get(name) or self.named.get(pile_key(name))) if name else None
        if named and self.chosen and named != self.chosen:
            row.refuse(_OTHER_UNIT.format(unit=named.name, chosen=self.chosen.name), UNIT.key)
        elif name and not (named or self.chosen):
            row.refuse(_NO_UNIT.format(unit=name), UNIT.key)
        return named or self.chosen

    def steps(self, table: Table, *, unique: bool = True) -> list[Step]:
        """A step for each row, with its pile or else with the cause."""
        steps = [Step.of(row) for row in table.rows]
        self.attach(steps, [self._find(step.row) for step in steps])
        if unique:
            refuse_twice(steps, [step.pile.unit_id if step.pile else None for step in steps])
        return steps

    def attach(self, steps: Sequence[Step], ids: Sequence[UUID | None]) -> None:
        piles = piles_by_id(self.project, {pk for pk in ids if pk})
        for step, pk in zip(steps, ids, strict=True):
            if pk in piles:
                step.pile, step.standard_id = piles[pk], piles[pk].design.standard_id

    def _find(self, row: Row) -> UUID | None:
        number, faults = row.values.get("pile"), len(row.problems)
        unit = self.unit_of(row)
        if not number or len(row.problems) > faults:
            return None
        by_unit = self.scheduled.get(pile_key(number), {})
        if unit and unit.pk in by_unit:
            return by_unit[unit.pk]
        if not unit and len(by_unit) > 1:
            by_unit = {of: pk for of, pk in by_unit.items() if pk in self._under_standards} or by_unit
        if not unit and len(by_unit) == 1:
            return next(iter(by_unit.values()))
        names = ", ".join(sorted(self.units[pk].name for pk in by_unit))
        if by_unit and not unit:
            row.refuse(_SEVERAL.format(units=names, pile=number), "pile")
        else:
            hint = _ELSEWHERE.format(unit=names) if by_unit else self._hint(number)
            row.refuse(_UNKNOWN.format(pile=number, hint=hint), "pile")
        return None

    @cached_property
    def _under_standards(self) -> set[UUID]:
        piles = Pile.objects.filter(project=self.project, design__standard_id__in=self.standard_ids)
        return set(piles.order_by().values_list("pk", flat=True))

    def _hint(self, number: str) -> Text:
        alike = self._by_figures.get(_figures(pile_key(number)), [])
        return _ALIKE.format(piles=", ".join(sorted(alike[:3]))) if alike else _SCHEDULE_IT

    @cached_property
    def _by_figures(self) -> dict[tuple[str, ...], list[str]]:
        """A7, A-07 and 7 are likely slips for A-7."""
        alike = defaultdict(list)
        for key, number in self.numbers.items():
            if figures := _figures(key):
                alike[figures].append(number)
        return alike


def refuse_twice(steps: Sequence[Step], unit_ids: Sequence[UUID | None]) -> None:
    """The same number twice in one unit."""
    by_unit = defaultdict(list)
    for step, unit_id in zip(steps, unit_ids, strict=True):
        if unit_id:
            by_unit[unit_id].append(step.row)
    for rows in by_unit.values():
        refuse_repeats(rows, "pile")


def _figures(key: str) -> tuple[str, ...]:
    return tuple(digits.lstrip("0") for digits in _FIGURES.findall(key))
