"""Settlement observation."""

import datetime as dt
from collections.abc import Mapping

from django.db import transaction
from django.utils.translation import gettext as _

from inspections.models import SettlementPoint, SettlementReading
from qa.accounts.access import INSPECTORS, lock_project
from qa.accounts.models import User
from qa.errors import Invalid, require_reason
from qa.sheets.typed import read_typed
from qa.standards.fields import Field
from qa.text import Text
from records.models import Unit
from records.services.base import change, create, refusals_as_invalid, require_past

LEVEL = Text("高程", "Level")


@transaction.atomic
def add_point(*, unit: Unit, name: str, location: str, by: User) -> SettlementPoint:
    lock_project(unit.project, by=by, roles=INSPECTORS)
    point = SettlementPoint(project=unit.project, unit=unit, name=name.strip(), location=location)
    return create(point, "settlement.point_added", by=by, shown=("unit", "name", "location"))


@transaction.atomic
def record_levels(
    *,
    unit: Unit,
    taken_on: dt.date,
    levels: Mapping[str, object],
    by: User,
    progress: str = "",
    reason: str = "",
) -> list[SettlementReading]:
    """One round of levels in metres, by point id. Another level for the same day is a correction."""
    lock_project(unit.project, by=by, roles=INSPECTORS)
    require_past(unit.project, taken_on=taken_on)
    points = {str(point.pk): point for point in unit.settlement_points.all()}
    with refusals_as_invalid():
        values = read_typed([Field(key, LEVEL, unit="m", signed=True) for key in points], levels)
    readings = []
    for key, level_m in values.items():
        if level_m is None:
            continue
        if reading := points[key].readings.filter(taken_on=taken_on).first():
            if reading.level_m != level_m:
                change(
                    reading,
                    "settlement.corrected",
                    {"level_m": level_m},
                    by=by,
                    reason=require_reason(reason),
                )
        else:
            fields = {"point": points[key], "taken_on": taken_on, "level_m": level_m, "progress": progress}
            reading = create(
                SettlementReading(project=unit.project, **fields), "settlement.read", by=by, shown=[*fields]
            )
        readings.append(reading)
    if not readings:
        raise Invalid(_("Give at least one level."))
    return readings
