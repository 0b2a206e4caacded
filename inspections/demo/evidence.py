"""Made-up readings and tests that meet a design."""

import datetime as dt
import io
from collections.abc import Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.core.files.base import ContentFile
from reportlab.pdfgen.canvas import Canvas

from inspections.acceptance.plan import Plan
from inspections.acceptance.proposals import proposed_for
from inspections.acceptance.specimens import shifts_of
from inspections.demo.recipes import Scatter, Typed
from inspections.models import Curing
from inspections.models.pile_tests import KINDS
from inspections.services.pile_tests import add_tests
from inspections.services.reading_drafts import Entry
from inspections.services.readings import record_readings
from qa.pdf.font import current_font
from qa.standards.items import Check, Source, Stage
from qa.standards.judge import gauge
from qa.standards.sampling import share_of
from records.models import Lot, Pile
from records.selectors.lookups import piles_by_id

if TYPE_CHECKING:
    from inspections.demo.site import Site

LABORATORY = "示例检测中心"
# Where the middle of a limit would not be a believable reading: the middle, its spread, its places.
_USUAL = {
    "cement_grade": (42.5, 0, 1),
    "trial_holes": (3, 0, 0),
    "cushion_ratio": (0.885, 0.01, 3),
    "cushion_compaction": (0.96, 0.015, 2),
    "core_bend": (7, 4, 0),
    "aggregate_largest": (20, 0, 0),
}


def paper(title: str) -> ContentFile:
    """A one-line PDF that stands in for a signed paper."""
    buffer = io.BytesIO()
    font = current_font().fontName
    canvas = Canvas(buffer, initialFontName=font, initialFontSize=16, invariant=True)  # type: ignore[arg-type]
    canvas.drawString(72, 760, f"{title}（虚构的演示文件）")
    canvas.save()
    return ContentFile(buffer.getvalue(), name=f"{title}.pdf")


def enter_readings(site: "Site", lot: Lot, stage: Stage, leave_out: Sequence[str]) -> None:
    piles = list(lot.piles.all())
    sample = site.scatter.sample(piles, share_of(len(piles), Decimal(25)))
    entries = []
    for check in site.standard.checks_of(stage):
        if not check.takes_readings or check.shares or check.key in leave_out:
            continue
        if not gauge(check, site.design.values).applies:
            continue
        if check.on_piles:
            measured = piles if check.key == "position" else sample
            entries += [Entry(check.key, _pile_reading(site, check, pile), pile=pile) for pile in measured]
        elif check.source is Source.COUNT:
            entries.append(Entry(check.key, {"value": len(piles)}))
        else:
            points = site.standard.testing.cushion_points(lot.area_m2) if check.source is Source.POINTS else 1
            times = max(points, 5 if check.unit == "mm" and (check.compute or check.entry) else 1)
            entries += [Entry(check.key, {"value": _value(site, check)}) for _ in range(times)]
    days = {Stage.BEFORE: None, Stage.AFTER: 30, Stage.CUSHION: 40}[stage]
    taken_on = site.last_day + dt.timedelta(days) if days else site.first_day - dt.timedelta(2)
    record_readings(
        project=site.project, lot=lot, entries=entries, taken_on=taken_on, by=site.users.inspector
    )


def _pile_reading(site: "Site", check: Check, pile: Pile) -> Typed:
    near, design = site.scatter.near, site.design.values
    if check.key == "position":
        return {name: getattr(pile, name) + Decimal(near(0, 0.045, 3)) for name in ("north_m", "east_m")}
    if check.key == "head_level":
        return {"value": design["top_level_m"] + Decimal(near(-0.005, 0.03, 3))}
    return {"value": True if check.is_outcome else design["diameter_mm"] + Decimal(near(14, 12))}


def _value(site: "Site", check: Check) -> object:
    near, limit = site.scatter.near, gauge(check, site.design.values).limit
    if check.is_outcome or limit is None:
        return True
    if check.key in _USUAL:
        return near(*_USUAL[check.key])
    if limit.high is None:
        return f"{float(limit.low or 0) * 1.08 + 0.05:.{0 if (limit.low or 0) > 20 else 1}f}"
    low, high = float(limit.low or 0), float(limit.high)
    reading = near((low + high) / 2, (high - low) * 0.4, 0 if high - low >= 5 else 1)
    return (
        site.design.values["cushion_mm"] + Decimal(reading) if check.key == "cushion_thickness" else reading
    )


