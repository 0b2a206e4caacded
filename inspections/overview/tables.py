"""A lot's inspection tables: each row's limit, counts and verdict."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from inspections.acceptance.assessment import Assessment, Tally
from qa.standards.items import Check, Item, Source, Stage
from qa.standards.judge import gauge
from qa.standards.limits import Limit, in_words
from qa.standards.readings import STRIPS
from qa.standards.verdicts import Finding
from records.models import Lot, PileDesign


@dataclass(frozen=True)
class Row:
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
        percent = self.tally.percent
        return None if percent is None else Limit(self.tally.pass_percent).show(percent, 1)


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
            rows.append(Row(criterion, stage, tally, limits, assessment.overall.get(key, [])))
    return rows


def _limit(criterion: Item | Check, design: PileDesign) -> str:
    if criterion.key == "integrity":
        return "Ⅰ, Ⅱ"
    if isinstance(criterion, Check) and criterion.source is Source.COUNT:
        return _("As scheduled")
    strict = gauge(criterion, design.values).limit_text
    if strict is None:
        return _("Not in the design")
    limit = f"{in_words(strict)} {criterion.unit}".strip()
    footing = design.values.get("footing")
    if isinstance(criterion, Check) and criterion.relaxed and footing in (*STRIPS, "raft"):
        relaxed = gauge(criterion, design.values, criterion.relaxed).limit_text
        if relaxed not in (None, strict):
            where = _("along the strip") if footing in STRIPS else _("inner piles")
            return f"{limit}; {where} {relaxed} {criterion.unit}"
    return limit
