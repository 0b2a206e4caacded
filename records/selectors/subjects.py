"""What a log's warnings are about, where the stored finding holds only a figure."""

from collections.abc import Mapping

from django.db.models import BooleanField, ExpressionWrapper, Q

from qa.standards import across
from qa.standards.items import Item
from qa.standards.judge import gauge
from qa.standards.verdicts import Finding, Verdict
from records.models import Log, LotState
from records.selectors.schedule import listed
from records.services.across import REACH

_LOCKED = (LotState.SUBMITTED, LotState.ACCEPTED)
_OF_BUILD = (
    *("pk", "pile__number", "earliest", "latest", "start_known", "end_known", "rig"),
    *("pile__north_m", "pile__east_m"),
)


def subjects_of(log: Log, findings: Mapping[str, Finding]) -> dict[str, str]:
    """By key: the item that is far above the design, and the neighbours that had too little rest."""
    subjects = {}
    if "far_above" in findings:
        far = log.revision.judge.far_above(log.all_findings())
        subjects["far_above"] = " · ".join(f"{item.label} ({item.unit})" for item in far[:1])
    rest = log.standard.neighbour_rest
    if rest and rest.key in findings and findings[rest.key].verdict in (Verdict.FAIL, Verdict.WARN):
        subjects[rest.key] = listed(_hurried_neighbours(log, rest))
    return subjects


def _hurried_neighbours(log: Log, item: Item) -> list[str]:
    logs = Log.objects.filter(project=log.project_id, pile__unit=log.pile.unit_id)
    if log.earliest and log.latest:
        logs = logs.filter(
            Q(latest__gte=log.earliest - REACH, earliest__lte=log.latest + REACH) | Q(latest=None)
        )
    locked = ExpressionWrapper(Q(pile__lot__state__in=_LOCKED), BooleanField())
    builds = [across.Build(*row) for row in logs.order_by().values_list(*_OF_BUILD, locked)]
    own, design = next(build for build in builds if build.id == log.pk), log.revision.values
    neighbours = across.Neighbours(builds, design["spacing_m"] * across.NEIGHBOUR_SPACINGS).of(own)
    rest = gauge(item, design)
    return [one.pile for one in neighbours if across.judge_rest(rest, own, [one]).verdict is not Verdict.PASS]
