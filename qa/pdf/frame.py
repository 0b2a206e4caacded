"""What surrounds every page: its number, marks, approval, audit chain head and QR code."""

from dataclasses import dataclass

from reportlab.lib.pagesizes import A4

from qa.pdf.ink import GREY, RED, Ink
from qa.pdf.sketch import CENTRE, RIGHT, Sketch

_QR_SIDE = 48
_EDGE = 22  # what a printer cannot reach, and the dossier's running number


@dataclass(frozen=True, slots=True)
class Stamp:
    """A document is a draft until something says otherwise."""

    number: str = ""
    draft: bool = True
    demo: bool = False
    consultation: bool = False  # the standard is a 征求意见稿
    chain_head: str = ""
    url: str = ""  # of the page that says whether the document is current
    approved_by: str = ""
    approved_at: str = ""

    @property
    def marks(self) -> str:
        marks = {
            "草稿，未经批准": self.draft,
            "演示数据，非真实工程": self.demo,
            "所依据的标准为征求意见稿": self.consultation,
        }
        return "".join(f"【{words}】" for words, applies in marks.items() if applies)


class Frame:
    """An A4 page with its binding margin at the left or, turned, at the top."""

    def __init__(self, stamp: Stamp, *, landscape: bool) -> None:
        self.stamp = stamp
        self.size = (A4[1], A4[0]) if landscape else A4
        self.left = 30 if landscape else 62
        self.width = self.size[0] - self.left - (30 if landscape else 40)
        self.top = self.size[1] - (56 if landscape else 50)
        has_footer = stamp.url or stamp.approved_by or stamp.chain_head
        self.bottom = _EDGE + (_QR_SIDE + 8 if has_footer else 22)

    def background(self, ink: Ink) -> str:
        """All that is the same on every page."""
        stamp, sketch = self.stamp, Sketch(ink)
        if stamp.draft:
            sketch.turned_text("草稿", (self.size[0] / 2, self.size[1] / 2), 150, 30, colour=".9 .9 .9")
        marks_width = sketch.width(stamp.marks, 8)
        sketch.text(stamp.marks, self.left, self.top + 10, 8, colour=RED)
        if stamp.number:
            box = (self.left + marks_width, self.top + 16, self.width - marks_width, 16)
            sketch.boxed_text(f"编号：{stamp.number}", box, 9, align=RIGHT)
        box = (self.left, self.bottom - 21, self.width - _QR_SIDE - 10, _QR_SIDE - 12)
        sketch.boxed_text("\n".join(provenance(stamp)), box, 7, colour=GREY)
        if stamp.url:
            sketch.operators.append(_qr_code(stamp.url, self.left + self.width - _QR_SIDE, _EDGE))
        return str(sketch)

    def page_number(self, ink: Ink, page: int, pages: int) -> str:
        sketch = Sketch(ink)
        middle = self.left + self.width / 2
        sketch.text(f"第 {page} 页 共 {pages} 页", middle, self.bottom - 12, 9, align=CENTRE)
        return str(sketch)


def provenance(stamp: Stamp) -> list[str]:
    lines = []
    if stamp.approved_by:
        lines.append(f"系统内批准人：{stamp.approved_by}　批准时间：{stamp.approved_at}")
    if stamp.chain_head:
        lines.append(f"审计链摘要：{stamp.chain_head}")
    notice = "系统内的批准记录不是电子签名，本文件以签字、盖章为准。" if stamp.approved_by else ""
    return [*lines, notice + ("扫描二维码可核验本文件是否现行有效。" if stamp.url else "")]


def _qr_code(url: str, x: float, y: float) -> str:
    from reportlab.graphics.barcode import qrencoder  # brings in all of platypus

    code = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.M)
    code.addData(url)
    code.version = code.calculate_version()
    code.makeImpl(False, 2)  # Any mask is valid, and trying all eight takes a fifth of an approval.
    count = code.getModuleCount()
    dark = " ".join(
        f"{column} {count - 1 - row} 1 1 re"
        for row in range(count)
        for column in range(count)
        if code.isDark(row, column)
    )
    return f"q {_QR_SIDE / count:.4f} 0 0 {_QR_SIDE / count:.4f} {x:.2f} {y:.2f} cm {dark} f Q"
