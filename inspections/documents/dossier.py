"""Making a unit's dossier. Its parts go to a folder one by one, so that memory does not grow with them."""

import hashlib
import shutil
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

from inspections.acceptance.plan import Plan
from inspections.documents.catalogue import record_document, unit_document
from inspections.documents.checklist import checklist
from inspections.documents.evidence import Evidence
from inspections.documents.files import Made
from inspections.documents.lots import draft_document, evidence_of, issued_document
from inspections.documents.shelves import Entry, Shelf
from inspections.documents.units import gaps_of
from inspections.documents.wording import basis, stamp_of
from inspections.models import Attachment, Document
from qa.errors import Conflict
from qa.language import in_chinese
from qa.pdf.content import Fact
from qa.pdf.dossier.assembly import assemble_dossier
from qa.pdf.dossier.content import Assembly, Dossier, Part, Section
from records.models import Lot, Unit
from records.selectors.lookups import standards_of

Progress = Callable[[int, int], None]
_MAKING, _BINDING = 70, 25  # per cent of the work


class Bound(NamedTuple):
    path: Path
    dossier: Dossier
    assembly: Assembly
    file_names: dict[Part, str]  # of the parts that are whole
    missing: tuple[str, ...]  # characters that the font lacks

    @property
    def absent(self) -> list[str]:
        return [f"{section.title}：{words}" for section in self.dossier.sections for words in section.absent]


@in_chinese()
def bind_dossier(unit: Unit, folder: Path, progress: Progress) -> Bound:
    project, standards, shelves = unit.project, standards_of(unit), checklist(unit)
    maker = _Maker(folder)
    entries = [entry for shelf in shelves for entry in (*shelf.entries, *shelf.uploads)]
    # A lot's drafts are made together, since they share its evidence.
    entries = sorted(dict.fromkeys(entries), key=lambda entry: str(entry.source.pk))
    parts = {}
    for done, entry in enumerate(entries):
        progress(_MAKING * done // len(entries), 100)
        parts[entry] = maker.part(entry)
    parties = {
        "建设单位": project.owner,
        "勘察单位": project.surveyor,
        "设计单位": project.designer,
        "施工单位": project.contractor,
        "监理单位": project.supervisor,
        "验收依据": basis(*standards),
        "编制日期": project.today().isoformat(),
    }
    dossier = Dossier(
        project=project.name,
        unit=unit.name,
        facts=tuple(Fact(label, value) for label, value in parties.items()),
        sections=tuple(_section(shelf, parts) for shelf in shelves),
    )
    stamp, path = stamp_of(project, standards, draft=bool(gaps_of(unit))), folder / "dossier.pdf"
    with path.open("w+b") as file:
        assembly = assemble_dossier(
            dossier,
            stamp,
            file,
            progress=lambda done, total: progress(_MAKING + _BINDING * done // total, 100),
        )
    return Bound(
        path, dossier, assembly, maker.file_names, tuple(sorted({*maker.missing, *assembly.missing}))
    )


def _section(shelf: Shelf, parts: dict[Entry, Part]) -> Section:
    held = tuple(parts[entry] for entry in (*shelf.entries, *shelf.uploads))
    return Section(shelf.title, held, tuple(shelf.absent), "无此项" if shelf.state == "not_needed" else "")


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class _Maker:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.file_names: dict[Part, str] = {}
        self.missing: set[str] = set()
        self._plans: dict[str, Plan] = {}  # of the whole unit, whose tests are then read once
        self._evidence_of = lru_cache(maxsize=1)(self._gather)
        self._empty = folder / "empty"  # stands in for a stored file that has changed, to be named as damaged
        self._empty.touch()

    def part(self, entry: Entry) -> Part:
        source, path = entry.source, self.folder / str(uuid4())
        title = f"{entry.title}（草稿）" if entry.state == "draft" else entry.title
        if isinstance(source, Attachment):
            name = source.name
            try:
                with source.file.open("rb") as stored, path.open("wb") as copy:
                    shutil.copyfileobj(stored, copy)
            except FileNotFoundError:
                return Part(title, str(path))
            if sha256_of(path) != source.sha256:
                return Part(title, str(self._empty))
        else:
            try:
                made = self._make(entry)
            except Conflict:
                return Part(title, str(self._empty), entry.number)
            name = made.name
            path.write_bytes(made.data)
            self.missing.update(made.missing)
        part = Part(title, str(path), entry.number)
        self.file_names[part] = name
        return part

    def _gather(self, lot: Lot) -> Evidence:
        plan = Plan.for_lot(lot)
        return evidence_of(lot, plan if plan.zone else self._plans.setdefault(plan.key, plan))

    def _make(self, entry: Entry) -> Made:
        if isinstance(entry.source, Document):
            return issued_document(entry.source)
        if isinstance(entry.source, Lot):
            return draft_document(self._evidence_of(entry.source), entry.kind)
        if isinstance(entry.source, Unit):
            return unit_document(entry.source, entry.kind)
        return record_document(entry.source)
