"""Which pile comes next, and the schedule in a form small enough to keep on a phone."""

from typing import Any
from uuid import UUID

from django.db.models import CharField, Q, QuerySet
from django.db.models.functions import Cast

from qa.accounts.models import Project, User
from qa.sheets.spelling import spell_values
from records.models import Log, Lot, LotState, Pile
from records.selectors import whole_logs


def last_log(project: Project, user: User) -> Log | None:
    own = Log.objects.filter(project=project, entered_by=user).order_by("-created_at", "-sort_key")
    return whole_logs(Log.objects.filter(pk__in=own.values("pk")[:1])).first()


def carried_over(project: Project, last: Log | None) -> dict[str, Any]:
    """The last log's constants. Its date lasts only the day on which it was entered."""
    today = project.today()
    if last is None:
        return {"date": today.isoformat()}
    values = spell_values(last.standard, last.values)
    carried = {key: value for key, value in values.items() if last.standard.fields[key].constant}
    if last.created_at.astimezone(project.tzinfo).date() != today or "date" not in carried:
        carried["date"] = today.isoformat()
    elif last.latest and last.end_known:  # a pile may end on the day after its date
        carried["date"] = last.latest.date().isoformat()
    return carried


def next_pile(piles: QuerySet[Pile], last: Log | None) -> Pile | None:
    """The first with no log after the last one in its unit; failing that, the first of all."""
    waiting = piles.filter(Q(lot=None) | Q(lot__state=LotState.DRAFT), log=None)
    following = waiting.filter(unit=last.pile.unit_id, sort_key__gt=last.sort_key).first() if last else None
    return following or waiting.first()


def schedule_of(project: Project) -> dict[str, Any]:
    """`numbers` in order, and for each the index of its group: the piles alike in all but their number."""
    locked = set(
        Lot.objects.filter(project=project).exclude(state=LotState.DRAFT).values_list("pk", flat=True)
    )
    # As text, because making three UUIDs of each of 10,000 rows takes longer than reading them.
    ids = [Cast(name, CharField()) for name in ("unit_id", "design_id", "lot_id")]
    numbers, group_of = [], []
    groups: dict[tuple[Any, ...], int] = {}
    for number, *place, version in Pile.objects.filter(project=project).values_list(
        "number", *ids, "log__version"
    ):
        numbers.append(number)
        group_of.append(groups.setdefault((*place, version is not None), len(groups)))
    described = [
        {
            "unit": UUID(unit),
            "design": UUID(design),
            "lot": lot and UUID(lot),
            "locked": bool(lot) and UUID(lot) in locked,
            "logged": logged,
        }
        for unit, design, lot, logged in groups
    ]
    return {"numbers": numbers, "groupOf": group_of, "groups": described}
