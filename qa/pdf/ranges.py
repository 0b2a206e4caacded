"""Long lists of piles, shortened."""

import re
from collections import defaultdict
from collections.abc import Iterable

_NUMBERED = re.compile(r"(.*?)([0-9]{1,18})([^0-9]*)", re.DOTALL)
_SHORTEST_RUN = 3


def pile_ranges(numbers: Iterable[str]) -> str:
    """A-1~A-300、A-302: a range holds every pile between its ends, each written as its first end is."""
    series: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    parts: list[tuple[str, str]] = []
    for number in set(numbers):
        if "~" in number or "、" in number:  # would read as a range or as two piles
            parts.append((number, f"“{number}”"))
        elif match := _NUMBERED.fullmatch(number):
            series[match[1], match[3]].append(match[2])
        else:
            parts.append((number, number))
    for (prefix, suffix), figures in series.items():
        for run in _runs(figures):
            names = [prefix + digits + suffix for digits in run]
            if len(names) >= _SHORTEST_RUN:
                parts.append((names[0], f"{names[0]}~{names[-1]}"))
            else:
                parts += [(name, name) for name in names]
    return "、".join(text for _, text in sorted(parts, key=lambda part: (natural(part[0]), part)))


def _runs(figures: list[str]) -> list[list[str]]:
    left = set(figures)
    runs = []
    for first in sorted(figures, key=lambda digits: (int(digits), digits)):
        run, digits = [], first
        while digits in left:
            left.remove(digits)
            run.append(digits)
            digits = str(int(digits) + 1).zfill(len(first))
        if run:
            runs.append(run)
    return runs


def natural(number: str) -> str:
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), number)
