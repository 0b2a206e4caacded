"""Soil layers, listed from the top down."""

from collections.abc import Iterator
from decimal import Decimal

from qa.calculations.inputs import Given, number
from qa.calculations.reading import refusal

THICKNESS = number("thickness_m", "厚度", "Thickness", "m", most=200)


def total_depth(layers: list[Given]) -> Decimal:
    return sum((layer["thickness_m"] for layer in layers), Decimal(0))


def refuse_short_layers(layers: list[Given], length_m: Decimal) -> None:
    if total_depth(layers) < length_m:
        raise refusal(
            "layers",
            "土层总厚度 {total} m 小于桩长 {length} m",
            "The layers, {total} m in all, are shorter than the pile, {length} m",
            total=total_depth(layers),
            length=length_m,
        )


def slices(layers: list[Given], top: Decimal, bottom: Decimal) -> Iterator[tuple[Given, Decimal, Decimal]]:
    """Each layer's part between two depths, with that part's own top and bottom."""
    depth = Decimal(0)
    for layer in layers:
        start, end = max(depth, top), min(depth + layer["thickness_m"], bottom)
        if start < end:
            yield layer, start, end
        depth += layer["thickness_m"]
