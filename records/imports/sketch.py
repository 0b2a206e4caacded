"""A file's points as a small plan, north up, to be looked at before they are saved."""

from collections.abc import Sequence
from typing import Any

from records.imports.kind import Step

WIDTH, HEIGHT, MARGIN = 600, 360, 24
_LABELLED = 40  # with more points than this, only the first and the last are numbered


def sketch(steps: Sequence[Step]) -> dict[str, Any] | None:
    """SVG path data: a dot for each point, and for where the schedule now has the same piles."""
    read = [
        (step.row.values.get("pile") or "", float(east), float(north))
        for step in steps
        if (east := step.row.values.get("east_m")) is not None
        and (north := step.row.values.get("north_m")) is not None
    ]
    if not read:
        return None
    known = [("", float(step.place[1]), float(step.place[0])) for step in steps if step.place]
    _numbers, easts, norths = zip(*read, *known, strict=True)
    wide, tall = max(easts) - min(easts), max(norths) - min(norths)
    scale = min((WIDTH - 2 * MARGIN) / max(wide, 1), (HEIGHT - 2 * MARGIN) / max(tall, 1))
    middle_east, middle_north = min(easts) + wide / 2, min(norths) + tall / 2

    def at(east: float, north: float) -> tuple[int, int]:
        x, y = (east - middle_east) * scale, (middle_north - north) * scale
        return round(WIDTH / 2 + x), round(HEIGHT / 2 + y)

    def dots(points: Sequence[tuple[str, float, float]]) -> str:
        return "".join(f"M{x} {y}h0" for x, y in dict.fromkeys(at(e, n) for _number, e, n in points))

    _numbers, own_easts, own_norths = zip(*read, strict=True)
    size = 8 if len(read) <= 300 else 4 if len(read) <= 2000 else 2
    labelled = read if len(read) <= _LABELLED else (read[0], read[-1])
    return {
        "width": WIDTH,
        "height": HEIGHT,
        "read": dots(read),
        "known": dots(known),
        "size": size,
        "known_size": 2 * size,
        "labels": [(number, *at(east, north)) for number, east, north in labelled],
        "north": f"{min(own_norths):.3f} ~ {max(own_norths):.3f}",
        "east": f"{min(own_easts):.3f} ~ {max(own_easts):.3f}",
    }
