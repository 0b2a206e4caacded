"""Judging stored logs, and keeping what they were before."""

import datetime as dt
import hashlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from functools import lru_cache

from django.utils import timezone

from qa import reasons
from qa.accounts.audit import Change, audit_many
from qa.accounts.models import Project, User
from qa.bulk import insert_all, update_all
from qa.sheets.spelling import spell_values
from qa.standards.clock import DAY
from qa.standards.fields import Span, Values
from qa.standards.standard import Standard
from qa.standards.verdicts import Finding, Verdict
from records.models import Log, LogRevision, Lot, LotState, Pile
from records.models.logs import COMMON_FIELDS, load_findings
from records.selectors.lookups import logs_of_piles, piles_by_id
from records.services.across import Touch, find_across
from records.services.review import Changed, review

_ABOUT_DATES = ("future_date", "before_setout", "before_materials")


class Rewrite:
    """A stored log about to change, and how it stood. With no `values`, only its verdicts may move."""

    def __init__(self, log: Log, values: Values | None = None) -> None:
        self.log = log
        self.corrected = values is not None
        current = log.values
        self.values = current if values is None else values
        self.old_pile = log.pile
        self.old_values = spell_values(log.standard, current)
        self.old_findings = log.all_findings()
        self.old_status = log.status
        self.old_revision_id = log.revision_id
        self.old_touch = Touch.of(log)


def fill_log(log: Log, values: Values) -> None:
    """Set everything that follows from the log's values, under the design in force."""
    standard, pile = log.standard, log.pile
    revision = pile.design.revision
    for key in COMMON_FIELDS:
        setattr(log, key, values.get(key) or (None if key == "date" else ""))
    log.revision = revision
    log.sort_key = pile.sort_key
    log.fingerprint = _fingerprint(standard, values)
    _set_span(log, values)
    judge = revision.judge
    findings = judge.findings(values)
    across = {
        key: one
        for key, one in load_findings(log.across).items()
        if key not in judge.doubt_keys and key not in _ABOUT_DATES
    }
    log.set_findings(findings, across | judge.doubts(values, findings) | _date_warnings(log))


def judge_again(
    project: Project, piles: Iterable[Pile], *, by: User, reason: str, lots: Collection[Lot] = ()
) -> None:
    """After a change to these piles, their lot or their design. Accepted logs are never judged again."""
    current = piles_by_id(project, [pile.pk for pile in piles])
    open_piles = {
        pk: pile for pk, pile in current.items() if not pile.lot or pile.lot.state != LotState.ACCEPTED
    }
    rewrites = [Rewrite(log) for log in logs_of_piles(open_piles).values()]
    logs = finish_writing(project, new=[], rewrites=rewrites, by=by, reason=reason)
    units = {pile.unit_id for pile in current.values()} | {lot.unit_id for lot in lots}
    review(Changed(project, by, reason, logs, list(open_piles.values()), lots, units))


def finish_writing(
    project: Project,
    *,
    new: Sequence[Log],
    rewrites: Sequence[Rewrite],
    by: User,
    reason: str,
) -> list[Log]:
    """Check the new state across piles, store it, and put what moved on record. Gives the logs to review."""
    for rewrite in rewrites:
        fill_log(rewrite.log, rewrite.values)
    _save_corrections([rewrite for rewrite in rewrites if rewrite.corrected])
    touched = {log.pk: log for log in (*new, *(rewrite.log for rewrite in rewrites))}
    touches = [*map(Touch.of, touched.values()), *(rewrite.old_touch for rewrite in rewrites)]
    moved = find_across(project, touches, touched, new)
    others = piles_by_id(
        project, [pile_id for log_id, (pile_id, _across) in moved.items() if log_id not in touched]
    )
    bystanders = [Rewrite(log) for log in logs_of_piles(others).values()]
    for log in (*touched.values(), *(rewrite.log for rewrite in bystanders)):
        if log.pk in moved:
            log.set_findings(load_findings(log.findings), moved[log.pk][1])
    insert_all(new)
    changed = _put_on_record(project, rewrites, by=by, reason=reason)
    changed += _put_on_record(project, bystanders, by=by, reason=reasons.OTHER_LOG.zh)
    return [*new, *changed]


