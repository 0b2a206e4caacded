"""Files in the data folder."""

import os
from typing import Any

from django.core.files.storage import FileSystemStorage


class DurableStorage(FileSystemStorage):
    """A file is on the disk before the row that names it is committed, so a power cut loses neither alone."""

    def _save(self, name: str, content: Any) -> str:
        name = super()._save(name, content)  # type: ignore[misc]
        with self.open(name, "rb+") as file:
            os.fsync(file.fileno())
        return name
