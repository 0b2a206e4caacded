"""The data folder, and the secret key kept in it."""

import os
import secrets
import tempfile
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    named = os.environ.get("PILEQA_DATA")
    folder = Path(named).expanduser().resolve() if named else user_data_path("pileqa", appauthor=False)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    """Made on first use, readable by its owner alone."""
    path = folder / "secret-key"
    if not path.exists() or not path.read_text().strip():
        # Written aside and moved, so that a crash or a full disk cannot leave half a key.
        descriptor, draft = tempfile.mkstemp(dir=folder)
        with os.fdopen(descriptor, "w") as file:
            file.write(secrets.token_urlsafe(64))
        try:
            os.link(draft, path)  # Of two processes that start together, the first one's key stands.
        except OSError:
            if not path.exists() or not path.read_text().strip():
                Path(draft).replace(path)
        Path(draft).unlink(missing_ok=True)
    return path.read_text().strip()
