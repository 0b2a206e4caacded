"""The backup's format: a ZIP of `manifest.json`, `tables/<model>.jsonl` and `files/<name>`.

Rows are written and read through the models as the manifest's migrations left them, never through
today's. So a backup belongs to no one database engine, and any later release can restore it and
then migrate it forward.
"""

import datetime as dt
from collections.abc import Iterable
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader

from qa.standards.numbers import plain

FORMAT = 1
MANIFEST = "manifest.json"
APPS = ("accounts", "jobs", "records", "inspections")  # sessions and login attempts are left behind
Migration = tuple[str, str]


class BadBackup(Exception):
    """Says, for the user, why the work cannot be done."""


def models_after(migrations: Iterable[Migration]) -> dict[str, Any]:
    state = MigrationLoader(connection).project_state(list(migrations))
    return {
        model._meta.label_lower: model for model in state.apps.get_models() if model._meta.app_label in APPS
    }


def encode(value: object) -> object:
    """For what JSON has no type of its own."""
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, dt.timedelta):
        return value // dt.timedelta(microseconds=1)
    if isinstance(value, dt.date | dt.time):
        return value.isoformat()
    if isinstance(value, UUID):
        return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")


def decode(field: models.Field, stored: Any) -> Any:
    if stored is None or isinstance(field, models.JSONField):
        return stored
    if isinstance(field, models.DurationField):
        return dt.timedelta(microseconds=stored)
    return field.to_python(stored)
