from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import QuerySet

from inspections.acceptance.assessment import link
from inspections.models import NcState, Nonconformity
from qa.accounts.models import Project
from records.models import Lot

MOST_LINKS = 4


class Link(NamedTuple):
    name: str
    url: str


@dataclass(frozen=True)
class Task:
    key: str
    label: str
    count: int
    url: str
    links: list[Link]  # shortcuts: as a rule, the first few of what is counted
    urgent: bool = False
    more: bool = False


def task(
    key: str,
    label: str,
    things: QuerySet[Any] | Sequence[Any],
    each: Callable[[Any], Link],
    url: str,
    *,
    urgent: bool = False,
) -> Task:
    """`url` lists them all. A task about one thing leads straight to it."""
    count = things.count() if isinstance(things, QuerySet) else len(things)
    first = [each(thing) for thing in things[:MOST_LINKS]] if count else []
    return Task(
        key, label, count, first[0].url if count == 1 else url, first, urgent, more=count > len(first)
    )


def page(url_name: str) -> Callable[[Any], Link]:
    return lambda thing: Link(str(thing), link(url_name, thing.pk))


def lot_page(lot: Lot) -> Link:
    return Link(f"{lot.unit} {lot}", link("lot", lot.pk))


def nonconformities(key: str, label: str, project: Project, state: NcState) -> Task:
    """A general item's failure waits for nobody: approving its lot confirms it."""
    rows = Nonconformity.objects.filter(project=project, state=state, needs_designer=True)
    return task(
        key,
        label,
        rows.select_related("pile").order_by("number"),
        lambda one: Link(f"{one} {one.pile or ''}".strip(), link("nonconformity", one.pk)),
        link("nonconformities", project.pk, state=state.value, needs_designer="true"),
        urgent=True,
    )
