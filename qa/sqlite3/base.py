"""Django's SQLite backend, with a queue for the writers of one process, and quicker with ids."""

import threading
from functools import lru_cache
from typing import Any
from uuid import UUID

from django.db.backends.sqlite3 import base, operations

_queue = threading.Lock()
_uuid = lru_cache(maxsize=16_384)(UUID)  # rows name the same project, unit and lot; queries, the same piles


class DatabaseOperations(operations.DatabaseOperations):
    def convert_uuidfield_value(self, value: str | None, expression: Any, connection: Any) -> UUID | None:
        return None if value is None else _uuid(value)


class DatabaseWrapper(base.DatabaseWrapper):
    ops_class = DatabaseOperations

    def _start_transaction_under_autocommit(self: Any) -> None:
        """SQLite makes a waiting writer sleep ever longer between tries, so newcomers overtake it.

        Here only the first in the queue tries. The queue gives order; SQLite's own lock gives safety.
        """
        first = _queue.acquire(timeout=self.settings_dict["OPTIONS"]["timeout"])
        try:
            super()._start_transaction_under_autocommit()  # type: ignore[misc]
        finally:
            if first:
                _queue.release()
