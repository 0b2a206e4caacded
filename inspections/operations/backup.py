import json
import os
import tempfile
from importlib import metadata
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, is_zipfile

from django.core.files.storage import default_storage
from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections.operations.archive import APPS, FORMAT, MANIFEST, BadBackup, encode, models_after
from inspections.operations.snapshot import snapshot
from qa.cli.migrate import refuse_later_database
from qa.jobs.outputs import OUTPUT_FOLDER
from qa.storage import put_in_place, stored_sha256

_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=encode).encode


def back_up(path: Path) -> dict[str, Any]:
    """Gives the manifest. An older file at `path` is replaced only by a whole new one."""
    if path.exists() and not (path.is_file() and (not path.stat().st_size or is_zipfile(path))):
        raise BadBackup(_("%(file)s exists and is not a backup. Choose another name.") % {"file": path})
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with (
            os.fdopen(descriptor, "wb") as file,
            ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as archive,
        ):
            manifest = _write(archive)
        put_in_place(Path(draft), path)
    finally:
        Path(draft).unlink(missing_ok=True)
    return manifest


def _write(archive: ZipFile) -> dict[str, Any]:
    names: set[str] = set()
    with snapshot():
        loader = MigrationLoader(connection)
        refuse_later_database(loader)
        migrations = sorted(key for key in loader.applied_migrations if key[0] in APPS)
        if not migrations:
            raise BadBackup(_("There is nothing to back up here. Check PILEQA_DATA and DATABASE_URL."))
        tables = {
            label: _write_table(archive, label, model, names)
            for label, model in models_after(migrations).items()
        }
    # A file is stored before the row that names it and never changes, so the snapshot's are all there.
    files = {name: _write_file(archive, name) for name in sorted(names - {""})}
    manifest = {
        "format": FORMAT,
        "version": metadata.version("pileqa"),
        "made_at": timezone.now().isoformat(),
        "migrations": migrations,
        "tables": tables,
        "files": {name: sha256 for name, sha256 in files.items() if sha256},
        # A job's output can be made again, so it expires, or the administrator may delete it.
        "absent_files": [name for name in files if not (files[name] or name.startswith(OUTPUT_FOLDER))],
    }
    archive.writestr(MANIFEST, json.dumps(manifest, ensure_ascii=False, indent=1))
    return manifest


def _write_table(archive: ZipFile, label: str, model: Any, file_names: set[str]) -> dict[str, Any]:
    fields = model._meta.concrete_fields
    columns = [field.attname for field in fields]
    file_columns = [index for index, field in enumerate(fields) if isinstance(field, models.FileField)]
    count = 0
    with archive.open(f"tables/{label}.jsonl", "w", force_zip64=True) as lines:
        for row in model._base_manager.order_by().values_list(*columns).iterator(chunk_size=500):
            lines.write(f"{_json(row)}\n".encode())
            file_names.update(row[index] for index in file_columns)
            count += 1
    return {"columns": columns, "rows": count}


def _write_file(archive: ZipFile, name: str) -> str | None:
    if not default_storage.exists(name):
        return None
    with archive.open(f"files/{name}", "w", force_zip64=True) as target:
        return stored_sha256(name, target.write)
