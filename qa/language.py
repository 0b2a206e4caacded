"""What official forms print is Chinese, whatever the language of whoever causes or reads them."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.utils import translation


@contextmanager
def in_chinese() -> Iterator[None]:
    """Unlike Django's own override, it keeps no state, so threads may share it as a decorator."""
    with translation.override("zh-hans"):
        yield
