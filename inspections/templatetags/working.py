"""Showing a test's or a calculation's result."""

from decimal import Decimal
from typing import Any

from django import template
from django.utils.translation import gettext as _

from inspections.models import PileTest
from inspections.overview.plots import load_plot
from qa.calculations import Result
from qa.standards.numbers import plain, rounded

register = template.Library()


@register.inclusion_tag("inspections/working/result.html")
def working(result: Result) -> dict[str, Any]:
    return {"result": result, "plots": [load_plot(curve) for curve in result.curves]}


@register.filter
def evaluated(test: PileTest) -> str:
    """Our own value as its working prints it, whatever overrides it."""
    if test.result is None or test.evaluated is None:
        return _("No value")
    return next(f"{one.value} {one.unit}" for one in test.result.summary if one.key == test.about.output)


@register.filter
def places(value: object, digits: int) -> str:
    return plain(rounded(value, digits)) if isinstance(value, Decimal) else "—"
