"""What an export says of a log's past: a failure is never erased, nor a value that was never taken."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple
from uuid import UUID

from django.utils.translation import gettext as _

from qa.accounts.models import Project
from qa.reasons import reason_words
from qa.standards.limits import in_words
from qa.standards.standard import Standard
from qa.standards.verdicts import Status, Verdict
from qa.web.discovery import offered
from records.models import Log, LogRevision
from records.models.logs import load_findings

_LONGEST = 32_000  # Excel holds no more in a cell


class Failure(NamedTuple):
    """An item as it failed, until the log was corrected or judged again."""

    item: str
    value: str | None
    limit: str | None
    until: str
    changed_by: str
    reason: str


class Past:
    def __init__(self, project: Project) -> None:
        self._settled = {
            key: items
            for find in offered("export_notes", "never_taken")
            for key, items in find(project).items()
        }
        self._failed: dict[UUID, dict[tuple, Failure]] = defaultdict(dict)
        revisions = LogRevision.objects.filter(log__project=project, status=Status.FAIL).order_by("version")
        for revision in revisions.select_related("changed_by").defer("values").iterator():
            until = revision.created_at.astimezone(project.tzinfo).date().isoformat()
            ended = (until, str(revision.changed_by), revision.reason)
            for key, finding in load_findings(revision.findings).items():
                if finding.verdict is Verdict.FAIL:  # the last revision to hold it names what ended it
                    self._failed[revision.log_id][key, finding] = Failure(key, *finding[1:], *ended)

    def __bool__(self) -> bool:
        return bool(self._failed or self._settled)

    def failures(self, log: Log) -> list[Failure]:
        """Those that its findings no longer show."""
        failed: Mapping[tuple, Failure] = self._failed.get(log.pk, {})
        now = log.all_findings() if failed else {}
        return [failure for (key, finding), failure in failed.items() if now.get(key) != finding]

    def never_taken(self, log: Log) -> list[str]:
        settled = self._settled.get((log.pk, log.pile_id), ())
        findings = log.all_findings() if settled else {}
        return [key for key, one in findings.items() if key in settled and one.verdict is Verdict.MISSING]

    def in_words(self, log: Log) -> str:
        criteria = log.standard.criteria
        blanks = [
            _("%(item)s: not recorded") % {"item": criteria[key].label} for key in self.never_taken(log)
        ]
        return "\n".join([*_told(log.standard, self.failures(log)), *blanks])[:_LONGEST]


def _told(standard: Standard, failures: Iterable[Failure]) -> Iterable[str]:
    for failure in failures:
        criterion = standard.criteria[failure.item]
        yield _("%(item)s failed at %(value)s (limit %(limit)s) until %(until)s; %(user)s: %(reason)s") % {
            "item": criterion.label,
            "value": f"{in_words(failure.value or '—')} {criterion.unit}".strip(),
            "limit": in_words(failure.limit or "—"),
            "until": failure.until,
            "user": failure.changed_by,
            "reason": reason_words(failure.reason),
        }
