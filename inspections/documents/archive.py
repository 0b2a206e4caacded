"""The dossier as a ZIP: the bound volume, each of its parts, the spreadsheets and a manifest of hashes."""

import hashlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from inspections.documents.catalogue import unit_document
from inspections.documents.dossier import Bound, sha256_of
from inspections.documents.files import Made
from inspections.documents.lots import LOT_SHEET, lot_document
from inspections.documents.units import lots_of
from qa.accounts.audit import chain_head
from qa.language import in_chinese
from qa.web.responses import MAX_STEM, UNSAFE_IN_NAME
from records.exports.logs import chosen_logs, export_logs
from records.models import Unit
from records.selectors.lookups import standards_of


@in_chinese()
def write_archive(unit: Unit, bound: Bound, path: Path) -> None:
    files: list[dict[str, Any]] = []
    with ZipFile(path, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
        for name, source in _parts(bound):
            archive.write(source, name, ZIP_STORED)  # PDFs and pictures are compressed already
            files.append({"path": name, "size": source.stat().st_size, "sha256": sha256_of(source)})
        for number, (name, data) in enumerate(_editable(unit), 1):
            name = f"电子表格与图纸/{_safe(f'{number:02} {name}')}"
            archive.writestr(name, data)
            files.append({"path": name, "size": len(data), "sha256": hashlib.sha256(data).hexdigest()})
        sequence, head = chain_head(unit.project)
        manifest = {
            "project": unit.project.name,
            "unit": unit.name,
            "demo": unit.project.is_demo,
            "made_on": unit.project.today().isoformat(),
            "audit_head": {"sequence": sequence, "hash": head},
            "files": files,
            "absent": bound.absent,
            "left_out": [
                {"title": one.part.title, "reason": str(one.fault)} for one in bound.assembly.left_out
            ],
        }
        archive.writestr("manifest.json", json.dumps(manifest, ensure_ascii=False, indent=1))


def _parts(bound: Bound) -> Iterator[tuple[str, Path]]:
    """Numbered as in the contents. An upload that could not be bound is still handed over as it came."""
    yield f"{bound.dossier.title}.pdf", bound.path
    for number, section in enumerate(bound.dossier.sections, 1):
        for index, part in enumerate(section.parts, 1):
            if name := bound.file_names.get(part):
                yield (
                    f"{_safe(f'{number:02} {section.title}')}/{_safe(f'{number}.{index} {name}')}",
                    Path(part.path),
                )


def _editable(unit: Unit) -> Iterator[Made]:
    yield unit_document(unit, "plan-dxf")
    for lot in lots_of(unit):
        yield lot_document(lot, LOT_SHEET)
    for standard in standards_of(unit):
        query = {"unit": str(unit.pk), "standard": standard.id}
        if chosen_logs(unit.project, query).exists():
            yield Made(*export_logs(unit.project, query, "xlsx"))


def _safe(name: str) -> str:
    """One level of a path, which Windows too can unpack."""
    stem, dot, extension = UNSAFE_IN_NAME.sub("_", name).rpartition(".")
    return (stem[:MAX_STEM] + dot + extension[:MAX_STEM]).rstrip(". ")
