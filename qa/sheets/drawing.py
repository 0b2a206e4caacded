"""The marks and texts of a DXF drawing. This runs inside the guard."""

import io
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from qa.sheets.grid import MAX_ROWS, file_refusal, too_many_rows

_UNITS = {4: "mm", 6: "m"}  # $INSUNITS
_TIE = 1.02**2


class Layer(NamedTuple):
    name: str
    marks: int  # circles and block inserts
    texts: int


class Drawing(NamedTuple):
    layers: list[Layer]
    unit: str | None  # mm or m, where the drawing says


class Mark(NamedTuple):
    x: float
    y: float
    text: str | None
    rival: str | None  # another text that is as near


def survey_drawing(data: bytes) -> Drawing:
    document = _open(data)
    marks = Counter(entity.dxf.layer for entity in document.modelspace().query("CIRCLE INSERT"))
    texts = Counter(entity.dxf.layer for entity in document.modelspace().query("TEXT MTEXT"))
    layers = [Layer(name, marks[name], texts[name]) for name, _ in (marks + marks + texts).most_common()]
    return Drawing(layers, _UNITS.get(document.units))


def find_marks(data: bytes, layer: str, text_layer: str | None) -> list[Mark]:
    """With no `text_layer`, the marks' own layer has the numbers if it has enough texts; else any layer may."""
    space = _open(data).modelspace()
    centres: dict[tuple[float, float], str | None] = {}  # a core's circle inside a pile's is one pile
    for entity in space.query("CIRCLE INSERT"):
        if entity.dxf.layer.casefold() == layer.casefold():
            for centre, number in _centres(entity):
                at = (round(centre.x, 4), round(centre.y, 4))
                centres[at] = centres.get(at) or number
                if len(centres) > MAX_ROWS:
                    raise too_many_rows()
    texts = list(space.query("TEXT MTEXT"))
    on_layer = [text for text in texts if text.dxf.layer.casefold() == (text_layer or layer).casefold()]
    labels = _Labels(on_layer if text_layer or 2 * len(on_layer) >= len(centres) else texts)
    return [Mark(x, y, *((own, None) if own else labels.nearest(x, y))) for (x, y), own in centres.items()]


def _open(data: bytes) -> Any:
    from ezdxf import recover
    from ezdxf.document import Drawing as Document
    from ezdxf.lldxf.const import DXFError
    from ezdxf.lldxf.tagger import binary_tags_loader

    if data.startswith(b"AC10"):
        raise file_refusal(
            "这是 DWG 文件；请在 CAD 中另存为 DXF", "This is a DWG file; save it from CAD as DXF"
        )
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            return Document.load(binary_tags_loader(data))
        if data.rstrip(b"\x1a\x00 \r\n").endswith(b"EOF"):  # a cut file would open, short of piles
            return recover.read(io.BytesIO(data))[0]
    except (DXFError, ValueError, LookupError):
        pass
    raise file_refusal("这不是 DXF 文件，或文件不完整", "This is not a DXF file, or it is incomplete")


def _centres(entity: Any) -> Iterator[tuple[Any, str | None]]:
    if entity.dxftype() == "CIRCLE":
        yield entity.ocs().to_wcs(entity.dxf.center), None
        return
    block = entity.block()
    circles = (
        {circle.ocs().to_wcs(circle.dxf.center).round(4) for circle in block.query("CIRCLE")}
        if block
        else set()
    )
    for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
        numbers = [
            attribute.plain_text().strip() for attribute in insert.attribs if attribute.dxf.text.strip()
        ]
        for circle in circles:  # a block may be a cap of several piles
            yield (
                insert.matrix44().transform(circle),
                numbers[0] if len(numbers) == len(circles) == 1 else None,
            )
        if not circles:
            yield insert.ocs().to_wcs(insert.dxf.insert), numbers[0] if len(numbers) == 1 else None


class _Labels:
    """Texts in order along the drawing's longer side, so that a search looks only at a band of them."""

    def __init__(self, entities: list[Any]) -> None:
        from ezdxf.lldxf.encoding import decode_dxf_unicode

        texts = [(_anchor(entity), decode_dxf_unicode(entity.plain_text()).strip()) for entity in entities]
        self.along_y = len({round(at.y) for at, _ in texts}) > len({round(at.x) for at, _ in texts})
        self.texts = sorted({(*self._turned(at.x, at.y), text) for at, text in texts if text})

    def _turned(self, x: float, y: float) -> tuple[float, float]:
        return (y, x) if self.along_y else (x, y)

    def nearest(self, x: float, y: float) -> tuple[str | None, str | None]:
        u, v = self._turned(x, y)
        start = bisect_left(self.texts, (u,))
        near: list[tuple[float, str]] = []
        reach = float("inf")
        for side in (range(start, len(self.texts)), range(start - 1, -1, -1)):
            for n in side:
                text_u, text_v, text = self.texts[n]
                if (along := (text_u - u) * (text_u - u)) > reach:
                    break
                if (square := along + (text_v - v) * (text_v - v)) <= reach:
                    near.append((square, text))
                    reach = min(reach, square * _TIE)
        names = list(dict.fromkeys(text for square, text in sorted(near) if square <= reach))
        return (names[0] if names else None), (names[1] if len(names) > 1 else None)


def _anchor(entity: Any) -> Any:
    if entity.dxftype() == "MTEXT":
        return entity.dxf.insert
    _, first, second = entity.get_placement()
    return entity.ocs().to_wcs(first if second is None else first.lerp(second))
