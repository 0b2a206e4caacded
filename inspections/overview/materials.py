"""How much of each material has come to site."""

from collections import defaultdict
from decimal import Decimal
from typing import NamedTuple

from django.db.models import QuerySet

from inspections.models import Delivery
from inspections.models.materials import Material


class Total(NamedTuple):
    material: Material
    quantity_unit: str
    quantity: Decimal
    failed_quantity: Decimal  # the part of it whose retest failed
    deliveries: int


def totals_of(deliveries: QuerySet[Delivery]) -> list[Total]:
    """Quantities in different units are never added together."""
    grouped = defaultdict(list)
    rows = deliveries.order_by().values_list("material", "quantity_unit", "quantity", "retest_passed")
    for material, unit, quantity, passed in rows:
        grouped[material, unit].append((quantity, passed))
    return [
        Total(
            Material(material),
            unit,
            sum((quantity for quantity, _passed in group), Decimal(0)),
            sum((quantity for quantity, passed in group if passed is False), Decimal(0)),
            len(group),
        )
        for (material, unit), group in sorted(grouped.items())
    ]
