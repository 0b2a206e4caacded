"""A log's past: what each correction or new judging changed."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from qa.accounts.models import User
from qa.sheets.spelling import Spelt, spell_values
from qa.standards.verdicts import Finding
from records.models import Log
from records.models.logs import load_findings


@dataclass(frozen=True)
class Step:
    """From one version to the next. `values` and `findings` hold only what differs, as (old, new)."""

    version: int
    at: dt.datetime
    by: User
    reason: str
    corrected: bool
    old_status: str
    new_status: str
    values: dict[str, tuple[Spelt, Spelt]]
    findings: dict[str, tuple[Finding | None, Finding | None]]


def history_of(log: Log) -> list[Step]:
    """The latest first."""
    steps = []
    values, findings, status = spell_values(log.standard, log.values), log.all_findings(), log.status
    for old in log.revisions.select_related("changed_by"):
        old_findings = load_findings(old.findings)
        steps.append(
            Step(
                version=old.version + 1,
                at=old.created_at,
                by=old.changed_by,
                reason=old.reason,
                corrected=old.corrected,
                old_status=old.status,
                new_status=status,
                values=_changes(log.standard.fields, old.values, values),
                findings=_changes(log.standard.criteria, old_findings, findings),
            )
        )
        values, findings, status = old.values, old_findings, old.status
    return steps


def _changes(order: Mapping[str, Any], old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, Any]:
    return {key: (old.get(key), new.get(key)) for key in order if old.get(key) != new.get(key)}
