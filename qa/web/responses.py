"""Pages of a list, and files."""

import io
import re
from typing import IO, Any

from django.core.files import File
from django.core.paginator import Page, Paginator
from django.http import FileResponse, HttpRequest

# What a header, or a file name on Windows, cannot hold.
UNSAFE_IN_NAME = re.compile(r'[\x00-\x1f\x7f\\/:*?"<>|\ud800-\udfff]')
MAX_STEM = 70  # characters; a Chinese one takes three of a file name's 255 bytes


def paginate(request: HttpRequest, rows: Any, per_page: int = 50) -> Page:
    return Paginator(rows, per_page).get_page(request.GET.get("page"))


def download(
    content: bytes | IO[bytes] | File,
    name: str,
    content_type: str = "application/octet-stream",
    *,
    inline: bool = False,
) -> FileResponse:
    """`inline` shows it in the browser: for our own PDFs and for pictures that were checked."""
    if isinstance(content, bytes):
        content = io.BytesIO(content)
    elif isinstance(content, File):
        content = content.open("rb")
    stem, dot, extension = UNSAFE_IN_NAME.sub("_", name).rpartition(".")
    name = stem[:MAX_STEM] + dot + extension[:MAX_STEM]
    response = FileResponse(
        content, as_attachment=not inline, filename=name or "file", content_type=content_type
    )
    response["X-Content-Type-Options"] = "nosniff"
    if not inline:
        response["Content-Security-Policy"] = "default-src 'none'; sandbox"
    return response
