"""Logs as the standard's form in Excel, as flat CSV, or as JSON."""

import io
import json
from collections.abc import Callable, Iterator, Mapping
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from qa.accounts.models import Project, User
from qa.errors import Conflict
from qa.jobs.models import Job
from qa.jobs.queue import enqueue
from qa.sheets.exports import logs_csv, logs_xlsx, plain_log
from qa.standards import STANDARDS
from qa.standards.judge import Judgement
from qa.standards.standard import Standard
from qa.standards.verdicts import Status
from qa.web.responses import UNSAFE_IN_NAME
from records.exports import Export
from records.exports.past import Past
from records.imports.kind import sheet_language
from records.imports.logs import HISTORY
from records.imports.matching import UNIT
from records.models import DesignRevision, Log, Lot, Unit
from records.selectors.filters import LogFilter
from records.selectors.lookups import whole_logs

FORMATS = ("xlsx", "csv", "json")
EXPORT_JOB = "export.logs"
AT_ONCE = 1000  # logs; more than this are made by a job

Progress = Callable[[int, int], None]


def chosen_logs(project: Project, query: Mapping[str, Any]) -> QuerySet[Log]:
    return LogFilter(query, project=project).logs()


def export_at_once(project: Project, query: Mapping[str, Any], extension: str) -> Export:
    if chosen_logs(project, query).count() > AT_ONCE:
        message = _("Over %(limit)s logs are exported by a background job.") % {"limit": AT_ONCE}
        raise Conflict(message, code="too_large")
    return export_logs(project, query, extension)


@transaction.atomic
def queue_export(*, project: Project, query: Mapping[str, Any], extension: str, by: User) -> Job:
    chosen_logs(project, query)
    kept = {name: query[name] for name in LogFilter.base_filters if query.get(name)}
    return enqueue(EXPORT_JOB, project=project, by=by, params={"query": kept, "extension": extension})


def export_logs(
    project: Project, query: Mapping[str, Any], extension: str, progress: Progress = lambda *_: None
) -> Export:
    """`query` is for `LogFilter`. Each standard has its own columns, so several give a ZIP of sheets."""
    writer = _Writer(project, chosen_logs(project, query), progress)
    stem = f"{project.name[:30]}-" + _("Construction record")
    if extension == "json":
        return Export(f"{stem}-{project.today()}.json", writer.json())
    used = set(writer.logs.order_by().values_list("standard_id", flat=True).distinct())
    if not used:
        raise Conflict(_("No logs match, so there is nothing to export."), code="nothing_to_export")
    files = [
        Export(f"{stem}-{standard.name}-{project.today()}.{extension}", writer.sheet(standard, extension))
        for standard in STANDARDS.values()
        if standard.id in used
    ]
    if len(files) == 1:
        return files[0]
    with ZipFile(packed := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        for file in files:
            archive.writestr(UNSAFE_IN_NAME.sub("_", file.name), file.content)
    return Export(f"{stem}-{project.today()}.zip", packed.getvalue())


class _Writer:
    def __init__(self, project: Project, logs: QuerySet[Log], progress: Progress) -> None:
        self.project, self.logs, self.progress = project, logs, progress
        self.past = Past(project)
        self.units = dict(Unit.objects.filter(project=project).values_list("pk", "name"))
        self.done, self.total = 0, logs.count()

    def _each(self, standard_id: str | None = None) -> Iterator[Log]:
        logs = self.logs.filter(standard_id=standard_id) if standard_id else self.logs
        ordered = whole_logs(logs, standard_id).order_by("pile__unit__created_at", "sort_key", "id")
        for log in ordered.iterator(chunk_size=500):
            self.done += 1
            self.progress(self.done, self.total)
            yield log

    def sheet(self, standard: Standard, extension: str) -> bytes:
        rows = (
            (
                log.values
                | {UNIT.key: self.units.get(log.pile.unit_id), HISTORY.key: self.past.in_words(log)},
                Judgement(Status(log.status), log.all_findings()),
            )
            for log in self._each(standard.id)
        )
        if extension == "csv":
            return logs_csv(standard, rows, extra=(UNIT, HISTORY), language=sheet_language())
        # The printed form grows a column only where it has something to say.
        extra = [column for column, needed in ((UNIT, len(self.units) > 1), (HISTORY, self.past)) if needed]
        return logs_xlsx(standard, rows, head=self._head(standard), extra=extra, language=sheet_language())

    def _head(self, standard: Standard) -> dict[str, str]:
        """The design's figures only where all the logs share them."""
        head = {"project": self.project.name, "contractor": self.project.contractor}
        used = self.logs.filter(standard_id=standard.id).order_by().values("revision")
        revisions = list(DesignRevision.objects.filter(pk__in=used))
        for field in standard.head:
            texts = {field.design_text(revision.values) for revision in revisions}
            if field.from_design and len(texts) == 1:
                head[field.key] = texts.pop()
        return head

    def json(self) -> bytes:
        """A log a line, so that no more than one is ever held as objects."""
        lots = dict(Lot.objects.filter(project=self.project).values_list("pk", "name"))
        out = io.BytesIO()
        out.write(f'{{"project": {json.dumps(self.project.name, ensure_ascii=False)}, "logs": ['.encode())
        for index, log in enumerate(self._each()):
            plain = self._plain(log) | {"lot": lots.get(log.pile.lot_id)}
            out.write(f"{',' if index else ''}\n{json.dumps(plain, ensure_ascii=False)}".encode())
        out.write(b"\n]}\n")
        return out.getvalue()

    def _plain(self, log: Log) -> dict[str, Any]:
        criteria = log.standard.criteria
        return {
            "id": str(log.pk),
            "pile": log.pile.number,
            "unit": self.units.get(log.pile.unit_id),
            "standard": log.standard_id,
            "status": log.status,
            "version": log.version,
            "values": plain_log(log.standard, log.values),
            "items": {
                key: finding._asdict() | {"unit": criteria[key].unit, "clause": criteria[key].clause}
                for key, finding in log.all_findings().items()
            },
            "earlier_failures": [failure._asdict() for failure in self.past.failures(log)],
            "never_taken": self.past.never_taken(log),
        }
