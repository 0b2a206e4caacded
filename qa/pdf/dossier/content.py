"""What goes into a dossier, and what came of it."""

from dataclasses import dataclass

from qa.pdf.content import Fact
from qa.text import Text


@dataclass(frozen=True, slots=True)
class Part:
    title: str
    path: str  # of a PDF, JPEG, PNG or WebP file, told by its content
    number: str = ""  # the document's own


@dataclass(frozen=True, slots=True)
class Section:
    """One entry of the standard's list."""

    title: str
    parts: tuple[Part, ...] = ()
    absent: tuple[str, ...] = ()  # what it still lacks; a section with no parts is absent as a whole
    remark: str = ""  # why a section with no parts needs none: 无质量事故


@dataclass(frozen=True, slots=True, kw_only=True)
class Dossier:
    title: str = "桩基工程竣工验收资料"
    project: str
    unit: str = ""
    facts: tuple[Fact, ...] = ()  # on the cover: the parties, the standard, the date
    sections: tuple[Section, ...]


@dataclass(frozen=True, slots=True)
class Placed:
    """A part's pages by the running number, or why it has none."""

    part: Part
    first_page: int = 0
    pages: int = 0
    fault: Text | None = None


@dataclass(frozen=True, slots=True)
class Assembly:
    pages: int
    left_out: tuple[Placed, ...]
    missing: tuple[str, ...]  # characters that the font lacks
