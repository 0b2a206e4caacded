"""Reads routes.txt."""

from pathlib import Path
from typing import NamedTuple

ROLES = ("manager", "recorder", "inspector", "supervisor", "designer", "viewer")
CALLERS = (*ROLES, "outsider", "admin", "nobody")
GROUPS = {
    "anyone": CALLERS,
    "users": CALLERS[:-1],
    "admin": ("admin",),
    "creators": ("admin", "manager", "outsider"),
    "owner": ("viewer",),
    "members": ROLES,
    "managers": ("manager",),
    "inspectors": ("manager", "inspector"),
    "recorders": ("manager", "inspector", "recorder"),
    "supervisors": ("supervisor",),
    "designers": ("designer",),
}


class Rule(NamedTuple):
    words: str
    callers: tuple[str, ...]
    status: int


class Route(NamedTuple):
    path: str
    rules: dict[str, Rule]

    @property
    def in_api(self):
        return self.path.startswith("/api/")

    def one_who_may(self, method):
        return self.rules[method].callers[0]


def _rule(text):
    words, _, status = text.partition(">")
    return Rule(words, tuple(one for word in words.split("+") for one in GROUPS[word]), int(status or 200))


def _routes():
    for line in Path(__file__).with_name("routes.txt").read_text("utf-8").splitlines():
        if line.startswith("/"):
            path, *rest = line.split()
            yield Route(path, dict(zip(rest[::2], map(_rule, rest[1::2]), strict=True)))


ROUTES = list(_routes())
PAGES = [route for route in ROUTES if not route.in_api]
FORMS = [route for route in PAGES if {"GET", "POST"} <= set(route.rules)]


def path_of(route):
    return route.path
