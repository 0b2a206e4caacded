"""Checking and shrinking uploaded pictures, within a fixed amount of memory."""

import io
import struct
import threading
from functools import lru_cache
from typing import IO

from django.core.files.storage import default_storage
from PIL import Image, ImageOps

FORMATS = ("JPEG", "PNG", "WEBP")
THUMBNAIL = (240, 240)
MOST_PIXELS = 16_000_000  # as decoded, which for a JPEG is down to a 64th of those stored
MOST_STORED_PIXELS = 52_000_000  # a phone's 50-megapixel camera
_DAMAGED = (OSError, ValueError, SyntaxError, EOFError, struct.error, Image.DecompressionBombError)
_one_at_a_time = threading.Lock()


@lru_cache(maxsize=500)
def thumbnail(stored_name: str) -> bytes | None:
    """A small JPEG, or None unless the file is a sound picture of a sane size. A stored file never changes."""
    with default_storage.open(stored_name) as file, _one_at_a_time:
        try:
            return _shrunk(file)
        except _DAMAGED:
            return None


def _shrunk(file: IO[bytes]) -> bytes | None:
    with Image.open(file, formats=FORMATS) as picture:
        # A progressive JPEG is held whole, whatever size is asked for.
        most = MOST_PIXELS if picture.info.get("progressive") else MOST_STORED_PIXELS
        if picture.width * picture.height > most:
            return None
        picture.draft("RGB", THUMBNAIL)
        if picture.width * picture.height > MOST_PIXELS:
            return None
        picture.thumbnail(THUMBNAIL)
        small = ImageOps.exif_transpose(picture).convert("RGBA")
    paper = Image.new("RGB", small.size, "white")
    paper.paste(small, mask=small)
    content = io.BytesIO()
    paper.save(content, "JPEG", quality=75)
    return content.getvalue()
