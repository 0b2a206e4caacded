"""A copy of an issued document, marked on every page as no longer in force."""

import io

from pypdf import PageObject, PdfReader, PdfWriter

from qa.pdf.ink import RED, Ink
from qa.pdf.sketch import CENTRE, Sketch


def marked_superseded(pdf: bytes, revoked_on: str) -> bytes:
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    box = writer.pages[0].mediabox
    mark = _mark(float(box.width), float(box.height), revoked_on)
    for page in writer.pages:
        page.merge_page(mark, over=False)
        page.compress_content_streams()
    marked = io.BytesIO()
    writer.write(marked)
    return marked.getvalue()


def _mark(width: float, height: float, revoked_on: str) -> PageObject:
    ink = Ink()
    sketch = Sketch(ink)
    sketch.turned_text("已作废", (width / 2, height / 2), 140, 30, colour="1 .72 .72")
    notice = f"【已作废】本文件所据的验收已于 {revoked_on} 撤销，不得作为验收依据。"
    sketch.text(notice, width / 2, height - 28, 10, align=CENTRE, colour=RED)
    ink.canvas.setPageSize((width, height))
    ink.canvas.addLiteral(str(sketch))
    ink.canvas.showPage()
    return PdfReader(io.BytesIO(ink.canvas.getpdfdata())).pages[0]
