"""Turning typed entries into judged readings. Nothing here writes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from inspections.models import Reading
from inspections.services.judging import judge_readings
from qa.accounts.models import Project
from qa.errors import Invalid
from qa.problems import Problem, Refused
from qa.sheets.typed import read_typed
from qa.standards.fields import Field, Kind
from qa.standards.items import Check, Source, Stage
from qa.standards.judge import gauge
from qa.text import Text
from records.models import Lot, Pile, PileDesign
from records.selectors.lookups import piles_by_id
from records.services.base import (
    afresh,
    batches,
    require_own,
)

MEASURED = ("number", "outcome", "across_mm", "along_mm", "north_m", "east_m")
LOCATION = Field("location", Text("部位", "Where it was taken"), Kind.TEXT, max_length=200)
POSITION_FIELDS = (
    Field("across_mm", Text("垂直轴线方向偏差", "Offset across the strip"), unit="mm", signed=True),
    Field("along_mm", Text("沿轴线方向偏差", "Offset along the strip"), unit="mm", signed=True),
    Field("north_m", Text("实测北坐标 X", "Surveyed north (X)"), unit="m", signed=True),
    Field("east_m", Text("实测东坐标 Y", "Surveyed east (Y)"), unit="m", signed=True),
)
_ONE_WAY = Text(
    "请填写偏差值，或两个方向的偏差，或两个实测坐标，三者择一",
    "Give one of: the offset, both its parts, or both surveyed coordinates",
)


@dataclass(frozen=True)
class Entry:
    """One reading as typed: `value` and `location`, or for a position any pair of `POSITION_FIELDS`."""

    key: str
    typed: dict[str, object]
    pile: Pile | None = None
    design: PileDesign | None = None  # of a lot's reading, where the lot has several
    retest_of: Reading | None = None


def draft_readings(
    *, project: Project, entries: Sequence[Entry], lot: Lot | None = None, supervisory: bool = False
) -> list[Reading]:
    """The entries as judged readings, unsaved: for a preview too."""
    require_own(project, lot=lot)
    lot = lot and afresh(lot)
    designs = lot.designs() if lot else []
    piles = piles_by_id(project, [entry.pile.pk for entry in entries if entry.pile])
    drafts, taken = [], set()
    errors: dict[str, list[str]] = {}
    for index, entry in enumerate(entries):
        try:
            draft = _placed(project, entry, piles, lot, designs)
            draft.supervisory = supervisory
            fill_reading(draft, entry.typed)
            if slot(draft) and slot(draft) in taken:
                raise Invalid({"value": [_("This reading is given twice.")]})
            taken.add(slot(draft))
            drafts.append(draft)
        except Invalid as invalid:
            errors |= {f"{index}.{name}": messages for name, messages in invalid.fields.items()}
    if errors:
        raise Invalid(errors)
    judge_readings(project, drafts)
    return drafts


def slot(reading: Reading) -> tuple | None:
    """What makes two readings the same one; None where there may be any number."""
    check = reading.criterion
    single = check.on_piles or check.is_outcome or check.source is Source.COUNT
    if reading.retest_of_id or not single:
        return None
    return (reading.key, reading.pile_id, reading.lot_id, reading.design_id)


def current_readings(drafts: Sequence[Reading]) -> dict[tuple | None, Reading]:
    """The stored readings that these drafts would correct, by `slot`."""
    counted = Reading.objects.counted().select_related("pile", "lot")
    found = list(counted.filter(lot__in={draft.lot_id for draft in drafts if draft.lot_id}))
    for batch in batches({draft.pile_id for draft in drafts if draft.pile_id}):
        found += counted.filter(pile__in=batch)
    return {slot(reading): reading for reading in found if slot(reading)}


def _placed(
    project: Project, entry: Entry, piles: dict, lot: Lot | None, designs: list[PileDesign]
) -> Reading:
    pile = piles.get(entry.pile.pk) if entry.pile else None
    if entry.pile and (pile is None or (lot and pile.lot_id != lot.pk)):
        raise Invalid(
            {
                "pile": [
                    _("Pile %(pile)s is not in this lot.") % {"pile": entry.pile}
                    if pile
                    else _("There is no such record in this project.")
                ]
            }
        )
    design = pile.design if pile else next((one for one in designs if entry.design in (None, one)), None)
    if design is None or (not pile and not entry.design and len(designs) > 1):
        raise Invalid({"design": [_("Choose one of the designs of the lot's piles.")]})
    check = design.standard.checks_by_key.get(entry.key)
    cushion = bool(lot and lot.is_cushion)
    if not check or not check.takes_readings or check.shares or (check.stage is Stage.CUSHION) != cushion:
        raise Invalid({"key": [_("This lot has no such check.")]})
    if check.on_piles != bool(pile):
        raise Invalid(
            {
                "pile": [
                    _("Name the pile.") if check.on_piles else _("This check is of the lot, not of a pile.")
                ]
            }
        )
    if not gauge(check, design.values).applies:
        raise Invalid({"key": [_("This check does not apply under the design.")]})
    where: dict[str, Any] = {"pile": pile} if pile else {"lot": lot, "design": design}
    reading = Reading(project=project, standard_id=design.standard_id, key=check.key, **where)
    if first := entry.retest_of:
        if (first.key, first.pile_id, first.lot_id) != (reading.key, reading.pile_id, reading.lot_id):
            raise Invalid({"retest_of": [_("A retest is of the same item, in the same place.")]})
        reading.retest_of = first
    return reading


def fill_reading(reading: Reading, typed: dict[str, object]) -> None:
    check = reading.criterion
    fields = {"value": check.field, "location": LOCATION}
    if check.key == "position":
        fields |= {one.key: one for one in POSITION_FIELDS}
    try:
        values = {key: value for key, value in read_typed(fields, typed).items() if value is not None}
        reading.location = values.pop("location", "" if "location" in typed else reading.location)
        _require_whole(reading, check, values)
    except Refused as refused:
        fields_named = Invalid.from_refused(refused).fields
        raise Invalid(
            {"value" if name == check.field.key else name: said for name, said in fields_named.items()}
        ) from refused
    values["outcome" if check.is_outcome else "number"] = values.pop("value", None)
    for name in MEASURED:
        setattr(reading, name, values.get(name))


def _require_whole(reading: Reading, check: Check, values: dict[str, Any]) -> None:
    if set(values) not in ({"value"}, {"across_mm", "along_mm"}, {"north_m", "east_m"}):
        if check.key == "position":
            raise Refused(Problem(_ONE_WAY, field="value"))
        raise Invalid({"value": [_("This is needed.")]})
    if "north_m" in values and reading.pile and reading.pile.north_m is None:
        message = _("Pile %(pile)s has no design coordinates to compare with.") % {"pile": reading.pile}
        raise Invalid({"north_m": [message]})
    if check.source is Source.COUNT and values["value"] != values["value"].to_integral_value():
        raise Invalid({"value": [_("Enter a whole number.")]})
