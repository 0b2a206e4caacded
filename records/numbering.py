"""Pile numbers typed as lists and ranges: A-1~A-300, B1~40, 7, 9."""

import re

from django.utils.translation import gettext as _

from qa.errors import Invalid

MOST_PILES = 100_000
_LIST = re.compile(r"[,，、;；\n\r\t]+")
_TO = re.compile(r"\s*(?:~|～|至|到|\.\.+|…+)\s*|\s+(?:to|-|–|—)\s+", re.IGNORECASE)
_NUMBERED = re.compile(r"(.*?)([0-9]{1,9})([^0-9]*)", re.DOTALL)


def expand_numbers(text: str, field: str = "numbers") -> list[str]:
    """A bare hyphen is part of a number, as in 1-2, and never makes a range."""
    numbers: list[str] = []
    for part in filter(None, (part.strip() for part in _LIST.split(text))):
        ends = _TO.split(part)
        numbers += [part] if len(ends) == 1 else _between(part, ends, field)
        if len(numbers) > MOST_PILES:
            raise _too_many(field)
    if not numbers:
        raise Invalid({field: [_("Give pile numbers, such as A-1~A-300.")]})
    return numbers


def _between(part: str, ends: list[str], field: str) -> list[str]:
    first, last = _NUMBERED.fullmatch(ends[0][:100]), _NUMBERED.fullmatch(ends[-1][:100])
    if (
        len(ends) != 2
        or not (first and last)
        or last[1] not in ("", first[1])
        or first[3] not in ("", last[3])
        or int(first[2]) > int(last[2])
    ):
        message = _(
            "“%(range)s” is not a range. Both ends need the same prefix, the lower first, as in A-1~A-300."
        )
        raise Invalid({field: [message % {"range": part[:100]}]})
    if int(last[2]) - int(first[2]) >= MOST_PILES:
        raise _too_many(field)
    width = len(first[2]) if first[2].startswith("0") else 1
    return [f"{first[1]}{n:0{width}}{last[3]}" for n in range(int(first[2]), int(last[2]) + 1)]


def _too_many(field: str) -> Invalid:
    return Invalid({field: [_("Give at most %(limit)s piles at a time.") % {"limit": MOST_PILES}]})
