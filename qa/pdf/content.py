"""Pieces of content that several documents share.

Content is ready to print: strings, numbers and tuples only, so `dataclasses.asdict` freezes it as
JSON. A `verdict` is a `Verdict`'s value, or blank; it adds the sign and the colour, never words.
"""

import re
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Fact:
    label: str
    value: str
    verdict: str = ""


@dataclass(frozen=True, slots=True)
class SignOff:
    """What a party concluded. Left blank, it is a space to write in."""

    conclusion: str = ""
    name: str = ""  # printed beside the space for the signature, never in it
    date: str = ""


UNSIGNED = SignOff()


@dataclass(frozen=True, slots=True)
class Line:
    cells: tuple[str, ...]
    verdict: str = ""  # marks the last cell


@dataclass(frozen=True, slots=True)
class Listing:
    """A plain table. Its columns take their widths from what they hold."""

    title: str
    headings: tuple[str, ...]
    lines: tuple[Line, ...]


def without_hint(label: str) -> str:
    """A field's label without its advice on how to fill it in, such as （C25 填 25）."""
    return re.sub("（[^（）]* 填 [^（）]*）", "", label)
