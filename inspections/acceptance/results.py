"""Reading tests with their piles. A large unit has thousands, and nearly all are only counted."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, ClassVar
from uuid import UUID

from django.db.models import F, Q, QuerySet
from django.db.models.functions import Coalesce

from inspections.models import PileTest
from inspections.models.pile_tests import KINDS, Kind
from qa.standards.verdicts import Verdict

# Composite load tests are read whole, because their group asks which is a retest of which.
_PLAIN_PASS = Q(verdict=Verdict.PASS, void=False) & ~Q(kind="composite_load")


@dataclass(slots=True)
class Passed:
    """What counting asks of a test that passed, under the names that `with_shift` gives a whole one."""

    about: Kind
    design_id: UUID
    kind: str
    number: str  # the pile's, which no other in its unit has
    value: Decimal
    curing: str
    tested_on: dt.date
    date: dt.date | None

    verdict: ClassVar = Verdict.PASS
    void: ClassVar = False
    struck: ClassVar = False
    awaited: ClassVar = False


def with_shift(tests: QuerySet[PileTest]) -> QuerySet[Any]:
    """Tests with their pile and when it was built, and without their bulky readings."""
    built = {name: F(f"pile__log__{name}") for name in ("date", "rig", "shift")}
    standing = tests.filter(struck=False).select_related("pile").defer("readings", "working")
    return standing.annotate(design_id=F("pile__design"), number=F("pile__number"), **built)


def results_of(tests: QuerySet[PileTest], design_ids: Iterable[UUID]) -> list[Any]:
    """Each test that stands, as a `Passed` or else whole. `design_ids` are those of their piles."""
    value = Coalesce("overridden", "reported", "evaluated")
    passed = tests.filter(_PLAIN_PASS, struck=False).values_list(
        "kind", "pile__number", value, "curing", "tested_on", "pile__log__date"
    )
    return [
        *(Passed(KINDS[row[0]], pk, *row) for pk in design_ids for row in passed.filter(pile__design=pk)),
        *with_shift(tests.exclude(_PLAIN_PASS)),
    ]
