"""A document as it is handed out."""

from collections.abc import Sequence
from typing import NamedTuple

from django.http import FileResponse
from django.utils.translation import gettext as _

from qa.web.responses import download

_TYPES = {
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "dxf": "image/vnd.dxf",
}


class Made(NamedTuple):
    name: str
    data: bytes

    @property
    def missing(self) -> tuple[str, ...]:
        """Characters that the font lacks."""
        return getattr(self.data, "missing", ())

    def response(self) -> FileResponse:
        response = download(self.data, self.name, _TYPES[self.name.rpartition(".")[2]])
        if self.missing:
            response["X-Missing-Characters"] = " ".join(f"U+{ord(char):04X}" for char in self.missing)
        return response


def about_missing(characters: Sequence[str]) -> str:
    message = _("The font lacks these characters, which are printed as their codes: %(characters)s")
    return message % {"characters": " ".join(characters)} if characters else ""
