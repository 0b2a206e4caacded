"""Entering and correcting logs."""

import hashlib
import uuid
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from qa.accounts.access import RECORDERS, lock_project
from qa.accounts.audit import Change, audit_many
from qa.accounts.models import Project, User
from qa.bulk import AT_ONCE, insert_columns, like
from qa.errors import Conflict, Invalid, require_reason, require_version
from qa.sheets.spelling import spell_values
from qa.sheets.typed import read_typed
from qa.standards.clock import settle_times
from qa.standards.fields import Values
from qa.standards.standard import Standard
from records.models import FORM_MODELS, Log, Pile
from records.selectors.lookups import designs_by_id, logs_of_piles, piles_by_id
from records.services.base import batches, refusals_as_invalid, require_open, require_own, take
from records.services.judging import Rewrite, fill_log, finish_writing
from records.services.review import Changed, review


@dataclass
class Stored:
    new: list[Log] = field(default_factory=list)
    corrected: list[Log] = field(default_factory=list)
    unchanged: list[Log] = field(default_factory=list)


def read_log(standard: Standard, typed: Mapping[str, object], current: Values | None = None) -> Values:
    """Typed text to values. Given a log's `current` values, the fields left out keep them."""
    fields = {key: one for key, one in standard.fields.items() if key != "pile"}
    values = dict(current or {})
    if current and any(key in typed for key in standard.time_keys):
        # Changing one clock time can move those after it to another day.
        spelt = spell_values(standard, current)
        typed = {key: spelt.get(key) for key in standard.time_keys} | dict(typed)
    with refusals_as_invalid():
        values |= read_typed(fields, typed)
        settle_times(standard, values)
    return values


def differences(current: Values, values: Values) -> list[str]:
    """The fields that `values` would change. A sheet's running number is no part of the record's content."""
    return [key for key in current if key not in ("pile", "serial") and current[key] != values.get(key)]


@transaction.atomic
def add_log(
    *, pile: Pile, typed: Mapping[str, object], by: User, log_id: uuid.UUID | None = None
) -> tuple[Log, bool]:
    """The log, and whether it is new: the same `log_id` and content again gives the first result."""
    lock_project(pile.project, by=by, roles=RECORDERS)
    project, pile = pile.project, _scheduled(pile)
    values = read_log(pile.design.standard, typed)
    if log_id and (first := Log.objects.filter(pk=log_id).first()):
        stands_so = first.pile_id == pile.pk and not differences(first.values, values)
        if stands_so or first.first_digest == _digest(pile, values):
            return first, False
        raise Conflict(_("This id was already used for a log with other content."), code="id_reused")
    require_open(pile.lot)
    if other := Log.objects.filter(pile=pile).first():
        raise Conflict(
            _("Pile %(pile)s already has a log. Correct that one instead.") % {"pile": pile},
            code="already_logged",
            details={"log": str(other.pk), "version": other.version},
        )
    return _write(project, [(pile, values, log_id)], [], by=by, reason="")[0], True


@transaction.atomic
def correct_log(
    *, log: Log, version: int, typed: Mapping[str, object], reason: str, by: User, pile: Pile | None = None
) -> Log:
    """Change the fields given. `pile` moves a log that was entered under the wrong number."""
    log = take(log, by=by, roles=RECORDERS)
    reason = require_reason(reason)
    require_open(log.pile.lot)
    require_version(log, version)
    current = log.values
    values = read_log(log.standard, typed, current)
    moved = pile is not None and pile.pk != log.pile_id
    if moved or values != current:
        rewrite = Rewrite(log, values)
        log.pile = _move_target(log, pile) if pile and moved else _scheduled(log.pile)
        _write(log.project, [], [rewrite], by=by, reason=reason, left=rewrite.old_pile if moved else None)
    return log


