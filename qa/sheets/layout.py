"""What a written sheet holds, whichever format it is written in."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from qa.sheets.spelling import say
from qa.standards.fields import Column, Values


class Line(NamedTuple):
    values: Values
    failed: Collection[str] = ()  # the keys of the fields to mark
    doubted: Collection[str] = ()  # those to mark as missing or warned of


class Form(NamedTuple):
    """The words around a table."""

    title: str = ""
    head: Sequence[tuple[str, str]] = ()
    foot: Sequence[str] = ()
    signatures: Sequence[str] = ()


def heading_path(column: Column, language: str) -> list[str]:
    path = [say(text, language) for text in (*column.group, column.label)]
    if unit := next((field.unit for field in column.fields if field.unit), ""):
        # 激振电流(A/m) stands over 1 to 5.
        at = -2 if path[-1].isdigit() and len(path) > 1 else -1
        path[at] += f" ({unit})" if language.startswith("en") else f"({unit})"
    return path


def flat_heading(column: Column, language: str) -> str:
    return (" " if language.startswith("en") else "").join(heading_path(column, language))
