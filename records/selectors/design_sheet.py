"""A design as people read it: its values, the limits that follow from them, and what a revision changed."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from qa.sheets.design_file import parse_design_file
from qa.sheets.grid import MAX_BYTES
from qa.standards import get_standard
from qa.standards.design import can_tighten, design_data, read_design
from qa.standards.items import Check, Item, Source
from qa.standards.judge import gauge
from qa.standards.limits import Limit, in_words
from qa.standards.rules import UNUSED, Design
from qa.standards.standard import Standard
from records.models import Approval, DesignRevision


class Entry(NamedTuple):
    name: str  # as `design.length_m`
    label: str
    text: str  # with its unit; empty for a blank


class Difference(NamedTuple):
    name: str
    label: str
    before: str
    after: str


class ResultingLimit(NamedTuple):
    criterion: Item | Check
    applies: bool
    limit: str | None  # None where the design gives none
    relaxed: str | None  # a position's limit for inner piles and along a strip
    tightened: bool


def read_upload(file: Any) -> tuple[Standard, dict[str, Any]]:
    """A design file's standard and tables. Raises `Refused`."""
    data = parse_design_file(file.read(MAX_BYTES + 1))
    standard = get_standard(data.get("standard"))
    return standard, design_data(read_design(standard, data))


def spell_bounds(low: str | None, high: str | None) -> str:
    if low is None:
        return "" if high is None else f"≤ {high}"
    return f"≥ {low}" if high is None else f"{low} ~ {high}"


def entries(standard: Standard, data: Mapping[str, Any]) -> Iterator[Entry]:
    """Every value that a design under the standard can hold."""
    for field in standard.design_fields:
        value = data["design"].get(field.key, "")
        if isinstance(value, bool):
            value = _("Yes") if value else _("No")
        yield _entry("design", field, str(dict(field.choices).get(value, value)))
    for span in standard.method_ranges:
        ends = data["method"].get(span.key, (None, None))
        if ends == UNUSED:
            yield Entry(f"method.{span.key}", str(span.label), _("Not used"))
        else:
            yield _entry("method", span, spell_bounds(*ends))
    for criterion in filter(can_tighten, standard.criteria.values()):
        entry = _entry("limits", criterion, spell_bounds(*data["limits"].get(criterion.key, (None, None))))
        yield entry._replace(label=_("Tightened limit: %(item)s") % {"item": entry.label})


def differences(revision: DesignRevision, revisions: Sequence[DesignRevision]) -> list[Difference]:
    """Against the revision that was in force before it."""
    earlier = [other for other in revisions if other.number < revision.number]
    earlier = [other for other in earlier if other.state == Approval.APPROVED] or earlier
    if not earlier:
        return []
    standard = revision.design.standard
    pairs = zip(entries(standard, earlier[-1].data), entries(standard, revision.data), strict=True)
    return [Difference(new.name, new.label, old.text, new.text) for old, new in pairs if old != new]


def resulting_limits(standard: Standard, design: Design) -> Iterator[ResultingLimit]:
    for criterion in standard.criteria.values():
        found = gauge(criterion, design)
        limit, relaxed = found.limit_text, None
        if limit is not None:
            worded = found.limit == Limit() or getattr(criterion, "source", None) is Source.TESTS
            limit = str(criterion.rule.text if worded and not criterion.unit else in_words(limit))
        if isinstance(criterion, Check) and criterion.relaxed:
            relaxed = gauge(criterion, design, criterion.relaxed).limit_text
        tightened = design.limits.get(criterion.key, (None, None)) != (None, None)
        yield ResultingLimit(criterion, found.applies, limit, relaxed, tightened)


def _entry(table: str, declared: Any, text: str) -> Entry:
    return Entry(f"{table}.{declared.key}", str(declared.label), text and f"{text} {declared.unit}".strip())