@transaction.atomic
def store_logs(*, project: Project, rows: Sequence[tuple[Pile, Values]], reason: str, by: User) -> Stored:
    """Add or correct many logs at once, all or nothing. A row's values are the whole log, times settled."""
    lock_project(project, by=by, roles=RECORDERS)
    piles = piles_by_id(project, [pile.pk for pile, _values in rows])
    if len(piles) != len(rows):
        raise Invalid(_("A pile is given twice, or is no longer in the schedule."))
    existing = logs_of_piles(piles)
    current = [(piles[pile.pk], existing.get(pile.pk), values) for pile, values in rows]
    return store_current_logs(project=project, rows=current, reason=reason, by=by)


def store_current_logs(
    *, project: Project, rows: Sequence[tuple[Pile, Log | None, Values]], reason: str, by: User
) -> Stored:
    """For a caller that holds the project's lock, has checked the role, and has each pile and its log as they stand."""
    stored = Stored()
    new: list[tuple[Pile, Values, uuid.UUID | None]] = []
    rewrites = []
    for pile, log, values in rows:
        if log and not differences(log.values, values):
            stored.unchanged.append(log)
            continue
        require_open(pile.lot)
        if log:
            rewrites.append(Rewrite(log, values))
            stored.corrected.append(log)
        else:
            new.append((pile, values, None))
    stored.new = _write(project, new, rewrites, by=by, reason=require_reason(reason) if rewrites else "")
    return stored


def _write(
    project: Project,
    new: Sequence[tuple[Pile, Values, uuid.UUID | None]],
    rewrites: Sequence[Rewrite],
    *,
    by: User,
    reason: str,
    left: Pile | None = None,
) -> list[Log]:
    logs, entries, now = [], [], timezone.now()
    blank = Log(project=project, entered_by=by, created_at=now, updated_at=now)
    by_standard: dict[str, dict[uuid.UUID, Values]] = defaultdict(dict)
    fresh_ids = sorted((uuid.uuid4() for _row in new), key=int)  # in order, the indexes grow at one end
    for (pile, values, log_id), fresh_id in zip(new, fresh_ids, strict=True):
        standard = pile.design.standard
        log = like(blank)
        log.pk, log.pile, log.standard_id = log_id or fresh_id, pile, standard.id
        log.first_digest = _digest(pile, values) if log_id else ""
        fill_log(log, values)
        logs.append(log)
        by_standard[standard.id][log.pk] = values
        entries.append(Change("log.entered", log, after=spell_values(standard, values)))
    if entries:
        audit_many(project, entries, by=by)
    written = finish_writing(project, new=logs, rewrites=rewrites, by=by, reason=reason)
    for standard_id, forms in by_standard.items():
        model = FORM_MODELS[standard_id]
        for ids in batches(forms, AT_ONCE):
            insert_columns(model, {"log": ids, **model.columns_for([forms[pk] for pk in ids])})
    unlogged = [left] if left else []
    review(Changed(project, by, reason, written, unlogged, unit_ids=[pile.unit_id for pile in unlogged]))
    return logs


def _scheduled(pile: Pile) -> Pile:
    fresh = Pile.objects.select_related("lot").filter(pk=pile.pk).first()
    if fresh is None:
        raise Invalid({"pile": [_("Pile %(pile)s is no longer in the schedule.") % {"pile": pile}]})
    fresh.design = designs_by_id(fresh.project_id)[fresh.design_id]
    return fresh


def _move_target(log: Log, pile: Pile) -> Pile:
    require_own(log.project, pile=pile)
    pile = _scheduled(pile)
    require_open(pile.lot)
    if pile.design.standard_id != log.standard_id or Log.objects.filter(pile=pile).exists():
        raise Invalid({"pile": [_("Choose a pile under the same standard that has no log yet.")]})
    return pile


def _digest(pile: Pile, values: Values) -> str:
    content = sorted(spell_values(pile.design.standard, values).items())
    return hashlib.blake2b(repr((str(pile.pk), content)).encode(), digest_size=16).hexdigest()
