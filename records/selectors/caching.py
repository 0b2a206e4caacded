"""Keeping what is costly to read, for as long as nothing in its project is written."""

import hashlib
from collections.abc import Callable
from typing import TypeVar

from django.core.cache import cache

from qa.accounts.audit import chain_head
from qa.accounts.models import Project

T = TypeVar("T")
KEPT_S = 3600


def until_changed(project: Project, question: tuple[object, ...], answer: Callable[[], T]) -> T:
    """Every write moves the audit chain's head. It is read first, so no answer is older than its head.

    The head is kept beside the answer, so that a new answer takes the old one's place.
    """
    head = chain_head(project)
    key = hashlib.sha256(repr((project.pk, *question)).encode()).hexdigest()
    kept = cache.get(key)
    if kept is None or kept[0] != head:
        kept = (head, answer())
        cache.set(key, kept, KEPT_S)
    return kept[1]
