"""The running number in the corner of each bound page, which the contents refer to."""

import io

from pypdf import PageObject, PdfReader
from pypdf.generic import IndirectObject, StreamObject

from qa.pdf.dossier.binder import Binder, pdf
from qa.pdf.ink import Ink
from qa.pdf.sketch import RIGHT, Sketch

_WIDTH, _HEIGHT, _FROM_SIDE, _FROM_FOOT = 80, 10, 30, 11
_PRINTED_AND_LOCKED = 4 | 64 | 128
_TURNS = {0: (1, 0, 0, 1), 90: (0, 1, -1, 0), 180: (-1, 0, 0, -1), 270: (0, -1, 1, 0)}


class Folios:
    """Laid over a page, so that the page's own content is copied untouched."""

    def __init__(self, binder: Binder) -> None:
        self._binder = binder
        self._ink = Ink()
        self._resources = binder.reserve()

    def overlay(self, page: PageObject, number: int) -> IndirectObject:
        sketch = Sketch(self._ink)
        sketch.text(f"总第 {number} 页", _WIDTH, _HEIGHT / 2, 8, align=RIGHT)
        turn = page.rotation % 360 // 90 * 90
        look = StreamObject()
        look.set_data(str(sketch).encode())
        form = {"/Subtype": "/Form", "/BBox": [0, 0, _WIDTH, _HEIGHT], "/Matrix": [*_TURNS[turn], 0, 0]}
        look.update(pdf({"/Type": "/XObject", **form, "/Resources": self._resources}))
        stamp = {
            "/Rect": _corner(page, turn),
            "/F": _PRINTED_AND_LOCKED,
            "/AP": {"/N": self._binder.write(look)},
        }
        return self._binder.write({"/Type": "/Annot", "/Subtype": "/Stamp", **stamp})

    def close(self) -> None:
        """Embed the font, now that the glyphs in use are known."""
        self._ink.canvas.showPage()
        page = PdfReader(io.BytesIO(self._ink.canvas.getpdfdata())).pages[0]
        with self._binder.part():
            self._binder.write(self._binder.copy(page["/Resources"]), self._resources)


def _corner(page: PageObject, turn: int) -> list[float]:
    """The lower right corner as the reader sees it."""
    left, bottom, right, top = map(float, page.cropbox)
    near, far, low, high = _FROM_SIDE, _FROM_SIDE + _WIDTH, _FROM_FOOT, _FROM_FOOT + _HEIGHT
    return {
        0: [right - far, bottom + low, right - near, bottom + high],
        90: [right - high, top - far, right - low, top - near],
        180: [left + near, top - high, left + far, top - low],
        270: [left + low, bottom + near, left + high, bottom + far],
    }[turn]
