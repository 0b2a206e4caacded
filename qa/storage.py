"""Files in the data folder."""

import os
import secrets
from pathlib import Path
from typing import Any

from django.core.files.storage import FileSystemStorage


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
