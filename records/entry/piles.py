"""Which pile comes next, and the schedule in a form small enough to keep on a phone."""

from bisect import bisect
from typing import Any
from uuid import UUID

from django.db.models import CharField, Q
from django.db.models.functions import Cast

from qa.accounts.models import Project, User
from qa.sheets.piles import natural_key, pile_key
from qa.sheets.spelling import spell_values
from records.models import Log, Lot, LotState, Pile
from records.models.piles import ITS_LOG
from records.selectors.caching import until_changed
from records.selectors.lookups import whole_logs


def last_log(project: Project, user: User) -> Log | None:
    own = Log.objects.filter(project=project, entered_by=user).order_by("-created_at", "-sort_key")
    return whole_logs(Log.objects.filter(pk__in=own.values("pk")[:1])).first()


def carried_over(project: Project, last: Log | None) -> dict[str, Any]:
    """The last log's constants. Its date lasts only if it was typed, and only the day on which it was."""
    today = project.today()
    if last is None:
        return {"date": today.isoformat()}
    values = spell_values(last.standard, last.values)
    carried = {key: value for key, value in values.items() if last.standard.fields[key].constant}
    typed = bool(last.first_digest)  # kept of what a form sends, never of a sheet's rows
    if not typed or last.created_at.astimezone(project.tzinfo).date() != today or "date" not in carried:
        carried["date"] = today.isoformat()
    elif last.latest and last.end_known:  # a pile may end on the day after its date
        carried["date"] = last.latest.date().isoformat()
    return carried


def next_pile(schedule: dict[str, Any], last: Log | None, lot: Lot | None = None) -> Pile | None:
    """The first with no log after the last one in its unit; failing that, the first of all."""
    units = {
        index: group["unit"]
        for index, group in enumerate(schedule["groups"])
        if not (group["logged"] or group["locked"]) and (lot is None or group["lot"] == lot.pk)
    }
    piles = zip(schedule["numbers"], schedule["groupOf"], strict=True)
    waiting = [(units[index], number) for number, index in piles if index in units]
    if not waiting:
        return None
    unit, number = waiting[0]
    if last:
        beside = [pile for pile in waiting if pile[0] == last.pile.unit_id]
        if (after := bisect(beside, last.sort_key, key=lambda pile: natural_key(pile[1]))) < len(beside):
            unit, number = beside[after]
    return Pile.objects.filter(unit=unit, key=pile_key(number)[:200]).first()


def schedule_of(project: Project) -> dict[str, Any]:
    """`numbers` in order, and for each the index of its group: the piles alike in all but their number."""
    return until_changed(project, ("entry schedule",), lambda: _read_schedule(project))


def _read_schedule(project: Project) -> dict[str, Any]:
    locked = set(
        Lot.objects.filter(project=project).exclude(state=LotState.DRAFT).values_list("pk", flat=True)
    )
    # As text, because making three UUIDs of each of 10,000 rows takes longer than reading them.
    ids = [Cast(name, CharField()) for name in ("unit_id", "design_id", "lot_id")]
    numbers, group_of = [], []
    groups: dict[tuple[Any, ...], int] = {}
    logged = Q(**{f"{ITS_LOG}__isnull": False})
    for number, *place in Pile.objects.filter(project=project).values_list("number", *ids, logged):
        numbers.append(number)
        group_of.append(groups.setdefault(tuple(place), len(groups)))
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
