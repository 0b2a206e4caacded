"""A unit's piles for the plan, in columns: 10,000 rows with a name for every cell would be slow to send."""

from typing import Any

from qa.standards.numbers import plain
from records.models import LotKind, Unit
from records.selectors.caching import until_changed
from records.selectors.standing import standings


def plan_of(unit: Unit) -> dict[str, Any]:
    return until_changed(unit.project, ("plan", unit.pk), lambda: _read(unit))


def _read(unit: Unit) -> dict[str, Any]:
    rows = list(unit.piles.values_list("pk", "number", "north_m", "east_m", "log__status", "lot", "replaces"))
    lots = list(unit.lots.filter(kind=LotKind.PILES))
    lot_places = {lot.pk: place for place, lot in enumerate(lots)}
    places = {row[0]: place for place, row in enumerate(rows)}
    standing = standings(unit.piles.all())
    return {
        "lots": [
            {
                "id": str(lot.pk),
                "name": lot.name,
                "state": lot.state,
                "locked": lot.locked,
                "version": lot.version,
            }
            for lot in lots
        ],
        "id": [str(pk) for pk in places],
        "number": [row[1] for row in rows],
        "north_m": [None if row[2] is None else plain(row[2]) for row in rows],
        "east_m": [None if row[3] is None else plain(row[3]) for row in rows],
        "status": [row[4] for row in rows],
        "standing": [standing.get(row[0], row[4]) for row in rows],
        "lot": [lot_places.get(row[5]) for row in rows],
        "replaces": [places.get(row[6]) for row in rows],
    }
