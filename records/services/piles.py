"""The pile schedule."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from qa.accounts.access import MANAGERS, lock_project
from qa.accounts.audit import Change, audit_many
from qa.accounts.models import Project, User
from qa.bulk import insert_all
from qa.errors import Conflict, Invalid, require_reason, require_version, unstorable
from qa.language import in_chinese
from qa.sheets.piles import natural_key, pile_key
from records.models import Log, Lot, Pile, PileDesign, Unit
from records.selectors.lookups import piles_by_id
from records.selectors.schedule import listed
from records.selectors.standing import failing_readings
from records.services.base import afresh, batches, require_known, require_open, require_own, snapshot, take
from records.services.judging import judge_again
from records.services.lots import require_fits
from records.services.review import Changed, review

PLACE = ("north_m", "east_m", "edge", "strip_azimuth_deg")
REPLACEMENT_SPACINGS = 10  # how far from the pile that it replaces a replacement can stand
_LISTED = 10
_CHANGES_TOLD = 3


@transaction.atomic
def add_piles(
    *, unit: Unit, design: PileDesign, piles: Sequence[Mapping[str, Any]], by: User, lot: Lot | None = None
) -> list[Pile]:
    """Each of `piles` has a `number` and any of `PLACE`."""
    lock_project(unit.project, by=by, roles=MANAGERS)
    return schedule(unit=unit, design=design, piles=piles, by=by, lot=lot)


def schedule(
    *,
    unit: Unit,
    design: PileDesign,
    piles: Sequence[Mapping[str, Any]],
    by: User,
    lot: Lot | None,
    replaces: Pile | None = None,
) -> list[Pile]:
    """For a service that holds the project's lock and has checked the role."""
    project = unit.project
    require_own(project, design=design, lot=lot)
    made = []
    for given in piles:
        require_known(given, ("number", *PLACE))
        made.append(
            _checked(Pile(project=project, unit=unit, design=design, lot=lot, replaces=replaces, **given))
        )
    if not made:
        raise Invalid({"numbers": [_("Give pile numbers, such as A-1~A-300.")]})
    _require_near(made)
    if lot:
        require_fits(afresh(lot), made[:1])
    _require_unique(made, set(unit.piles.values_list("key", flat=True)))
    insert_all(made)
    shown = ("unit", "design", "lot", "replaces", *PLACE)
    entries = [
        Change("pile.added", pile, after={k: v for k, v in snapshot(pile, shown).items() if v is not None})
        for pile in made
    ]
    audit_many(project, entries, by=by)
    review(Changed(project, by, unit_ids=[unit.pk]))
    return made


@transaction.atomic
def change_pile(*, pile: Pile, version: int, changes: Mapping[str, Any], reason: str, by: User) -> Pile:
    pile = take(pile, by=by, roles=MANAGERS)
    require_version(pile, version)
    change_piles(project=pile.project, changes=[(pile, changes)], reason=reason, by=by)
    return afresh(pile)


@transaction.atomic
def change_piles(
    *, project: Project, changes: Sequence[tuple[Pile, Mapping[str, Any]]], reason: str, by: User
) -> list[Pile]:
    """Change `number`, `design` or any of `PLACE`.

    Replacing a value needs a reason. Filling a blank needs one only where that turns a fail into a pass.
    """
    lock_project(project, by=by, roles=MANAGERS)
    piles = _current(project, [pile for pile, _given in changes])
    changed, entries = [], []
    for given_pile, given in changes:
        require_known(given, ("number", "design", *PLACE))
        pile = piles[given_pile.pk]
        after = {name: value for name, value in given.items() if getattr(pile, name) != value}
        if not after:
            continue
        require_open(pile.lot)
        before = snapshot(pile, after)
        if any(value is not None for value in before.values()):
            reason = require_reason(reason)
        if "design" in after:
            require_own(project, design=after["design"])
            if after["design"].standard_id != pile.design.standard_id:
                raise Invalid({"design": [_("Choose a design under the same standard.")]})
        for name, value in after.items():
            setattr(pile, name, value)
        _checked(pile)
        if "number" in after:
            _require_unique([pile], set(pile.unit.piles.exclude(pk=pile.pk).values_list("key", flat=True)))
            Log.objects.filter(pile=pile).update(sort_key=pile.sort_key)
        pile.version += 1
        pile.save()
        changed.append(pile)
        entries.append(Change("pile.changed", pile, reason, before, after))
    _require_near(changed)
    audit_many(project, entries, by=by)
    around = Pile.objects.filter(unit__in={pile.unit_id for pile in changed})
    failing = {} if reason.strip() else failing_readings(around)
    judge_again(project, changed, by=by, reason=f"{_what_changed(entries)} {reason}".strip())
    if failing:
        still = failing_readings(around)
        if passing := [number for pk, number in failing.items() if pk not in still]:
            message = _("This turns a fail into a pass on %(piles)s. Say why the change is right.")
            raise Invalid({"reason": [message % {"piles": listed(passing)}]})
    return changed


