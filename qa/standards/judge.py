"""The one judge. Page, phone, import, API and command all come here."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from qa.standards.fields import Span, Values
from qa.standards.items import Check, Estimate, Item, Quantity
from qa.standards.limits import BAD, GOOD, Limit
from qa.standards.rules import Design, NotApplicable, NotInDesign, Rule
from qa.standards.verdicts import Finding, ItemClass, Status, Verdict, status_of

if TYPE_CHECKING:
    from qa.standards.standard import Standard

_NOT_APPLICABLE = Finding(Verdict.NA, None, None)


class Judgement(NamedTuple):
    status: Status
    findings: dict[str, Finding]  # every item, in the standard's order


@dataclass(frozen=True, slots=True)
class Gauge:
    """One item or check under one design."""

    criterion: Item | Check
    applies: bool
    limit: Limit | None  # None where the design gives none
    limit_text: str | None

    def judge(self, quantity: Quantity, places: int | None = None) -> Finding:
        if not self.applies:
            return _NOT_APPLICABLE
        binding = self.criterion.item_class.binding
        if quantity is None:
            needed = binding and not self.criterion.optional
            return Finding(Verdict.MISSING if needed else Verdict.NA, None, self.limit_text)
        holds, value = _compare(quantity, self.limit or Limit(), places)
        if self.limit is None:
            return Finding(Verdict.MISSING if binding else Verdict.NA, value, None)
        if holds:
            return Finding(Verdict.PASS, value, self.limit_text)
        return Finding(Verdict.FAIL if binding else Verdict.WARN, value, self.limit_text)


def _compare(
    quantity: Decimal | Span | Estimate | bool, limit: Limit, places: int | None
) -> tuple[bool, str]:
    if isinstance(quantity, Decimal):
        return limit.holds(quantity), limit.show(quantity, places)
    if isinstance(quantity, bool):
        return quantity, (GOOD if quantity else BAD).zh
    if isinstance(quantity, Span):
        worse = min(quantity, key=limit.margin)
        return limit.holds(quantity.low) and limit.holds(quantity.high), limit.show(worse)
    reaches_low = limit.low is None or quantity.high >= limit.low
    reaches_high = limit.high is None or quantity.low <= limit.high
    return reaches_low and reaches_high, limit.show(quantity.value, 2)


def gauge(criterion: Item | Check, design: Design, rule: Rule | None = None) -> Gauge:
    """Work out the limit. A design that does not say whether an item applies gives it none."""
    try:
        if criterion.only and not criterion.only.holds(design):
            return Gauge(criterion, False, None, None)
        limit = (rule or criterion.rule).resolve(design)
    except NotApplicable:
        return Gauge(criterion, False, None, None)
    except NotInDesign:
        return Gauge(criterion, True, None, None)
    if criterion.key in design.limits:
        limit = limit.narrowed(*design.limits[criterion.key])
    return Gauge(criterion, True, limit, GOOD.zh if criterion.is_outcome else str(limit))


def _judge_of(of_item: Gauge, design: Design) -> Callable[[Values], Finding]:
    """A site's logs repeat a few values. They are told apart by their digits: 1.0 does not print as 1.00."""
    item = of_item.criterion
    assert isinstance(item, Item)
    if not of_item.applies:
        return lambda values: _NOT_APPLICABLE
    measure, places = item.measure.under(design), item.measure.places
    found: dict[str, Finding] = {}

    def judge(values: Values) -> Finding:
        try:
            quantity = measure(values)
        except NotInDesign:
            return Finding(Verdict.MISSING if item.item_class.binding else Verdict.NA, None, None)
        if isinstance(quantity, tuple):
            return of_item.judge(quantity, places)
        if (finding := found.get(digits := str(quantity))) is None:
            finding = found[digits] = of_item.judge(quantity, places)
        return finding

    return judge


def _exceeds(finding: Finding, bound: Decimal) -> bool:
    return finding.value is not None and Decimal(finding.value) > bound


class Judge:
    """Judges logs under one design. Make one and use it for every pile of that design."""

    def __init__(self, standard: "Standard", design: Design) -> None:
        self.standard = standard
        self.design = design
        self.gauges = {item.key: gauge(item, design) for item in (*standard.items, *standard.site_items)}
        self.doubt_keys = {"far_above", *(item.key for item in standard.site_items)}
        self._judges = {key: _judge_of(one, design) for key, one in self.gauges.items()}
        self._of_table = [(item.key, self._judges[item.key]) for item in standard.items]

    def __call__(self, values: Values) -> Judgement:
        findings = self.findings(values)
        return Judgement(status_of(findings.values()), findings)

    def findings(self, values: Values) -> dict[str, Finding]:
        return {key: judge(values) for key, judge in self._of_table}

    def judge_item(self, item: Item, values: Values) -> Finding:
        return self._judges[item.key](values)

    def doubts(self, values: Values, findings: dict[str, Finding]) -> dict[str, Finding]:
        """The application's warnings of a log that can hardly be true, whatever its `findings` say."""
        doubts = {}
        for item in self.standard.site_items:
            if (finding := self._judges[item.key](values)).verdict is Verdict.WARN:
                doubts[item.key] = finding
        if far := self.far_above(findings):
            doubts["far_above"] = findings[far[0].key]._replace(verdict=Verdict.WARN)
        return doubts

    def far_above(self, findings: dict[str, Finding]) -> list[Item]:
        """Main items at over twice their floor. 32600 typed for 3260 passes, and someone should look."""
        return [item for item, doubled in self._doubled if _exceeds(findings[item.key], doubled)]

    @cached_property
    def _doubled(self) -> list[tuple[Item, Decimal]]:
        main = [item for item in self.standard.items if item.item_class is ItemClass.MAIN]
        limits = [(item, self.gauges[item.key].limit or Limit()) for item in main]
        return [(item, 2 * limit.low) for item, limit in limits if limit.low and limit.high is None]
