"""From rows to readings: what surveys and inspection sheets share."""

import datetime as dt
from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from inspections.acceptance.chronology import too_soon, wrongly_dated
from inspections.imports.dated import date_of, imported_before, refusals_of
from inspections.models import Reading
from inspections.services.reading_drafts import MEASURED, Entry, current_readings, draft_readings, slot
from inspections.services.readings import WHO_READS, record_readings
from qa.accounts.access import role_of
from qa.accounts.models import Role
from qa.errors import Invalid
from qa.sheets.spelling import plain_value
from qa.sheets.table import Table
from qa.standards.readings import STRIPS, is_slip
from qa.standards.verdicts import Finding, Verdict
from qa.text import Text
from records.imports.kind import Detail, Kind, Step
from records.imports.matching import Matcher
from records.models import Import, Lot, LotState, Pile
from records.models.imports import RowState
from records.services.base import batches, snapshot

_WAS = Text("{label}原为 {value}（{date}）", "{label} was {value} ({date})")
_OLDER = Text(
    "{label}已有 {date} 的不合格记录，此行的日期更早；如该记录有误，请在其页面上更正",
    "{label} failed on {date}, and this row is older; if that reading is wrong, correct it on its page",
)
_NOTHING = Text("此行没有可导入的实测值", "This row has no reading to import")
_SLIP = Text(
    "{label}与限值相差悬殊，请核对是否笔误", "{label} is very far from its limit; check it for a slip"
)
_NO_PLACE = Text(
    "桩位表未注明此桩是边桩还是中间桩，故按边桩的限值判定；若为中间桩，请在桩位表中注明",
    "The schedule does not say whether this pile is edge or inner, so the edge limit applies; "
    "if it is inner, say so in the schedule",
)
_NO_DIRECTION = Text(
    "桩位表未注明此桩的条基方位角，故按垂直轴线方向的限值判定",
    "The schedule gives no strip direction for this pile, so the limit across the strip applies",
)


@dataclass(slots=True)
class Taken:
    """One reading of a row. `cells` takes each of its typed fields to the row's key for it."""

    step: Step
    entry: Entry
    cells: dict[str, str]
    date: dt.date
    draft: Reading | None = None
    old: Reading | None = None
    redates: bool = False

    @property
    def state(self) -> RowState:
        if self.old is None or self.draft is None:
            return RowState.NEW
        same = snapshot(self.old, MEASURED) == snapshot(self.draft, MEASURED)
        return RowState.UNCHANGED if same and not self.redates else RowState.CHANGED


class OfReadings(Kind):
    roles = WHO_READS
    shows = "lots"

    @abstractmethod
    def entries(self, upload: Import, step: Step) -> Iterator[tuple[Entry, dict[str, str]]]:
        """Each reading of a row, with its `Taken.cells`."""

    def lot_of(self, upload: Import) -> Lot | None:
        """The lot that every reading must be of."""
        return None

    def notes(self, step: Step) -> list[Text]:
        return []

    def doubt(self, step: Step, table: Table) -> None:
        """Refuse a row that, with its pile known, cannot be what it seems."""

    def plan(self, upload: Import, table: Table) -> list[Step]:
        supervisory = role_of(upload.uploaded_by, upload.project) is Role.SUPERVISOR
        steps = Matcher(upload).steps(table)
        taken = []
        for step in steps:
            date = date_of(step.row, upload)
            self.doubt(step, table)
            if not step.row.problems:
                taken += [Taken(step, entry, cells, date) for entry, cells in self.entries(upload, step)]
        taken = _drafted(upload, self.lot_of(upload), taken, supervisory)
        _find_stored(upload, taken, supervisory)
        _refuse_too_soon([one for one in taken if one.state is not RowState.UNCHANGED])
        _refuse_older(taken)
        by_step = defaultdict(list)
        for one in taken:
            by_step[id(one.step)].append(one)
        for step in steps:
            if not step.row.problems:
                _settle(step, by_step[id(step)], supervisory)
                step.describe = partial(_describe, step, by_step[id(step)], self.notes(step))
        return steps

    def write(self, upload: Import, steps: Sequence[Step]) -> None:
        by_date = defaultdict(list)
        for step in steps:
            for one in step.payload:
                by_date[one.date].append(one.entry)
        for date, entries in by_date.items():
            record_readings(
                project=upload.project,
                entries=entries,
                taken_on=date,
                by=upload.uploaded_by,
                lot=self.lot_of(upload),
                reason=upload.reason,
            )


def _drafted(upload: Import, lot: Lot | None, taken: list[Taken], supervisory: bool) -> list[Taken]:
    """Those of the rows that the service takes whole, each with its judged draft."""
    entries = [one.entry for one in taken]
    draft = partial(draft_readings, project=upload.project, entries=entries, lot=lot, supervisory=supervisory)
    try:
        drafts = draft()
    except Invalid:
        for name, message in refusals_of(draft).items():
            index, _dot, field = name.partition(".")
            one = taken[int(index)]
            cell = "pile" if field == "pile" else one.cells.get(field) or next(iter(one.cells.values()))
            one.step.row.refuse(message, cell)
        return _drafted(upload, lot, [one for one in taken if not one.step.row.problems], supervisory)
    for one, reading in zip(taken, drafts, strict=True):
        one.draft = reading
    return taken


