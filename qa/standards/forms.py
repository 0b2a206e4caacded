"""How a standard's forms and tables are printed. Official forms are Chinese only."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from qa.standards.items import Stage
from qa.standards.rules import Design, NotApplicable, NotInDesign
from qa.standards.verdicts import ItemClass
from qa.text import Text


@dataclass(frozen=True, slots=True)
class HeadField:
    """A field above the header of the construction record.

    With `serves`, `key` is a log field, and the head's value serves each row that has none of
    its own. With `from_design` it prints the design's figures and is never read as a measurement.
    Otherwise it is `project` or `contractor`.
    """

    key: str
    label: Text
    serves: bool = False
    from_design: Callable[[Design], str] | None = None

    def design_text(self, design: Design) -> str:
        try:
            return self.from_design(design) if self.from_design else ""
        except (NotInDesign, NotApplicable):
            return ""


@dataclass(frozen=True, slots=True)
class RecordForm:
    title: Text
    code: str  # its number in the standard
    signatures: tuple[str, ...]
    footnote: Text | None = None


@dataclass(frozen=True, slots=True)
class Row:
    """A row as the appendix prints it, and the items and checks that fill it."""

    item_class: ItemClass
    number: str
    label: str
    requirement: str
    method: str
    keys: tuple[str, ...]


def main_row(number: int, label: str, requirement: str, method: str, *keys: str) -> Row:
    return Row(ItemClass.MAIN, str(number), label, requirement, method, keys)


def general_row(number: int, label: str, requirement: str, method: str, *keys: str) -> Row:
    return Row(ItemClass.GENERAL, str(number), label, requirement, method, keys)


@dataclass(frozen=True, slots=True)
class Table:
    stage: Stage
    code: str
    rows: tuple[Row, ...]
    footnote: str = ""


@dataclass(frozen=True, slots=True)
class LotForm:
    """`gb50300` lists the rows of all three tables; `own` is a form in the standard, with rows of its own."""

    layout: Literal["gb50300", "own"] = "gb50300"
    code: str = ""
    rows: tuple[Row, ...] = ()
    footnote: str = ""


GB_50300 = LotForm()


@dataclass(frozen=True, slots=True)
class Paper:
    """An entry in the standard's list of acceptance papers."""

    key: str
    label: Text
    made: tuple[str, ...] = ()  # the documents that PileQA makes for it
    upload: bool = True  # whether it also needs a paper from outside
    if_any: bool = False  # a job may rightly have none
