"""How far each point has settled."""

import datetime as dt
from decimal import Decimal
from typing import NamedTuple

from inspections.models import SettlementPoint
from qa.standards.items import thousandfold
from records.models import Unit

LIKELY_SLIP_MM = 100  # between two rounds; ours, not a standard's


class Settled(NamedTuple):
    """Downwards is positive."""

    taken_on: dt.date
    level_m: Decimal
    progress: str
    since_last_mm: Decimal
    total_mm: Decimal
    mm_per_day: Decimal | None

    @property
    def is_slip(self) -> bool:
        return abs(self.since_last_mm) > LIKELY_SLIP_MM


def settlement_of(unit: Unit) -> dict[SettlementPoint, list[Settled]]:
    series: dict[SettlementPoint, list[Settled]] = {}
    for point in unit.settlement_points.prefetch_related("readings"):
        readings = list(point.readings.all())
        series[point] = []
        for before, reading in zip([*readings[:1], *readings], readings, strict=False):
            step = thousandfold(before.level_m - reading.level_m)
            days = (reading.taken_on - before.taken_on).days
            total = thousandfold(readings[0].level_m - reading.level_m)
            series[point].append(
                Settled(
                    reading.taken_on,
                    reading.level_m,
                    reading.progress,
                    step,
                    total,
                    step / days if days else None,
                )
            )
    return series
