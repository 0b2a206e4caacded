"""Breaking Chinese and Latin text into lines, so that all of it always shows."""

import re

from qa.pdf.ink import Ink

LEADING = 1.3
SMALLEST = 5.5  # points: the least that a photocopy keeps legible
_LINES_BEFORE_SHRINKING = 4

# What stays on one line: a figure, a word, a pile range or one ideograph, with the brackets before it
# and the punctuation after it (GB/T 15834, 5.1). A figure keeps its ≥ and its unit, and a standard its number.
_OPENING = "(（\\[【〔《“‘"
_CLOSING = ")）\\]】〕》”’，。、；：！？,;%‰℃/†"
_LETTER = "0-9A-Za-z.:#~/+±−_²³°\u0370-\u03ff\u1d62-\u1d6a\u2070-\u209c\\-"
_MEASURE = "(?<=[0-9]) (?:[%根点组次项]|(?:[kM]?Pa|kN|kg|[mc]?m[²³]?)(?![A-Za-z])(?:/min)?)"
_WORD = f"(?:[≥≤] ?(?=[0-9]))?[{_LETTER}]+(?:\\(J\\)/T)?(?:{_MEASURE})?"
_UNIT = re.compile(f"[{_OPENING}]*(?:{_WORD}|.)[{_CLOSING}]* *")


def wrapped(ink: Ink, text: str, room: float) -> list[str]:
    """Lines of printable text, none wider than `room` em unless it is a single character."""
    lines: list[str] = []
    for paragraph in text.split("\n"):
        line, used = "", 0.0
        for unit in _UNIT.findall(paragraph):
            for piece in [unit] if ink.width(unit.rstrip(" ")) <= room else unit:
                if line and used + ink.width(piece.rstrip(" ")) > room:
                    lines.append(line.rstrip(" "))
                    line, used = "", 0.0
                line += piece
                used += ink.width(piece)
        lines.append(line.rstrip(" "))
    return lines


def fitted(ink: Ink, text: str, width: float, size: float) -> tuple[list[str], float]:
    """Lines and type size for a box that can grow downward. A figure shrinks before it is broken."""
    text = ink.printable(text)
    if "\n" not in text and ink.width(text) * size <= width:
        return [text], size
    widest = max((ink.width(unit.rstrip(" ")) for unit in _UNIT.findall(text)), default=0)
    if widest * SMALLEST <= width < widest * size:
        size = width / widest * 0.999
    lines = wrapped(ink, text, width / size)
    if len(lines) > 1 and len(lines[-1]) <= 2 and size * 0.92 >= SMALLEST:  # spare a line of one character
        tighter = wrapped(ink, text, width / (size * 0.92))
        if len(tighter) < len(lines):
            return tighter, size * 0.92
    is_cramped = width < 12 * size and len(lines) > text.count("\n") + _LINES_BEFORE_SHRINKING
    if is_cramped and size * 0.8 >= SMALLEST:
        return wrapped(ink, text, width / (size * 0.8)), size * 0.8
    return lines, size


def squeezed(ink: Ink, text: str, width: float, height: float, size: float) -> tuple[list[str], float]:
    """Lines and type size for a box that cannot grow."""
    lines, size = fitted(ink, text, width, size)
    while len(lines) * size * LEADING > height + 0.01:
        size *= 0.92
        lines = wrapped(ink, ink.printable(text), width / size)
    return lines, size