def enter_tests(site: "Site", lot: Lot) -> None:
    for kind, rows in _specimens(site, Plan.for_lot(lot), lot).items():
        add_tests(project=site.project, kind=kind, rows=rows, by=site.users.inspector)
    plan = Plan.for_lot(lot)
    for line in plan.lines:
        tested_on = site.last_day + dt.timedelta(days=32)
        ids = [one.pile_id for one in proposed_for(plan, line)]
        piles = piles_by_id(site.project, ids)
        rows = [(piles[pk], _fields(site, line.kind, tested_on, n)) for n, pk in enumerate(ids, 1)]
        if rows:
            report = paper(f"{KINDS[line.kind].label.zh}报告") if "reported" in rows[0][1] else None
            add_tests(project=site.project, kind=line.kind, rows=rows, report=report, by=site.users.inspector)


def _specimens(site: "Site", plan: Plan, lot: Lot) -> dict[str, list[tuple[Pile, Typed]]]:
    rule = site.standard.testing.specimens
    rows: dict[str, list[tuple[Pile, Typed]]] = {}
    logged = site.unit.piles.exclude(log=None).select_related("log")
    for shift in shifts_of(plan, lot.piles.all()):
        for n in range(shift.sets_needed if shift.lacking else 0):
            pile = (
                logged.get(pk=shift.pile_id)
                if shift.pile_id
                else logged[n * len(logged) // shift.sets_needed]
            )
            tested_on = (pile.log.date or site.last_day) + dt.timedelta(days=28)
            for kind in (rule.kind, "porosity") if rule.with_porosity else (rule.kind,):
                of_kind = rows.setdefault(kind, [])
                curing = Curing.SITE if n < rule.site_cured else Curing.STANDARD
                of_kind.append((pile, _fields(site, kind, tested_on, len(of_kind) + 1) | {"curing": curing}))
    return rows


def _fields(site: "Site", kind: str, tested_on: dt.date, n: int) -> Typed:
    number = f"SL-{kind[:2].upper()}-{n:03}"
    return {
        "tested_on": tested_on,
        "laboratory": LABORATORY,
        "report_number": number,
        **result_of(site, kind),
    }


def result_of(site: "Site", kind: str) -> dict[str, Any]:
    """Readings, or a reported value, that pass."""
    scatter, design = site.scatter, site.design.values
    if kind == "integrity":
        return {"reported": "Ⅱ" if scatter.random() < 0.15 else "Ⅰ"}
    if kind in ("uplift", "lateral"):
        return {"reported": design[f"{kind}_kn"]}
    if kind == "composite_load":
        loads, settlements = _curve(scatter, float(design["composite_kpa"]) * 2.25)
        readings = {
            "plate_m": design["spacing_m"],
            "ratio": "0.01",
            "pressure_kpa": loads,
            "settlement_mm": settlements,
        }
    elif kind == "pile_load":
        loads, settlements = _curve(scatter, float(design["pile_kn"]) * 2)
        readings = {"load_kn": loads, "settlement_mm": settlements}
    elif kind == "porosity":
        readings = {"m1_g": scatter.near(4300, 40), "m2_g": scatter.near(7160, 40), "v_cm3": "3375"}
    elif kind == "core_set":
        loads = [scatter.near(float(design["strength_mpa"]) * 8500, 400) for _ in range(3)]
        readings = {"loads_n": loads, "diameters_mm": ["90"] * 3}
    else:
        cubes, places = (6, 2) if kind == "soil_cement_set" else (3, 1)
        mean = float(design["strength_mpa"]) * scatter.uniform(1.28, 1.42)
        readings = {"strengths_mpa": [scatter.near(mean, mean * 0.06, places) for _ in range(cubes)]}
    return {"readings": readings}


def _curve(scatter: Scatter, greatest: float) -> tuple[list[str], list[str]]:
    """Ten steps up a gentle curve, and five down."""
    final = scatter.uniform(14, 22)
    up = [(step / 10, final * (step / 10) ** 1.45) for step in range(1, 11)]
    down = [(step / 5, final * (0.62 + 0.38 * (step / 5) ** 0.6)) for step in range(4, -1, -1)]
    return [f"{greatest * share:.0f}" for share, _ in up + down], [f"{mm:.2f}" for _, mm in up + down]
