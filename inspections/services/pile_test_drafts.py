"""Turning what was entered into a judged test. Nothing here writes."""

import unicodedata
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from inspections.models import Curing, PileTest
from inspections.models.pile_tests import plate_of
from inspections.services.judging import FROM_DESIGN, judge_test
from qa.accounts.audit import plain
from qa.errors import Invalid
from qa.sheets.cells import read_value
from qa.standards.fields import Field
from records.services.base import (
    refusals_as_invalid,
    require_known,
    require_past,
)

ENTERED = ("tested_on", "curing", "laboratory", "report_number", "remarks", "readings", "reported")
_CLASSES = {
    spelt: number
    for spellings in (("I", "II", "III", "IV"), "1234", "一二三四")
    for number, spelt in enumerate(spellings, 1)
}


def fill_test(test: PileTest, fields: Mapping[str, Any], *, has_report: bool) -> None:
    require_known(fields, ENTERED)
    was_awaited = test.awaited
    for name, value in fields.items():
        setattr(test, name, value)
    test.reported = read_reported(test, test.reported)
    test.curing = (test.curing or Curing.STANDARD) if test.about.specimen else ""
    if test.readings is not None:
        if not isinstance(test.readings, Mapping) or test.about.output is None or test.reported is not None:
            raise Invalid(
                {
                    "readings": [
                        _("Give raw readings or a reported value, whichever this test takes; not both.")
                    ]
                }
            )
        require_known(test.readings, set(test.readings) - set(FROM_DESIGN))
        test.readings = plain(test.readings)
    elif test.reported is None and not (test.about.specimen and was_awaited):
        raise Invalid({"reported": [_("Give the readings or the reported value.")]})
    if test.reported is not None and test.kind != "integrity" and not has_report:
        raise Invalid({"report": [_("Attach the laboratory's report.")]})
    if test.tested_on is None and (test.readings is not None or test.reported is not None):
        raise Invalid({"tested_on": [_("This is needed.")]})
    require_past(test.project, tested_on=test.tested_on)
    with refusals_as_invalid():
        judge_test(test, test.pile.design)
    plate = plate_of(test.readings.get("plate_m")) if isinstance(test.readings, Mapping) else None
    if plate and plate * 1000 <= test.pile.design.values["diameter_mm"]:
        raise Invalid({"plate_m": [_("The plate must be wider than the pile, to load the ground about it.")]})


def read_reported(test: PileTest, typed: object, name: str = "reported") -> Decimal | None:
    """A number in the kind's unit; for integrity, a class from Ⅰ to Ⅳ however it is written."""
    if test.kind == "integrity" and typed not in (None, ""):
        spelt = (
            unicodedata.normalize("NFKC", str(typed))
            .upper()
            .replace(" ", "")
            .removesuffix("桩")
            .removesuffix("类")
        )
        if spelt not in _CLASSES:
            raise Invalid({name: [_("“%(given)s” is not a class from Ⅰ to Ⅳ.") % {"given": str(typed)[:40]}]})
        return Decimal(_CLASSES[spelt])
    with refusals_as_invalid():
        value = read_value(Field(name, test.about.label, unit=test.about.unit), typed)
    if isinstance(value, Decimal) and not Decimal("0.001") <= value <= 10**6:
        raise Invalid({name: [_("This cannot be a test's result.")]})
    return value if isinstance(value, Decimal) else None
