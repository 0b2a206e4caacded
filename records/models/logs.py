import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from django.db import models
from django.utils import timezone

from qa.accounts.models import Project, User
from qa.db import Record
from qa.standards.fields import Values
from qa.standards.verdicts import Finding, Status, Verdict, status_of
from records.models.base import ProjectRecord, UnderStandard
from records.models.designs import DesignRevision
from records.models.piles import Pile

# The fields that every form has. The rest are columns of the form's own model.
COMMON_FIELDS = ("serial", "date", "rig", "shift", "remarks")


def status_choices() -> list[tuple[str, str]]:
    return [(status.value, str(status.label)) for status in Status]


def load_findings(stored: Mapping[str, Any]) -> dict[str, Finding]:
    return {key: Finding(Verdict(verdict), value, limit) for key, (verdict, value, limit) in stored.items()}


class FindingsEncoder(json.JSONEncoder):
    """Findings repeat from log to log, so each is encoded once."""

    def encode(self, findings: Any) -> str:
        if type(findings) is dict and {*map(type, findings.values())} <= {Finding}:
            return "{" + ",".join(map(_member, findings.items())) + "}"
        return super().encode(findings)


@lru_cache(maxsize=4096)
def _member(pair: tuple[str, Finding]) -> str:
    return json.dumps(dict([pair]), ensure_ascii=False, separators=(",", ":"))[1:-1]


class Log(UnderStandard, ProjectRecord):
    """What was built, and how it was judged."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="+", editable=False, db_index=False)
    pile = models.OneToOneField(Pile, models.PROTECT, related_name="log")
    serial = models.CharField(max_length=20, blank=True)
    date = models.DateField(null=True)
    rig = models.CharField(max_length=100, blank=True)
    shift = models.CharField(max_length=100, blank=True)
    remarks = models.TextField(blank=True)

    revision = models.ForeignKey(DesignRevision, models.PROTECT, related_name="+", db_index=False)
    status = models.CharField(max_length=10, choices=status_choices)
    # Item key to [verdict, value, limit]: the log's own items, and what was found across piles.
    findings = models.JSONField(default=dict, encoder=FindingsEncoder)
    across = models.JSONField(default=dict, encoder=FindingsEncoder)
    not_passing = models.TextField(blank=True)  # "cement:fail cover:na", so that verdicts can be counted

    entered_by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    updated_at = models.DateTimeField(default=timezone.now)
    first_digest = models.CharField(max_length=32)  # of what was first sent, to know a repeat of it

    # Derived, for ordering and for the checks across piles. Times are the site's clock, labelled UTC.
    sort_key = models.CharField(max_length=200)
    fingerprint = models.CharField(max_length=32, blank=True)
    earliest = models.DateTimeField(null=True)
    latest = models.DateTimeField(null=True)
    start_known = models.BooleanField(default=False)
    end_known = models.BooleanField(default=False)

    class Meta:
        ordering = ["sort_key", "id"]
        indexes = [
            models.Index(fields=["project", "sort_key", "id"], name="log_order"),
            models.Index(fields=["project", "status", "sort_key", "id"], name="log_status"),
            models.Index(fields=["project", "date", "rig"], name="log_day"),
            models.Index(fields=["project", "latest", "earliest"], name="log_time"),
            models.Index(fields=["project", "rig", "latest", "earliest"], name="log_rig"),
            models.Index(fields=["project", "fingerprint", "rig"], name="log_fingerprint"),
            models.Index(fields=["project", "entered_by", "created_at", "sort_key"], name="log_entered"),
        ]

    def __str__(self) -> str:
        return self.pile.number

    @property
    def form(self) -> Any:
        """The row of the standard's own model. `select_related(FORM_RELATIONS)` fetches it."""
        return getattr(self, form_relation(self.standard_id))

    @property
    def values(self) -> Values:
        """Every field of the standard's form, a blank as None."""
        common = {key: getattr(self, key) or None for key in COMMON_FIELDS}
        return {"pile": self.pile.number, **common, **self.form.values()}

    def all_findings(self) -> dict[str, Finding]:
        """In the standard's order, whatever order the database keeps."""
        found = load_findings(self.findings | self.across)
        return {key: found[key] for key in self.standard.criteria if key in found}

    def set_findings(self, findings: Mapping[str, Finding], across: Mapping[str, Finding]) -> None:
        self.findings, self.across = dict(findings), dict(across)
        passed = Verdict.PASS
        others = {k: f for both in (findings, across) for k, f in both.items() if f.verdict is not passed}
        self.status = status_of(others.values()).value
        self.not_passing = " ".join(f"{key}:{others[key].verdict}" for key in sorted(others))


def form_relation(standard_id: str) -> str:
    return "form_" + standard_id.replace("-", "_")


def read_not_passing(not_passing: str) -> dict[str, Verdict]:
    return {key: Verdict(verdict) for key, _, verdict in (one.partition(":") for one in not_passing.split())}


class LogRevision(Record):
    """A log as it stood until someone corrected it or it was judged again."""

    log = models.ForeignKey(Log, models.PROTECT, related_name="revisions")
    version = models.PositiveIntegerField()
    values = models.JSONField()  # as typed text
    findings = models.JSONField()
    status = models.CharField(max_length=10, choices=status_choices)
    design_revision = models.ForeignKey(DesignRevision, models.PROTECT, related_name="+")
    corrected = models.BooleanField()  # False where the values stayed and only the verdicts moved
    changed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reason = models.TextField()

    class Meta:
        ordering = ["-version"]
        constraints = [models.UniqueConstraint(fields=["log", "version"], name="log_revision")]
