"""The one embedded font: Noto Serif SC, behind whichever font PILEQA_FONT names."""

import hashlib
import os
import re
import threading
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from pylopdf_fonts_zh_cn import serif_path
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.pdfdoc import PDFName
from reportlab.pdfbase.ttfonts import TTEncoding, TTFont, TTFontFace

from qa.pdf import glyphs
from qa.problems import Problem, Refused
from qa.text import Text

_UNREADABLE = Text(
    "PILEQA_FONT 指定的字体 {path} 无法读取（{cause}）。请指定一个 TTF、OTF 或 TTC 文件。",
    "The font {path} named by PILEQA_FONT cannot be read ({cause}). Name a TTF, OTF or TTC file.",
)
_loading = threading.Lock()


class _Face(TTFontFace):
    """Stands in for a TrueType file, converting only the glyphs that a document asks for."""

    def __init__(self, files: list[glyphs.FontFile]) -> None:
        self.files = files
        self.filename = re.sub(r"[^A-Za-z0-9-]", "", files[0].name)
        self.charToGlyph: Any = self
        vars(self).update(
            name=self.filename.encode(),
            subfontNameX=b"",
            ascent=glyphs.ASCENT,
            descent=glyphs.DESCENT,
            bbox=list(glyphs.BOUNDS),
            capHeight=730,
            flags=0,
            italicAngle=0,
            stemV=80,
            defaultWidth=glyphs.EM,
            charWidths={code: self.getCharWidth(code) for file in files for code in file.names},
        )

    def __contains__(self, code: int) -> bool:
        return self.shape(code) is not None

    def shape(self, code: int) -> glyphs.Shape | None:
        return glyphs.find_shape(self.files, code) if code else None

    def getCharWidth(self, code: int) -> int:
        return shape.advance if (shape := self.shape(code)) else 0

    def makeSubset(self, subset: Sequence[int]) -> bytes:
        return glyphs.truetype(self.filename, [self.shape(code) for code in subset])


class Font(TTFont):
    """Shared by all threads, though `TTFont`'s docstring forbids it.

    ReportLab keeps each document's subsets apart. What it cannot share is its own face's file position,
    and `_Face` has none.
    """

    face: _Face

    def __init__(self, files: list[glyphs.FontFile]) -> None:
        self.face = _Face(files)
        self.fontName = f"PileQA-{self.face.filename}"
        self.encoding = TTEncoding()
        self.state = WeakKeyDictionary()
        self._asciiReadable = self._shapable = False

    def addObjects(self, doc: Any) -> None:
        super().addObjects(doc)
        for font in doc.idToObject["BasicFonts"].dict.values():
            # ReportLab writes a character past U+FFFF as five digits, where PDF wants UTF-16.
            codes = doc.idToObject[font.ToUnicode.name]
            codes.content = re.sub(r"<([0-9A-F]{5,6})>", _as_utf16, codes.content)
            # It also tags every document's subset AAAAAA, and printers confuse them once they are bound.
            digest = hashlib.sha256(codes.content.encode()).digest()
            font.BaseFont = "".join(chr(ord("A") + byte % 26) for byte in digest[:6]) + font.BaseFont[6:]
            doc.idToObject[font.FontDescriptor.name]["FontName"] = PDFName(font.BaseFont)


def _as_utf16(code: re.Match[str]) -> str:
    return f"<{chr(int(code[1], 16)).encode('utf-16-be').hex().upper()}>"


def current_font() -> Font:
    with _loading:
        return _font(os.environ.get("PILEQA_FONT", ""))


@lru_cache(maxsize=2)
def _font(named: str) -> Font:
    files = [glyphs.FontFile(serif_path())]
    if named:
        try:
            files.insert(0, glyphs.FontFile(Path(named)))
        except Exception as error:  # fontTools fails on a damaged file in many ways
            raise Refused(Problem(_UNREADABLE.format(path=named, cause=error), "PILEQA_FONT")) from error
    font = Font(files)
    pdfmetrics.registerFont(font)
    return font
