"""Writing thousands of rows with one prepared statement, in a fraction of `bulk_create`'s time."""

from collections.abc import Mapping, Sequence
from operator import attrgetter
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.models.base import ModelState

M = TypeVar("M", bound=models.Model)
AT_ONCE = 2000  # rows whose values are held in the database's form
Columns = Mapping[str, Sequence[Any]]  # by field name, a value for each row


def like(blank: M) -> M:
    """Another unsaved record with the same values, without the cost of a model's constructor."""
    record = object.__new__(type(blank))
    record.__dict__.update(blank.__dict__, _state=ModelState())
    record._state.fields_cache = dict(blank._state.fields_cache)
    return record


def insert_rows(model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Of values that are already as the database takes them."""
    connection = connections[DEFAULT_DB_ALIAS]
    quote = connection.ops.quote_name
    names, marks = ", ".join(map(quote, columns)), ", ".join(["%s"] * len(columns))
    with connection.cursor() as cursor:
        cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({marks})", rows)


def insert_columns(model: type[models.Model], columns: Columns) -> None:
    """New rows with no model instance made for each."""
    names = [str(_field(model, name).column) for name in columns]
    insert_rows(model, names, _prepared(model, columns))


def insert_all(records: Sequence[models.Model]) -> None:
    """New records of one model. A key that the database numbers is not read back."""
    if not records:
        return
    model = type(records[0])
    fields = [field for field in model._meta.concrete_fields if field is not model._meta.auto_field]
    for start in range(0, len(records), AT_ONCE):
        insert_columns(model, _columns(records[start : start + AT_ONCE], fields))
    for record in records:
        record._state.adding, record._state.db = False, DEFAULT_DB_ALIAS


def update_all(records: Sequence[models.Model], names: Sequence[str] | None = None) -> None:
    """Save these fields, or else all, of stored records of one model."""
    if not records:
        return
    meta, connection = records[0]._meta, connections[DEFAULT_DB_ALIAS]
    quote = connection.ops.quote_name
    fields = [one for one in meta.concrete_fields if one is not meta.pk and (not names or one.name in names)]
    *settings, key = (f"{quote(str(field.column))} = %s" for field in (*fields, meta.pk))
    with connection.cursor() as cursor:
        for start in range(0, len(records), AT_ONCE):
            rows = _prepared(type(records[0]), _columns(records[start : start + AT_ONCE], [*fields, meta.pk]))
            cursor.executemany(f"UPDATE {quote(meta.db_table)} SET {', '.join(settings)} WHERE {key}", rows)


def _field(model: type[models.Model], name: str) -> Any:
    return model._meta.get_field(name)


def _columns(records: Sequence[models.Model], fields: Sequence[models.Field]) -> Columns:
    return {field.name: list(map(attrgetter(field.attname), records)) for field in fields}


def _prepared(model: type[models.Model], columns: Columns) -> list[tuple]:
    connection, prepared = connections[DEFAULT_DB_ALIAS], []
    for name, values in columns.items():
        prepare = _field(model, name).get_db_prep_save
        # Once for each object, not for each equal value: 1.0 and 1.00 are stored as they were given.
        ids = list(map(id, values))
        stored = {
            key: prepare(value, connection) for key, value in dict(zip(ids, values, strict=True)).items()
        }
        prepared.append(map(stored.__getitem__, ids))
    return list(zip(*prepared, strict=True))
