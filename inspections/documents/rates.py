"""The † and †† rates that a document rests on."""

from collections.abc import Collection, Iterable

from inspections.acceptance.plan import Plan
from inspections.models.pile_tests import KINDS
from qa.standards.sampling import Rates, Setting, Site

_MARKS = "带†者取自所引用的国家标准，未核对原文；带††者为未经核实的默认值。"


def rates_note(rates_used: Iterable[object], rates: Rates) -> str:
    """A rate that the standard itself gives is no `Setting`, and needs no note."""
    used = [
        f"{one.label.zh} {one.value(rates)} {one.unit}{one.mark}{'（项目设定）' if one.key in rates else ''}"
        for one in dict.fromkeys(rates_used)
        if isinstance(one, Setting)
    ]
    return f"采用的比例：{'；'.join(used)}。{_MARKS}" if used else ""


def rates_of_tests(plan: Plan, kinds: Collection[str] = KINDS) -> list[object]:
    """Those from which the plan counts these kinds of test under its designs."""
    testing, piles = plan.standard.testing, sum(plan.pile_counts.values())
    sites = [
        Site(piles, grade=design.values.get("grade"), use=design.values.get("use") or "composite")
        for design in plan.designs
    ]
    names = {KINDS[kind].quota for kind in kinds}
    quotas = [quota for quota in testing.quotas if quota.name in names and any(map(quota.when, sites))]
    volume = [testing.specimens.volume] if testing.specimens.kind in kinds else []
    return [*(setting for quota in quotas for setting in quota.settings), *volume]
