"""Logs and the schedule as files that import again with nothing changed."""

from typing import NamedTuple


class Export(NamedTuple):
    name: str
    content: bytes
