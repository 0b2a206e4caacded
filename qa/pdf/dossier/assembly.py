"""Binding the parts in order, behind a cover and contents, with bookmarks."""

import io
import zlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from PIL import Image
from pypdf import PageObject, PdfReader
from pypdf.generic import IndirectObject, StreamObject, TextStringObject

from qa.pdf.dossier.binder import Binder, listed
from qa.pdf.dossier.content import Assembly, Dossier, Part, Placed
from qa.pdf.dossier.folios import Folios
from qa.pdf.dossier.front import front_matter
from qa.pdf.dossier.photo import photo_page
from qa.pdf.frame import Stamp
from qa.text import Text

ENCRYPTED = Text("文件已加密", "The file is encrypted")
DAMAGED = Text("文件已损坏", "The file is damaged")
NOT_FOUND = Text("找不到文件", "The file cannot be found")
TOO_LARGE = Text("图片像素过多", "The picture has too many pixels")
OTHER_FORMAT = Text("不是 PDF 或图片", "The file is not a PDF or a picture")
_MOST_CHECKED = 16 << 20  # bytes of one page's content


class _LeftOut(Exception):
    def __init__(self, fault: Text) -> None:
        self.fault = fault


class _Bookmark(NamedTuple):
    title: str
    page: IndirectObject
    children: Sequence["_Bookmark"] = ()


def assemble_dossier(
    dossier: Dossier, stamp: Stamp, file: BinaryIO, *, progress: Callable[[int, int], None] | None = None
) -> Assembly:
    """Writes to `file`, empty and seekable. `progress` hears how many parts are done, and of how many."""
    volume = _Volume(file)
    total, done = sum(len(section.parts) for section in dossier.sections), 0
    placed: list[list[Placed]] = []
    for section in dossier.sections:
        placed.append([])
        for part in section.parts:
            placed[-1].append(volume.add(part))
            done += 1
            if progress:
                progress(done, total)
    volume.folios.close()

    binder, front = volume.binder, front_matter(dossier, placed, stamp)
    with binder.part():
        opening = [binder.add_page(page) for page in PdfReader(io.BytesIO(front)).pages]
    marks = [_Bookmark("封面", opening[0]), _Bookmark("卷内目录", opening[1])]
    for number, (section, parts) in enumerate(zip(dossier.sections, placed, strict=True), 1):
        inside = [_Bookmark(p.part.title, volume.pages[p.first_page - 1]) for p in parts if p.pages]
        marks.append(_Bookmark(f"{number} {section.title}", inside[0].page if inside else opening[1], inside))
    outlines = binder.reserve()
    binder.write({"/Type": "/Outlines", **_outline(binder, marks, outlines), "/Count": len(marks)}, outlines)
    labels = [0, {"/S": "/r"}, len(opening), {"/S": "/D"}]
    catalog = {"/Outlines": outlines, "/PageMode": "/UseOutlines", "/PageLabels": {"/Nums": labels}}
    binder.close(opening + volume.pages, catalog, {"/Title": _words(f"{dossier.project} {dossier.title}")})
    left_out = tuple(one for parts in placed for one in parts if one.fault)
    return Assembly(len(opening) + len(volume.pages), left_out, front.missing)


class _Volume:
    def __init__(self, file: BinaryIO) -> None:
        self.binder = Binder(file)
        self.folios = Folios(self.binder)
        self.pages: list[IndirectObject] = []

    def add(self, part: Part) -> Placed:
        first = len(self.pages) + 1
        try:
            with self.binder.part(), _opened(part) as source, PdfReader(source) as reader:
                if reader.is_encrypted:
                    raise _LeftOut(ENCRYPTED)
                pages = [self._page(page, number) for number, page in enumerate(reader.pages, first)]
                if not pages:
                    raise _LeftOut(DAMAGED)
        except _LeftOut as refusal:
            return Placed(part, fault=refusal.fault)
        except Exception as error:  # pypdf and Pillow fail on a damaged file in many ways
            if isinstance(error, OSError) and error.errno:  # a full disk is no fault of the part
                raise
            return Placed(part, fault=_fault(error, part))
        self.pages += pages
        return Placed(part, first, len(pages))

    def _page(self, page: PageObject, number: int) -> IndirectObject:
        for stream in listed(page, "/Contents"):
            if not isinstance(stream, StreamObject):
                raise _LeftOut(DAMAGED)
            if stream.get("/Filter") in ("/FlateDecode", ["/FlateDecode"]):
                # Raises where a viewer would show a blank page. Like a viewer, it ignores the checksum.
                zlib.decompressobj(-zlib.MAX_WBITS).decompress(stream._data[2:], _MOST_CHECKED)
        return self.binder.add_page(page, self.folios.overlay(page, number))


def _opened(part: Part) -> BinaryIO:
    path = Path(part.path)
    if not path.is_file():
        raise _LeftOut(NOT_FOUND)
    with path.open("rb") as file:
        start = file.read(1024)
    if start.startswith((b"\xff\xd8\xff", b"\x89PNG")) or start[8:12] == b"WEBP":
        return io.BytesIO(photo_page(path, part.title))
    if b"%PDF-" not in start:
        raise _LeftOut(OTHER_FORMAT if start else DAMAGED)
    return path.open("rb")


def _fault(error: Exception, part: Part) -> Text:
    if isinstance(error, Image.DecompressionBombError):
        return TOO_LARGE
    # pypdf gives up on some ciphers before it can be asked whether the file is encrypted.
    return ENCRYPTED if b"/Encrypt" in Path(part.path).read_bytes() else DAMAGED


def _outline(binder: Binder, marks: Sequence[_Bookmark], parent: IndirectObject) -> dict[str, Any]:
    """Writes the bookmarks, and returns their parent's entries."""
    places = [binder.reserve() for _ in marks]
    for index, (mark, place) in enumerate(zip(marks, places, strict=True)):
        entry = {"/Title": _words(mark.title), "/Parent": parent, "/Dest": [mark.page, "/Fit"]}
        if index:
            entry["/Prev"] = places[index - 1]
        if index + 1 < len(places):
            entry["/Next"] = places[index + 1]
        if mark.children:
            entry |= _outline(binder, mark.children, place)
        binder.write(entry, place)
    return {"/First": places[0], "/Last": places[-1], "/Count": -len(places)}


def _words(text: str) -> TextStringObject:
    return TextStringObject("".join(char if char.isprintable() else " " for char in text))
