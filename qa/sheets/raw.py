"""What a cell holds before it is read, and what its file says about how to read it."""

import re
import unicodedata
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from qa.problems import Problem, Refused
from qa.text import Text


class Percent(NamedTuple):
    """A number formatted as a percentage: 0.005 shows as 0.5%."""

    fraction: float


class Slope(float):
    """A number formatted as a fraction: 0.005 shows as 1/200, which in a % column is 0.5."""

    __slots__ = ()


class Broken(NamedTuple):
    """An error cell, or a formula that was never calculated."""

    unsaved: bool


class Verbatim(str):
    """Text that its file marks as text, so that 同上 or 无 in it is no instruction."""

    __slots__ = ()


class Comma(Enum):
    THOUSANDS = "thousands"
    DECIMAL = "decimal"
    UNSETTLED = "unsettled"


@dataclass(frozen=True, slots=True)
class Habits:
    """What the rest of a file settles about a cell that could be read in two ways."""

    comma: Comma = Comma.THOUSANDS
    day_first: bool | None = None
    year: int | None = None
    epoch_1904: bool = False
    turns_year: bool = False  # 12.31 and 1.2 cannot both be of the head's year


NO_HABITS = Habits()
FAILURE_SIGN = "▲"
NO_VALUE = frozenset({"/", "\\", "无", *("-" * length for length in range(13))})
DITTO = frozenset({"同上", "同前", "〃", "″", '"', "”", "“", "ditto"})

# Not NFKC, which would read 10² as 102 and ① as 1.
_NARROW: dict[int, int | str | None] = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_NARROW |= dict.fromkeys(map(ord, "−–—―‐‑‒﹣"), "-")
_NARROW |= dict.fromkeys(map(ord, "\u3000\xa0\u2007\u2009\u202f"), " ")
_NARROW |= dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u202d\u2060\ufeff\ufe0f"))
_NARROW |= {ord(wide): plain for wide, plain in zip("〜∼∶﹕。【】〔〕", "~~::.()()", strict=True)}
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def narrow(text: str) -> str:
    """Half-width, with plain dashes and spaces, and trimmed."""
    return (text if text.isascii() else text.translate(_NARROW)).strip()


def is_empty(raw: object) -> bool:
    """Blank, or one of the marks for no value."""
    return raw is None or (isinstance(raw, str) and narrow(raw) in NO_VALUE)


def shown(raw: object) -> str:
    """A cell as a message quotes it."""
    if isinstance(raw, Percent):
        return f"{raw.fraction * 100:g}%"
    if isinstance(raw, int) and raw.bit_length() > 200:
        return "…"
    text = f"{raw:.15g}" if isinstance(raw, float) else str(raw)
    text = printable(text[:41]).strip()
    return text if len(text) <= 40 else f"{text[:40]}…"


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def text_width(text: str) -> int:
    """In the columns of a terminal or a spreadsheet, where a Chinese character takes two."""
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF") for c in text)


def refusal(zh: str, en: str, raw: object = "", **values: object) -> Refused:
    """A refusal whose wording quotes the cell as {raw}."""
    return Refused(Problem(Text(zh, en).format(raw=shown(raw), **values)))
