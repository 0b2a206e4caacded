"""Outlines from any OpenType font, turned into small TrueType fonts that ReportLab can embed."""

import io
import threading
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from fontTools.ttLib.tables._g_l_y_f import Glyph

EM = 1000
ASCENT, DESCENT = 880, -120
BOUNDS = (-200, -300, 1200, 1000)
_SCRIPT_SCALE = 0.65
_SCRIPT_RISE = {"<sub>": -130, "<super>": 360}
_CACHED_GLYPHS = 8192  # about 4 MB; converting one takes a millisecond

# fontTools reads tables and charstrings lazily, changing the font object as it goes.
_reading = threading.Lock()


class FontFile:
    def __init__(self, path: Path) -> None:
        font = TTFont(io.BytesIO(path.read_bytes()), fontNumber=0, lazy=True)
        self.name: str = font["name"].getDebugName(6) or "Font"
        self.names: dict[int, str] = dict(font.getBestCmap())
        self.metrics = font["hmtx"].metrics
        self.outlines = font.getGlyphSet()
        self.scale: float = EM / font["head"].unitsPerEm
        self.is_postscript = "glyf" not in font


class Shape(NamedTuple):
    """Where a character's outline is, and how it is placed."""

    file: FontFile
    name: str
    scale: float
    rise: int = 0

    @property
    def advance(self) -> int:
        return round(self.file.metrics[self.name][0] * self.scale)


def find_shape(files: Sequence[FontFile], code: int) -> Shape | None:
    """From the first font that has it. Subscripts and superscripts are made from their letters."""
    # The Latin tilde is easily taken for a hyphen in A-1~A-9, so it borrows the Chinese one's wave.
    if code == ord("~") and (wave := find_shape(files, ord("～"))):
        return wave._replace(scale=wave.scale * 0.85)
    for file in files:
        if code in file.names:
            return Shape(file, file.names[code], file.scale)
    match unicodedata.decomposition(chr(code)).split():
        case [kind, letter] if kind in _SCRIPT_RISE and (shape := find_shape(files, int(letter, 16))):
            return shape._replace(scale=shape.scale * _SCRIPT_SCALE, rise=_SCRIPT_RISE[kind])
    return None


class _Outline(NamedTuple):
    data: bytes = b""
    advance: int = 0
    left: int = 0
    points: int = 0
    contours: int = 0


@lru_cache(maxsize=_CACHED_GLYPHS)
def _converted(shape: Shape) -> _Outline:
    drawn = DecomposingRecordingPen(shape.file.outlines)
    with _reading:
        shape.file.outlines[shape.name].draw(drawn)
    pen = TTGlyphPen(None)
    quadratic = Cu2QuPen(pen, max_err=1, reverse_direction=shape.file.is_postscript)
    drawn.replay(TransformPen(quadratic, (shape.scale, 0, 0, shape.scale, 0, shape.rise)))
    glyph = pen.glyph()
    if not glyph.numberOfContours:
        return _Outline(advance=shape.advance)
    data = glyph.compile(None)
    return _Outline(data, shape.advance, glyph.xMin, len(glyph.coordinates), glyph.numberOfContours)


def truetype(name: str, shapes: Sequence[Shape | None]) -> bytes:
    """A font in which byte n draws `shapes[n]`. The same shapes always give the same bytes."""
    names = [".notdef", *(f"g{code}" for code in range(1, len(shapes)))]
    outlines = {n: _converted(s) if s else _Outline() for n, s in zip(names, shapes, strict=True)}
    builder = FontBuilder(EM, isTTF=True)
    font = builder.font
    font.recalcBBoxes = font.recalcTimestamp = False
    left, bottom, right, top = BOUNDS
    builder.updateHead(created=0, modified=0, xMin=left, yMin=bottom, xMax=right, yMax=top)
    builder.setupGlyphOrder(names)
    builder.setupGlyf(dict.fromkeys(names, Glyph()))
    # Handed to the builder, compiled outlines would be taken apart and compiled again.
    font["glyf"].glyphs = {n: Glyph(outline.data) for n, outline in outlines.items()}
    font["maxp"].maxPoints = max(outline.points for outline in outlines.values())
    font["maxp"].maxContours = max(outline.contours for outline in outlines.values())
    builder.setupHorizontalMetrics({n: (outline.advance, outline.left) for n, outline in outlines.items()})
    builder.setupHorizontalHeader(ascent=ASCENT, descent=DESCENT, advanceWidthMax=right)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupPost(keepGlyphNames=False)
    font["cmap"] = newTable("cmap")
    font["cmap"].tableVersion = 0
    # Viewers look a symbolic font's bytes up in one of these two (ISO 32000, 9.6.6.4).
    font["cmap"].tables = [_byte_map(names, 6, 1, 0), _byte_map(names, 4, 3, 0xF000)]
    file = io.BytesIO()
    builder.save(file)
    return file.getvalue()


def _byte_map(names: list[str], table_format: int, platform: int, first: int) -> CmapSubtable:
    table = CmapSubtable.newSubtable(table_format)
    table.platformID, table.platEncID, table.language = platform, 0, 0
    table.cmap = dict(enumerate(names, first))
    return table
