"""Importing construction records."""

from collections.abc import Mapping, Sequence
from functools import partial
from uuid import UUID

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from qa.accounts.access import RECORDERS
from qa.problems import Problem, Refused
from qa.sheets.exports import log_template
from qa.sheets.logs import could_be_under, read_logs
from qa.sheets.spelling import say, spell_values
from qa.sheets.table import Table
from qa.standards import STANDARDS
from qa.standards.clock import settle_times
from qa.standards.fields import Column, Values, column
from qa.standards.fields import Kind as FieldKind
from qa.standards.standard import Standard
from qa.standards.verdicts import Finding, Verdict
from qa.text import Text
from records.imports.kind import Detail, Kind, Step, Template
from records.imports.matching import UNIT, Matcher
from records.models import Import, Log, LogRevision, Pile, PileDesign
from records.models.imports import RowState
from records.models.logs import load_findings
from records.selectors.lookups import logs_of_piles
from records.services.base import BATCH, batches
from records.services.logs import differences, store_current_logs

# An export tells a log's past here. It is read only so that it is not reported as unknown.
HISTORY = column(
    "history",
    "曾不合格及未记录项",
    "Earlier failures and values never taken",
    kind=FieldKind.TEXT,
    max_length=32_767,
)

_NO_DESIGN = Text(
    "本项目还没有桩的设计和桩位表；请项目负责人先建立",
    "The project has no pile design or schedule yet; its manager sets them up first",
)
_OTHER_STANDARD = Text(
    "桩 {pile} 按 {theirs} 施工，而此表是 {ours} 的记录表",
    "Pile {pile} is built under {theirs}, but this is the form of {ours}",
)
_CORRECTED = Text(
    "此记录已于 {date} 由 {user} 更正（{reason}）；请确认表中的值不是更正前的旧值",
    "{user} corrected this log on {date} ({reason}); check that the sheet is not older than that",
)


class Logs(Kind):
    key = "logs"
    label = _("Pile logs")
    intro = _("The standard's form or a flat table. A column that the sheet lacks keeps its stored values.")
    roles = RECORDERS
    asks = ("unit", "standard_id")
    shows = "logs"

    def columns(self, upload: Import) -> Sequence[Column]:
        standard = STANDARDS.get(_read_as(upload))
        return (*standard.columns, UNIT) if standard else ()

    def read(self, upload: Import, data: bytes) -> Table:
        """Under whichever of the project's standards the header fits best, unless one was chosen."""
        tried = []
        for standard in _standards(upload):
            table = read_logs(standard, data, mapping=upload.mapping, extra=(UNIT, HISTORY), unique=False)
            tried.append((standard.id, table))
            if not table.faults and not table.unrecognised:
                break
        if not tried:
            raise Refused(Problem(_NO_DESIGN))
        upload.preview["standard"], table = min(tried, key=lambda one: _misfit(one[1]))
        return table

    def plan(self, upload: Import, table: Table) -> list[Step]:
        standard = STANDARDS[_read_as(upload)]
        likely = [standard.id] if upload.standard_id else could_be_under(standard, table)
        steps = Matcher(upload, likely).steps(table)
        logs = logs_of_piles({step.pile.pk: step.pile for step in steps if step.pile})
        corrections: dict[UUID, Text] = {}
        for step in steps:
            if (pile := step.pile) and step.standard_id != standard.id:
                names = {"theirs": pile.design.standard.name, "ours": standard.name}
                step.row.refuse(_OTHER_STANDARD.format(pile=pile.number, **names), "pile")
            if pile and not step.row.problems:
                _plan_row(step, standard, pile, logs.get(pile.pk), corrections)
        changed = [logs[step.pile.pk] for step in steps if step.pile and step.state is RowState.CHANGED]
        corrections |= _last_corrections(changed)
        return steps

    def write(self, upload: Import, steps: Sequence[Step]) -> None:
        rows = [step.payload for step in steps]
        store_current_logs(project=upload.project, rows=rows, reason=upload.reason, by=upload.uploaded_by)

    def as_stored(self, upload: Import, steps: Sequence[Step]) -> dict[int, Mapping[str, Finding]]:
        """The checks across piles are made on saving, and may move an unchanged row's verdict too."""
        positions = {step.pile.pk: n for n, step in enumerate(steps) if step.pile and step.describe}
        moved = Q(version__gt=1)
        for item in STANDARDS[_read_as(upload)].across_items:
            for verdict in (Verdict.FAIL, Verdict.WARN) if item.item_class.binding else (Verdict.WARN,):
                moved |= Q(not_passing__contains=f"{item.key}:{verdict}")
        logs = Log.objects.filter(moved, project=upload.project).order_by()
        if len(positions) <= BATCH:
            logs = logs.filter(pile__in=positions)
        return {
            positions[pile_id]: load_findings(findings | across)
            for pile_id, findings, across in logs.values_list("pile_id", "findings", "across").iterator()
            if pile_id in positions
        }

    def templates(self, upload: Import, language: str) -> list[Template]:
        head = {"project": upload.project.name, "contractor": upload.project.contractor}
        return [
            Template(
                standard.id,
                f"{say(standard.form.title, language)} {say(standard.name, language)}",
                partial(log_template, standard, head=head, language=language),
            )
            for standard in _standards(upload) or STANDARDS.values()
        ]


