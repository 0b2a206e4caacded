"""Tables, laid out as strips: one row each, as wide as the page, ready to be stacked."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import NamedTuple

from qa.pdf.ink import AMBER, BLACK, RED, Ink
from qa.pdf.sketch import BASELINE, CENTRE
from qa.pdf.wrap import LEADING, fitted, squeezed

PAD = 2.0
SIGNS = {"fail": "▲", "incomplete": "◇", "warn": "△"}  # beside the colour, which a photocopy loses
_COLOURS = {"fail": RED, "missing": RED, "incomplete": RED, "warn": AMBER}


class Cell(NamedTuple):
    """As in HTML, a row leaves out the cells that a span from above or the left covers."""

    text: str
    columns: int = 1
    rows: int = 1
    align: float = CENTRE
    verdict: str = ""
    bold: bool = False
    top: bool = False  # text starts at the top, leaving room to write below it
    open_above: bool = False  # no line between it and the cell above
    open_below: bool = False


Row = Sequence[str | Cell]


@dataclass(eq=False, slots=True)
class Box:
    """A cell with its place across the page and its lines. Equal cells of a column share one."""

    cell: Cell
    left: float
    width: float
    pad: float
    lines: list[str]
    size: float
    ruled: bool
    drawn: dict[float, str] = field(default_factory=dict)

    @property
    def height(self) -> float:
        return len(self.lines) * self.size * LEADING + 2 * PAD

    def draw(self, ink: Ink, height: float) -> str:
        """Operators for the box standing on y = 0."""
        cell, lines, size, room = self.cell, self.lines, self.size, self.width - 2 * self.pad
        if self.height > height + 0.01:  # a span that a page break has cut short
            lines, size = squeezed(ink, "".join(lines), room, height - PAD, size)
        step = size * LEADING
        top = height - PAD if cell.top else (height + len(lines) * step) / 2
        shown = [
            ink.show(
                line,
                self.left + self.pad + cell.align * (room - ink.width(line) * size),
                top - (index + 0.5) * step - BASELINE * size,
                size,
                bold=cell.bold,
            )
            for index, line in enumerate(lines)
            if line
        ]
        if (colour := _COLOURS.get(cell.verdict, BLACK)) != BLACK:
            shown = [f"q {colour} rg {colour} RG", *shown, "Q"]
        if self.ruled:
            shown.append(self._border(height))
        self.drawn[height] = operators = " ".join(shown)
        return operators

    def _border(self, height: float) -> str:
        if not (self.cell.open_above or self.cell.open_below):
            return f"{self.left:.2f} 0 {self.width:.2f} {height:.2f} re S"
        left, right, top = f"{self.left:.2f}", f"{self.left + self.width:.2f}", f"{height:.2f}"
        above, below = ("m" if is_open else "l" for is_open in (self.cell.open_above, self.cell.open_below))
        return f"{left} 0 m {left} {top} l {right} {top} {above} {right} 0 l {left} 0 {below} S"


@dataclass(slots=True)
class Strip:
    height: float
    boxes: Sequence[Box] = ()
    spans: Sequence[Box] = ()  # boxes that this row shares with its neighbours
    drawing: str = ""  # a figure's operators
    ruled: bool = False
    keep: bool = False  # on the same page as the next strip
    header: Sequence["Strip"] = ()  # repeated when this strip opens a page

    @property
    def line_height(self) -> float:
        return max((box.size * LEADING for box in self.boxes), default=0)

    @property
    def text_height(self) -> float:
        return max((box.height for box in self.boxes), default=0)

    def split(self, height: float) -> tuple["Strip", "Strip"]:
        """The lines that fit in `height`, and the rest."""
        first, rest = [], []
        for box in self.boxes:
            count = max(1, int((height - 2 * PAD) / (box.size * LEADING)))
            first.append(replace(box, lines=box.lines[:count], drawn={}))
            rest.append(replace(box, lines=box.lines[count:], drawn={}))
        return (
            replace(self, boxes=first, height=max(box.height for box in first), keep=False),
            replace(self, boxes=rest, height=max(box.height for box in rest)),
        )


class Grid:
    """Columns that share a width in the proportions given."""

    def __init__(
        self, ink: Ink, width: float, shares: Sequence[float], *, size: float, ruled: bool = True
    ) -> None:
        self._ink, self._size, self._ruled = ink, size, ruled
        self._edges = [width * edge / sum(shares) for edge in accumulate(shares, initial=0)]
        self._boxes: list[dict[str | Cell, tuple[Box, float]]] = [{} for _ in shares]

    def table(self, header: Iterable[Row], body: Iterable[Row], *, height: float = 0) -> list[Strip]:
        head, strips = self.rows(header, height=height, keep=True), self.rows(body, height=height)
        for strip in strips:
            strip.header = head
        if head and not strips:
            head[-1].keep = False
        return head + strips

    def rows(self, rows: Iterable[Row], *, height: float = 0, keep: bool = False) -> list[Strip]:
        """`height` is the least that a row takes."""
        strips: list[Strip] = []
        hanging: dict[int, tuple[Box, int]] = {}  # by first column: a span, and the row that opened it
        for number, row in enumerate(rows):
            boxes, column, tallest = [], 0, height
            for cell in row:
                while column in hanging:
                    column += hanging[column][0].cell.columns
                box, needed = self._boxes[column].get(cell) or self._box(cell, column)
                if box.cell.rows > 1:
                    hanging[column] = (replace(box), number)
                else:
                    boxes.append(box)
                    if needed > tallest:
                        tallest = needed
                column += box.cell.columns
            spans = [box for box, _ in hanging.values()]
            strips.append(Strip(tallest, boxes, spans, ruled=self._ruled, keep=keep))
            for column, (box, first) in list(hanging.items()):
                if number == first + box.cell.rows - 1:
                    _stretch(strips[first:], box.height)
                    del hanging[column]
        return strips

    def _box(self, given: str | Cell, column: int) -> tuple[Box, float]:
        cell = Cell(given) if isinstance(given, str) else given
        left = self._edges[column]
        width = self._edges[column + cell.columns] - left
        pad = 0 if not self._ruled else 1.5 if cell.align == CENTRE else 4
        text = SIGNS.get(cell.verdict, "") + cell.text
        box = Box(cell, left, width, pad, *fitted(self._ink, text, width - 2 * pad, self._size), self._ruled)
        self._boxes[column][given] = known = (box, box.height)
        return known


def _stretch(strips: list[Strip], height: float) -> None:
    short = height - sum(strip.height for strip in strips)
    for strip in strips:
        strip.height += max(0, short) / len(strips)
