"""Writing thousands of rows with one prepared statement, in a fraction of `bulk_create`'s time."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models

AT_ONCE = 2000  # rows whose values are held in the database's form


def insert_rows(model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Of values that are already as the database takes them."""
    connection = connections[DEFAULT_DB_ALIAS]
    quote = connection.ops.quote_name
    names, marks = ", ".join(map(quote, columns)), ", ".join(["%s"] * len(columns))
    with connection.cursor() as cursor:
        cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({marks})", rows)


def insert_all(records: Sequence[models.Model]) -> None:
    """New records of one model. A key that the database numbers is not read back."""
    if not records:
        return
    model = type(records[0])
    fields = [field for field in model._meta.concrete_fields if field is not model._meta.auto_field]
    for rows in _prepared(records, fields):
        insert_rows(model, [str(field.column) for field in fields], rows)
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
        for rows in _prepared(records, [*fields, meta.pk]):
            cursor.executemany(f"UPDATE {quote(meta.db_table)} SET {', '.join(settings)} WHERE {key}", rows)


def _prepared(records: Sequence[models.Model], fields: Sequence[models.Field]) -> Iterator[list[tuple]]:
    connection = connections[DEFAULT_DB_ALIAS]
    for start in range(0, len(records), AT_ONCE):
        some, columns = records[start : start + AT_ONCE], []
        for field in fields:
            values = [getattr(record, field.attname) for record in some]
            # Once for each object, not for each equal value: 1.0 and 1.00 are stored as they were given.
            distinct = dict(zip(map(id, values), values, strict=True))
            stored = {key: field.get_db_prep_save(value, connection) for key, value in distinct.items()}
            columns.append([stored[key] for key in map(id, values)])
        yield list(zip(*columns, strict=True))
