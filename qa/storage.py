"""Stored files: the usual storage, and what works on any."""

import hashlib
import os
import secrets
from collections.abc import Callable
from pathlib import Path
from typing import Any

from django.core.files.storage import FileSystemStorage, default_storage


class DurableStorage(FileSystemStorage):
    """A file gets its name only once it is whole and on the disk, before the row that names it is committed.

    Names come from ids and hashes, so two who race for one name bring the same bytes.
    """

    def _save(self, name: str, content: Any) -> str:
        draft = f"{name}.{secrets.token_hex(4)}.partial"
        try:
            super()._save(draft, content)  # type: ignore[misc]
            put_in_place(Path(self.path(draft)), Path(self.path(name)))
        finally:
            self.delete(draft)
        return name


def stored_sha256(name: str, copy: Callable[[bytes], object] = lambda chunk: None) -> str | None:
    """None if there is no such file. `copy` is given each chunk as it is read."""
    if not default_storage.exists(name):
        return None
    digest = hashlib.sha256()
    try:
        file = default_storage.open(name)
    except FileNotFoundError:  # A job's output that expired just now.
        return None
    with file:
        for chunk in file.chunks():
            digest.update(chunk)
            copy(chunk)
    return digest.hexdigest()


def put_in_place(draft: Path, path: Path) -> None:
    """Rename so that a power cut leaves the whole file or none."""
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    draft.replace(path)
    if os.name == "posix":
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
