"""Choosing a scale at which pile numbers can be read, and cutting the site into sheets."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from qa.pdf.plan.content import PlanPile

POINTS_PER_M = 72 / 0.0254
_SCALES = [round(step * 10**power) for power in range(1, 9) for step in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)]
_CLOSEST_SCALE = 50
_SAMPLE = 100


@dataclass(frozen=True, slots=True)
class View:
    """A piece of ground, from its south-west corner, at 1:`scale`."""

    east_m: float
    north_m: float
    scale: int

    @property
    def points_per_m(self) -> float:
        return POINTS_PER_M / self.scale

    def place(self, east_m: float, north_m: float) -> tuple[float, float]:
        return (east_m - self.east_m) * self.points_per_m, (north_m - self.north_m) * self.points_per_m


@dataclass(frozen=True, slots=True)
class Tile:
    column: int
    row: int  # from the south
    view: View
    piles: Sequence[PlanPile]


def spacing_m(piles: Sequence[PlanPile]) -> float:
    """The distance to a nearest neighbour that three piles in four have or exceed."""
    places = list({(pile.east_m, pile.north_m): None for pile in piles})
    sample = places[:: len(places) // _SAMPLE + 1]
    nearest = sorted(
        min((math.dist(place, other) for other in places if other is not place), default=math.inf)
        for place in sample
    )
    return nearest[len(nearest) // 4]


def whole_view(bounds: tuple[float, float, float, float], width: float, height: float) -> View:
    """The closest usual scale that shows west, south, east and north at once, centred."""
    west, south, east, north = bounds
    needed = max(
        (east - west) / width * POINTS_PER_M, (north - south) / height * POINTS_PER_M, _CLOSEST_SCALE
    )
    scale = next((scale for scale in _SCALES if scale > needed), math.ceil(needed) + 1)
    m = scale / POINTS_PER_M
    return View((west + east - width * m) / 2, (south + north - height * m) / 2, scale)


def tiles(piles: Sequence[PlanPile], width: float, height: float, *, pitch: float) -> list[Tile]:
    """Sheets that hold piles, in reading order. Neighbours stand `pitch` points apart or more."""
    easts, norths = [pile.east_m for pile in piles], [pile.north_m for pile in piles]
    west, south, east, north = bounds = min(easts), min(norths), max(easts), max(norths)
    whole = whole_view(bounds, width, height)
    limit = max(spacing_m(piles) * POINTS_PER_M / pitch, _CLOSEST_SCALE)
    if whole.scale <= limit:
        return [Tile(0, 0, whole, piles)]
    scale = max(scale for scale in _SCALES if scale <= limit)
    across_m, up_m = width * scale / POINTS_PER_M, height * scale / POINTS_PER_M
    west -= (across_m - (east - west) % across_m) / 2
    south -= (up_m - (north - south) % up_m) / 2
    held = defaultdict(list)
    for pile in piles:
        held[int((pile.east_m - west) // across_m), int((pile.north_m - south) // up_m)].append(pile)
    return [
        Tile(column, row, View(west + column * across_m, south + row * up_m, scale), held[column, row])
        for column, row in sorted(held, key=lambda place: (-place[1], place[0]))
    ]
