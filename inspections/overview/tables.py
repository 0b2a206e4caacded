"""A lot's inspection tables: each row's limit, counts and verdict."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from django.utils.translation import gettext as _

from inspections.acceptance.assessment import Assessment, Tally
from inspections.models import Reading
from qa.standards.items import Check, Item, Source, Stage, size
from qa.standards.judge import gauge
from qa.standards.limits import Limit, in_words
from qa.standards.numbers import trimmed
from qa.standards.readings import STRIPS
from qa.standards.verdicts import Finding, Status
from records.models import Lot, PileDesign
from records.selectors.schedule import listed


@dataclass(frozen=True)
class Row:
    lot: Lot
    criterion: Item | Check
    stage: Stage
    tally: Tally
    limits: dict[PileDesign, str]  # for each design under which it applies
    overall: list[Finding]

    @property
    def limit(self) -> str:
        return " / ".join(dict.fromkeys(self.limits.values()))

    @property
    def percent(self) -> str | None:
        """Never rounded up to the rate that it misses."""
        if (percent := self.tally.percent) is None:
            return None
        return max(
            (Limit(rate).show(percent, 1) for rate in (self.tally.pass_percent, Decimal(100))), key=len
        )

    @property
    def done(self) -> int:
        """While some are lacking, only those taken that are needed: a replaced pile's reading is not."""
        tally = self.tally
        return (
            max(0, min(tally.taken, tally.required - tally.missing))
            if tally.missing and tally.required
            else tally.taken
        )

    @property
    def unlimited(self) -> bool:
        return any(gauge(self.criterion, design.values).limit is None for design in self.limits)

    @property
    def to_type(self) -> str:
        check = self.criterion
        hints = [what_to_type(check, design) for design in self.limits] if isinstance(check, Check) else []
        return " / ".join(dict.fromkeys(filter(None, hints)))

    @cached_property
    def unmeasured(self) -> str:
        """Once a check of every pile is begun, the piles that still lack it."""
        check = self.criterion
        begun = self.tally.missing and self.tally.taken
        if not (begun and isinstance(check, Check) and check.source is Source.ALL_PILES):
            return ""
        judged = Reading.objects.of_lot(self.lot).counted().exclude(status=Status.INCOMPLETE)
        measured = judged.filter(key=check.reading_key, struck=False, pile__isnull=False).values("pile")
        piles = self.lot.piles.filter(replacements=None).exclude(pk__in=measured)
        return listed(list(piles.values_list("number", flat=True)))


def what_to_type(check: Check, design: PileDesign) -> str:
    """For a row that judges a deviation: whether its box takes the size as measured, or the deviation."""
    if check.compute is size or (check.entry and check.entry.signed and not check.compute):
        return _("Type the deviation itself, not the measured size.")
    if not (check.entry and check.compute and (limit := gauge(check, design.values).limit)):
        return ""
    at_zero, at_one = (check.compute(design.values, Decimal(typed)) for typed in (0, 1))
    low, nominal, high = (
        None if deviation is None else (deviation - at_zero) / (at_one - at_zero)
        for deviation in (limit.low, Decimal(0), limit.high)
    )
    return _("Type the value as measured: %(range)s %(unit)s (design %(nominal)s).") % {
        "range": Limit(low, high),
        "unit": check.entry.unit,
        "nominal": trimmed(nominal or Decimal(0)),
    }


def unplaced_piles(lot: Lot, rows: list[Row]) -> int:
    """How many piles are judged at the edge piles' limit only because the schedule does not say."""
    rafts = [
        design
        for row in rows
        if isinstance(row.criterion, Check) and row.criterion.relaxed
        for design in row.limits
        if design.values.get("footing") == "raft"
    ]
    return lot.piles.filter(design__in=rafts, edge=None).count() if rafts else 0


def stages_of(lot: Lot) -> tuple[Stage, ...]:
    return (Stage.CUSHION,) if lot.is_cushion else (Stage.BEFORE, Stage.DURING, Stage.AFTER)


def rows_of(assessment: Assessment) -> list[Row]:
    """Every row that applies, or that has evidence from when it did."""
    rows = []
    for key, tally in assessment.tallies.items():
        criterion = tally.criterion
        designs = [design for design in assessment.designs if gauge(criterion, design.values).applies]
        if designs or tally.taken or tally.missing:
            stage = criterion.stage if isinstance(criterion, Check) else Stage.DURING
            limits = {design: _limit(criterion, design) for design in designs}
            rows.append(Row(assessment.lot, criterion, stage, tally, limits, assessment.overall.get(key, [])))
    return rows


def _limit(criterion: Item | Check, design: PileDesign) -> str:
    if criterion.key == "integrity":
        return "Ⅰ, Ⅱ"
    if isinstance(criterion, Check) and criterion.source is Source.COUNT:
        return _("As scheduled")
    strict = gauge(criterion, design.values).limit_text
    if strict is None:
        return _("The design gives no limit")
    limit = f"{in_words(strict)} {criterion.unit}".strip()
    footing = design.values.get("footing")
    if isinstance(criterion, Check) and criterion.relaxed and footing in (*STRIPS, "raft"):
        relaxed = gauge(criterion, design.values, criterion.relaxed).limit_text
        if relaxed not in (None, strict):
            where = _("along the strip") if footing in STRIPS else _("inner piles")
            return f"{limit}; {where} {relaxed} {criterion.unit}"
    return limit
