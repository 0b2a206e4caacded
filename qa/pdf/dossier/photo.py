"""A photograph or a scan on a page of its own."""

import io
from pathlib import Path

from PIL import Image, ImageOps
from reportlab.lib.utils import ImageReader

from qa.pdf.document import Document, Pdf
from qa.pdf.frame import Stamp
from qa.pdf.paging import height_of
from qa.pdf.sketch import CENTRE

_LONGEST_SIDE = 2200  # pixels: 200 dpi on A4
_MOST_PIXELS = 40_000_000  # decoded at four bytes each


def photo_page(path: Path, caption: str) -> Pdf:
    image = _upright(path)
    document = Document(caption, Stamp(draft=False), landscape=image.width > image.height)
    words = document.paragraphs(caption, align=CENTRE)
    room = max(document.height - height_of(words) - 4, document.height / 2)
    jpeg = io.BytesIO()
    image.save(jpeg, "JPEG", quality=85)
    frame = document.frame
    document.ink.canvas.drawImage(
        ImageReader(jpeg), frame.left, frame.bottom, frame.width, room, preserveAspectRatio=True, anchor="n"
    )
    document.add(words)
    return document.finish()


def _upright(path: Path) -> Image.Image:
    with Image.open(path, formats=("JPEG", "PNG", "WEBP")) as file:
        file.draft("RGB", (_LONGEST_SIDE, _LONGEST_SIDE))
        if file.width * file.height > _MOST_PIXELS:
            raise Image.DecompressionBombError(path.name)
        image: Image.Image = file
        if file.mode.startswith("I"):  # 16-bit greys, which a plain conversion would clip to white
            image = file.point(lambda grey: grey / 256).convert("L")
        elif file.mode in ("1", "P"):
            image = file.convert("RGBA")
        image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
        image = ImageOps.exif_transpose(image).convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")
