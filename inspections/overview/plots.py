"""Curves laid out for an SVG. Settlement grows downward, as test reports draw it."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from qa.calculations import Curve
from qa.pdf.plot import ticks
from qa.standards.numbers import rounded, trimmed

Point = tuple[Decimal, Decimal]
# Of the grid, in a view box of 400 × 300.
LEFT, TOP, RIGHT, BOTTOM = 52, 44, 380, 290
LABEL_CHARACTERS, CHARACTER_WIDTH = 3, 8  # a longer label on the left narrows the grid
STYLES = 6


class Series(NamedTuple):
    name: object
    points: Sequence[Point]
    style: str = ""  # a class of its own, in place of one by its position


def plot(title: object, x_label: object, y_label: object, series: Sequence[Series]) -> dict[str, Any]:
    points = [point for one in series for point in one.points]
    xs, ys = (ticks(float(min(values)), float(max(values))) for values in zip(*points, strict=True))

    left = LEFT + CHARACTER_WIDTH * max(0, *(len(f"{y:g}") - LABEL_CHARACTERS for y in ys))

    def across(x: float | Decimal) -> str:
        return f"{left + (float(x) - xs[0]) / (xs[-1] - xs[0]) * (RIGHT - left):.1f}"

    def down(y: float | Decimal) -> str:
        return f"{TOP + (float(y) - ys[0]) / (ys[-1] - ys[0]) * (BOTTOM - TOP):.1f}"

    return {
        "title": title,
        "x_label": x_label,
        "y_label": y_label,
        "grid": {"left": left, "top": TOP, "right": RIGHT, "bottom": BOTTOM},
        "xs": [(across(x), f"{x:g}") for x in xs],
        "ys": [(down(y), f"{y:g}") for y in ys],
        "series": [
            {
                "name": one.name,
                "style": one.style or f"series-{index % STYLES}",
                "points": [(across(x), down(y), _short(x), _short(y)) for x, y in one.points],
            }
            for index, one in enumerate(series)
        ],
    }


def load_plot(curve: Curve) -> dict[str, Any]:
    series = [
        Series(_("Loading branch"), curve.points),
        Series(_("Unloading branch"), curve.unloading),
        Series(curve.marked_label, [curve.marked], "marked"),
    ]
    return plot(curve.title, curve.x_label, curve.y_label, [one for one in series if one.points])


def _short(value: Decimal) -> str:
    return trimmed(rounded(value, 2))
