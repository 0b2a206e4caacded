"""One document's use of the font: what can be printed, how wide it is, and the operators that draw it."""

import unicodedata
from typing import Any

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from qa.pdf.font import current_font
from qa.pdf.glyphs import EM

rl_config.useA85 = 0  # ASCII streams are a quarter larger

BLACK, GREY, RED, AMBER, BLUE = "0 0 0", ".35 .35 .35", ".75 0 0", ".55 .3 0", "0 .25 .6"
_LINE_ENDS = "\n\r\x0b\x0c\x85\u2028\u2029"


class Ink:
    def __init__(self) -> None:
        self._font = current_font()
        name: Any = self._font.fontName  # unless the canvas starts in it, an unembedded Helvetica is listed
        self.canvas = Canvas("", invariant=1, initialFontName=name, lang="zh-CN")
        self.missing: set[str] = set()
        self._widths: dict[str, float] = {}  # of each character known to print as itself, in em

    def printable(self, text: str) -> str:
        """Control characters go, and one that the font lacks is noted and shown by its code point."""
        if all(map(self._widths.__contains__, text)):
            return text
        return "".join(map(self._printable, text.replace("\r\n", "\n")))

    def _printable(self, char: str) -> str:
        if char in self._widths:
            return char
        if char in _LINE_ENDS:
            return "\n"
        category, code = unicodedata.category(char), ord(char)
        if category == "Cf" or 0xFE00 <= code <= 0xFE0F:
            return ""
        if category in ("Cc", "Zs") and char not in " \u3000":
            return self._printable(" ")
        if code not in self._font.face:
            self.missing.add(char)
            return self.printable(f"[U+{code:04X}]")
        self._widths[char] = self._font.face.getCharWidth(code) / EM
        return char

    def width(self, line: str) -> float:
        """In em, of one line of printable text."""
        return sum(map(self._widths.__getitem__, line))

    def show(self, line: str, x: float, y: float, size: float, *, bold: bool = False) -> str:
        """Operators for one line of printable text, in the current colour."""
        document: Any = self.canvas._doc  # type: ignore[attr-defined]
        runs = " ".join(
            [
                f"{self._font.getSubsetInternalName(subset, document)} {size:.2f} Tf <{codes.hex()}> Tj"
                for subset, codes in self._font.splitString(line, document)
            ]
        )
        text = f"BT {x:.2f} {y:.2f} Td {runs} ET"
        return f"q 2 Tr {size / 36:.2f} w {text} Q" if bold else text
