"""The construction record of any logs, with what became of their failures."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from inspections.documents.wording import account_of, day, found
from inspections.models import Nonconformity
from qa.accounts.models import Project
from qa.pdf.construction_record import LogRow, construction_record
from qa.pdf.document import Pdf
from qa.pdf.frame import Stamp
from qa.standards import STANDARDS
from qa.standards.verdicts import Status, Verdict
from records.models import DesignRevision, Log, LogRevision
from records.models.logs import load_findings
from records.services.base import batches


@dataclass(frozen=True)
class ConstructionRecord:
    standard_id: str
    project: str
    contractor: str
    rows: list[LogRow]


def construction_content(
    project: Project, place: str, standard_id: str, logs: Sequence[Log]
) -> ConstructionRecord:
    """Each log stands under the design that it was judged by."""
    revisions = DesignRevision.objects.select_related("design").in_bulk({log.revision_id for log in logs})
    history = _history(project, logs)
    rows = [
        LogRow(log.values, log.all_findings(), revisions[log.revision_id].values, tuple(history[log.pk]))
        for log in logs
    ]
    return ConstructionRecord(standard_id, f"{project.name} {place}".strip(), project.contractor, rows)


def construction_pdf(record: ConstructionRecord, stamp: Stamp) -> Pdf:
    standard = STANDARDS[record.standard_id]
    return construction_record(
        standard, record.rows, project=record.project, contractor=record.contractor, stamp=stamp
    )


def _history(project: Project, logs: Sequence[Log]) -> defaultdict[UUID | None, list[str]]:
    history: defaultdict[UUID | None, list[str]] = defaultdict(list)
    for batch in batches(logs):
        by_id = {log.pk: log for log in batch}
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
