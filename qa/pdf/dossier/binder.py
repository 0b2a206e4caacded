"""Copies pages from many PDFs into one file, writing each object as it is read.

pypdf's own writer holds every part in memory until the end, and brings a page's actions along.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO

from pypdf import PageObject
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NullObject,
    NumberObject,
    PdfObject,
    StreamObject,
)

# Only what is seen is copied: an action, script, link or attachment hangs from none of these.
_PAGE_KEYS = ("/MediaBox", "/CropBox", "/Rotate", "/UserUnit", "/Resources", "/Contents", "/Group")
_APPEARANCE_KEYS = ("/Rect", "/AP", "/AS", "/F", "/CA")
_NOT_CONTENT = ("/Page", "/Pages", "/Catalog", "/Action", "/Annot", "/Filespec", "/EmbeddedFile")
_ACTIONS = ("/JavaScript", "/Launch", "/URI", "/GoToR", "/SubmitForm", "/ImportData")
# /F, /Ref and /OPI have a viewer open another file.
_STREAM_KEYS_LEFT = ("/Length", "/F", "/FFilter", "/FDecodeParms", "/Ref", "/OPI", "/PieceInfo", "/Metadata")


def pdf(value: Any) -> Any:
    """A PDF object from Python's: a string is a name."""
    match value:
        case PdfObject():
            return value
        case dict():
            return DictionaryObject({NameObject(key): pdf(entry) for key, entry in value.items()})
        case list() | tuple():
            return ArrayObject(map(pdf, value))
        case str():
            return NameObject(value)
        case int():
            return NumberObject(value)
    return FloatObject(value)


def listed(page: PageObject, key: str) -> list[Any]:
    """An entry that may be absent, one object or an array, as a list of the objects themselves."""
    entry = page.get(key, ArrayObject()).get_object()
    return [one.get_object() for one in entry] if isinstance(entry, list) else [entry]


class Binder:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._offsets: list[int] = []
        self._copied: dict[int, IndirectObject] = {}
        self._waiting: list[tuple[IndirectObject, PdfObject]] = []
        self._tree = self.reserve()
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def reserve(self) -> IndirectObject:
        self._offsets.append(0)
        return IndirectObject(len(self._offsets), 0, self)

    def write(self, value: Any, place: IndirectObject | None = None) -> IndirectObject:
        place = self.reserve() if place is None else place
        self._offsets[place.idnum - 1] = self._file.tell()
        self._file.write(b"%d 0 obj\n" % place.idnum)
        pdf(value).write_to_stream(self._file)
        self._file.write(b"\nendobj\n")
        return place

    @contextmanager
    def part(self) -> Iterator[None]:
        """For copying from one file. If that fails, nothing of it stays."""
        position, count = self._file.tell(), len(self._offsets)
        try:
            yield
        except Exception:
            self._file.seek(position)
            self._file.truncate()
            del self._offsets[count:]
            raise
        finally:
            self._copied.clear()
            self._waiting.clear()

    def add_page(self, page: PageObject, *overlays: IndirectObject) -> IndirectObject:
        """Seals and filled-in fields are annotations: they keep their look and lose all else."""
        entries = {key: self.copy(page.raw_get(key)) for key in _PAGE_KEYS if key in page}
        seen = [
            {key: self.copy(note.raw_get(key)) for key in _APPEARANCE_KEYS if key in note}
            for note in listed(page, "/Annots")
            if isinstance(note, DictionaryObject) and "/AP" in note
        ]
        stamps = [self.write({"/Type": "/Annot", "/Subtype": "/Stamp", **look}) for look in seen]
        return self.write(
            {"/Type": "/Page", "/Parent": self._tree, **entries, "/Annots": [*stamps, *overlays]}
        )

    def copy(self, value: PdfObject) -> PdfObject:
        """Writes all that `value` refers to, and returns it renumbered."""
        copy = self._renumbered(value)
        while self._waiting:
            place, original = self._waiting.pop()
            self.write(self._renumbered(original), place)
        return copy

    def _renumbered(self, value: Any) -> PdfObject:
        if isinstance(value, IndirectObject):
            if value.idnum not in self._copied:
                original = value.get_object()
                if original is None:
                    raise ValueError(f"object {value.idnum} is missing")
                self._copied[value.idnum] = self.reserve()
                self._waiting.append((self._copied[value.idnum], original))
            return self._copied[value.idnum]
        if isinstance(value, ArrayObject):
            return ArrayObject(map(self._renumbered, value))
        if not isinstance(value, DictionaryObject):
            return value
        if value.get("/Type") in _NOT_CONTENT or value.get("/S") in _ACTIONS:
            return NullObject()
        copy, keys = DictionaryObject(), list(value)
        if isinstance(value, StreamObject):
            copy, keys = StreamObject(), [key for key in keys if key not in _STREAM_KEYS_LEFT]
            copy.set_data(value._data)  # still compressed
        copy.update({key: self._renumbered(value.raw_get(key)) for key in keys})
        return copy

    def close(self, pages: Sequence[IndirectObject], catalog: dict[str, Any], info: dict[str, Any]) -> None:
        self.write({"/Type": "/Pages", "/Kids": list(pages), "/Count": len(pages)}, self._tree)
        root, about = self.write({"/Type": "/Catalog", "/Pages": self._tree, **catalog}), self.write(info)
        start, size = self._file.tell(), len(self._offsets) + 1
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets)
        self._file.write(b"trailer\n")
        pdf({"/Size": size, "/Root": root, "/Info": about}).write_to_stream(self._file)
        self._file.write(b"\nstartxref\n%d\n%%%%EOF\n" % start)
