"""Minutes that are written as more than a figure: 1小时20分, 12′30″ or 10:00-10:12."""

import re
from decimal import Decimal

from qa.sheets.units import quotient

_PARTS = re.compile(
    r"(?:([0-9]{1,3})(?:小时|h))? ?(?:([0-9]{1,4})(?:分钟?|min|['′’]))? ?(?:([0-5]?[0-9])(?:秒|s|[\"″”]))?"
)
_CLOCK = r"([01]?[0-9]|2[0-3]):([0-5][0-9])"
_FROM_TO = re.compile(rf"{_CLOCK} ?(?:-+|[~至到]) ?{_CLOCK}")


def minutes_taken(text: str) -> Decimal | None:
    """None for any other text. As between a row's times, over 12 h past midnight is a likely slip."""
    if match := _FROM_TO.fullmatch(text):
        from_hour, from_minute, to_hour, to_minute = map(int, match.groups())
        taken = (to_hour - from_hour) * 60 + to_minute - from_minute
        return Decimal(taken % 1440) if taken >= 0 or taken <= -720 else None
    if (match := _PARTS.fullmatch(text)) and any(match.groups()):
        hours, minutes, seconds = map(int, match.groups("0"))
        return quotient(Decimal(hours * 3600 + minutes * 60 + seconds), Decimal(60))
    return None
