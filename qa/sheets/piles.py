"""Pile numbers: matching them, and putting them in order."""

import re
import unicodedata

from qa.sheets.raw import narrow

_SUFFIX = re.compile(r"(?<=.)(?:#?号桩|#桩|#?号|#)$")
_PARTS = re.compile(r"[0-9]+|[^0-9]")
_KEY_LENGTH = 200


def pile_key(number: str) -> str:
    """The form in which two numbers match: no case, width, spaces, or trailing #, 号 or 号桩."""
    text = narrow(number)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text)
    return _SUFFIX.sub("", "".join(text.split())).casefold()


def natural_key(number: str) -> str:
    """Sorts 2 before 10. All digits, because collations disagree about everything else."""
    return "".join(map(_sortable, _PARTS.findall(pile_key(number))))[:_KEY_LENGTH]


def _sortable(part: str) -> str:
    if "0" <= part[0] <= "9":
        digits = part.lstrip("0")[:99]
        return f"1{len(digits):02}{digits}"
    return f"2{ord(part):03}" if part.isascii() else f"3{ord(part):07}"
