"""Running the checks across piles on just the logs that a change can reach."""

import datetime as dt
from collections import Counter, defaultdict, namedtuple
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Self
from uuid import UUID

from django.db.models import Count, Q, QuerySet

from qa.accounts.models import Project
from qa.standards import across
from qa.standards.judge import gauge
from qa.standards.verdicts import Finding, Verdict
from records.models import Log, LotState, PileDesign
from records.models.logs import load_findings
from records.selectors.lookups import designs_by_id
from records.services.base import BATCH

# No check links two logs further apart than this.
REACH = dt.timedelta(hours=12)
_LIGHT = ("pk", "pile_id", "across", "pile__lot__state", "fingerprint", "earliest", "sort_key")
_PLACED = (
    *_LIGHT,
    *("latest", "start_known", "end_known", "rig", "pile__number"),
    *("pile__north_m", "pile__east_m", "pile__design_id", "pile__unit_id"),
)
_Row = namedtuple("_Row", _PLACED)  # type: ignore[misc]


class Touch(NamedTuple):
    """Where a changed log is, or was."""

    earliest: dt.datetime | None
    latest: dt.datetime | None
    fingerprint: str
    rig: str

    @classmethod
    def of(cls, log: Log) -> Self:
        return cls(log.earliest, log.latest, log.fingerprint, log.rig)


Moved = dict[UUID, tuple[UUID, dict[str, Finding]]]


def find_across(
    project: Project, touches: Sequence[Touch], in_hand: Mapping[UUID, Log], new: Sequence[Log]
) -> Moved:
    """The logs whose findings across piles must change: by log id, its pile's id and its new findings.

    The logs `in_hand` are being judged and may hold newer findings than their rows. The `new` among
    them have no rows yet. Any other log in a locked lot is left as it is.
    """
    if not touches:
        return {}
    moved: Moved = {}

    def apply(row: Any, key: str, finding: Finding | None) -> None:
        if row.pk not in in_hand and _locked(row):
            return
        stored = in_hand[row.pk].across if row.pk in in_hand else row.across
        if finding is None and key not in stored and row.pk not in moved:
            return
        current = moved[row.pk][1] if row.pk in moved else load_findings(stored)
        if current.get(key) != finding:
            others = {name: one for name, one in current.items() if name != key}
            moved[row.pk] = (row.pile_id, others | ({key: finding} if finding else {}))

    designs = designs_by_id(project.pk)
    logs = Log.objects.filter(project=project).order_by()
    rigs = {touch.rig for touch in touches}
    if len(rigs) <= BATCH and not any(design.standard.neighbour_rest for design in designs.values()):
        logs = logs.filter(rig__in=rigs)  # No other check looks beyond a log's own rig.
    unsaved = list(map(_as_row, new))
    rows, judged = _nearby(logs, touches, unsaved)
    builds = {row.pk: _build(row) for row in rows}
    overlaps = across.rig_overlaps(builds.values())
    for row in judged:
        apply(row, "rig_overlap", overlaps.get(row.pk))
    for row, key, finding in _rests(designs, rows, judged, builds):
        apply(row, key, finding)
    flagged = {row.rig for row in judged if "identical_run" in row.across}
    for row, run in _runs(project, touches, unsaved, flagged):
        apply(row, "identical_run", run)
    return moved


def _locked(row: Any) -> bool:
    return row.pile__lot__state not in (None, LotState.DRAFT)


def _as_row(log: Log) -> Any:
    """As the database would give it."""
    pile = log.pile
    return _Row._make(
        (
            *(log.pk, pile.pk, log.across, pile.lot and pile.lot.state, log.fingerprint, log.earliest),
            *(log.sort_key, log.latest, log.start_known, log.end_known, log.rig, pile.number),
            *(pile.north_m, pile.east_m, pile.design_id, pile.unit_id),
        )
    )


def _nearby(logs: QuerySet[Log], touches: Sequence[Touch], unsaved: list[Any]) -> tuple[list[Any], list[Any]]:
    """The logs to read, and those of them to judge: the ones whose every neighbour in time was read."""
    spans = [(touch.earliest, touch.latest) for touch in touches if touch.earliest and touch.latest]
    if len(spans) < len(touches):  # a log with no date could be anywhere
        rows = [*logs.values_list(*_PLACED, named=True), *unsaved]
        return rows, rows
    first, last = min(span[0] for span in spans) - REACH, max(span[1] for span in spans) + REACH

    near = Q(latest__gte=first, earliest__lte=last)
    judged = [*logs.filter(near).values_list(*_PLACED, named=True), *unsaved]
    rows = [*judged, *logs.filter(latest=None).values_list(*_PLACED, named=True)]
    if judged:
        since, until = min(row.earliest for row in judged) - REACH, max(row.latest for row in judged) + REACH
        rows += logs.filter(~near, latest__gte=since, earliest__lte=until).values_list(*_PLACED, named=True)
    return rows, judged


def _build(row: Any) -> across.Build:
    when = (row.earliest, row.latest, row.start_known, row.end_known)
    return across.Build(
        row.pk, row.pile__number, *when, row.rig, row.pile__north_m, row.pile__east_m, _locked(row)
    )


def _rests(
    designs: Mapping[UUID, PileDesign],
    rows: Sequence[Any],
    judged: Sequence[Any],
    builds: Mapping[UUID, across.Build],
) -> Iterable[tuple[Any, str, Finding]]:
    """Neighbours are sought within a unit, since each may have coordinates of its own."""
    groups = defaultdict(list)
    for row in judged:
        groups[row.pile__design_id, row.pile__unit_id].append(row)
    for (design_id, unit_id), of_group in groups.items():
        design = designs[design_id]
        if not (item := design.standard.neighbour_rest):
            continue
        rest = gauge(item, design.values)
        of_unit = [builds[row.pk] for row in rows if row.pile__unit_id == unit_id]
        neighbours = across.Neighbours(of_unit, design.values["spacing_m"] * across.NEIGHBOUR_SPACINGS)
        for row in of_group:
            build = builds[row.pk]
            if build.north_m is None or build.east_m is None:
                yield row, item.key, Finding(Verdict.NA, None, rest.limit_text)
                continue
            finding = across.judge_rest(rest, build, neighbours.of(build))
            # How long a passing gap was depends on how far back was read, so it is not kept.
            yield row, item.key, finding._replace(value=None) if finding.verdict is Verdict.PASS else finding


def _runs(
    project: Project, touches: Sequence[Touch], unsaved: Sequence[Any], flagged_rigs: set[str]
) -> Iterable[tuple[Any, Finding | None]]:
    """A rig's logs are put in order only when some set of values recurs often enough to make a run."""
    logs = Log.objects.filter(project=project).order_by()
    prints = {touch.fingerprint for touch in touches}
    alike = logs.filter(fingerprint__in=prints) if len(prints) <= BATCH else logs
    counts = Counter((row.rig, row.fingerprint) for row in unsaved)
    for rig, fingerprint, n in alike.values_list("rig", "fingerprint").annotate(n=Count("pk")):
        counts[rig, fingerprint] += n
    rigs = {rig for (rig, fingerprint), n in counts.items() if fingerprint and n >= across.IDENTICAL_RUN - 1}
    for rig in rigs | flagged_rigs:
        stored = logs.filter(rig=rig).values_list(*_LIGHT, named=True)
        rows = [*stored, *(row for row in unsaved if row.rig == rig)]
        rows.sort(key=lambda row: (row.earliest is None, row.earliest, row.sort_key, row.pk))
        runs = across.identical_runs((row.pk, row.fingerprint) for row in rows)
        for row in rows:
            yield row, runs.get(row.pk)