@in_chinese()
def _what_changed(entries: Sequence[Change]) -> str:
    """For whoever reads why a verdict moved. Where the piles' values differ widely, only the names."""
    moves: dict[str, dict[str, None]] = defaultdict(dict)
    for entry in entries:
        for name, new in entry.after.items():
            moves[name][f"{_spelt(entry.before[name])} → {_spelt(new)}"] = None
    labels = {"edge": _("Edge or inner"), "design": _("Pile design")}
    parts = [
        f"{labels.get(name) or Pile._meta.get_field(name).verbose_name}"  # type: ignore[union-attr]
        + (f" {', '.join(some)}" if len(some) <= _CHANGES_TOLD else "")
        for name, some in moves.items()
    ]
    return _("The schedule was changed: %(changes)s.") % {"changes": "; ".join(parts)}


def _spelt(value: object) -> str:
    if isinstance(value, bool):
        return _("Edge pile") if value else _("Inner pile")
    return _("Not given") if value is None else str(value)


def _require_near(piles: Sequence[Pile]) -> None:
    """A replacement stands beside the pile that it replaces."""
    for pile in piles:
        if not pile.replaces_id or pile.north_m is None or pile.east_m is None:
            continue
        north_m, east_m = Pile.objects.values_list("north_m", "east_m").get(pk=pile.replaces_id)
        if north_m is None or east_m is None:
            continue
        away_m = ((pile.north_m - north_m) ** 2 + (pile.east_m - east_m) ** 2).sqrt()
        if away_m > REPLACEMENT_SPACINGS * pile.design.values["spacing_m"]:
            message = _(
                "%(pile)s would stand %(away)s m from the pile that it replaces, which is at X %(north)s, "
                "Y %(east)s. Are X (north) and Y (east) swapped?"
            )
            figures = {"pile": pile, "away": f"{away_m:.1f}", "north": north_m, "east": east_m}
            raise Invalid({"north_m": [message % figures]})


@transaction.atomic
def remove_piles(*, project: Project, piles: Sequence[Pile], reason: str, by: User) -> None:
    """Strike from the schedule piles that have no record of any kind: slips, or replacements no longer needed."""
    lock_project(project, by=by, roles=MANAGERS)
    reason = require_reason(reason)
    current = _current(project, piles)
    for pile in current.values():
        require_open(pile.lot)
    for batch in batches(current):
        for relation in Pile._meta.related_objects:
            name = relation.field.name
            if user := relation.field.model._base_manager.filter(**{f"{name}__in": batch}).first():
                message = _("Pile %(pile)s has records, so it stays in the schedule.")
                raise Conflict(message % {"pile": getattr(user, name)})
        Pile.objects.filter(pk__in=batch).update(removed=True, lot=None, replaces=None)
    entries = [
        Change("pile.removed", pile, reason, after={"replaces": None} if pile.replaces_id else None)
        for pile in current.values()
    ]
    audit_many(project, entries, by=by)
    review(Changed(project, by, reason, unit_ids={pile.unit_id for pile in current.values()}))


def _current(project: Project, piles: Sequence[Pile]) -> dict[Any, Pile]:
    current = piles_by_id(project, [pile.pk for pile in piles])
    if any(pile.pk not in current for pile in piles):
        raise Invalid({"piles": [_("There is no such record in this project.")]})
    return current


def _checked(pile: Pile) -> Pile:
    """Without `full_clean`, whose queries would be made again for each of 10,000 piles."""
    pile.number = pile.number.strip()
    if unstorable(pile.number):
        raise Invalid({"number": [_("This holds a character that cannot be stored.")]})
    for name in ("number", *PLACE):
        try:
            setattr(pile, name, Pile._meta.get_field(name).clean(getattr(pile, name), pile))  # type: ignore[union-attr]
        except ValidationError as error:
            raise Invalid({name: [f"{pile.number[:50]}: {message}" for message in error.messages]}) from error
    if (pile.north_m is None) != (pile.east_m is None):
        raise Invalid({"east_m": [_("Pile %(pile)s needs both coordinates or neither.") % {"pile": pile}]})
    pile.key, pile.sort_key = pile_key(pile.number)[:200], natural_key(pile.number)
    return pile


def _require_unique(piles: Sequence[Pile], taken: set[str]) -> None:
    counts = Counter(pile.key for pile in piles)
    repeated = list(dict.fromkeys(pile.number for pile in piles if pile.key in taken or counts[pile.key] > 1))
    if repeated:
        some = ", ".join(repeated[:_LISTED]) + (" …" if len(repeated) > _LISTED else "")
        raise Invalid({"number": [_("The unit would have these piles twice: %(piles)s") % {"piles": some}]})
