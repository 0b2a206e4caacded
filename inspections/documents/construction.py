"""The construction record of any logs, with what became of their failures."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from django.db.models import QuerySet

from inspections.documents.wording import account_of, day, found
from inspections.models import Nonconformity
from qa.accounts.models import Project
from qa.pdf.construction_record import LogRow, construction_record
from qa.pdf.document import Pdf
from qa.pdf.frame import Stamp
from qa.standards import STANDARDS
from qa.standards.fields import Values
from qa.standards.rules import Design
from qa.standards.verdicts import Finding, Status, Verdict
from records.models import DesignRevision, Log, LogRevision
from records.models.logs import load_findings
from records.selectors.lookups import whole_logs
from records.services.base import BATCH, batches


@dataclass(frozen=True, slots=True)
class Logged:
    values: Values
    findings: dict[str, Finding]
    design: str  # the id of the revision that it was judged by
    history: tuple[str, ...]


@dataclass(frozen=True)
class ConstructionRecord:
    standard_id: str
    project: str
    contractor: str
    designs: dict[str, Design]
    logs: list[Logged]


def construction_content(
    project: Project, place: str, standard_id: str, logs: QuerySet[Log]
) -> ConstructionRecord:
    """Logs are read a batch at a time, and equal findings are shared, to keep a large lot small in memory."""
    shared: dict[Finding, Finding] = {}
    logged = []
    for batch in batches(whole_logs(logs, standard_id).iterator(chunk_size=BATCH)):
        history = _history(project, batch)
        for log in batch:
            findings = {key: shared.setdefault(one, one) for key, one in log.all_findings().items()}
            logged.append(Logged(log.values, findings, str(log.revision_id), tuple(history[log.pk])))
    revisions = DesignRevision.objects.filter(pk__in={log.design for log in logged}).select_related("design")
    designs = {str(revision.pk): revision.values for revision in revisions}
    return ConstructionRecord(standard_id, f"{project.name} {place}", project.contractor, designs, logged)


def construction_pdf(record: ConstructionRecord, stamp: Stamp) -> Pdf:
    standard = STANDARDS[record.standard_id]
    rows = (LogRow(log.values, log.findings, record.designs[log.design], log.history) for log in record.logs)
    return construction_record(
        standard, rows, project=record.project, contractor=record.contractor, stamp=stamp
    )


def _history(project: Project, logs: Sequence[Log]) -> defaultdict[UUID | None, list[str]]:
    history: defaultdict[UUID | None, list[str]] = defaultdict(list)
    by_id = {log.pk: log for log in logs}
    failed = LogRevision.objects.filter(log__in=by_id, status=Status.FAIL).select_related("changed_by")
    for revision in failed.order_by("version"):
        history[revision.log_id] += _corrected(project, by_id[revision.log_id], revision)
    about = Nonconformity.objects.filter(log__in=by_id).select_related("pile", "decision")
    for one in about.order_by("number"):
        history[one.log_id].append(account_of(one))
    return history


def _corrected(project: Project, log: Log, revision: LogRevision) -> list[str]:
    now, criteria = log.all_findings(), log.standard.criteria
    gone = [
        found(criteria[key], finding)
        for key, finding in load_findings(revision.findings).items()
        if finding.verdict is Verdict.FAIL and finding != now.get(key)
    ]
    how = "更正" if revision.corrected else "重新判定"
    who = f"{day(project, revision.created_at)} {revision.changed_by}"
    return [f"{how}前不合格：{'；'.join(gone)}。{who} {how}，原因：{revision.reason}"] if gone else []
