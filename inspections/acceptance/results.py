"""Reading tests with their piles. A large unit has thousands, and nearly all are only counted."""

import datetime as dt
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any, ClassVar
from uuid import UUID

from django.db.models import Aggregate, F, JSONField, Q, QuerySet, TextField
from django.db.models.functions import Cast, Coalesce

from inspections.models import PileTest
from inspections.models.pile_tests import KINDS, Kind
from qa.standards.standard import Standard
from qa.standards.verdicts import Verdict
from records.services.base import batches

# Composite load tests are read whole, because their group takes each pile's lowest.
_PLAIN_PASS = Q(verdict=Verdict.PASS, void=False) & ~Q(kind="composite_load")
_VALUE = Cast(Coalesce("overridden", "reported", "evaluated"), TextField())


@dataclass(slots=True)
class Passed:
    """Tests that passed and are alike in all that counting asks, under the names that a whole test has."""

    about: Kind
    kind: str
    design_id: UUID
    curing: str
    tested_on: dt.date
    date: dt.date | None
    value: Decimal  # the first; the design in force judges the others as it does this one
    numbers: list[str]  # each test's pile; no two of a unit share a number
    values: list[Decimal]

    pile_id: ClassVar = None  # no replaced pile is among them
    verdict: ClassVar = Verdict.PASS
    void: ClassVar = False
    struck: ClassVar = False
    awaited: ClassVar = False


class _Listed(Aggregate):
    function = "JSONB_AGG"
    output_field = JSONField()

    def as_sqlite(self, compiler: Any, connection: Any, **context: Any) -> Any:
        return self.as_sql(compiler, connection, function="JSON_GROUP_ARRAY", **context)


def with_shift(tests: QuerySet[PileTest]) -> QuerySet[Any]:
    """Tests with their pile and when it was built, and without their bulky readings."""
    built = {name: F(f"pile__log__{name}") for name in ("date", "rig", "shift")}
    standing = tests.filter(struck=False).select_related("pile").defer("readings", "working")
    return standing.annotate(design_id=F("pile__design"), **built)


def shift_subject(standard: Standard, row: Any) -> str:
    parts = (str(getattr(row, name) or "").casefold() for name in standard.testing.specimens.per)
    return f"shift:{standard.id}:{'|'.join(parts)}"


def results_of(
    tests: QuerySet[PileTest], design_id: UUID, passes: Callable[..., bool], replaced: Collection[UUID]
) -> Iterator[Any]:
    """The tests that stand on one design's piles, in a `Passed` or else whole. Both have `numbers` and `values`."""
    rows = tests.filter(pile__design=design_id, struck=False).values_list(
        "kind", "curing", "tested_on", "pile__log__date"
    )
    whole: list[str] = []
    decimal = cache(Decimal)  # a new Decimal is slow to hash
    plain = _PLAIN_PASS & ~Q(pile__in=replaced) if replaced else _PLAIN_PASS
    for kind, curing, tested_on, date, numbers, values, others in rows.annotate(
        numbers=_Listed("pile__number", filter=plain),
        counted=_Listed(_VALUE, filter=plain),
        others=_Listed("pk", filter=~plain),
    ):
        whole += others or ()
        about, alike = KINDS[kind], dict[bool, Passed]()
        for number, value in zip(numbers or (), map(decimal, values or ()), strict=True):
            holds = passes(design_id, about.check, value)
            if holds not in alike:
                alike[holds] = Passed(about, kind, design_id, curing, tested_on, date, value, [], [])
            alike[holds].numbers.append(number)
            alike[holds].values.append(value)
        yield from alike.values()
    for batch in batches(sorted(whole)):
        for test in with_shift(PileTest.objects.filter(pk__in=batch)):
            test.numbers, test.values = [test.pile.number], [test.value]
            yield test
