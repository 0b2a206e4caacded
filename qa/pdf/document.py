"""A document being built: make strips, deal them onto pages, then finish."""

from collections.abc import Sequence

from qa.pdf.frame import Frame, Stamp
from qa.pdf.ink import Ink
from qa.pdf.paging import draw, height_of, paginate
from qa.pdf.sketch import CENTRE, LEFT
from qa.pdf.table import Cell, Grid, Strip

BODY_SIZE = 9.0  # 小五
_ROWS_WITH_SIGNATURES = 2


class Pdf(bytes):
    """The file itself, which also says what could not be printed."""

    pages: int
    missing: tuple[str, ...]  # characters that the font lacks; each is printed as [U+XXXX]


class Document:
    def __init__(self, title: str, stamp: Stamp, *, landscape: bool = False) -> None:
        self.title = title
        self.ink = Ink()
        self.frame = Frame(stamp, landscape=landscape)
        self.width = self.frame.width
        self.height = self.frame.top - self.frame.bottom
        self._pages: list[str] = []

    def grid(self, shares: Sequence[float], *, size: float = BODY_SIZE, ruled: bool = True) -> Grid:
        return Grid(self.ink, self.width, shares, size=size, ruled=ruled)

    def heading(self, text: str, *, size: float = 16, height: float = 32) -> list[Strip]:
        cell = Cell(text, align=CENTRE, bold=True)
        return self.grid([1], size=size, ruled=False).rows([[cell]], height=height, keep=True)

    def caption(self, text: str, *, size: float = 10) -> list[Strip]:
        cell = Cell(text, align=LEFT, bold=True)
        return [Strip(5, keep=True), *self.grid([1], size=size, ruled=False).rows([[cell]], keep=True)]

    def paragraphs(self, *texts: str, size: float = BODY_SIZE, align: float = LEFT) -> list[Strip]:
        return self.grid([1], size=size, ruled=False).rows(
            [Cell(text, align=align)] for text in texts if text
        )

    def add(
        self,
        body: Sequence[Strip],
        *,
        head: Sequence[Strip] = (),
        foot: Sequence[Strip] = (),
        about: str = "",
    ) -> None:
        """Start a new page. `head` and `foot` stand above and below the body on each page it takes.

        The later pages say what they are `about`, since loose sheets get parted from their first.
        """
        continued = self.paragraphs(about and f"（续）{about}", size=8)
        if height_of(head) + height_of(foot) > self.height / 2:  # repeating them would leave no room
            body, head, foot = closed([*head, *body], foot), (), ()
        for page in paginate(body, self.height - height_of(head) - height_of(foot), continued):
            strips = [*head, *page, *foot]
            self._pages.append(draw(self.ink, strips, self.frame.left, self.frame.top, self.width))

    def finish(self) -> Pdf:
        canvas = self.ink.canvas
        canvas.setTitle(self.ink.printable(self.title))
        canvas.setAuthor("")
        canvas.setSubject("")
        canvas.setCreator("PileQA")
        canvas.setPageSize(self.frame.size)
        background = self.frame.background(self.ink)
        for number, page in enumerate(self._pages, 1):
            canvas.addLiteral(background)
            canvas.addLiteral(page)
            canvas.addLiteral(self.frame.page_number(self.ink, number, len(self._pages)))
            canvas.showPage()
        pdf = Pdf(canvas.getpdfdata())
        pdf.pages, pdf.missing = len(self._pages), tuple(sorted(self.ink.missing))
        return pdf


def closed(body: Sequence[Strip], signatures: Sequence[Strip]) -> list[Strip]:
    """The signatures stay in one piece, on a page with the end of what they sign."""
    rows = 0
    for strip in reversed(body):
        strip.keep = True
        rows += strip.ruled
        if rows == _ROWS_WITH_SIGNATURES or strip.drawing:
            break
    for strip in signatures:
        strip.keep = True
    for strip in signatures[-1:] or body[-1:]:
        strip.keep = False
    return [*body, *signatures]
