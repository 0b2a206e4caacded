"""Bringing the database up to date, with a way back."""

import sqlite3
import sys
from contextlib import closing

from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone
from django.utils.translation import gettext as _

from qa.storage import put_in_place

MIGRATION_LOCK = 0x50494C45  # any number that no other program on the database uses


def migrate() -> None:
    """On PostgreSQL, of several processes that start together one migrates and the others wait."""
    if connection.vendor != "postgresql":
        _migrate()
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
    try:
        _migrate()
    finally:
        connection.close()  # which gives the lock up


def refuse_later_database(loader: MigrationLoader) -> None:
    """Older code would write rows that lack what the later release expects of them."""
    unknown = loader.applied_migrations.keys() - loader.disk_migrations.keys()
    if any(app in loader.migrated_apps for app, _name in unknown):
        raise DatabaseError(_("A later release of PileQA has upgraded this database. Install that release."))


def _migrate() -> None:
    executor = MigrationExecutor(connection)
    refuse_later_database(executor.loader)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return
    if connection.vendor == "sqlite" and executor.loader.applied_migrations:
        _copy_sqlite()
    call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


def _copy_sqlite() -> None:
    path = settings.DATA_DIR / "backups" / f"before-migration-{timezone.localtime():%Y%m%d-%H%M%S}.sqlite3"
    path.parent.mkdir(exist_ok=True)
    draft = path.with_suffix(".partial")
    try:
        with connection.wrap_database_errors, closing(sqlite3.connect(draft)) as copy:
            connection.connection.backup(copy)
        put_in_place(draft, path)
    finally:
        draft.unlink(missing_ok=True)
    print(_("The database was copied to %(path)s before its upgrade.") % {"path": path}, file=sys.stderr)
