"""What the as-built plan shows of a unit."""

from collections import defaultdict
from typing import Any
from uuid import UUID

from inspections.documents.units import designs_of, nonconformities_of
from inspections.models import NcState, PileTest, Reading
from inspections.models.nonconformities import UNSETTLED
from qa.pdf.plan.content import Plan, PlanPile
from qa.pdf.ranges import pile_ranges
from qa.standards.verdicts import Status
from records.models import Unit

_TESTS = {
    "composite_load": "复合静载",
    "pile_load": "单桩静载",
    "integrity": "完整性",
    "core_set": "钻芯",
    "uplift": "抗拔",
    "lateral": "水平",
}


def plan_of(unit: Unit) -> Plan:
    diameters = {design.pk: float(design.values["diameter_mm"]) / 1000 for design in designs_of(unit)}
    names = ("pk", "number", "north_m", "east_m", "design", "replaces", "log__status")
    piles = list(unit.piles.values_list(*names, named=True))
    numbers, replaced = {pile.pk: pile.number for pile in piles}, {pile.replaces for pile in piles}
    positions = Reading.objects.filter(pile__unit=unit, key="position", struck=False, supervisory=False)
    surveyed = {
        row.pile: row for row in positions.values_list("pile", "north_m", "east_m", "findings", named=True)
    }
    tests: defaultdict[UUID, list[str]] = defaultdict(list)
    tested = PileTest.objects.filter(pile__unit=unit, kind__in=_TESTS, struck=False)
    for pile_id, kind in tested.order_by("kind").values_list("pile", "kind").distinct():
        tests[pile_id].append(_TESTS[kind])
    states: defaultdict[str, set[UUID]] = defaultdict(set)
    for pile_id, state in nonconformities_of(unit).exclude(pile=None).values_list("pile", "state"):
        states["unsettled" if state in UNSETTLED else state].add(pile_id)

    def verdict(pile: Any) -> str:
        if pile.pk in states["unsettled"]:
            return "fail"
        if pile.pk in states[NcState.CLOSED] or pile.pk in states[NcState.TOLERATED]:
            return "warn"
        return "incomplete" if pile.log__status in (None, Status.INCOMPLETE) else ""

    drawn = [
        PlanPile(
            number=pile.number,
            diameter_m=diameters[pile.design],
            verdict=verdict(pile),
            replaces=numbers.get(pile.replaces, ""),
            abandoned=pile.pk in replaced,
            tests=tuple(tests[pile.pk]),
            **place,
        )
        for pile in piles
        if (place := _place(pile, surveyed.get(pile.pk)))
    ]
    groups = {
        "有未关闭不符合项的桩（▲）": states["unsettled"],
        "不符合项已按设计意见处理的桩（△）": states[NcState.CLOSED],
        "一般项目超差、验收时已确认的桩（△）": states[NcState.TOLERATED],
        "尚无施工记录的桩（◇）": {pile.pk for pile in piles if pile.log__status is None},
        "施工记录有缺项的桩（◇）": {pile.pk for pile in piles if pile.log__status == Status.INCOMPLETE},
    }
    notes = [
        f"{name}：{pile_ranges(numbers[pk] for pk in ids if pk in numbers)}"
        for name, ids in groups.items()
        if ids
    ]
    placed = {pile.number for pile in drawn}
    return Plan(
        project=unit.project.name,
        unit=unit.name,
        contractor=unit.project.contractor,
        piles=tuple(drawn),
        unplaced=tuple(pile.number for pile in piles if pile.number not in placed),
        notes=(*notes, "有实测坐标的桩按实测位置绘制，其余按设计位置；偏位为判定所用的实测值。"),
    )


def _place(pile: Any, survey: Any) -> dict[str, Any]:
    """Nothing for a pile with no coordinates."""
    at = survey if survey and survey.north_m is not None else pile
    if at.north_m is None:
        return {}
    place: dict[str, Any] = {"north_m": float(at.north_m), "east_m": float(at.east_m)}
    if survey and "position" in survey.findings:
        place["deviation"] = survey.findings["position"][1] or ""
    if at is survey and pile.north_m is not None:
        place["offset_mm"] = (float(at.east_m - pile.east_m) * 1000, float(at.north_m - pile.north_m) * 1000)
    return place