def _read_as(upload: Import) -> str:
    return upload.preview.get("standard") or upload.standard_id


def _standards(upload: Import) -> list[Standard]:
    if chosen := _read_as(upload):
        return [STANDARDS[chosen]]
    used = set(PileDesign.objects.filter(project=upload.project).values_list("standard_id", flat=True))
    return [standard for standard in STANDARDS.values() if standard.id in used]


def _misfit(table: Table) -> tuple[bool, bool, int]:
    return not table.rows, not table.rows and not table.unrecognised, len(table.unrecognised)


def _plan_row(
    step: Step, standard: Standard, pile: Pile, log: Log | None, corrections: dict[UUID, Text]
) -> None:
    """The sheet's values over the stored ones: a field that it has no place for is left as it is."""
    stored = log.values if log else {}
    values = {**stored, **step.row.values, "pile": pile.number}
    for extra in (UNIT, HISTORY):
        values.pop(extra.key, None)
    changed = differences(stored, values)
    if changed:
        try:
            settle_times(standard, values)
        except Refused as refused:
            for problem in refused.problems:
                step.row.refuse(problem.message, problem.field)
            return
    step.settle(RowState.CHANGED if changed else RowState.UNCHANGED if log else RowState.NEW, pile.lot)
    step.payload = (pile, log, values)
    step.basis = (pile.design.in_force_id, log and log.version)
    step.describe = partial(_describe, pile, values, log, changed, corrections)


def _describe(
    pile: Pile, values: Values, log: Log | None, changed: list[str], corrections: dict[UUID, Text]
) -> Detail:
    if log and not changed:
        return Detail({}, {}, log.all_findings())
    standard, judge = pile.design.standard, pile.design.revision.judge
    findings = judge.findings(values)
    old = spell_values(standard, log.values) if log else {}
    return Detail(
        spell_values(standard, values),
        {key: old.get(key) for key in changed},
        findings | judge.doubts(values, findings),
        [corrections[log.pk]] if log and log.pk in corrections else [],
    )


def _last_corrections(logs: Sequence[Log]) -> dict[UUID, Text]:
    notes = {}
    for batch in batches(logs):
        revisions = LogRevision.objects.filter(log__in=batch, corrected=True).select_related("changed_by")
        for revision in revisions.defer("values", "findings").order_by("version"):
            date = revision.created_at.astimezone(batch[0].project.tzinfo).date()
            notes[revision.log_id] = _CORRECTED.format(
                date=date, user=revision.changed_by, reason=revision.reason[:200]
            )
    return notes
