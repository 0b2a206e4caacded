import hashlib
import json
import zlib
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.apps import apps
from django.core.exceptions import SuspiciousOperation, ValidationError
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.utils.translation import gettext as _

from inspections.operations.archive import APPS, FORMAT, MANIFEST, BadBackup, Migration, decode, models_after
from qa.accounts.models import Project, User
from records.services.base import batches

_BAD_ZIP = (BadZipFile, zlib.error, EOFError, RuntimeError)  # The last: encrypted, or packed some other way.
_BAD_CONTENT = (AttributeError, LookupError, TypeError, ValueError, ValidationError, IntegrityError)


def restore(path: Path) -> dict[str, Any]:
    """Into an installation that holds nothing. All the rows arrive, or none. Gives the manifest."""
    try:
        with ZipFile(path) as archive:
            manifest = _checked_manifest(archive)
            migrations = [(app, name) for app, name in manifest["migrations"]]
            _require_empty()
            _migrate_to(migrations)
            with transaction.atomic():
                _load_tables(archive, manifest, migrations)
                _load_files(archive, manifest)
    except (*_BAD_ZIP, *_BAD_CONTENT, SuspiciousOperation) as error:
        message = _("%(file)s is not a PileQA backup, or is damaged: %(error)s")
        raise BadBackup(message % {"file": path, "error": error}) from error
    call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
    return manifest


def _checked_manifest(archive: ZipFile) -> dict[str, Any]:
    manifest = json.loads(archive.read(MANIFEST))
    known = MigrationExecutor(connection).loader.graph.nodes
    if manifest["format"] > FORMAT or any((app, name) not in known for app, name in manifest["migrations"]):
        message = _("This backup was made by a later release, %(version)s. Upgrade PileQA first.")
        raise BadBackup(message % {"version": manifest["version"]})
    if not manifest["migrations"]:
        raise ValueError(MANIFEST)
    for name, sha256 in manifest["files"].items():
        with archive.open(f"files/{name}") as file:
            if hashlib.file_digest(file, "sha256").hexdigest() != sha256:  # type: ignore[call-overload]
                raise ValueError(name)
    return manifest


def _require_empty() -> None:
    tables = connection.introspection.table_names()
    if any(model._meta.db_table in tables and model._base_manager.exists() for model in (User, Project)):
        raise BadBackup(
            _(
                "This installation already has accounts or projects. Restore into a new data folder or an empty database."
            )
        )


def _migrate_to(migrations: list[Migration]) -> None:
    """The tables as the backup knew them. Empty ones of a later shape are dropped first."""
    applied = {key for key in MigrationRecorder(connection).applied_migrations() if key[0] in APPS}
    if applied - set(migrations):
        ours = {model._meta.db_table for model in apps.get_models(include_auto_created=True)}
        with connection.schema_editor() as editor:
            for table in (ours | {"django_migrations"}) & set(connection.introspection.table_names()):
                editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    latest = [
        key
        for key in migrations
        if not any(child.key in migrations for child in graph.node_map[key].children)
    ]
    executor.migrate(latest)


def _load_tables(archive: ZipFile, manifest: dict[str, Any], migrations: list[Migration]) -> None:
    tables = models_after(migrations)
    if tables.keys() != manifest["tables"].keys():
        raise ValueError(", ".join(tables.keys() ^ manifest["tables"].keys()))
    for label, model in tables.items():
        table = manifest["tables"][label]
        by_column = {field.attname: field for field in model._meta.concrete_fields}
        fields = [by_column[column] for column in table["columns"]]
        with archive.open(f"tables/{label}.jsonl") as lines:
            for batch in batches(lines, 200):
                rows = [zip(fields, json.loads(line), strict=True) for line in batch]
                model._base_manager.bulk_create(
                    model(**{field.attname: decode(field, value) for field, value in row}) for row in rows
                )
        if model._base_manager.count() != table["rows"]:
            raise ValueError(label)
    connection.check_constraints()  # Now, so that no file is stored for rows that will be refused.
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)


def _load_files(archive: ZipFile, manifest: dict[str, Any]) -> None:
    for name in manifest["files"]:
        default_storage.delete(name)  # Left by a restore that was cut short: no row names it.
        with archive.open(f"files/{name}") as file:
            content = File(file, name)
            content.size = archive.getinfo(f"files/{name}").file_size
            if default_storage.save(name, content) != name:
                raise BadBackup(_("The storage would not keep the name %(name)s.") % {"name": name})
