"""The shape of a standard's declaration."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from qa.standards.across import ACROSS_ITEMS
from qa.standards.fields import Column, Field, Kind
from qa.standards.forms import GB_50300, HeadField, LotForm, Paper, RecordForm, Table
from qa.standards.items import Check, Item, Stage
from qa.standards.rules import Design
from qa.standards.sampling import Testing
from qa.text import Text

DRAFT = Text("征求意见稿", "征求意见稿, consultation draft")


@dataclass(frozen=True, slots=True)
class MethodRange:
    """A range that the method statement (施工组织设计) gives."""

    key: str
    label: Text
    unit: str = ""
    may_be_unused: bool = False
    offered: tuple[str, str] | None = None


@dataclass(frozen=True, slots=True)
class DesignRule:
    """What a design's values must keep among themselves. It binds the application's designs only."""

    field: str  # where the message is shown
    message: Text
    holds: Callable[[Design], bool]


@dataclass(frozen=True, slots=True)
class OfferedRemedy:
    """A remedy that the standard prescribes for one item's failure, and what must be confirmed of it."""

    item: str
    label: Text
    clause: str
    conditions: tuple[tuple[str, Text], ...]


@dataclass(frozen=True, eq=False)
class Standard:
    id: str
    number: str
    title: Text
    pile: Text
    design_fields: tuple[Field, ...]
    method_ranges: tuple[MethodRange, ...]
    form: RecordForm
    head: tuple[HeadField, ...]
    columns: tuple[Column, ...]  # the form's own in its order, then the rest
    items: tuple[Item, ...]
    checks: tuple[Check, ...]
    tables: tuple[Table, ...]
    testing: Testing
    papers: tuple[Paper, ...]
    papers_clause: str
    lot_form: LotForm = GB_50300
    draft: bool = False
    design_rules: tuple[DesignRule, ...] = ()
    site_items: tuple[Item, ...] = ()  # our own checks for slips, which are no part of the standard's table
    neighbour_rest: Item | None = None
    remedies: tuple[OfferedRemedy, ...] = ()
    quantities: tuple[tuple[str, str], ...] = ()  # (item, design field) of materials totalled against design
    notes: tuple[Text, ...] = ()  # interpretations that belong to no one item

    @property
    def name(self) -> Text:
        """The number, which for a draft says that it is one."""
        if self.draft:
            return Text(f"{self.number}（{DRAFT.zh}）", f"{self.number} ({DRAFT.en})")
        return Text(self.number, self.number)

    @cached_property
    def fields(self) -> dict[str, Field]:
        return {field.key: field for column in self.columns for field in column.fields}

    @cached_property
    def number_keys(self) -> tuple[str, ...]:
        return tuple(key for key, field in self.fields.items() if field.kind is Kind.NUMBER)

    @cached_property
    def time_keys(self) -> tuple[str, ...]:
        """The clock times, in the order in which they happen."""
        return tuple(key for key, field in self.fields.items() if field.kind is Kind.TIME)

    @cached_property
    def across_items(self) -> tuple[Item, ...]:
        """What only the application finds, since it sees the whole project."""
        return (*([self.neighbour_rest] if self.neighbour_rest else []), *self.site_items, *ACROSS_ITEMS)

    @cached_property
    def criteria(self) -> dict[str, Item | Check]:
        """Every item and check, by key."""
        everything: tuple[Item | Check, ...] = (*self.items, *self.across_items, *self.checks)
        return {criterion.key: criterion for criterion in everything}

    @cached_property
    def checks_by_key(self) -> dict[str, Check]:
        return {check.key: check for check in self.checks}

    def checks_of(self, stage: Stage) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if check.stage is stage)

    @property
    def has_cushion(self) -> bool:
        return bool(self.checks_of(Stage.CUSHION))
