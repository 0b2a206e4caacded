"""What a kind of import supplies, and what it says of each row."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from django.utils.translation import get_language

from qa.accounts.models import Role
from qa.sheets.coordinates import Point
from qa.sheets.exports import template
from qa.sheets.table import Row, Table
from qa.standards.fields import Column
from qa.standards.verdicts import Finding
from qa.text import Text
from qa.web.discovery import offered
from records.models import Import, Lot, Pile
from records.models.imports import RowState

_LOCKED = Text(
    "检验批“{lot}”已报验或已验收，不能再修改", "Lot “{lot}” is submitted or accepted, so it cannot be changed"
)


class Detail(NamedTuple):
    """What the preview shows of a row. Values are spelt, by field key."""

    values: Mapping[str, object]
    before: Mapping[str, object]  # the stored values that would be replaced
    findings: Mapping[str, Finding]
    notes: Sequence[Text] = ()


@dataclass(slots=True)
class Step:
    """What would become of one row. Writing needs no `describe`, so it is put off."""

    row: Row
    pile: Pile | None = None
    state: RowState = RowState.REFUSED
    basis: object = None  # the versions of the records that this rests on
    payload: Any = None
    describe: Callable[[], Detail] | None = None
    standard_id: str = ""

    @classmethod
    def of(cls, row: Row) -> "Step":
        """With problems of its own, so that a table can be planned twice."""
        return cls(Row(row.sheet, row.number, row.values, row.headings, list(row.problems), row.borrowed))

    @property
    def writes(self) -> bool:
        return self.state in (RowState.NEW, RowState.CHANGED)

    @property
    def place(self) -> Point | None:
        """Where the schedule has the pile."""
        north, east = (self.pile.north_m, self.pile.east_m) if self.pile else (None, None)
        return None if north is None or east is None else (north, east)

    def settle(self, state: RowState, lock: Lot | None) -> None:
        """A locked lot turns away only what would alter it."""
        self.state = state
        if self.writes and lock is not None and lock.locked:
            self.state = RowState.LOCKED
            self.row.refuse(_LOCKED.format(lot=lock.name), "pile")


class Kind(ABC):
    key: str
    label: object
    intro: object
    roles: Collection[Role]
    asks: tuple[str, ...]  # the fields of `Import` that say how to read it
    needs: tuple[str, ...] = ()
    shows: str  # the URL name of the page where the records then are

    @abstractmethod
    def columns(self, upload: Import) -> Sequence[Column]:
        """Every column that it reads."""

    @abstractmethod
    def read(self, upload: Import, data: bytes) -> Table:
        """May raise `Refused`. It may note on `upload` what it worked out about the file."""

    @abstractmethod
    def plan(self, upload: Import, table: Table) -> list[Step]:
        """A step for each row, against the records as they stand. Writes nothing."""

    @abstractmethod
    def write(self, upload: Import, steps: Sequence[Step]) -> None:
        """Store the new and changed rows, through the services."""

    @abstractmethod
    def templates(self, upload: Import, language: str) -> list["Template"]:
        """The blank sheets for the project, or for the lot that the unsaved `upload` names."""

    def as_stored(self, upload: Import, steps: Sequence[Step]) -> dict[int, Mapping[str, Finding]]:
        """After `write`, by position: the findings of the rows whose preview may not have had them all."""
        return {}

    def check(self, upload: Import) -> None:  # noqa: B027
        """Refuse options that only this kind can judge."""


class Template(NamedTuple):
    key: str
    title: str
    make: Callable[[], bytes]

    @classmethod
    def of(cls, key: str, title: object, columns: Sequence[Column], language: str) -> "Template":
        return cls(key, str(title), lambda: template(columns, title=str(title), language=language))


def sheet_language() -> str:
    """The reader's, for the plain-Python layers that write sheets."""
    return get_language() or "zh"


@cache
def kinds() -> dict[str, Kind]:
    """`KINDS` of each app's `imports`."""
    return {kind.key: kind for some in offered("imports", "KINDS") for kind in some}
