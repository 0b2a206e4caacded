"""Dealing strips onto pages."""

from collections.abc import Iterator, Sequence

from qa.pdf.ink import Ink
from qa.pdf.table import PAD, Box, Strip

_TALL = 110  # points: a row with more text than this may be split between pages
_LEAST_LINES = 2  # of a split row, on either page


def height_of(strips: Sequence[Strip]) -> float:
    return sum(strip.height for strip in strips)


def paginate(body: Sequence[Strip], room: float, opening: Sequence[Strip] = ()) -> Iterator[list[Strip]]:
    """`opening` stands first on each page but the first."""
    waiting = list(reversed(body))
    page: list[Strip] = []
    left, is_fresh = room, True
    while waiting:
        strip = waiting[-1]
        if (
            strip.height + (_kept_height(waiting, room - height_of(opening)) if strip.keep else 0)
            > left + 0.01
        ):
            can_split = _is_tall(strip) and (is_fresh or left >= _least(strip))
            if can_split:
                first, waiting[-1] = strip.split(min(left, strip.text_height - _least(strip) + 2 * PAD))
                page.append(first)
            if can_split or not is_fresh:
                yield page
                repeated = [*opening, *strip.header]
                page = repeated if height_of(repeated) < room / 2 else []
                left, is_fresh = room - height_of(page), True
                continue
        page.append(waiting.pop())
        left, is_fresh = left - strip.height, False
    yield page


def _is_tall(strip: Strip) -> bool:
    return strip.height > _TALL and strip.text_height > _TALL


def _least(strip: Strip) -> float:
    return _LEAST_LINES * strip.line_height + 2 * PAD


def _kept_height(waiting: list[Strip], room: float) -> float:
    """Of what must follow the next strip on its page; nothing, if no page could hold it."""
    first = waiting[-1]
    spare = room - height_of(first.header) - (_least(first) if _is_tall(first) else first.height)
    height = 0.0
    for index in range(len(waiting) - 2, -1, -1):
        strip = waiting[index]
        height += _least(strip) if _is_tall(strip) else strip.height
        if height > spare:
            return 0
        if _is_tall(strip) or not strip.keep:
            break
    return height


def draw(ink: Ink, strips: Sequence[Strip], left: float, top: float, width: float) -> str:
    """Operators for strips stacked down from `top`, with a heavier line round each table."""
    operators = ["0.5 w"]
    spans: dict[Box, tuple[float, float]] = {}
    tables: list[tuple[float, float]] = []
    for strip in strips:
        height, bottom = strip.height, top - strip.height
        cells = " ".join([box.drawn.get(height) or box.draw(ink, height) for box in strip.boxes])
        operators.append(f"q 1 0 0 1 {left:.2f} {bottom:.2f} cm {cells}{strip.drawing} Q")
        for box in strip.spans:
            spans[box] = (spans[box][0] if box in spans else top, bottom)
        if strip.ruled:
            tables.append((tables.pop()[0] if tables and tables[-1][1] == top else top, bottom))
        top = bottom
    for box, (high, low) in spans.items():
        operators.append(f"q 1 0 0 1 {left:.2f} {low:.2f} cm {box.draw(ink, high - low)} Q")
    operators += [f"1.1 w {left:.2f} {low:.2f} {width:.2f} {high - low:.2f} re S" for high, low in tables]
    return "\n".join(operators)
