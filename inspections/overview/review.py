"""What a design review starts from, and what it offers back to the design."""

from decimal import Decimal
from typing import Any

from inspections.models import Calculation, Reading
from qa.accounts.audit import plain
from qa.calculations import REVIEW_KINDS, Result, calculation_of, inputs_of, kinds_for
from qa.standards.items import thousandfold
from qa.standards.numbers import rounded, trimmed
from records.models import Log, Pile, PileDesign


def review_kinds(standard_id: str) -> list[str]:
    return [kind for kind in kinds_for(standard_id) if kind in REVIEW_KINDS]


def starting_inputs(design: PileDesign, kind: str, pile: Pile | None = None) -> dict[str, Any]:
    """The last such calculation's inputs, under the design's values, under the pile's as built."""
    saved = design.calculations.filter(pile=None)
    last = saved.filter(kind=kind).first() or design.calculations.filter(kind=kind).first()
    start = dict(last.inputs) if last else _borrowed(saved.filter(kind="bearing").first())
    given = {key: value for key, value in design.values.values.items() if value is not None}
    if isinstance(start.get("spacing_m"), list) and len(start["spacing_m"]) > 1:
        given.pop("spacing_m", None)  # a design holds only one of a rectangle's two
    start |= given
    declared = {item.key for item in inputs_of(kind, design.standard_id)}
    if pile:
        start |= as_built(pile)
        if "layers" in declared:
            start.pop("ra_kn", None)  # tested on other piles, it would hide this one's length
    if "length_m" in start:
        start["treated_depth_m"] = start["length_m"]
    return plain({key: value for key, value in start.items() if key in declared})


def _borrowed(bearing: Calculation | None) -> dict[str, Any]:
    """What the other calculations take from the bearing capacity's."""
    if bearing is None:
        return {}
    shared = {
        key: bearing.inputs[key] for key in ("layout", "spacing_m", "core_bore_mm") if key in bearing.inputs
    }
    return shared | {entry.key: entry.value.en for entry in bearing.result.summary if entry.key == "fspk_kpa"}


def as_built(pile: Pile) -> dict[str, Decimal]:
    """Under the design's keys, the least that the log and the survey show. What neither shows is absent."""
    log = Log.objects.filter(pile=pile).first()
    logged = {key: value for key, value in (log.values if log else {}).items() if isinstance(value, Decimal)}
    readings = Reading.objects.filter(pile=pile, struck=False, number__isnull=False)
    surveyed = dict(readings.values_list("key", "number"))  # the latest of each
    tip_m = logged.get("bottom_level_m")
    if tip_m is None and {"collar_level_m", "hole_depth_m"} <= logged.keys():
        tip_m = logged["collar_level_m"] - logged["hole_depth_m"]
    if tip_m is None and {"top_level_m", "length_m"} <= logged.keys():
        tip_m = logged["top_level_m"] - logged["length_m"]
    # What was poured above the design's top is cut off.
    tops = (pile.design.values["top_level_m"], surveyed.get("head_level"))
    shown = {
        "length_m": [
            logged.get("length_m"),
            *(top - tip_m for top in tops if top is not None and tip_m is not None),
        ],
        "diameter_mm": [
            logged.get("diameter_mm"),
            thousandfold(logged["diameter_m"]) if "diameter_m" in logged else None,
            surveyed.get("head_diameter"),
        ],
        "core_length_m": [logged.get("core_length_m")],
    }
    known = {key: [value for value in values if value is not None] for key, values in shown.items()}
    return {key: Decimal(trimmed(min(values))) for key, values in known.items() if values}


def offered_values(design: PileDesign, result: Result) -> dict[str, str]:
    """By their names in a design, such as `design.cement_kg`. A method's range is that one figure."""
    fields = {field.key for field in design.standard.design_fields}
    offered: dict[str, str] = {}
    for key in calculation_of(result.kind, design.standard_id).offers:
        value = trimmed(rounded(Decimal(str(result.outputs[key])), 3))
        offered |= {f"design.{key}": value} if key in fields else {f"method.{key}": f"{value}~{value}"}
    return offered