def _save_corrections(rewrites: Sequence[Rewrite]) -> None:
    forms = defaultdict(list)
    for rewrite in rewrites:
        form = rewrite.log.form
        for name, [value] in form.columns_for([rewrite.values]).items():
            setattr(form, name, value)
        forms[type(form)].append(form)
    for of_model in forms.values():
        update_all(of_model)
    update_all([rewrite.log for rewrite in rewrites])


def _put_on_record(project: Project, rewrites: Sequence[Rewrite], *, by: User, reason: str) -> list[Log]:
    """A new version for each log that differs. A verdict never changes without one."""
    logs, revisions, entries = [], [], []
    for rewrite in rewrites:
        log = rewrite.log
        old, new = rewrite.old_findings, log.all_findings()
        if not rewrite.corrected and old == new and log.revision_id == rewrite.old_revision_id:
            continue
        values = spell_values(log.standard, rewrite.values | {"pile": log.pile.number})
        revisions.append(
            LogRevision(
                log=log,
                version=log.version,
                values=rewrite.old_values,
                findings=old,
                status=rewrite.old_status,
                design_revision_id=rewrite.old_revision_id,
                corrected=rewrite.corrected,
                changed_by=by,
                reason=reason,
            )
        )
        before = _apart(rewrite.old_values, values) | {
            "status": rewrite.old_status,
            "items": _apart(old, new),
        }
        after = _apart(values, rewrite.old_values) | {"status": log.status, "items": _apart(new, old)}
        entries.append(
            Change("log.corrected" if rewrite.corrected else "log.rejudged", log, reason, before, after)
        )
        log.version += 1
        log.updated_at = timezone.now()
        logs.append(log)
    if logs:
        update_all(logs)
        insert_all(revisions)
        audit_many(project, entries, by=by)
    return logs


def _apart(these: dict, those: dict) -> dict:
    return {key: these.get(key) for key in these | those if these.get(key) != those.get(key)}


def _fingerprint(standard: Standard, values: Values) -> str:
    """Equal for logs whose measured values are equal; blank for a log with none."""
    spelt = " ".join(map(_canonical, map(values.get, standard.number_keys)))
    if not spelt.strip():
        return ""
    return hashlib.blake2b(f"{standard.id} {spelt}".encode(), digest_size=16).hexdigest()


@lru_cache(maxsize=8192)
def _canonical(number: Decimal | Span | None) -> str:
    if isinstance(number, Span):
        return "~".join(map(_canonical, number))
    return "" if number is None else str(number.normalize() or 0)


def _set_span(log: Log, values: Values) -> None:
    """A first time that is not logged is taken as the earliest that is; a log with none spans its day."""
    times = [values.get(key) for key in log.standard.time_keys]
    known = [time for time in times if time is not None]
    log.start_known = log.date is not None and times[0] is not None
    log.end_known = log.date is not None and times[-1] is not None
    log.earliest = log.latest = None
    if log.date is not None:
        first, last = (known[0], known[-1]) if known else (dt.timedelta(), DAY)
        midnight = dt.datetime.combine(log.date, dt.time(), dt.UTC)
        log.earliest, log.latest = midnight + first, midnight + last


def _date_warnings(log: Log) -> dict[str, Finding]:
    date, lot = log.date, log.pile.lot
    if date is None:
        return {}
    today = log.project.today()
    limits = {"future_date": f"≤ {today}"} if date > today else {}
    if lot:
        signed = {"before_setout": lot.setout_signed_on, "before_materials": lot.materials_checked_on}
        limits |= {key: f"≥ {day}" for key, day in signed.items() if day and date < day}
    return {key: Finding(Verdict.WARN, str(date), limit) for key, limit in limits.items()}