def _find_stored(upload: Import, taken: Sequence[Taken], supervisory: bool) -> None:
    """The reading that each would correct. Where there may be any number, one just like it, used once."""
    drafts = [one.draft for one in taken if one.draft]
    current = {} if supervisory else current_readings(drafts)
    any_date = imported_before(upload)

    def likeness(reading: Reading, date: dt.date) -> tuple[object, ...]:
        where = (reading.key, reading.pile_id, reading.lot_id, reading.design_id, reading.location)
        return (*where, *snapshot(reading, MEASURED).values(), None if any_date else date)

    own = Reading.objects.filter(struck=False, supervisory=supervisory, retest_of=None)
    stored = list(own.filter(lot__in={draft.lot_id for draft in drafts if draft.lot_id}))
    for batch in batches({draft.pile_id for draft in drafts if supervisory and draft.pile_id}):
        stored += own.filter(pile__in=batch)
    alike = defaultdict(list)
    for reading in stored:
        alike[likeness(reading, reading.taken_on)].append(reading)
    for one, draft in zip(taken, drafts, strict=True):
        if slot(draft) and not supervisory:
            one.old = current.get(slot(draft))
        elif twins := alike.get(likeness(draft, one.date)):
            one.old = twins.pop()
    to_redate = wrongly_dated([one.old for one in taken if one.old and one.old is current.get(slot(one.old))])
    for one in taken:
        one.redates = one.old is not None and one.old.pk in to_redate and one.old.taken_on != one.date


def _refuse_too_soon(taken: Sequence[Taken]) -> None:
    reasons = too_soon([one.draft for one in taken if one.draft], [one.date for one in taken])
    for one, why in zip(taken, reasons, strict=True):
        if why and not one.step.row.problems:
            one.step.row.refuse(why, "date")


def _refuse_older(taken: Sequence[Taken]) -> None:
    """An earlier survey, imported late, must not pass for the correction of a failure."""
    for one in taken:
        old = one.old if one.state is RowState.CHANGED and not one.step.row.problems else None
        if old and old.status == Verdict.FAIL and one.date < old.taken_on:
            one.step.row.refuse(_OLDER.format(label=old.criterion.label, date=old.taken_on), "date")


def _settle(step: Step, taken: Sequence[Taken], supervisory: bool) -> None:
    states = {one.state for one in taken}
    lot = next((one.draft.its_lot for one in taken if one.draft), None)
    # The supervisor still takes readings while deciding on a submitted lot.
    lock = None if supervisory and lot and lot.state == LotState.SUBMITTED else lot
    step.settle(next((s for s in (RowState.CHANGED, RowState.NEW) if s in states), RowState.UNCHANGED), lock)
    step.standard_id = step.standard_id or (lot.standard_id if lot else "")
    step.payload = [one for one in taken if one.state is not RowState.UNCHANGED]
    step.basis = [
        (supervisory, one.entry.key, one.old and one.old.version, one.draft.findings) for one in step.payload
    ]


def _describe(step: Step, taken: Sequence[Taken], notes: list[Text]) -> Detail:
    before: dict[str, object] = {}
    findings: dict[str, Finding] = {}
    notes = list(notes) if taken else [*notes, _NOTHING]
    for one in taken:
        if one.draft:
            findings |= (found := one.draft.all_findings())
            notes += _why(one.draft, found[one.draft.key], step.pile)
        if (old := one.old) and one.state is RowState.CHANGED:
            value = old.number if old.outcome is None else old.outcome
            was = {key: value if name == "value" else getattr(old, name) for name, key in one.cells.items()}
            before |= {key: plain_value(stored) for key, stored in was.items()}
            # Only its date moves, or it was given another way: as an offset and not as coordinates.
            if one.redates or None in was.values():
                shown = f"{old.all_findings()[old.key].value} {old.criterion.unit}"
                notes.append(_WAS.format(label=old.criterion.label, value=shown, date=old.taken_on))
    values = {key: plain_value(value) for key, value in step.row.values.items() if value is not None}
    return Detail(values, before, findings, notes)


def _why(draft: Reading, finding: Finding, pile: Pile | None) -> list[Text]:
    """What the value and the limit alone would not explain."""
    check = draft.criterion
    if is_slip(check, finding):
        return [_SLIP.format(label=check.label)]
    if pile and check.relaxed and finding.verdict is Verdict.FAIL:
        footing = pile.design.values.get("footing")
        if footing == "raft" and pile.edge is None:
            return [_NO_PLACE]
        if footing in STRIPS and draft.north_m is not None and pile.strip_azimuth_deg is None:
            return [_NO_DIRECTION]
    return []
