"""A storage like an object store: no paths, no listing, and a file that is closed stays closed."""

import io
import sqlite3
from contextlib import closing

from django.core.files import File
from django.core.files.storage import Storage


class Bucket(Storage):
    def __init__(self, database):
        self.database = database

    def _sql(self, statement, *values):
        with closing(sqlite3.connect(self.database, timeout=60, isolation_level=None)) as bucket:
            bucket.execute("CREATE TABLE IF NOT EXISTS objects (name PRIMARY KEY, content)")
            return bucket.execute(statement, values).fetchall()

    def _save(self, name, content):
        whole = b"".join(content.chunks())
        assert len(whole) == content.size  # which a store is told before it is sent the bytes
        self._sql("REPLACE INTO objects VALUES (?, ?)", name, whole)
        return name

    def _open(self, name, mode="rb"):
        for (content,) in self._sql("SELECT content FROM objects WHERE name = ?", name):
            return File(io.BytesIO(content), name)
        raise FileNotFoundError(name)

    def exists(self, name):
        return bool(self._sql("SELECT 1 FROM objects WHERE name = ?", name))

    def size(self, name):
        return self._open(name).size

    def delete(self, name):
        self._sql("DELETE FROM objects WHERE name = ?", name)

    def everything(self):
        return dict(self._sql("SELECT * FROM objects"))


class Refusal(Exception):
    """As a store's own client raises: no `OSError`."""


class Refusing(Bucket):
    def _sql(self, statement, *values):
        raise Refusal("access denied")
